#pragma once

#include <QElapsedTimer>
#include <QTimer>
#include <QWidget>

class QComboBox;
class QLabel;
class QSlider;
class QToolButton;

namespace shopwright::ui {

/// Play, pause, speed and position of a replay.
class Player final : public QWidget {
    Q_OBJECT
public:
    explicit Player(QWidget* parent = nullptr);

    void setDuration(double duration, double secondsPerUnit = 1);
    /// Moves the replay on by what this much of the clock on the wall is worth at the chosen speed.
    void advance(double seconds);
    void setTime(double time);
    void setPlaying(bool playing);
    /// Nothing until the replay has been started or moved.
    [[nodiscard]] std::optional<double> time() const { return time_; }

signals:
    void timeChanged(double time);

protected:
    void hideEvent(QHideEvent* event) override;

private:
    QToolButton* play_;
    QSlider* position_;
    QLabel* clock_;
    QComboBox* speed_;
    QTimer frames_;
    QElapsedTimer sinceFrame_;
    double duration_ = 0;
    double secondsPerUnit_ = 1;
    bool speedChosen_ = false;
    std::optional<double> time_;
};

}  // namespace shopwright::ui

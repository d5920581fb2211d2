#pragma once

#include "ui/compare/sweep_plot.h"
#include "ui/document/session.h"
#include "ui/document/yardstick.h"
#include "ui/widgets/drawing_view.h"
#include "ui/widgets/result_table_view.h"

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace shopwright::ui {

/// Varies one setting of a study, solves the variants on all cores, and plots the result.
class SweepPage final : public QWidget {
    Q_OBJECT
public:
    explicit SweepPage(Session& session);
    /// Lists what can be varied in the study as it is now. With `values`, the sweep of `lever` starts at once.
    void offer(const QString& lever, const QString& values, const QString& figure = {});
    [[nodiscard]] Session& session() const { return session_; }
    [[nodiscard]] const std::vector<SweptValue>& swept() const { return swept_; }

private:
    QLayout* createControls();
    QLayout* createPointActions();
    void offerLevers(const QString& wanted);
    void startOrStop();
    void start();
    /// The study with whatever settings the variants lack, which the user is asked for; nothing if they cancel.
    [[nodiscard]] std::optional<Json> completedStudy(const Lever& lever, const std::vector<Json>& values);
    [[nodiscard]] bool isOutOfDate() const;
    void refreshAnswer();
    void receive(std::size_t index, SweepPoint point);
    void receiveYardstick(std::size_t index, const Candidate& result);
    void refresh();
    void refreshTable();
    void showSelectedPoint();
    [[nodiscard]] std::vector<Candidate> selectedCandidates() const;

    Session& session_;
    std::vector<Lever> levers_;
    Lever sweptLever_;
    Json sweptStudy_;  // as it was when the sweep began
    QString wantedFigure_;
    std::vector<SweptValue> swept_;
    std::optional<Yardstick> yardstick_;
    int run_ = 0;
    Selection selection_;
    QComboBox* lever_;
    QLineEdit* values_;
    QComboBox* figure_;
    QPushButton* start_;
    QLabel* state_;
    QLabel* answer_;
    DrawingView* plot_;
    DrawingView* preview_;
    ResultTableView* table_;
    QPushButton* open_ = nullptr;
    QPushButton* keep_ = nullptr;
    QPushButton* compare_ = nullptr;
};

}  // namespace shopwright::ui

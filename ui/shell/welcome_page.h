#pragma once

#include <QScrollArea>
#include <map>

#include "ui/document/study_ui.h"

class QBoxLayout;

namespace shopwright::ui {

class FlowLayout;

/// A new study of each type, the examples with their thumbnails, and the recent files.
class WelcomePage final : public QScrollArea {
    Q_OBJECT
public:
    explicit WelcomePage(const Kinds& kinds, QWidget* parent = nullptr);
    void setRecentFiles(const QStringList& files);

signals:
    void newStudyChosen(const shopwright::StudyType* type);
    void exampleChosen(const QString& file);
    void fileChosen(const QString& file);
    void browseChosen();

protected:
    void showEvent(QShowEvent* event) override;

private:
    FlowLayout* addSection(const QString& title);
    /// One at a time, between events, so that the window is usable at once.
    void loadNextExample();

    const Kinds& kinds_;
    QBoxLayout* column_;
    QBoxLayout* head_;
    FlowLayout* examples_;
    std::multimap<std::ptrdiff_t, QWidget*> exampleCards_;  // in the order of their types
    FlowLayout* recent_;
    QStringList examplesToLoad_;
    bool loading_ = false;
};

}  // namespace shopwright::ui

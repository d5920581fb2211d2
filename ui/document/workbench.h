#pragma once

#include <map>

#include "ui/document/session.h"

namespace shopwright::ui {

/// What the parts of one window share: the document, the running jobs and the studies' sessions. A part asks for
/// something to be opened through its signals.
class Workbench final : public QObject {
    Q_OBJECT
public:
    explicit Workbench(const Kinds& kinds);

    [[nodiscard]] const Kinds& kinds() const { return kinds_; }
    [[nodiscard]] Document& document() { return document_; }
    [[nodiscard]] Runner& runner() { return runner_; }
    /// Null if the study is not in the project, or is of no known type.
    [[nodiscard]] Session* session(StudyId id);

    /// Adds studies in one undo step and opens the first.
    std::vector<StudyId> addStudies(const std::vector<Json>& studies, const QString& text);

    /// Shows the lengths of plans in feet or in metres, in every study.
    void showFeet(bool feet);

    /// The time limit of the toolbar. Tests put a work limit in its place.
    SolveOptions solveOptions;

signals:
    void openRequested(shopwright::ui::StudyId id);
    /// Two to six variants of one type, each named as it is to be shown and priced on its own data; they need not be
    /// in the document.
    void compareRequested(const std::vector<shopwright::Candidate>& candidates);
    /// `lever` and `values` are as for `shopwright-cli sweep`. With both given, the sweep starts at once.
    /// `figure` is the label of the one to plot, if not the objective.
    void sweepRequested(shopwright::ui::StudyId id, const QString& lever = {}, const QString& values = {},
                        const QString& figure = {});
    void unitsChanged();
    void sessionClosing(shopwright::ui::Session* session);
    /// For the status bar.
    void said(const QString& message);

private:
    void refreshSessions();

    const Kinds& kinds_;
    Document document_;
    Runner runner_;
    std::map<StudyId, std::unique_ptr<Session>> sessions_;
};

}  // namespace shopwright::ui

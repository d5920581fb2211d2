#pragma once

#include <QTimer>

#include "core/study/study_type.h"
#include "ui/document/baseline.h"
#include "ui/document/document.h"
#include "ui/document/runner.h"
#include "ui/document/study_ui.h"
#include "ui/widgets/editable.h"

namespace shopwright::ui {

class Workbench;

/// A result as the window shows it, with the checker's verdict.
struct Shown {
    enum class Source { Nothing, Draft, Kept, Preview, TryOut };
    Source source = Source::Nothing;
    Candidate candidate;  // for a draft or a try-out, only its study and solution mean anything
    Subject subject;
    Evaluation evaluation;
    std::vector<Finding> limits;
    bool outOfDate = false;
    bool askedFor = false;             // the user picked it, so it is shown in full even when out of date
    std::optional<Baseline> baseline;  // for a report; a session gives its own through `baseline()`
};

/// Checks a candidate and gathers what its charts need. `present` may give data that it is not out of date for, whose
/// names and units then hold in place of its own.
[[nodiscard]] Shown assess(const StudyType& type, const Candidate& candidate, Shown::Source source,
                           const Json& present = {});

/// One study as it is being worked on: its data and faults, the result that is shown, and its running solve.
///
/// Where a solution can become the study's draft, `data` holds the one that is shown, so that drawing, tables and
/// Properties agree. The document takes it over only with the next edit.
class Session final : public Editable {
    Q_OBJECT
public:
    Session(Workbench& workbench, StudyId id, const StudyType& type, const StudyUi& ui);

    [[nodiscard]] Workbench& workbench() const { return workbench_; }
    [[nodiscard]] StudyId id() const { return id_; }
    [[nodiscard]] const StudyType& type() const { return type_; }
    [[nodiscard]] const StudyUi& ui() const { return ui_; }
    [[nodiscard]] const std::vector<Candidate>& candidates() const { return candidates_; }
    [[nodiscard]] const Shown& shown() const { return tryOut_ ? *tryOut_ : shown_; }
    /// The solution in use today, if the study holds one; else the candidate chosen as the baseline; else null.
    [[nodiscard]] const Candidate* baselineCandidate() const;
    /// What the shown objective is measured against: that candidate, or the last one shown, or the state before a
    /// drag. Nothing while the shown result is of other data.
    [[nodiscard]] std::optional<Baseline> baseline() const;

    void edit(const Json& edited, const QString& text, int gesture = 0) override;
    /// Keeps a solution of the shown study as a candidate edited by hand, or updates the one that is shown.
    void editSolution(const Json& solution, const QString& text, int gesture = 0);
    /// During a drag: shows and prices a solution without changing the document. Null ends it.
    void tryOut(const Json& solution);

    void showCandidate(const std::string& name);
    /// The draft, or else the latest candidate.
    void showPresent();
    /// Shows a result that is not in the document, until the user keeps it or moves on.
    void preview(Candidate candidate);
    /// Adds the candidates in one undo step, and shows the first.
    void keep(std::vector<Candidate> results, const QString& text);
    void setBaseline(const std::string& name);
    /// The study's draft as a candidate, if it has a price and no kept candidate stands for it.
    [[nodiscard]] std::optional<Candidate> unkeptDraft() const;
    /// Runs `action`. If it throws `InputError`, the error names fields as the window does, and not by their keys.
    void inWindowsWords(const std::function<void()>& action) const;

    /// The user's method, seed, threads and alternatives, as the Advanced fields hold them.
    Json advanced = Json::object();
    /// Those, with the time that is chosen on the toolbar.
    [[nodiscard]] SolveOptions options() const;

    void solve() { solve(options()); }
    void solve(const SolveOptions& options);
    /// Like `solve` for any search that gives checked candidates, such as Tidy. `search` runs on another thread.
    void search(const QString& title, const SolveOptions& options,
                std::function<std::vector<Candidate>(const RunControl&)> search);
    void stop();
    [[nodiscard]] bool isSolving() const { return run_ != 0; }
    [[nodiscard]] bool isSolvingOnEdit() const { return backgroundRun_ != 0 || afterEdit_.isActive(); }
    [[nodiscard]] const Progress& progress() const { return progress_; }
    /// The data that the running solve was started on.
    [[nodiscard]] const Json& searchedData() const { return searchedData_; }

    /// Takes the study from the document again; the workbench calls it after each change.
    void refresh();
    /// Takes its form and figures again, after the user has chosen other units.
    void followUnits();

signals:
    void shownChanged();
    /// A solve has started, has news in `progress()`, or has ended.
    void progressed();

private:
    [[nodiscard]] const Candidate* candidateNamed(const std::string& name) const;
    [[nodiscard]] const Candidate* presentCandidate() const;
    void display(const Candidate& candidate, Shown::Source source, bool askedFor = false);

    void solveOnEdit(bool briefly);
    void abandonSolveOnEdit();

    Workbench& workbench_;
    StudyId id_;
    const StudyType& type_;
    const StudyUi& ui_;
    Json stored_;  // the data as the document has them
    std::vector<Candidate> candidates_;
    Shown shown_;
    std::optional<Shown> tryOut_;
    std::optional<Shown> prepared_;  // on a solver's thread, for the result that it is delivering
    std::string baseline_;
    std::string lastKeptShown_;
    mutable BaselinePricer pricer_;
    Progress progress_;
    Json searchedData_;
    int run_ = 0;
    int backgroundRun_ = 0;
    QTimer afterEdit_;
};

/// A wider gap says more of the bound than of the solution, and is left to the summary.
inline constexpr double widestTellingGap = 0.3;

/// "Proved best", "Within 2.1 % of the best possible", and so on.
[[nodiscard]] QString statusText(const Candidate& candidate);

}  // namespace shopwright::ui

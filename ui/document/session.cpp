#include "ui/document/session.h"

#include <ranges>

#include "core/study/checked_solve.h"
#include "core/study/locator.h"
#include "ui/document/plan_units.h"
#include "ui/document/workbench.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

using Source = Shown::Source;

bool holdsPlan(const Candidate& candidate) {
    return candidate.hasSolution() || (candidate.method == byHand && !candidate.solution.isNull());
}

}  // namespace

Shown assess(const StudyType& type, const Candidate& candidate, Source source, const Json& present) {
    const Json& study = present.isNull() ? candidate.study : present;
    Shown shown{.source = source, .candidate = candidate, .subject = {.study = study}};
    if (!candidate.hasSolution() && candidate.method != byHand) {
        shown.subject.account = candidate.solution;
        shown.subject.faults = candidate.reasons;
        return shown;
    }
    shown.evaluation = checkSolution(type, study, candidate.solution);
    shown.evaluation.figures = shownFigures(type, study, std::move(shown.evaluation.figures));
    shown.subject.faults = shown.evaluation.violations;
    // A solver's result that fails its check comes from a damaged file, and cannot be trusted to draw.
    if (shown.evaluation.legal() || candidate.method == byHand) shown.subject.solution = candidate.solution;
    if (shown.evaluation.legal() && source != Source::TryOut) shown.limits = type.explain(study, candidate.solution);
    return shown;
}

QString statusText(const Candidate& candidate) {
    const auto gap = relativeGap(candidate.objective, candidate.bound);
    const bool onePlan = scoresOnePlan(candidate.method);
    switch (candidate.status) {
    case Status::Optimal: return Session::tr("Proved best");
    case Status::Infeasible: return onePlan ? Session::tr("This plan breaks a rule") : Session::tr("Proved impossible");
    case Status::Unknown: return Session::tr("Nothing found");
    case Status::Feasible: break;
    }
    if (!gap || *gap > widestTellingGap) return onePlan ? Session::tr("Valid") : Session::tr("Valid, not proved best");
    return Session::tr("Valid, gap at most %1 %").arg(numberText(std::ceil(1000 * *gap - 1e-9) / 10, 1));
}

Session::Session(Workbench& workbench, StudyId id, const StudyType& type, const StudyUi& ui)
    : workbench_(workbench), id_(id), type_(type), ui_(ui), pricer_(type) {
    afterEdit_.setSingleShot(true);
    afterEdit_.setInterval(10);
    connect(&afterEdit_, &QTimer::timeout, this, [this] { solveOnEdit(true); });
    refresh();
}

void Session::refresh() {
    const Study* study = workbench_.document().find(id_);
    if (!study) return;
    const bool isFirst = stored_.isNull();
    const bool dataDiffer = study->data != stored_;
    if (!dataDiffer && study->candidates == candidates_) return;
    std::string added;
    for (const Candidate& candidate : study->candidates) {
        if (added.empty() && !isFirst && !candidateNamed(candidate.name)) added = candidate.name;
    }
    candidates_ = study->candidates;
    stored_ = study->data;
    if (isFirst && candidateNamed(asDrawnName())) baseline_ = asDrawnName();
    if (!added.empty()) {
        showCandidate(added);
    } else if (!dataDiffer && shown_.source == Source::Kept && candidateNamed(shown_.candidate.name)) {
        showCandidate(shown_.candidate.name);
    } else {
        showPresent();
    }
    if (!dataDiffer) return;
    abandonSolveOnEdit();
    const bool answered = shown_.source >= Source::Kept && !shown_.outOfDate;
    if (!answered && !diagnostics().hasErrors() && ui_.methodOnEdit(data())) afterEdit_.start();
    emit progressed();
}

void Session::followUnits() {
    pricer_.forget();
    hold(data(), shownForm(type_, data()), diagnostics());
    emit dataChanged();
    const Shown before = std::exchange(shown_, {});
    display(before.candidate, before.source, before.askedFor);
}

void Session::inWindowsWords(const std::function<void()>& action) const {
    // Copies: the action may close the study.
    const StudyType& type = type_;
    const Json study = data();
    try {
        action();
    } catch (const InputError& error) {
        throw inFormsWords(error, type.form(study), study);
    }
}

const Candidate* Session::candidateNamed(const std::string& name) const {
    const auto found = std::ranges::find(candidates_, name, &Candidate::name);
    return found == candidates_.end() ? nullptr : &*found;
}

/// A candidate that fits the data as they are, and does not hide a draft that differs from it.
const Candidate* Session::presentCandidate() const {
    const auto fits = [this](const Candidate& candidate) {
        if (isOutOfDate(type_, candidate, stored_)) return false;
        if (!holdsPlan(candidate)) return ui_.draft(stored_).isNull();
        return ui_.adopt(stored_, candidate.solution).value_or(stored_) == stored_;
    };
    const Candidate* chosen = shown_.source == Source::Kept ? candidateNamed(shown_.candidate.name) : nullptr;
    if (chosen && fits(*chosen)) return chosen;
    for (const Candidate& candidate : candidates_ | std::views::reverse) {
        if (fits(candidate)) return &candidate;
    }
    return nullptr;
}

void Session::showPresent() {
    if (const Candidate* present = presentCandidate()) return display(*present, Source::Kept);
    if (const Json draft = ui_.draft(stored_); !draft.isNull()) {
        return display({.method = std::string(byHand), .solution = draft, .study = stored_}, Source::Draft);
    }
    const bool stays =
        shown_.source == Source::Preview || (shown_.source == Source::Kept && candidateNamed(shown_.candidate.name));
    if (stays) return display(Candidate(shown_.candidate), shown_.source);
    if (!candidates_.empty()) return display(candidates_.back(), Source::Kept);
    display({.study = stored_}, Source::Nothing);
}

void Session::showCandidate(const std::string& name) {
    if (const Candidate* candidate = candidateNamed(name)) display(*candidate, Source::Kept, true);
}

void Session::preview(Candidate candidate) {
    display(candidate, Source::Preview, true);
}

void Session::display(const Candidate& candidate, Source source, bool askedFor) {
    const bool outOfDate = isOutOfDate(type_, candidate, stored_);
    const bool replacesDraft = source >= Source::Kept && !outOfDate && holdsPlan(candidate);
    const Json working = replacesDraft ? ui_.adopt(stored_, candidate.solution).value_or(stored_) : stored_;
    const bool dataDiffer = working != data();
    if (dataDiffer) hold(working, shownForm(type_, working), validateStudy(type_, working));

    const Json& study = outOfDate || diagnostics().hasErrors() ? candidate.study : working;
    if (source != shown_.source || candidate != shown_.candidate || study != shown_.subject.study) {
        const bool isPrepared = prepared_ && source == prepared_->source && study == prepared_->subject.study &&
                                candidate == prepared_->candidate;
        shown_ = isPrepared ? *prepared_ : assess(type_, candidate, source, study);
    }
    shown_.askedFor = askedFor;
    shown_.outOfDate = outOfDate;
    if (source == Source::Kept && candidate.hasSolution() && candidate.method != byHand)
        lastKeptShown_ = candidate.name;
    tryOut_.reset();
    if (dataDiffer) emit dataChanged();
    emit shownChanged();
}

const Candidate* Session::baselineCandidate() const {
    const Candidate* today = diagnostics().hasErrors() ? nullptr : pricer_.today(data());
    const Candidate* chosen = candidateNamed(baseline_);
    return today ? today : chosen && holdsPlan(*chosen) ? chosen : nullptr;
}

std::optional<Baseline> Session::baseline() const {
    if (shown().outOfDate || diagnostics().hasErrors()) return std::nullopt;
    const Candidate* against = baselineCandidate();
    if (!against) against = candidateNamed(lastKeptShown_);
    const bool isShown = against && against->solution == shown().candidate.solution;
    if (against && holdsPlan(*against) && !isShown) return pricer_.priced(*against, data());
    if (tryOut_ && !isShown && shown_.evaluation.objective && !shown_.evaluation.figures.empty())
        return Baseline{tr("before"), shown_.evaluation.figures.front().value};
    return std::nullopt;
}

std::optional<Candidate> Session::unkeptDraft() const {
    const Json draft = ui_.draft(stored_);
    if (draft.isNull() || presentCandidate()) return std::nullopt;
    // What is in use today is not lost when the draft is replaced.
    const Candidate* today = pricer_.today(stored_);
    if (today && ui_.adopt(stored_, today->solution).value_or(stored_) == stored_) return std::nullopt;
    return repriced(type_, {.name = asDrawnName(), .method = std::string(byHand), .solution = draft}, stored_);
}

void Session::setBaseline(const std::string& name) {
    baseline_ = name;
    emit shownChanged();
}

void Session::edit(const Json& edited, const QString& text, int gesture) {
    const bool replacesDraft = data() != stored_ && shown_.candidate.method != byHand;
    const std::optional<Candidate> replaced = replacesDraft ? unkeptDraft() : std::nullopt;
    const auto change = [&](Study& study) {
        if (replaced) addCandidate(study, *replaced);
        study.data = type_.settled(edited);
    };
    workbench_.document().changeStudy(id_, text, change, gesture);
    if (replaced) showPresent();
}

void Session::tryOut(const Json& solution) {
    tryOut_.reset();
    if (!solution.isNull()) {
        tryOut_ = assess(type_, {.method = std::string(byHand), .solution = solution, .study = shown_.candidate.study},
                         Source::TryOut, shown_.subject.study);
        tryOut_->outOfDate = shown_.outOfDate;
        tryOut_->askedFor = shown_.askedFor;
    }
    emit shownChanged();
}

void Session::editSolution(const Json& solution, const QString& text, int gesture) {
    Candidate edited = scoredByHand(type_, shown_.candidate.study, solution, shown_.candidate.bound);
    const bool updates = shown_.source == Source::Kept && shown_.candidate.method == byHand;
    edited.name = updates ? shown_.candidate.name : tr("By hand").toStdString();
    const auto change = [&](Study& study) {
        if (!updates) return addCandidate(study, edited);
        *std::ranges::find(study.candidates, edited.name, &Candidate::name) = edited;
    };
    workbench_.document().changeStudy(id_, text, change, gesture);
    if (tryOut_) tryOut({});
}

void Session::keep(std::vector<Candidate> results, const QString& text) {
    if (results.empty()) return;
    const Candidate& first = results.front();
    // What was drawn while the solver ran is the user's, and stays.
    const std::optional<Json> adopted =
        first.hasSolution() && first.study == data() ? ui_.adopt(data(), first.solution) : std::nullopt;
    const std::optional<Candidate> replaced = adopted && *adopted != stored_ ? unkeptDraft() : std::nullopt;
    std::string name;
    workbench_.document().changeStudy(id_, text, [&](Study& study) {
        if (replaced) {
            addCandidate(study, *replaced);
            if (!candidateNamed(baseline_)) baseline_ = study.candidates.back().name;
        }
        for (Candidate& result : results) {
            addCandidate(study, std::move(result));
            if (name.empty()) name = study.candidates.back().name;
        }
        if (adopted) study.data = *adopted;
    });
    if (shown_.source != Source::Kept || shown_.candidate.name != name) showCandidate(name);
}

}  // namespace shopwright::ui

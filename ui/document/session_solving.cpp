#include "core/study/checked_solve.h"
#include "core/study/locator.h"
#include "ui/document/session.h"
#include "ui/document/workbench.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

/// An edit is first answered within this time; an unproved answer is then improved with the user's own.
constexpr double briefSeconds = 0.12;

}  // namespace

SolveOptions Session::options() const {
    SolveOptions options = workbench_.solveOptions;
    options.method = advanced["method"].textOr("auto");
    // Unless a seed is chosen, each run tries another.
    options.seed = static_cast<std::uint64_t>(
        std::clamp(advanced["seed"].number(static_cast<double>(candidates_.size() + 1)), 0.0, largestSeed));
    options.threads = std::clamp(advanced["threads"].integer(options.threads), 0, 256);
    options.alternatives = std::clamp(advanced["alternatives"].integer(), 0, 100);
    return options;
}

void Session::solve(const SolveOptions& options) {
    QString title;
    for (int number = 1; title.isEmpty() || candidateNamed(title.toStdString()); ++number)
        title = tr("Run %1").arg(number);
    search(title, options,
           [&type = type_, study = data()](const RunControl& control) { return solveStudy(type, study, control); });
}

void Session::search(const QString& title, const SolveOptions& options,
                     std::function<std::vector<Candidate>(const RunControl&)> search) {
    if (isSolving()) return;
    abandonSolveOnEdit();
    searchedData_ = data();
    selection().select({});  // a selection fades the rest of a drawing, and would hide the result
    Job job{.title = QStringLiteral("%1: %2").arg(qs(nameOf(data())), title), .options = options};
    job.work = [this, title, &type = type_, &ui = ui_, study = data(),
                search = std::move(search)](const JobContext& context) {
        std::vector<Candidate> results;
        try {
            results = search(context.control);
        } catch (const InputError& error) {
            throw inFormsWords(error, type.form(study), study);
        }
        for (std::size_t index = 0; index < results.size(); ++index) {
            results[index].name =
                (index == 0 ? title : QStringLiteral("%1.%2").arg(title).arg(index + 1)).toStdString();
        }
        const Candidate first = results.at(0);
        const Json adopted = first.hasSolution() ? ui.adopt(study, first.solution).value_or(study) : study;
        const auto deliver = [this, results, title, assessed = assess(type, first, Shown::Source::Kept, adopted)] {
            prepared_ = assessed;
            keep(results, tr("Keep %1").arg(title));
            prepared_.reset();
        };
        return JobResult{statusText(first), deliver, first.objective, first.bound};
    };
    job.onProgress = [this](const Progress& news) {
        progress_ = news;
        emit progressed();
    };
    job.onEnd = [this] {
        run_ = 0;
        progress_ = {};
        emit progressed();
    };
    run_ = workbench_.runner().start(std::move(job), this);
    emit progressed();
}

void Session::stop() {
    workbench_.runner().stop(run_);
    workbench_.runner().stop(backgroundRun_);
}

void Session::abandonSolveOnEdit() {
    afterEdit_.stop();
    workbench_.runner().abandon(std::exchange(backgroundRun_, 0));
}

void Session::solveOnEdit(bool briefly) {
    const auto method = ui_.methodOnEdit(data());
    if (!method || isSolving()) return;
    Job job{.title = qs(nameOf(data())), .options = workbench_.solveOptions, .listed = false};
    job.options.method = *method;
    briefly = briefly && job.options.timeLimit.value_or(0) > briefSeconds;
    if (briefly) job.options.timeLimit = briefSeconds;
    job.work = [this, briefly, &type = type_, study = data()](const JobContext& context) {
        Candidate result = solveStudy(type, study, context.control).front();
        result.name = tr("Latest edit").toStdString();
        const bool goesOn = briefly && context.control.fractionUsed() > 0.9 && !context.control.interrupted() &&
                            result.status != Status::Optimal && result.status != Status::Infeasible;
        return JobResult{.deliver = [this, result, goesOn] {
            const bool userMovedOn = shown_.source == Shown::Source::Kept && !shown_.outOfDate;
            const bool worse = !shown_.outOfDate && shown_.source == Shown::Source::Preview &&
                               shown_.candidate.objective.value_or(INFINITY) < result.objective.value_or(INFINITY);
            if (!userMovedOn && !worse && (result.hasSolution() || !goesOn)) preview(result);
            if (goesOn) solveOnEdit(false);
        }};
    };
    job.onEnd = [this] {
        backgroundRun_ = 0;
        emit progressed();
    };
    backgroundRun_ = workbench_.runner().start(std::move(job), this);
    emit progressed();
}

}  // namespace shopwright::ui

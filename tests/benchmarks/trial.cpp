#include "tests/benchmarks/trial.h"

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cmath>

#include "core/catalog/study_types.h"
#include "core/study/checked_solve.h"

namespace shopwright::bench {
namespace {

bool contradictsKnownValue(const Trial& trial, const Instance& instance) {
    if (!instance.bestKnown) return false;
    const double known = *instance.bestKnown;
    const double rounding = 1e-4 + 1e-6 * std::abs(known);  // published values have four decimals
    return trial.status == Status::Infeasible || trial.bound.value_or(known) > known + rounding ||
           (instance.proven && trial.objective.value_or(known) < known - rounding);
}

Trial solveHere(const Instance& instance, const SolveOptions& options) {
    try {
        const RunControl control(options);
        const Candidate answer = solveStudy(typeOf(instance.study), instance.study, control).front();
        return {answer.status, answer.objective, answer.bound, control.secondsToBest().value_or(answer.seconds),
                answer.seconds};
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}: {}\n", instance.name, error.what());
        return {.failed = true};
    }
}

}  // namespace

Trial runTrial(const Instance& instance, const SolveOptions& options) {
    std::array<int, 2> ends{};
    std::fflush(stdout);
    const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
    if (child < 0) throw std::runtime_error("cannot start a process");
    if (child == 0) {
        const Trial trial = solveHere(instance, options);
        _exit(write(ends[1], &trial, sizeof trial) == sizeof trial ? 0 : 1);
    }
    close(ends[1]);
    Trial trial;
    if (read(ends[0], &trial, sizeof trial) != sizeof trial) trial = {.failed = true};
    close(ends[0]);
    rusage usage{};
    wait4(child, nullptr, 0, &usage);
    trial.megabytes = static_cast<double>(usage.ru_maxrss) / 1024;
    trial.failed = trial.failed || contradictsKnownValue(trial, instance);
    return trial;
}

}  // namespace shopwright::bench

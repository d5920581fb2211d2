#pragma once

#include "core/search/run_control.h"
#include "core/study/outcome.h"
#include "tests/benchmarks/suite.h"

namespace shopwright::bench {

/// One checked solve.
struct Trial {
    Status status = Status::Unknown;
    std::optional<double> objective;
    std::optional<double> bound;
    double secondsToBest = 0;
    double seconds = 0;
    double megabytes = 0;
    bool failed = false;  // rejected by the checker, crashed, or in conflict with the known value

    [[nodiscard]] bool proved() const { return status == Status::Optimal || status == Status::Infeasible; }
};

/// Solves in a child process, so that the peak memory is this solve's alone.
[[nodiscard]] Trial runTrial(const Instance& instance, const SolveOptions& options);

}  // namespace shopwright::bench

#pragma once

#include <list>

#include "core/kinds/line/solve/exact/sat_model.h"
#include "core/kinds/line/solve/search/incumbent_and_bounds.h"

namespace shopwright::line {

/// Asks, for each number of stations that is still open, for a line that beats the best. Each such question has
/// its own solver, and the workers take turns at them.
class SatSearch {
public:
    /// `turned` is the reversed problem, if there is one: a second worker on a question takes that.
    SatSearch(IncumbentAndBounds& incumbent, const Problem* turned, std::uint64_t seed);

    /// Works until the control ends. False if no model is small enough.
    bool work(const RunControl& control);

private:
    struct Question {
        int leastStations = 0;
        int stations = 0;
        int variant = 0;
        std::int64_t spent = 0;
        bool taken = false;
        std::unique_ptr<SatModel> model;
    };

    [[nodiscard]] std::vector<int> countsToAsk() const;
    [[nodiscard]] Question* take();
    void ask(Question& question, const RunControl& control);

    IncumbentAndBounds& incumbent_;
    const Problem& problem_;
    const Problem* turned_;
    int firstVariant_;
    std::mutex mutex_;
    std::list<Question> questions_;
};

}  // namespace shopwright::line

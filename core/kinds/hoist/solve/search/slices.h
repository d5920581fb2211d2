#pragma once

#include <mutex>

#include "core/kinds/hoist/solve/search/record.h"

namespace shopwright::hoist {

/// The cycle times between the bound and the best schedule, cut into slices that threads take turns to search.
/// Whether a line can be run is not monotone in the cycle time, so every slice must be exhausted on its own.
class SliceBoard {
public:
    struct Turn {
        std::size_t slice = 0;
        Interval cycleTimes;
        std::int64_t deadEnds = 0;
    };

    explicit SliceBoard(const Record& record);

    /// The slice that has had the least effort, the lowest ones being favoured; nothing when all are exhausted.
    [[nodiscard]] std::optional<Turn> take();
    void giveBack(const Turn& turn, const SearchResult& result);
    [[nodiscard]] bool isSettled(const Turn& turn) const;
    /// No cycle is shorter; infinite once every slice below the best schedule is exhausted.
    [[nodiscard]] double bound() const;

private:
    struct Slice {
        Interval cycleTimes;
        std::int64_t deadEnds = 0;  // for its next turn
        int searchers = 0;
        bool exhausted = false;
    };

    const Record& record_;
    mutable std::mutex mutex_;
    std::vector<Slice> slices_;
};

}  // namespace shopwright::hoist

#pragma once

#include <functional>

#include "core/kinds/line/solve/packing/balance.h"

namespace shopwright::line {

/// Enumerates the loads of the next station that are maximal, and that no exchange with a dominating task improves.
class LoadEnumeration {
public:
    struct Query {
        const Bits::Word* done = nullptr;
        const Bits::Word* ready = nullptr;
        Ticks leastTime = 0;
        int stationsLeft = 0;  // with this one
        int mostLoads = 0;     // past so many, only fuller ones are wanted
        std::int64_t mostSteps = 0;
    };
    using OnLoad = std::function<void(const std::vector<int>& tasks)>;

    explicit LoadEnumeration(const Balance& balance);

    /// True if it left none out.
    bool run(const Query& query, const OnLoad& onLoad);
    [[nodiscard]] std::int64_t stepsTaken() const { return steps_; }

private:
    void findCandidates();
    void extend(int from, Ticks time, Ticks least);
    void emit(Ticks time);

    const Balance& balance_;
    Query query_;
    const OnLoad* onLoad_ = nullptr;
    // The tasks that this station could reach, in order; the other members are indexed like them.
    std::vector<int> candidates_;
    std::vector<Ticks> times_;
    std::vector<int> waitingFor_;
    std::vector<int> firstFollower_;
    std::vector<int> followers_;
    Bits ready_;
    SubsetSums sums_;

    Bits frontier_;
    std::vector<int> positionOf_;  // by task; -1 unless it is a candidate
    std::vector<Ticks> chainTime_;
    std::vector<int> load_;
    std::vector<int> passedOver_;
    std::vector<Ticks> fullest_;  // a heap of the times of the best loads
    Ticks floor_ = 0;
    std::int64_t steps_ = 0;
    bool complete_ = true;
};

}  // namespace shopwright::line

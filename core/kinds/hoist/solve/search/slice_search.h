#pragma once

#include <functional>

#include "core/kinds/hoist/solve/search/network.h"

namespace shopwright::hoist {

/// Depth-first search for a schedule within a narrow slice of cycle times. It branches where it has failed most
/// (Boussemart, Hemery, Lecoutre and Sais 2004), and keeps what it has learnt from one search to the next.
class SliceSearch {
public:
    struct Request {
        const Scope& scope;
        std::int64_t deadEnds = 0;
        const Schedule* guide = nullptr;  // a normalised schedule, whose choices are tried first
        bool wholeLine = false;           // nothing is restricted but the cycle time
        std::function<bool()> obsolete;   // asked now and then
    };

    /// Whether the matrix of so many events is worth its cost.
    [[nodiscard]] static bool suits(const Workload& work);

    SliceSearch(const Workload& work, Random random);
    /// Ends at the first schedule found.
    [[nodiscard]] SearchResult run(const Request& request, const RunControl& control);

private:
    struct Decision {
        enum class Sort { None, Turns, Tank, Hoist, Taker } sort = Sort::None;
        int subject = 0;
        int value = 0;  // the tank; or the turns, or hoist, that ends the lower half
        bool lowerFirst = true;
    };

    void descend(std::size_t depth);
    void tryTakers(int job, std::size_t depth);
    [[nodiscard]] Network::Saved& savedAt(std::size_t depth);
    [[nodiscard]] bool apply(const Decision& decision, bool firstBranch);
    [[nodiscard]] bool goesOn();
    void deadEnd(const Decision& decision);
    void blame(int rivalry);
    [[nodiscard]] bool survivesExactTiming();
    void finish();

    [[nodiscard]] Decision choose();
    [[nodiscard]] Decision splitTurns(int rivalry);
    [[nodiscard]] Decision pickTank(int stay);
    [[nodiscard]] Decision splitHoists(int move);

    const Workload& work_;
    Random random_;
    Network network_;
    std::vector<float> rivalryFailures_;
    std::vector<float> tankFailures_;
    std::vector<float> hoistFailures_;
    float takerFailures_ = 0;
    std::vector<std::unique_ptr<Network::Saved>> saved_;

    const Request* request_ = nullptr;
    const RunControl* control_ = nullptr;
    std::vector<double> guidePhases_;  // of each event, in cycles
    std::vector<int> zones_;
    float eagernessToChoose_ = 1;  // tanks and hoists, as against orders
    std::int64_t unpaidNodes_ = 0;
    SearchResult result_;
    bool gaveUp_ = false;
    bool mistrusted_ = false;  // exact timing has just refuted what the ticks allowed
};

}  // namespace shopwright::hoist

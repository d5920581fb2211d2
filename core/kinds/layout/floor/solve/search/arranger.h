#pragma once

#include "core/kinds/layout/floor/solve/search/draft.h"

namespace shopwright::layout::floor {

/// What stage one keeps free in a hall without clearance, where a tight pack would seal the ports in.
enum class Access { Ports, SidesWithPorts, AllSides };

/// Stage one of the annealing: prices moves on estimated distances and lets cells overlap at a price, so that they
/// can pass through one another.
class Arranger {
public:
    Arranger(const Problem& problem, Access access);

    /// Every pose must be within its cell's range.
    void load(const Poses& poses);
    /// Makes the move if it adds at most `limit` to the cost plus `faultPrice` times the faults.
    bool attempt(const Move& move, double limit, double faultPrice);

    [[nodiscard]] const Draft& draft() const { return draft_; }
    [[nodiscard]] double cost() const { return handling_ + draft_.side().cost(); }
    /// Nothing overlaps, and no rule is broken; there may still be a flow with no way.
    [[nodiscard]] bool isSound() const { return faults_ == 0 && draft_.breach(draft_.side()) == 0; }
    /// As an area.
    [[nodiscard]] double faults() const { return static_cast<double>(faults_) + draft_.breach(draft_.side()); }
    [[nodiscard]] std::vector<int> cellsAtFault() const;

private:
    struct NewLength {
        int link;
        double length;
    };

    [[nodiscard]] int trespass(int cell, const Pose& pose) const;
    [[nodiscard]] Box keptFree(int end, const Step& owner) const;
    [[nodiscard]] int portClashes(const Move& move);
    [[nodiscard]] int faultsBefore(const Move& move) const;
    void shareOverlap(int cell, int sign);
    void keep(const Move& move);

    const Problem& problem_;
    const Hall& hall_;
    Draft draft_;
    Access access_;
    bool portsCanBeCovered_;
    std::vector<double> lengths_;
    std::vector<int> overlaps_;    // of each cell with all others
    std::vector<int> trespasses_;  // of each cell on closed squares and with blocked ports
    double handling_ = 0;
    std::int64_t faults_ = 0;  // squares of overlap and trespass
    std::vector<NewLength> newLengths_;
    std::size_t newLengthCount_ = 0;
    std::vector<int> found_;
};

}  // namespace shopwright::layout::floor

#pragma once

#include "core/kinds/line/solve/prepare/problem.h"

namespace shopwright::line {

/// A station being loaded. It keeps every rule but precedence and inclusion, which are the caller's to keep.
/// Steps count from 0, and blocks are opened in the order of their steps.
class StationDraft {
public:
    struct OpenBlock {
        int head = 0;
        int step = 0;
        Cut cut;
        int spindles = 0;
        Bits members;
    };
    struct OpenStep {
        int firstBlock = 0;
        double time = 0;
        Bits members;
    };

    /// `last` applies the rules of a mobile table's last station.
    StationDraft(const Problem& problem, double capacity, bool last = false);

    [[nodiscard]] int blockCount() const { return blockCount_; }
    [[nodiscard]] int stepCount() const { return stepCount_; }
    [[nodiscard]] int taskCount() const { return static_cast<int>(placements_.size()); }
    [[nodiscard]] const OpenBlock& block(int index) const { return blocks_[index]; }
    [[nodiscard]] const OpenStep& step(int index) const { return steps_[index]; }
    /// The first block of a step; for the step after the last, the number of blocks.
    [[nodiscard]] int firstBlockOf(int step) const { return step < stepCount_ ? steps_[step].firstBlock : blockCount_; }
    [[nodiscard]] const Bits& members() const { return members_; }
    [[nodiscard]] double time() const { return time_; }
    [[nodiscard]] bool hasRoomForBlock() const { return blockCount_ < mostBlocks_; }
    [[nodiscard]] bool stepGroupsAreWhole(int step) const;
    [[nodiscard]] Station station() const;

    /// Whether no exclusion keeps the task off this station. The two tests below take that for granted.
    [[nodiscard]] bool admits(int task) const;
    [[nodiscard]] bool fits(int task, int block) const;
    /// `step` is the last one, or the one after it.
    [[nodiscard]] bool canOpen(int task, int head, int step) const;

    void add(int task, int block);
    void open(int task, int head, int step);
    /// Takes back the latest task, and returns it.
    int undo();

private:
    struct Placement {
        int task;
        int block;
        Cut cutBefore;
        double stepTimeBefore;
        double timeBefore;
    };

    const Problem* problem_;
    double capacity_;
    int mostBlocks_;
    const std::vector<HeadSet>* headConflicts_;
    std::vector<OpenBlock> blocks_;  // those past the count are empty, and kept for their memory
    std::vector<OpenStep> steps_;
    int blockCount_ = 0;
    int stepCount_ = 0;
    Bits members_;
    double time_ = 0;
    std::vector<Placement> placements_;
};

}  // namespace shopwright::line

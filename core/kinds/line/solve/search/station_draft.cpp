#include "core/kinds/line/solve/search/station_draft.h"

namespace shopwright::line {
namespace {

bool completesASet(int task, const std::vector<int>& holding, const TaskSets& sets, const Bits& members) {
    return std::ranges::any_of(holding, [&](int set) {
        return std::ranges::all_of(sets[set], [&](int other) { return other == task || members.has(other); });
    });
}

}  // namespace

StationDraft::StationDraft(const Problem& problem, double capacity, bool last)
    : problem_(&problem),
      capacity_(capacity),
      mostBlocks_(last ? problem.rules.maxBlocksLast : problem.rules.maxBlocks),
      headConflicts_(last ? &problem.rules.lastHeadConflicts : &problem.rules.headConflicts),
      members_(problem.size()) {}

bool StationDraft::stepGroupsAreWhole(int step) const {
    return std::ranges::all_of(problem_->stepGroups, [&](const std::vector<int>& group) {
        const Bits& inStep = steps_[step].members;
        return std::ranges::all_of(group, [&](int task) { return inStep.has(task) == inStep.has(group.front()); });
    });
}

Station StationDraft::station() const {
    Station station;
    for (int index = 0; index < blockCount_; ++index) {
        station.push_back({blocks_[index].members.list(), blocks_[index].head, blocks_[index].step + 1});
    }
    return station;
}

bool StationDraft::admits(int task) const {
    return !problem_->stationApart[task].meets(members_) &&
           !completesASet(task, problem_->tasks[task].stationSets, problem_->stationSets, members_);
}

bool StationDraft::fits(int task, int block) const {
    const Task& data = problem_->tasks[task];
    const OpenBlock& host = blocks_[block];
    if ((data.heads >> host.head & 1) == 0 || host.spindles + data.spindles > problem_->rules.maxSpindles) return false;
    const OpenStep& ofHost = steps_[host.step];
    const double longer = problem_->blockTime(host.cut.with(data.cut)) - ofHost.time;
    return (longer <= 0 || time_ + longer <= capacity_) && !problem_->blockApart[task].meets(host.members) &&
           !problem_->stepApart[task].meets(ofHost.members) &&
           !completesASet(task, data.blockSets, problem_->blockSets, host.members);
}

bool StationDraft::canOpen(int task, int head, int step) const {
    const MachineRules& rules = problem_->rules;
    const Task& data = problem_->tasks[task];
    const bool newStep = step == stepCount_;
    if ((data.heads >> head & 1) == 0 || !hasRoomForBlock() || step >= rules.maxSteps ||
        blockCount_ - firstBlockOf(step) >= rules.maxParallelBlocks ||
        time_ + std::max(0.0, data.time - (newStep ? 0 : steps_[step].time)) > capacity_ ||
        (!newStep && problem_->stepApart[task].meets(steps_[step].members))) {
        return false;
    }
    if (rules.headTypes.empty()) return true;
    HeadSet types = 1U << head;
    for (int index = 0; index < blockCount_; ++index) {
        if (blocks_[index].step == step && blocks_[index].head == head) return false;
        types |= 1U << blocks_[index].head;
    }
    return std::ranges::none_of(*headConflicts_, [&](HeadSet conflict) { return (types & conflict) == conflict; });
}

void StationDraft::add(int task, int block) {
    OpenBlock& host = blocks_[block];
    OpenStep& ofHost = steps_[host.step];
    placements_.push_back({task, block, host.cut, ofHost.time, time_});
    host.cut = host.cut.with(problem_->tasks[task].cut);
    host.spindles += problem_->tasks[task].spindles;
    if (const double blockTime = problem_->blockTime(host.cut); blockTime > ofHost.time) {
        time_ += blockTime - ofHost.time;
        ofHost.time = blockTime;
    }
    for (Bits* holder : {&host.members, &ofHost.members, &members_}) holder->add(task);
}

void StationDraft::open(int task, int head, int step) {
    if (step == stepCount_) {
        if (std::cmp_equal(step, steps_.size())) steps_.push_back({.members = Bits(problem_->size())});
        steps_[stepCount_++].firstBlock = blockCount_;
    }
    if (std::cmp_equal(blockCount_, blocks_.size())) blocks_.push_back({.members = Bits(problem_->size())});
    blocks_[blockCount_].head = head;
    blocks_[blockCount_].step = step;
    add(task, blockCount_++);
}

int StationDraft::undo() {
    const Placement latest = placements_.back();
    placements_.pop_back();
    OpenBlock& host = blocks_[latest.block];
    OpenStep& ofHost = steps_[host.step];
    host.cut = latest.cutBefore;
    host.spindles -= problem_->tasks[latest.task].spindles;
    ofHost.time = latest.stepTimeBefore;
    time_ = latest.timeBefore;
    for (Bits* holder : {&host.members, &ofHost.members, &members_}) holder->remove(latest.task);
    if (host.spindles == 0 && --blockCount_ == ofHost.firstBlock) --stepCount_;
    return latest.task;
}

}  // namespace shopwright::line

#include "core/kinds/layout/rows/model/json.h"
#include "core/kinds/layout/rows/solve/searches.h"
#include "core/kinds/layout/solve/souilah_schedule.h"

namespace shopwright::layout::rows {
namespace {

/// Rows under change. A move rewrites one or two rows, and is priced on the machines that it shifts.
class RowWalk {
public:
    RowWalk(const Problem& problem, Incumbent<Rows>& best, Random& random)
        : problem_(problem),
          cell_(problem.cell),
          best_(best),
          random_(random),
          rowOf_(problem.machines),
          centres_(problem.machines),
          newCentres_(problem.machines),
          isShifted_(problem.machines),
          anyPins_(std::ranges::any_of(cell_.machines,
                                       [](const Machine& machine) { return machine.row || machine.slot; })) {}

    void load(Rows rows) {
        rows_ = std::move(rows);
        for (int row = 0; row < cell_.rowCount; ++row) layOut(rows_[row], row);
        for (const int machine : std::exchange(shifted_, {})) isShifted_[machine] = 0;
        centres_ = newCentres_;
        for (int row = 0; row < cell_.rowCount; ++row) {
            for (const int machine : rows_[row]) rowOf_[machine] = row;
        }
        recount();
    }

    [[nodiscard]] const Rows& rows() const { return rows_; }
    [[nodiscard]] const Score& score() const { return score_; }
    /// The pairs priced since the last call.
    [[nodiscard]] std::int64_t takeEffort() { return std::exchange(effort_, 0); }

    /// `accept` or `reject` must follow a move. `plain` leaves out reversals and the preference for near places.
    std::optional<Score> propose(bool plain) {
        if (!draw(plain)) return std::nullopt;
        change_ = {};
        for (int side = 0; side < touchedCount(); ++side) {
            layOut(changed_[side], touched_[side]);
            change_.breach +=
                brokenPins(changed_[side], touched_[side]) - brokenPins(rows_[touched_[side]], touched_[side]);
        }
        for (const int machine : shifted_) priceShift(machine);
        return change_;
    }

    void accept() {
        for (int side = 0; side < touchedCount(); ++side) {
            std::swap(rows_[touched_[side]], changed_[side]);
            for (const int machine : rows_[touched_[side]]) rowOf_[machine] = touched_[side];
        }
        for (const int machine : shifted_) centres_[machine] = newCentres_[machine];
        reject();
        score_ += change_;
        if (score_.isLegal() && score_.cost < best_.cost() * (1 - 1e-12)) recount();
    }

    void reject() {
        for (const int machine : shifted_) {
            isShifted_[machine] = 0;
            newCentres_[machine] = centres_[machine];
        }
        shifted_.clear();
    }

    [[nodiscard]] double typicalChange() {
        constexpr int samples = 60;
        double sum = 0;
        for (int sample = 0; sample < samples; ++sample) {
            sum += std::abs(propose(true).value_or(Score{}).cost);
            reject();
        }
        return sum / samples;
    }

private:
    [[nodiscard]] int touchedCount() const { return touched_[0] == touched_[1] ? 1 : 2; }

    /// Works the score out afresh, and offers the rows if they are legal.
    void recount() {
        score_ = {};
        for (const Flow& flow : cell_.traffic().flows) {
            score_.cost += flow.rate * problem_.distance(centres_[flow.from.place], centres_[flow.to.place]);
        }
        for (const ProximityRule& rule : cell_.proximity)
            score_ += problem_.scoreOf(rule, problem_.distance(centres_[rule.first], centres_[rule.second]));
        for (int row = 0; row < cell_.rowCount; ++row) score_.breach += brokenPins(rows_[row], row);
        effort_ += std::ssize(cell_.traffic().flows);
        if (score_.isLegal()) best_.offer(rows_, score_.cost);
    }

    [[nodiscard]] int brokenPins(const std::vector<int>& machines, int row) const {
        int broken = 0;
        for (int slot = 0; anyPins_ && std::cmp_less(slot, machines.size()); ++slot) {
            const Machine& machine = cell_.machines[machines[slot]];
            broken += (machine.row.value_or(row) != row ? 1 : 0) + (machine.slot.value_or(slot) != slot ? 1 : 0);
        }
        return broken;
    }

    void layOut(const std::vector<int>& machines, int row) {
        double left = 0;
        for (const int machine : machines) {
            const double width = cell_.machines[machine].w;
            newCentres_[machine] = {left + width / 2, row * cell_.rowPitch};
            left += width + cell_.gap;
            if (newCentres_[machine] == centres_[machine]) continue;
            isShifted_[machine] = 1;
            shifted_.push_back(machine);
        }
        effort_ += std::ssize(machines);
    }

    void priceShift(int machine) {
        for (const auto& [other, weight] : problem_.neighbours[machine]) {
            if (other < machine && isShifted_[other]) continue;
            change_.cost += weight * (problem_.distance(newCentres_[machine], newCentres_[other]) -
                                      problem_.distance(centres_[machine], centres_[other]));
        }
        for (const int index : problem_.rulesOf[machine]) {
            const ProximityRule& rule = cell_.proximity[index];
            const int other = rule.first + rule.second - machine;
            if (other < machine && isShifted_[other]) continue;
            change_ += problem_.scoreOf(rule, problem_.distance(newCentres_[machine], newCentres_[other]));
            change_ -= problem_.scoreOf(rule, problem_.distance(centres_[machine], centres_[other]));
        }
        effort_ += std::ssize(problem_.neighbours[machine]) + std::ssize(problem_.rulesOf[machine]);
    }

    /// A row, and a slot in it or just past its end.
    std::pair<int, int> drawTarget(int machine, bool plain) {
        const int kind = plain ? 0 : random_.below(4);
        if (kind == 0) {
            const int row = random_.below(cell_.rowCount);
            return {row, random_.below(static_cast<int>(rows_[row].size()) + 1)};
        }
        const std::vector<Neighbour>& partners = problem_.neighbours[machine];
        const int beside = kind == 1 && !partners.empty() ? random_.pick(partners).place : machine;
        const int row = std::clamp(rowOf_[beside] + random_.between(-1, 1), 0, cell_.rowCount - 1);
        const auto level =
            std::ranges::lower_bound(rows_[row], centres_[beside].x, {}, [&](int other) { return centres_[other].x; });
        return {row, std::clamp(static_cast<int>(level - rows_[row].begin()) + random_.between(-2, 2), 0,
                                static_cast<int>(rows_[row].size()))};
    }

    bool draw(bool plain) {
        const int machine = random_.below(problem_.machines);
        const auto [row, slot] = drawTarget(machine, plain);
        touched_ = {rowOf_[machine], row};
        for (int side = 0; side < touchedCount(); ++side) changed_[side] = rows_[touched_[side]];
        std::vector<int>& source = changed_[0];
        std::vector<int>& target = changed_[touchedCount() - 1];
        const auto from = std::ranges::find(source, machine);
        const auto to = target.begin() + slot;
        const int kind = random_.below(plain ? 8 : 9);
        if (touchedCount() == 1 && from == to) return false;
        if (kind < 4 && to != target.end()) {
            std::iter_swap(from, to);
        } else if (touchedCount() == 1 && kind == 8) {
            std::reverse(std::min(from, to), std::max(from + 1, to));
        } else if (touchedCount() == 1) {
            from < to ? std::rotate(from, from + 1, to) : std::rotate(to, from, from + 1);
        } else if (kind == 8) {  // the two rows exchange their tails
            const std::vector<int> tail(from, source.end());
            source.erase(from, source.end());
            source.insert(source.end(), to, target.end());
            target.erase(to, target.end());
            target.insert(target.end(), tail.begin(), tail.end());
        } else {
            target.insert(to, machine);
            source.erase(from);
        }
        return std::cmp_less_equal(std::max(source.size(), target.size()), problem_.perRow);
    }

    const Problem& problem_;
    const Cell& cell_;
    Incumbent<Rows>& best_;
    Random& random_;
    Rows rows_;
    std::vector<int> rowOf_;
    std::vector<Centre> centres_;
    Score score_;

    std::array<int, 2> touched_{};
    std::array<std::vector<int>, 2> changed_;
    std::vector<Centre> newCentres_;
    std::vector<int> shifted_;
    std::vector<char> isShifted_;
    bool anyPins_;
    Score change_;
    std::int64_t effort_ = 0;
};

}  // namespace

void searchByAnnealing(const Problem& problem, double bound, Incumbent<Rows>& best, const RunControl& control) {
    const double pairs = static_cast<double>(problem.machines) * problem.machines;
    runSideBySide(control, [&](int worker) {
        Random random = control.random(worker);
        RowWalk walk(problem, best, random);
        RunLengths lengths(std::min(50 * pairs, 1e5), 3000 * pairs);
        do {
            walk.load(problem.randomRows(random));
            const AnnealingSchedule schedule =
                scheduleFor(walk.typicalChange(), {0.5, 0.05 / problem.machines}, random);
            coolDown(schedule, lengths.next(), control, [&](const AnnealingLevel& level) {
                std::int64_t work = 0;
                for (; work < 500; work += 1 + walk.takeEffort() / 64) {
                    const auto change = walk.propose(false);
                    if (change && change->priced(level.breachPrice) <= acceptanceLimit(random, level.temperature)) {
                        walk.accept();
                    } else {
                        walk.reject();
                    }
                }
                if (worker == 0)
                    showProgress(control, walk.score().cost, level.temperature,
                                 [&] { return rowsJson(problem.cell, walk.rows()); });
                return work;
            });
            // A large cell has time for one long run only.
            if (problem.machines > 100) lengths = {3000 * pairs, 3000 * pairs};
        } while (!meetsBound(best.cost(), bound) && control.spend());
    });
}

void searchAsSouilah(const Problem& problem, Incumbent<Rows>& best, const RunControl& control) {
    Random random = control.random();
    RowWalk walk(problem, best, random);
    walk.load(problem.randomRows(random));
    const double breachPrice = 100 * std::max(1.0, walk.typicalChange());
    const auto propose = [&]() -> std::optional<double> {
        const auto change = walk.propose(true);
        if (change && (change->isLegal() || !walk.score().isLegal())) return change->priced(breachPrice);
        walk.reject();
        return std::nullopt;
    };
    const auto keep = [&](double temperature) {
        walk.accept();
        showProgress(control, walk.score().cost, temperature, [&] { return rowsJson(problem.cell, walk.rows()); });
    };
    annealBySchedule(problem.cell.schedule, 1, {propose, keep, [&] { walk.reject(); }}, random, control);
}

}  // namespace shopwright::layout::rows

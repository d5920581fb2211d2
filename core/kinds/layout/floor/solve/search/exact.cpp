#include "core/kinds/layout/floor/solve/search/exact.h"

#include "core/kinds/layout/floor/solve/search/refiner.h"

namespace shopwright::layout::floor {
namespace {

constexpr double mostOptions = 6e6;  // over all depths and threads

struct Option {
    Pose pose;
    double cost = 0;
};
using Options = std::vector<Option>;

/// The least length of a link between two movable cells.
double shortestLink(const Hall& hall, const Link& link) {
    if (hall.hasPorts) return std::max(0, hall.floor.clearance - 1);
    const Piece& first = hall.pieces[link.firstPiece];
    const Piece& second = hall.pieces[link.secondPiece];
    return hall.floor.clearance + 0.5 * (std::min(first.w, first.h) + std::min(second.w, second.h));
}

double leastBetweenMovable(const Problem& problem, const Link& link) {
    const Hall& hall = problem.hall;
    return hall.pieces[link.firstPiece].pinned || hall.pieces[link.secondPiece].pinned
               ? 0
               : link.rate * shortestLink(hall, link);
}

/// The links and rules between one cell and some other pieces.
struct Ties {
    std::vector<Link> links;
    std::vector<Rule> rules;

    template <class Counts>
    Ties(const Problem& problem, int cell, Counts counts) {
        for (const int index : problem.linksOf[cell]) {
            if (counts(problem.links[index].otherPiece(cell))) links.push_back(problem.links[index]);
        }
        for (const int index : problem.rulesOf[cell]) {
            const Rule& rule = problem.rules[index];
            if (counts(rule.first + rule.second - cell)) rules.push_back(rule);
        }
    }

    [[nodiscard]] bool empty() const { return links.empty() && rules.empty(); }

    /// Infinite if a hard rule is broken.
    [[nodiscard]] double cost(const Arrangement& now) const {
        double sum = 0;
        for (const Link& link : links) sum += link.rate * now.estimate(link);
        for (const Rule& rule : rules)
            sum += rule.hard && now.missed(rule) > 0 ? HUGE_VAL : rule.price * now.missed(rule);
        return sum;
    }
};

double costAmongPinned(const Problem& problem, const Arrangement& now) {
    double cost = 0;
    for (int piece = 0; std::cmp_less(piece, problem.hall.pieces.size()); ++piece) {
        if (!problem.hall.pieces[piece].pinned) continue;
        cost += Ties(problem, piece, [&](int other) {
                    return other < piece && problem.hall.pieces[other].pinned;
                }).cost(now);
    }
    return cost;
}

/// Visits each pose that the cell could take alone, with its cost against pinned pieces. False if stopped.
template <class Visit>
bool visitOptions(const Problem& problem, Arrangement& now, int cell, const RunControl& control, Visit visit) {
    const Hall& hall = problem.hall;
    const Piece& piece = hall.pieces[cell];
    const Ties ties(problem, cell, [&](int other) { return hall.pieces[other].pinned.has_value(); });
    for (const int facing : piece.facings) {
        // Without ports, and with nothing to pay for turning, facings of one footprint are all the same.
        const auto twin = [&](int other) { return other < facing && piece.width(other) == piece.width(facing); };
        if (!hall.hasPorts && !hall.floor.moveLimits.any() && !hall.floor.cells[cell].moveCost.any() &&
            std::ranges::any_of(piece.facings, twin)) {
            continue;
        }
        const Box corners = piece.corners(facing);
        for (Pose pose{0, corners.top, facing}; pose.y < corners.bottom; ++pose.y) {
            for (pose.x = corners.left; pose.x < corners.right; ++pose.x) {
                if (!hall.admits(cell, pose)) continue;
                now.put(cell, pose);
                MoveTally tally;
                tally.add(problem, cell, pose, 1);
                const double cost = ties.cost(now) + tally.cost;
                if (std::isfinite(cost) && tally.excess(problem.limits) == 0) visit(Option{pose, cost});
            }
            if (!control.spend(corners.width() / 8)) return false;
        }
    }
    return true;
}

/// The cells in the order of placing: each is the one most tied to what stands before it.
std::vector<int> placingOrder(const Problem& problem) {
    const Hall& hall = problem.hall;
    std::vector<double> pull(hall.pieces.size());
    const auto place = [&](int piece, double weight) {
        for (const int link : problem.linksOf[piece])
            pull[problem.links[link].otherPiece(piece)] += weight * problem.links[link].rate;
    };
    for (int piece = 0; std::cmp_less(piece, hall.pieces.size()); ++piece)
        place(piece, hall.pieces[piece].pinned ? 1 : 0.3);
    std::vector<int> order = hall.movable;
    for (auto next = order.begin(); next != order.end(); ++next) {
        std::iter_swap(next, std::ranges::max_element(next, order.end(), {}, [&](int cell) { return pull[cell]; }));
        place(*next, 0.7);
    }
    return order;
}

struct Tree {
    std::vector<int> order;
    std::vector<Options> options;         // by position in the order
    std::vector<std::vector<Ties>> ties;  // of a later position with an earlier one
    std::vector<double> amongLater;       // the least cost of the links between the positions from this one on
    double pinnedCost = 0;
};

class Descent {
public:
    Descent(const Problem& problem, const Tree& tree, const Enumeration& wanted, const RunControl& control)
        : problem_(problem),
          tree_(tree),
          wanted_(wanted),
          control_(control),
          now_(problem),
          refiner_(problem),
          open_(tree.order.size() + 1, std::vector<Options>(tree.order.size())) {}

    /// Searches all layouts with the first cell at this option. False if stopped.
    bool searchBelow(const Option& first) { return place(0, first, tree_.pinnedCost, {}); }

private:
    [[nodiscard]] const Options& openTo(std::size_t depth, std::size_t position) const {
        return depth == 0 ? tree_.options[position] : open_[depth][position];
    }

    /// Lists are sorted, so that their first option is their cheapest.
    [[nodiscard]] double leastOfLater(std::size_t depth) const {
        double least = tree_.amongLater[depth];
        for (std::size_t later = depth + 1; later < tree_.order.size(); ++later)
            least += openTo(depth, later).front().cost;
        return least;
    }

    bool place(std::size_t depth, const Option& option, double cost, MoveTally tally) {
        const int cell = tree_.order[depth];
        now_.put(cell, option.pose);
        tally.add(problem_, cell, option.pose, 1);
        if (tally.excess(problem_.limits) > 0) return true;
        cost += option.cost;
        if (depth + 1 == tree_.order.size()) return route();
        const bool promising = narrow(depth, cost);
        if (effort_ > 4000 && !control_.spend(std::exchange(effort_, 0) / 2)) return false;
        if (!promising) return true;
        const double rest = leastOfLater(depth + 1);
        for (const Option& next : open_[depth + 1][depth + 1]) {
            if (cost + next.cost + rest >= wanted_.ceiling()) break;
            if (!place(depth + 1, next, cost, tally)) return false;
        }
        return true;
    }

    /// Prices the later cells' options against the cell just placed, and drops those that cannot pay.
    bool narrow(std::size_t depth, double cost) {
        double spare =
            wanted_.ceiling() - cost - leastOfLater(depth) + tree_.amongLater[depth] - tree_.amongLater[depth + 1];
        for (std::size_t later = depth + 1; later < tree_.order.size(); ++later) {
            const Options& before = openTo(depth, later);
            const Ties& ties = tree_.ties[later][depth];
            const int cell = tree_.order[later];
            const double most = before.front().cost + spare;
            Options& after = open_[depth + 1][later];
            after.clear();
            for (const Option& option : before) {
                if (option.cost >= most) break;
                ++effort_;
                now_.put(cell, option.pose);
                const double priced = option.cost + ties.cost(now_);
                if (priced < most && !now_.collide(cell, tree_.order[depth])) after.push_back({option.pose, priced});
            }
            if (after.empty()) return false;
            spare = most - std::ranges::min(after, {}, &Option::cost).cost;
        }
        for (std::size_t later = depth + 1; later < tree_.order.size(); ++later) {
            Options& options = open_[depth + 1][later];
            const double most = std::ranges::min(options, {}, &Option::cost).cost + spare;
            std::erase_if(options, [&](const Option& option) { return option.cost > most; });
            if (!tree_.ties[later][depth].empty()) std::ranges::sort(options, {}, &Option::cost);
        }
        return true;
    }

    bool route() {
        const Poses poses = now_.poses();
        const bool loaded = refiner_.load(poses, control_);
        if (loaded && refiner_.isLegal() && refiner_.cost() < wanted_.ceiling())
            wanted_.found({poses, refiner_.cost()});
        return control_.spend(10);
    }

    const Problem& problem_;
    const Tree& tree_;
    const Enumeration& wanted_;
    const RunControl& control_;
    Arrangement now_;
    Refiner refiner_;
    std::vector<std::vector<Options>> open_;  // by depth and position
    std::int64_t effort_ = 0;
};

std::optional<Tree> growTree(const Problem& problem, const RunControl& control) {
    Arrangement now(problem);
    Tree tree{.order = placingOrder(problem), .pinnedCost = costAmongPinned(problem, now)};
    const std::size_t count = tree.order.size();
    tree.amongLater.resize(count + 1);
    for (std::size_t position = 0; position < count; ++position) {
        const int cell = tree.order[position];
        Options& options = tree.options.emplace_back();
        if (!visitOptions(problem, now, cell, control, [&](const Option& option) { options.push_back(option); }))
            return std::nullopt;
        std::ranges::stable_sort(options, {}, &Option::cost);
        std::vector<Ties>& ties = tree.ties.emplace_back();
        for (std::size_t earlier = 0; earlier < position; ++earlier) {
            ties.emplace_back(problem, cell, [&](int other) { return other == tree.order[earlier]; });
            for (const Link& link : ties.back().links) tree.amongLater[earlier] += leastBetweenMovable(problem, link);
        }
    }
    for (std::size_t position = count; position-- > 0;) tree.amongLater[position] += tree.amongLater[position + 1];
    return tree;
}

}  // namespace

double quickBound(const Problem& problem, const RunControl& control) {
    const Hall& hall = problem.hall;
    Arrangement now(problem);
    double bound = costAmongPinned(problem, now);
    for (const Link& link : problem.links) bound += leastBetweenMovable(problem, link);
    for (const int cell : hall.movable) {
        if (Ties(problem, cell, [&](int other) { return hall.pieces[other].pinned.has_value(); }).empty()) continue;
        double least = HUGE_VAL;
        if (!visitOptions(problem, now, cell, control,
                          [&](const Option& option) { least = std::min(least, option.cost); }))
            break;
        if (std::isfinite(least)) bound += least;
    }
    return bound;
}

Coverage enumerateLayouts(const Problem& problem, const Enumeration& wanted, const RunControl& control) {
    const Hall& hall = problem.hall;
    double poses = 0;
    std::int64_t longestList = 0;  // sorting one must not hold up a stop
    for (const int cell : hall.movable) {
        std::int64_t own = 0;
        for (const int facing : hall.pieces[cell].facings) own += hall.pieces[cell].corners(facing).area();
        poses += static_cast<double>(own);
        longestList = std::max(longestList, own);
    }
    const double copies = 1 + 0.25 * static_cast<double>(hall.movable.size()) * std::min(control.threads(), 4);
    if (poses * copies > mostOptions || longestList > 500'000) return {.tooLarge = true};
    const std::optional<Tree> tree = growTree(problem, control);
    if (!tree) return {};
    if (std::ranges::any_of(tree->options, &Options::empty)) return {.complete = true};

    double rest = tree->pinnedCost + tree->amongLater[0];
    for (std::size_t later = 1; later < tree->options.size(); ++later) rest += tree->options[later].front().cost;
    const Options& roots = tree->options.front();
    std::atomic<std::size_t> next = 0;
    std::vector<double> unfinished(control.threads(), HUGE_VAL);
    runSideBySide(control, [&](int worker) {
        if (worker >= 4) return;  // each thread holds its own lists
        Descent descent(problem, *tree, wanted, control);
        for (std::size_t root = next++; root < roots.size() && roots[root].cost + rest < wanted.ceiling();
             root = next++) {
            if (control.spend() && descent.searchBelow(roots[root])) continue;
            unfinished[worker] = roots[root].cost + rest;
            return;
        }
    });
    const double bound = std::ranges::min(unfinished);
    return {.complete = !std::isfinite(bound), .bound = bound};
}

}  // namespace shopwright::layout::floor

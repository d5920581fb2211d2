#include "core/kinds/layout/sites/solve/problem.h"

#include <numeric>

#include "core/algorithms/bipartite_matching.h"
#include "core/kinds/layout/sites/model/json.h"

namespace shopwright::layout::sites {
namespace {

template <class Number, class Entry>
Matrix<Number> tabulated(int size, Entry entry) {
    Matrix<Number> matrix(size, size);
    for (int row = 0; row < size; ++row) {
        for (int column = 0; column < size; ++column) matrix[row][column] = static_cast<Number>(entry(row, column));
    }
    return matrix;
}

bool isSymmetric(const Matrix<double>& matrix) {
    for (int row = 0; row < matrix.rows(); ++row) {
        for (int column = 0; column < row; ++column) {
            if (matrix[row][column] != matrix[column][row]) return false;
        }
    }
    return true;
}

Layers<double> layersOf(Matrix<double> flows, const Matrix<double>& distances) {
    const int size = flows.rows();
    const auto bothWays = [&](const Matrix<double>& matrix) {
        return tabulated<double>(size, [&](int row, int column) { return matrix[row][column] + matrix[column][row]; });
    };
    const auto transposed = [&](const Matrix<double>& matrix) {
        return tabulated<double>(size, [&](int row, int column) { return matrix[column][row]; });
    };
    Layers<double> layers;
    if (isSymmetric(distances)) {
        layers = {{bothWays(flows)}, {distances}};
    } else if (isSymmetric(flows)) {
        layers = {{std::move(flows)}, {bothWays(distances)}};
    } else {
        layers = {{flows, transposed(flows)}, {distances, transposed(distances)}};
    }
    layers.pairFlows = layers.flows.size() == 1 ? layers.flows[0] : bothWays(layers.flows[0]);
    layers.roundTrips = bothWays(layers.distances[0]);
    return layers;
}

}  // namespace

Problem::Problem(const Shop& studied, std::size_t first, std::size_t last, bool countsMoves)
    : shop(studied), machines(shop.machineCount()), sites(shop.siteCount()), closed(sites, sites), rulesOf(sites) {
    Matrix<double> flows(sites, sites);
    for (std::size_t index = first; index < last; ++index) {
        const DemandCase& stage = shop.demand.stages[index];
        for (const Flow& flow : stage.traffic.flows) flows[flow.from.place][flow.to.place] += stage.weight * flow.rate;
        softPrice += stage.weight * stage.traffic.heaviest;
    }
    layers = layersOf(std::move(flows), shop.distances);
    for (int index = 0; index < machines; ++index) {
        const Machine& machine = shop.machines[index];
        for (int site = 0; machine.fixed && site < sites; ++site) closed[index][site] = site != machine.at;
        for (const int site : machine.forbiddenSites) closed[index][site] = 1;
        anyClosed = anyClosed || machine.fixed || !machine.forbiddenSites.empty();
    }
    for (int rule = 0; std::cmp_less(rule, shop.proximity.size()); ++rule) {
        rulesOf[shop.proximity[rule].first].push_back(rule);
        rulesOf[shop.proximity[rule].second].push_back(rule);
    }
    if (sites > 1)
        usualDistance =
            std::max(1e-9, std::accumulate(shop.distances[0], shop.distances[0] + sites, 0.0) / (sites - 1));
    if (countsMoves &&
        (shop.moveLimits.any() || std::ranges::any_of(shop.machines, &MoveCost::any, &Machine::moveCost))) {
        home = presentAssignment(shop);
    }
}

Score Problem::rulesOn(const Permutation& now) const {
    Score score;
    for (const ProximityRule& rule : shop.proximity) score += scoreOf(rule, now[rule.first], now[rule.second]);
    return score;
}

Score Problem::ruleChange(const Permutation& now, int first, int second) const {
    const auto after = [&](int machine) {
        return now[machine == first ? second : machine == second ? first : machine];
    };
    Score change;
    for (const int machine : {first, second}) {
        for (const int index : rulesOf[machine]) {
            const ProximityRule& rule = shop.proximity[index];
            if (machine == second && rule.first + rule.second - second == first) continue;
            change += scoreOf(rule, after(rule.first), after(rule.second));
            change -= scoreOf(rule, now[rule.first], now[rule.second]);
        }
    }
    return change;
}

double Problem::handlingOf(const Permutation& now) const {
    double twice = 0;
    for (std::size_t layer = 0; layer < layers.flows.size(); ++layer) {
        for (int from = 0; from < machines; ++from) {
            const double* flows = layers.flows[layer][from];
            const double* distances = layers.distances[layer][now[from]];
            for (int to = 0; to < machines; ++to) twice += flows[to] * distances[now[to]];
        }
    }
    return twice / 2;
}

Score Problem::scoreOf(const Permutation& now) const {
    Score score = rulesOn(now);
    score += movesBetween(shop, home, now).score(shop.moveLimits);
    score.cost += handlingOf(now);
    return score;
}

std::optional<Layers<std::int32_t>> Problem::wholeLayers() const {
    // Intermediate values may wrap round; a change of cost is at most what two machines can cost.
    constexpr double mostOfOneMachine = 1e9;
    double dearest = 0;
    for (std::size_t layer = 0; layer < layers.flows.size(); ++layer) {
        double heaviest = 0;
        double longest = 0;
        for (int row = 0; row < sites; ++row) {
            double sum = 0;
            for (int column = 0; column < sites; ++column) {
                const double flow = layers.flows[layer][row][column];
                const double distance = layers.distances[layer][row][column];
                if (flow != std::floor(flow) || distance != std::floor(distance)) return std::nullopt;
                sum += flow;
                longest = std::max(longest, distance);
            }
            heaviest = std::max(heaviest, sum);
        }
        dearest += std::max(1.0, heaviest) * std::max(1.0, longest);
    }
    if (dearest > mostOfOneMachine) return std::nullopt;
    const auto whole = [&](const Matrix<double>& matrix) {
        return tabulated<std::int32_t>(sites, [&](int row, int column) { return matrix[row][column]; });
    };
    Layers<std::int32_t> narrow{.pairFlows = whole(layers.pairFlows), .roundTrips = whole(layers.roundTrips)};
    for (const Matrix<double>& flows : layers.flows) narrow.flows.push_back(whole(flows));
    for (const Matrix<double>& distances : layers.distances) narrow.distances.push_back(whole(distances));
    return narrow;
}

Moves movesBetween(const Shop& shop, const Assignment& from, const Permutation& to) {
    Moves moves;
    for (int machine = 0; std::cmp_less(machine, from.size()); ++machine)
        moves.add(shop, machine, from[machine], to[machine], 1);
    return moves;
}

Completion complete(const Problem& problem, const Assignment& wanted, Random& random) {
    const auto isOpen = [&](int machine, int site) { return problem.closed[machine][site] == 0; };
    BipartiteMatching sites(problem.sites);
    for (int machine = 0; std::cmp_less(machine, wanted.size()); ++machine) {
        const int site = wanted[machine];
        if (site != noSite && !sites.isTaken(site) && isOpen(machine, site)) sites.pair(machine, site);
    }
    std::vector<int> order(problem.sites);
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    for (int machine = 0; machine < problem.sites; ++machine) {
        if (sites.columnsOfRows()[machine] == BipartiteMatching::none && !sites.augment(machine, order, isOpen))
            return {.crowded = sites.rowsReached()};
    }
    return {sites.columnsOfRows()};
}

}  // namespace shopwright::layout::sites

#include "core/kinds/layout/model/routing_aids.h"

#include <fmt/format.h>

#include <ClpSimplex.hpp>
#include <map>

#include "core/base/wording.h"
#include "core/study/form.h"
#include "core/study/project.h"

namespace shopwright::layout {
namespace {

std::string_view placeList(const Json& study) {
    return study.has("cells") ? "cells" : "machines";
}

/// Where each name of a route stands in that list: a floor's machines stand for their cells.
std::map<std::string, int> placesByName(const Json& places) {
    std::map<std::string, int> indices;
    for (int place = 0; std::cmp_less(place, places.size()); ++place) {
        indices[places[place]["id"].text()] = place;
        for (const Json& machine : places[place]["machines"].items()) indices[machine.text()] = place;
    }
    return indices;
}

/// Of each object that has a `route`: a product, or one of its alternatives.
std::vector<Path> routePaths(const Json& study, std::size_t product) {
    const Path owner = Path() / "products" / product;
    std::vector<Path> paths;
    for (std::size_t route = 0; route < study.at(owner / "routes").size(); ++route)
        paths.push_back(owner / "routes" / route);
    return paths.empty() ? std::vector{owner} : paths;
}

/// Rows: a load for each place, then the shares of each product. Columns: the highest load, then the routes.
struct LoadProgramme {
    ClpSimplex simplex;
    std::vector<Path> routes;
    std::vector<double> mainDemands;  // by route; 0 for an alternative
    bool anyLoad = false;

    explicit LoadProgramme(const Json& study) {
        const Json& places = study[placeList(study)];
        const int placeCount = static_cast<int>(places.size());
        const std::map<std::string, int> indices = placesByName(places);
        simplex.setLogLevel(0);
        simplex.resize(placeCount + static_cast<int>(study["products"].size()), 0);
        std::map<int, double> highest;
        for (int row = 0; row < simplex.numberRows(); ++row) {
            simplex.setRowBounds(row, row < placeCount ? -COIN_DBL_MAX : 1, row < placeCount ? 0 : 1);
            if (row < placeCount) highest[row] = -1;
        }
        addColumn(highest, 1);
        for (std::size_t product = 0; product < study["products"].size(); ++product) {
            const double demand = study["products"][product]["demand"].number(1);
            const std::size_t main = routes.size();
            for (const Path& path : routePaths(study, product)) {
                const Json& route = study.at(path);
                std::map<int, double> entries{{placeCount + static_cast<int>(product), 1}};
                for (std::size_t step = 0;
                     step < route["route"].size() && route["times"].size() == route["route"].size(); ++step) {
                    const auto place = indices.find(route["route"][step].text());
                    const double capacity = place == indices.end() ? 0 : places[place->second]["capacity"].number();
                    if (capacity > 0)
                        entries[place->second] += std::min(1e9, demand * route["times"][step].number() / capacity);
                }
                anyLoad = anyLoad || entries.size() > 1;
                mainDemands.push_back(routes.size() == main ? demand : 0);
                routes.push_back(path);
                addColumn(entries, 0);
            }
        }
    }

    void addColumn(const std::map<int, double>& entries, double cost) {
        std::vector<int> rows;
        std::vector<double> values;
        for (const auto& [row, value] : entries) {
            rows.push_back(row);
            values.push_back(value);
        }
        simplex.addColumn(static_cast<int>(rows.size()), rows.data(), values.data(), 0, COIN_DBL_MAX, cost);
    }

    void solve() {
        simplex.primal();
        if (!simplex.isProvenOptimal())
            throw InputError("the loads could not be balanced; check the times and capacities");
    }
};

}  // namespace

Prepared balanceRoutes(const Json& study) {
    const auto hasChoice = [](const Json& product) { return product["routes"].size() > 1; };
    if (std::ranges::none_of(study["products"].items(), hasChoice)) {
        throw InputError("no product has several routes; enter them in the table of alternative routes");
    }
    LoadProgramme programme(study);
    if (!programme.anyLoad)
        throw InputError("there are no loads to balance; give machines a capacity, and routes their operation times");
    ClpSimplex& simplex = programme.simplex;
    programme.solve();
    const double least = simplex.primalColumnSolution()[0];
    simplex.setColumnBounds(0, std::max(least, 1.0), std::max(least, 1.0));
    for (int route = 0; std::cmp_less(route, programme.routes.size()); ++route) {
        simplex.setObjectiveCoefficient(route + 1, -programme.mainDemands[route]);
    }
    programme.solve();

    Json balanced = study;
    double rest = 1;
    for (std::size_t route = programme.routes.size(); route-- > 0;) {
        const Path& path = programme.routes[route];
        if (path.steps().size() == 2) continue;  // a product with one route
        // The main route takes what rounding leaves, so that the shares sum to 1.
        const bool isMain = path.steps().back() == Path::Step(std::size_t{0});
        const double share =
            std::round(1e6 * (isMain ? rest : std::clamp(simplex.primalColumnSolution()[route + 1], 0.0, rest))) / 1e6;
        balanced.setAt(path / "share", std::abs(share));
        rest = isMain ? 1 : std::max(0.0, rest - share);
    }
    return {balanced,
            least > 1 + 1e-9
                ? say("The shares are set, but the busiest machine is still loaded to {} % of its capacity.",
                      readable(100 * least, 1))
                : "The shares are set: every machine is within its capacity, with as much as fits on the main routes."};
}

Prepared insertBuffers(const Json& study) {
    const std::string_view list = placeList(study);
    Json places = study[list];
    const std::map<std::string, int> indices = placesByName(places);
    std::vector<std::string> taken = idsOf(study["doors"]);
    for (const auto& [name, place] : indices) taken.push_back(name);
    std::map<std::pair<int, int>, std::string> buffers;
    const auto bufferBetween = [&](const Json& before, const Json& after) -> std::optional<std::string> {
        if (!indices.contains(before.text()) || !indices.contains(after.text())) return std::nullopt;
        const std::pair ends(indices.at(before.text()), indices.at(after.text()));
        const Json first = places[ends.first];
        const Json second = places[ends.second];
        const bool differ = first["shift"].text() != second["shift"].text() ||
                            first["batch_policy"].text() != second["batch_policy"].text();
        if (!differ || first["buffer"].flag() || second["buffer"].flag()) return std::nullopt;
        if (!buffers.contains(ends)) {
            taken.push_back(unusedName(fmt::format("Buffer {}-{}", first["id"].text(), second["id"].text()), taken));
            buffers[ends] = taken.back();
            places.push(Json::object({{"id", taken.back()}, {"w", 2}, {"h", 2}, {"buffer", true}}));
        }
        return buffers[ends];
    };
    Json buffered = study;
    for (std::size_t product = 0; product < study["products"].size(); ++product) {
        for (const Path& path : routePaths(study, product)) {
            const Json& owner = study.at(path);
            Json::Array route;
            Json::Array times;
            for (std::size_t step = 0; step < owner["route"].size(); ++step) {
                if (const auto buffer =
                        step > 0 ? bufferBetween(owner["route"][step - 1], owner["route"][step]) : std::nullopt) {
                    route.emplace_back(*buffer);
                    times.emplace_back(0);
                }
                route.push_back(owner["route"][step]);
                times.push_back(owner["times"][step]);
            }
            if (route.size() == owner["route"].size()) continue;
            buffered.setAt(path / "route", route);
            if (owner["times"].size() == owner["route"].size()) buffered.setAt(path / "times", times);
        }
    }
    if (buffers.empty())
        return {study, "No buffer is needed: neighbours in every route share their shift pattern and batch policy."};
    return {buffered.set(list, places),
            say("Added {}, of 2 by 2; change the size to suit.", counted(buffers.size(), "buffer"))};
}

}  // namespace shopwright::layout

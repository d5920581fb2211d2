#include "core/kinds/layout/sites/model/json.h"

#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/kinds/layout/model/demand_json.h"
#include "core/kinds/layout/model/whole_numbers.h"

namespace shopwright::layout::sites {
namespace {

constexpr int mostSites = 1500;
constexpr double mostPairsInAllPeriods = 5e6;

void measureBetweenSites(Shop& shop, bool straight) {
    for (int from = 0; from < shop.siteCount(); ++from) {
        for (int to = 0; to < shop.siteCount(); ++to) {
            const double across = std::abs(shop.sites[from].x - shop.sites[to].x);
            const double down = std::abs(shop.sites[from].y - shop.sites[to].y);
            shop.distances[from][to] = straight ? std::sqrt(across * across + down * down) : across + down;
        }
    }
}

void readDistanceMatrix(const Reader& matrix, const IdIndex& siteIds, Shop& shop) {
    std::vector<std::optional<int>> named;
    std::vector<int> mentions(shop.sites.size());
    for (const Reader& id : matrix["ids"].items(mostSites)) {
        named.push_back(siteIds.find(id));
        if (named.back() && ++mentions[*named.back()] == 2)
            id.error(say("the site {} is listed twice", id.json().text()));
    }
    std::vector<std::string> missing;
    for (int site = 0; site < shop.siteCount(); ++site) {
        if (mentions[site] == 0) missing.push_back(shop.sites[site].id);
    }
    if (!missing.empty()) matrix["ids"].error(say("the distance matrix has no row for {}", listed(missing)));
    const auto distances = readSquare(matrix["rows"], named.size());
    for (std::size_t from = 0; from < distances.size(); ++from) {
        for (std::size_t to = 0; to < distances.size(); ++to) {
            if (named[from] && named[to] && from != to) shop.distances[*named[from]][*named[to]] = distances[from][to];
        }
    }
}

IdIndex readSites(const Reader& study, Shop& shop) {
    IdIndex ids("site");
    const Reader matrix = study["distance_matrix"];
    shop.hasDistanceMatrix = matrix.present();
    for (const Reader& item : study["sites"].items(mostSites)) {
        Site site{ids.add(item["id"])};
        if (!shop.hasDistanceMatrix || item["x"].present() || item["y"].present()) {
            site = {site.id, item["x"].number(anyNumber), item["y"].number(anyNumber)};
        } else {
            shop.hasCoordinates = false;
        }
        shop.sites.push_back(std::move(site));
    }
    if (shop.sites.empty() && shop.hasDistanceMatrix) {
        for (const Reader& id : matrix["ids"].items(mostSites)) shop.sites.push_back({ids.add(id)});
        shop.hasCoordinates = false;
    }
    shop.distances = Matrix<double>(shop.siteCount(), shop.siteCount());
    const bool straight = study["metric"].choice<int>({"manhattan", "euclidean"}) == 1;
    if (shop.hasDistanceMatrix) {
        readDistanceMatrix(matrix, ids, shop);
    } else {
        measureBetweenSites(shop, straight);
    }
    return ids;
}

Machine readMachine(const Reader& item, IdIndex& names, const IdIndex& siteIds) {
    Machine machine{.id = names.add(item["id"]),
                    .fixed = item["fixed"].flag(false),
                    .moveCost = readMoveCost(item),
                    .w = item["w"].optionalNumber(positive),
                    .h = item["h"].optionalNumber(positive)};
    if (item["at"].present()) machine.at = siteIds.find(item["at"]);
    if (machine.fixed && !item["at"].present()) item["fixed"].error("a pinned machine needs a site");
    for (const Reader& site : item["forbidden_sites"].items(mostSites)) {
        if (const auto found = siteIds.find(site)) machine.forbiddenSites.push_back(*found);
    }
    readRoutingData(item);
    return machine;
}

}  // namespace

Shop readShop(const Reader& study) {
    Shop shop;
    const IdIndex siteIds = readSites(study, shop);
    Places places{.names = IdIndex("machine")};
    if (!study["machines"].present()) study["machines"].expected("a list of machines");
    const std::vector<Reader> machines = study["machines"].items(mostSites);
    for (const Reader& item : machines) shop.machines.push_back(readMachine(item, places.names, siteIds));
    if (shop.siteCount() < shop.machineCount()) {
        study["sites"].error(say("too few sites: {} for {}; each machine needs one of its own", shop.sites.size(),
                                 counted(shop.machines.size(), "machine")));
    }
    shop.demand = readDemand(study, places, Periods::Allowed);
    if (static_cast<double>(shop.demand.stages.size()) * shop.siteCount() * shop.siteCount() > mostPairsInAllPeriods) {
        study["periods"].error(say(
            "with {} the limit is {}", counted(shop.sites.size(), "site"),
            counted(static_cast<std::size_t>(mostPairsInAllPeriods / shop.siteCount() / shop.siteCount()), "period")));
    }
    warnOfIdleMachines(machines, shop.demand);
    shop.proximity = readProximity(study, places, false);
    shop.moveLimits = readMoveLimits(study);
    shop.schedule = readSchedule(study);
    shop.outline = readOutlineChoices(study);
    return shop;
}

Shop shopOf(const Json& study) {
    return readOrThrow(study, readShop);
}

Assignment presentAssignment(const Shop& shop) {
    Assignment assignment;
    for (const Machine& machine : shop.machines) assignment.push_back(machine.at.value_or(noSite));
    return assignment;
}

Plan planOf(const Shop& shop, const Json& solution) {
    IdIndex machines("machine");
    IdIndex sites("site");
    for (const Machine& machine : shop.machines) machines.add(machine.id);
    for (const Site& site : shop.sites) sites.add(site.id);
    Plan plan;
    for (const Json& stage : stagesOf(shop.demand, solution)) {
        plan.push_back(readOrThrow(stage, [&](const Reader& reader) {
            Assignment assignment(shop.machines.size(), noSite);
            for (const auto& [id, site] : reader["assignment"].members()) {
                if (const auto machine = machines.find(id, site))
                    assignment[*machine] = sites.find(site).value_or(noSite);
            }
            return assignment;
        }));
    }
    return plan;
}

Json planJson(const Shop& shop, const Plan& plan) {
    std::vector<Json> stages;
    for (const Assignment& assignment : plan) {
        Json::Object sites;
        for (int machine = 0; machine < shop.machineCount(); ++machine) {
            if (assignment[machine] != noSite)
                sites.emplace_back(shop.machines[machine].id, shop.sites[assignment[machine]].id);
        }
        stages.push_back(Json::object({{"assignment", std::move(sites)}}));
    }
    return solutionOfStages(shop.demand, stages);
}

std::optional<Json> readQaplib(std::string_view text) {
    const auto numbers = wholeNumbersOf(text);
    if (!numbers || numbers->empty() || numbers->front() < 1) return std::nullopt;
    const std::int64_t size = numbers->front();
    const bool complete = size <= mostSites && std::ssize(*numbers) == 1 + 2 * size * size;
    if (!complete) {
        // Other formats are whole numbers too, but none has one alone on its first line.
        const std::string_view content = trimmed(text);
        if (wholeNumbersOf(content.substr(0, content.find('\n')))->size() != 1) return std::nullopt;
        if (size > mostSites) throw InputError(say("this QAPLIB file is of size {}; the limit is {}", size, mostSites));
        throw InputError(say("a QAPLIB file of size {} holds two matrices, {} numbers in all, but this one holds {}",
                             size, 2 * size * size, numbers->size() - 1));
    }
    Json::Array ids;
    Json::Array things;
    for (int index = 1; index <= size; ++index) {
        ids.emplace_back(std::to_string(index));
        things.push_back(Json::object({{"id", ids.back()}}));
    }
    auto next = numbers->begin() + 1;
    const auto matrix = [&] {
        Json::Array rows;
        for (int row = 0; row < size; ++row, next += size) rows.emplace_back(Json::Array(next, next + size));
        return Json::object({{"ids", ids}, {"rows", std::move(rows)}});
    };
    Json study = Json::object({{"kind", "layout"}, {"model", "sites"}, {"machines", things}, {"sites", things}});
    study.set("flow_matrix", matrix());
    return study.set("distance_matrix", matrix());
}

Json withAssignmentOf(Json study, const Json& solution) {
    Json::Array machines = study["machines"].items();
    for (Json& machine : machines) {
        const Json& site = solution["assignment"][machine["id"].text()];
        if (site.isText()) machine.set("at", site);
    }
    return study.set("machines", machines);
}

}  // namespace shopwright::layout::sites

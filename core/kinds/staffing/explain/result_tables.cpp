#include "core/kinds/staffing/explain/result_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/base/wording.h"
#include "core/kinds/staffing/model/json.h"

namespace shopwright::staffing {
namespace {

double inHundredths(double value) {
    return std::round(value * 100) / 100 + 0.0;
}

std::string withUnit(std::string_view header, const std::string& unit) {
    return unit.empty() ? std::string(header) : fmt::format("{} ({})", header, unit);
}

ResultTable deliveryTable(const Line& line, const Plan& plan) {
    ResultTable table{"Deliveries", {"Article"}};
    for (const char* header : {"Start", "Finished", "Delivery", "Earliest", "Latest", "In stock", "Late"})
        table.headers.push_back(withUnit(header, line.timeUnit));
    for (const Passage& passage : plan) {
        const Article& article = line.articles[table.rows.size()];
        const Periods end = passage.end();
        table.rows.push_back(
            {{article.id, passage.start, end, passage.delivery, article.earliest, article.latest,
              std::max<Periods>(0, passage.delivery - end), std::max<Periods>(0, end - article.latest)},
             Item{"article", article.id}});
    }
    return table;
}

ResultTable operationTable(const Line& line, const Audit& audit) {
    ResultTable table{"Operations",
                      {"Article", "Station", withUnit("Start", line.timeUnit), withUnit("End", line.timeUnit),
                       withUnit("Duration", line.timeUnit), "Crew"}};
    if (line.supply) table.headers.push_back(withUnit("Material arrives", line.timeUnit));
    for (int article = 0; article < line.articleCount(); ++article) {
        const std::string& id = line.articles[article].id;
        for (int station = 0; station < line.stationCount(); ++station) {
            const Operation& operation = audit.operations[article][station];
            table.rows.push_back({{id, line.stations[station].id, operation.start, operation.end,
                                   operation.end - operation.start, inHundredths(operation.crew)},
                                  Item{"article", id}});
            if (line.supply)
                table.rows.back().cells.emplace_back(*audit.firstSupply + line.supply->lag(article, station));
        }
    }
    return table;
}

ResultTable eventTable(const Line& line, const Audit& audit) {
    ResultTable table{"Events", {withUnit("Date", line.timeUnit), "Starts", "Ends", "Crew"}};
    std::vector<int> free;
    for (const Station& station : line.stations) {
        table.headers.push_back("Free at " + station.id);
        free.push_back(station.positions);
    }
    const auto note = [&](const std::vector<Visit>& visits, int positionsFreed) {
        std::vector<std::string> names;
        for (const auto& [article, station] : visits) {
            free[station] += positionsFreed;
            names.push_back(fmt::format("{} at {}", line.articles[article].id, line.stations[station].id));
        }
        return joined(names, ", ");
    };
    for (const Event& event : audit.events) {
        ResultTable::Row row{
            {event.date, note(event.starts, -1), note(event.ends, 1), inHundredths(event.crew)},
            Item{"article", line.articles[(event.starts.empty() ? event.ends : event.starts).front().article].id}};
        row.cells.insert(row.cells.end(), free.begin(), free.end());
        table.rows.push_back(std::move(row));
    }
    return table;
}

ResultTable costTable(const Line& line, const Costs& costs) {
    ResultTable table{"Costs", {"Cost", withUnit("Amount", line.currency), "Share (%)"}};
    const auto add = [&](std::string_view label, double amount) {
        table.rows.push_back({{label, inHundredths(amount),
                               costs.total() > 0 ? Json(inHundredths(100 * amount / costs.total())) : Json()}});
    };
    for (const CostTerm& term : costTerms) add(term.label, costs.*term.amount);
    add("Total", costs.total());
    return table;
}

ResultTable roundTable(const Json& rounds) {
    ResultTable table{"Rounds", {"Round", "Total"}};
    for (const CostTerm& term : costTerms) table.headers.emplace_back(term.label);
    for (const Json& round : rounds.items()) {
        ResultTable::Row row{{table.rows.size() + 1, inHundredths(round["total"].number())}};
        for (const CostTerm& term : costTerms) row.cells.emplace_back(inHundredths(round[term.key].number()));
        table.rows.push_back(std::move(row));
    }
    return table;
}

}  // namespace

std::vector<ResultTable> tablesOf(const Line& line, const Json& solution) {
    const Plan plan = planOf(line, solution);
    const Audit audit = auditOf(line, plan);
    std::vector tables{deliveryTable(line, plan), operationTable(line, audit), eventTable(line, audit),
                       costTable(line, audit.costs)};
    if (solution["iterations"].isArray()) tables.push_back(roundTable(solution["iterations"]));
    return tables;
}

}  // namespace shopwright::staffing

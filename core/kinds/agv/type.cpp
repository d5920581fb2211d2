#include "core/kinds/agv/type.h"

#include "core/base/json_text.h"
#include "core/kinds/agv/check/check.h"
#include "core/kinds/agv/explain/explain.h"
#include "core/kinds/agv/explain/result_tables.h"
#include "core/kinds/agv/model/form.h"
#include "core/kinds/agv/model/json.h"
#include "core/kinds/agv/solve/methods.h"

namespace shopwright::agv {
namespace {

constexpr std::string_view starterText = R"({
  "kind": "agv", "name": "Vehicle shop", "time_unit": "min", "entry": "Store",
  "load_time": 1, "unload_time": 1, "job_limit": 4,
  "stations": [{"id": "Store"}, {"id": "Lathe", "input_buffer": 2, "output_buffer": 2},
               {"id": "Mill", "input_buffer": 2, "output_buffer": 2},
               {"id": "Wash", "input_buffer": 2, "output_buffer": 2}],
  "travel": {"Store": {"Lathe": 2, "Mill": 4, "Wash": 3}, "Lathe": {"Store": 2, "Mill": 2, "Wash": 4},
             "Mill": {"Store": 4, "Lathe": 2, "Wash": 2}, "Wash": {"Store": 3, "Lathe": 4, "Mill": 2}},
  "vehicles": [{"id": "V1"}, {"id": "V2"}],
  "job_types": [
    {"id": "Shaft", "count": 3, "route": [{"station": "Lathe", "time": 18}, {"station": "Mill", "time": 9},
                                          {"station": "Wash", "time": 6}]},
    {"id": "Cover", "count": 3, "route": [{"station": "Mill", "time": 15}, {"station": "Wash", "time": 6}]}]})";

/// Adds the account of the deadlock in which the study's own order ends.
Outcome withDeadlock(const Shop& shop, Outcome outcome) {
    const Deadlock deadlock = simulatePlainly(shop, shop.order).deadlock.value();
    std::vector<std::string> jobs;
    for (const int job : deadlock.jobs) jobs.push_back(shop.jobName(job));
    Json account = Json::object({{"order", orderJson(shop, shop.order)},
                                 {"deadlock", Json::object({{"time", deadlock.time}, {"jobs", jobs}})}});
    for (const auto& [key, value] : outcome.solution.members()) account.set(key, value);
    outcome.solution = account;
    outcome.reasons = explainDeadlock(shop, deadlock, outcome.reasons.front().message);
    return outcome;
}

class VehicleShopType final : public StudyType {
public:
    [[nodiscard]] Description description() const override {
        return {.kind = "agv",
                .title = "Guided vehicles",
                .purpose = "Schedule machines and vehicles, and find how many vehicles and pallets a shop needs.",
                .objective = "Time for all jobs",
                .methods = {{"auto", "The shortest schedule, proved where the time allows"},
                            {"exact", "All the time spent on the proof"},
                            {"anneal", "All the time spent on improving, for large shops"},
                            {"simulate", "Run the given entry order under the dispatch rule"},
                            {"bnb", "Branch and bound on the entry order (Espinouse et al. 2001)"},
                            {"bnb-approx", "The same, pruning by an estimate: quicker, but no proof"}}};
    }

    [[nodiscard]] Json starter() const override { return parseJson(starterText); }
    [[nodiscard]] Json blank() const override {
        return StudyType::blank().erase("travel").erase("entry").erase("exit");
    }
    void read(const Reader& study) const override { static_cast<void>(readShop(study)); }
    [[nodiscard]] Form form(const Json& study) const override { return formOf(study); }

    [[nodiscard]] Outcome solve(const Json& study, const RunControl& control) const override {
        const Shop shop = shopOf(study);
        const Outcome outcome = agv::solve(shop, control);
        return outcome.objective ? outcome : withDeadlock(shop, outcome);
    }

    [[nodiscard]] Evaluation check(const Json& study, const Json& solution) const override {
        return evaluate(shopOf(study), solution);
    }

    [[nodiscard]] std::vector<Finding> explain(const Json& study, const Json& solution) const override {
        const Shop shop = shopOf(study);
        return limitsOf(shop, historyOf(shop, solution).schedule);
    }

    [[nodiscard]] std::vector<ResultTable> resultTables(const Json& study, const Json& solution) const override {
        const Shop shop = shopOf(study);
        const History history = historyOf(shop, solution);
        return history.deadlock ? std::vector<ResultTable>() : tablesOf(shop, history.schedule);
    }
};

}  // namespace

const StudyType& studyType() {
    static const VehicleShopType type;
    return type;
}

}  // namespace shopwright::agv

#pragma once

#include "core/kinds/layout/model/demand.h"
#include "core/study/outcome.h"

/// The result tables and explanations that the layout models share. `metres` turns a model's lengths into metres.
namespace shopwright::layout {

struct MeasuredFlow {
    Item from;
    Item to;
    double trips = 0;
    double length = 0;
    double cost = 0;
    std::string fromLabel;  // where the id alone does not say it all
    std::string toLabel;
};

struct MeasuredRule {
    ProximityRule rule;
    Item first;
    Item second;
    double distance = 0;
};

struct ListedMove {
    int place = 0;
    Item item;
    Message from;
    Message to;
    double metres = 0;
    double cost = 0;
    double saving = 0;        // in one period
    bool breaksRule = false;  // where it stands before the move
};

struct StageReport {
    std::vector<ResultTable> tables;
    double handling = 0;
    double penalty = 0;
    double moving = 0;
    int moves = 0;
};

/// How a model names its costs in headers.
struct CostWords {
    std::string unit;  // empty where costs have none
    std::string period = "period";
    std::optional<double> monthsInPeriod;

    /// `Move cost (EUR)`
    [[nodiscard]] std::string header(const std::string& label) const {
        return unit.empty() ? label : label + " (" + unit + ")";
    }
};

/// Dearest first.
[[nodiscard]] ResultTable fromToTable(std::vector<MeasuredFlow> flows, double metres, const CostWords& words = {});
/// Credits each flow's saving to its moved ends, in halves if both moved.
void creditSavings(std::vector<ListedMove>& moves, const Traffic& traffic,
                   const std::vector<std::optional<double>>& costsBefore,
                   const std::vector<std::optional<double>>& costsAfter);
/// `wholeSaving` also counts rules, and flows between things that stay.
[[nodiscard]] ResultTable moveTable(const std::vector<ListedMove>& moves, std::optional<double> wholeSaving,
                                    const CostWords& words = {});
/// Joins the stages' tables, each row under its period's name, and drops the empty ones.
[[nodiscard]] std::vector<ResultTable> tablesOfStages(const Demand& demand, const std::vector<StageReport>& stages,
                                                      bool inMoney = false);

void explainDearestFlows(std::vector<MeasuredFlow> flows, double metres, std::vector<Finding>& findings);
/// Soft rules that are missed, and hard ones that only just hold.
void explainBindingRules(const std::vector<MeasuredRule>& rules, double heaviestFlow, double metres,
                         std::vector<Finding>& findings);
/// `unmoved` is the cost of leaving everything where it is, if that is legal.
void explainMoves(const MoveLimits& limits, const std::vector<int>& moves, double moving, double total,
                  std::optional<double> unmoved, std::vector<Finding>& findings);

}  // namespace shopwright::layout

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <set>

#include "core/base/wording.h"
#include "core/kinds/layout/floor/check/check.h"
#include "core/kinds/layout/floor/explain/routes.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/solve/moves/move_maker.h"
#include "core/kinds/layout/floor/solve/search/refiner.h"
#include "core/kinds/layout/floor/type.h"
#include "core/search/annealing.h"
#include "tests/benchmarks/layout_studies.h"
#include "tests/benchmarks/suite.h"
#include "tests/support/studies.h"

namespace shopwright::bench {
namespace {

namespace floor = layout::floor;

Instance layoutCase(const std::string& name, double reference, bool proven = false) {
    return {name, test::loadCase("layout/" + name + ".json"), reference, proven};
}

auto listOf(std::vector<Instance> (*make)()) {
    return [make](const std::filesystem::path&) { return make(); };
}

/// The instances of one folder of the public data, with their best known values.
std::vector<Instance> publicInstances(const std::filesystem::path& data, const std::string& folder,
                                      const std::string& extension) {
    std::vector<Instance> instances;
    for (auto& record : readRecords(data / "layout/best-known.csv")) {
        const std::string name = record["instance"];
        if (!name.starts_with(folder + "/")) continue;
        const std::string file = name.substr(0, name.find(':'));
        Instance instance{name.substr(folder.size() + 1), readStudy(data / "layout" / (file + extension)),
                          std::stod(record["value"]), record["proven"] == "yes"};
        if (folder == "cell-formation") {
            instance.bestKnown = 1 - *instance.bestKnown;
            instance.study.set("allow_residual", name.ends_with(":residual"));
        }
        instances.push_back(std::move(instance));
    }
    return instances;
}

/// How often `step` can be done in a second.
double timesASecond(double seconds, const std::function<void()>& step) {
    const RunControl clock({.timeLimit = seconds});
    while (clock.spend()) step();
    return static_cast<double>(clock.workDone()) / clock.seconds();
}

/// The same moves from the same layout, priced incrementally and by searching from every origin after each legal one.
void compareRouting(const std::string& name) {
    constexpr int movesInStep = 50;
    const Json study = test::loadCase("layout/" + name + ".json");
    const floor::Floor plant = floor::floorOf(study);
    const floor::Layout layout =
        floor::planOf(plant, test::solve(study, test::byWork("anneal", 2'000'000)).solution)[0];
    floor::Poses poses;
    for (const auto& placement : layout.placements) poses.push_back(floor::poseOf(*placement));
    const floor::Hall hall(plant);
    const floor::Problem problem(hall, 0, 1);
    const double temperature = 0.01 * problem.costScale;
    std::vector<double> rates;
    for (const bool everything : {false, true}) {
        floor::Refiner refiner(problem);
        if (!refiner.load(poses, RunControl({}))) throw std::logic_error("an annealed layout did not load");
        const floor::Arrangement& now = refiner.draft().arrangement();
        Random random(1);
        floor::MoveMaker maker(refiner.draft(), random, floor::AnnealingStage::Refining, hall.movable);
        floor::Move move;
        const auto rerouteAll = [&] {
            const auto admitted = [&](const floor::Step& step) { return hall.admits(step.cell, step.pose); };
            if (!std::ranges::all_of(move, admitted) || refiner.draft().overlapAfter(move, 0) > 0) return;
            floor::Grid grid = hall.grid;
            for (const int cell : hall.movable) grid.cover(now.box(cell));
            std::set<floor::Square> origins;
            for (const layout::Flow& flow : plant.demand.stages[0].traffic.flows)
                origins.insert(now.square(hall.endOf(flow.from)));
            for (const floor::Square origin : origins) static_cast<void>(grid.stepsFrom(origin));
        };
        rates.push_back(movesInStep * timesASecond(1, [&] {
                            for (int count = 0; count < movesInStep; ++count) {
                                if (!maker.draw(move, 3)) continue;
                                if (everything) rerouteAll();
                                refiner.attempt(move, acceptanceLimit(random, temperature));
                            }
                        }));
    }
    fmt::print("{}: {} moves a second incrementally, {} re-routing everything: {} times as many\n", name,
               readable(rates[0], 0), readable(rates[1], 0), readable(rates[0] / rates[1], 0));
}

void timeLiveCost(const std::string& name, const Json& study) {
    const floor::Floor plant = floor::floorOf(study);
    const floor::Layout layout =
        floor::planOf(plant, test::solve(study, test::byWork("anneal", 6'000'000)).solution)[0];
    const auto milliseconds = [](const std::function<void()>& step) { return 1000 / timesASecond(0.3, step); };
    fmt::print("{}: reading {:.2f} ms, cost and broken rules {:.2f} ms, routes {:.2f} ms\n", name,
               milliseconds([&] { static_cast<void>(floor::floorOf(study)); }),
               milliseconds([&] { static_cast<void>(floor::surveyLayout(plant, layout)); }),
               milliseconds([&] { static_cast<void>(floor::routesOf(plant, layout)); }));
}

Json largeHall() {
    return generatedHall(600, 450, 300, 3, 0.6);
}

void followLargeHall() {
    double next = 1;
    const auto print = [&](const Progress& progress) {
        if (progress.seconds < next || !progress.best) return;
        fmt::print("at {:4.1f} s: {}\n", progress.seconds, readable(*progress.best));
        next = next < 5 ? next + 4 : next + 5;
    };
    const RunControl control({.timeLimit = 60, .threads = 2}, {}, print);
    const Candidate answer = solveStudy(floor::studyType(), largeHall(), control).front();
    fmt::print("at {:4.1f} s: {}, last bettered at {:.1f} s\n", answer.seconds, readable(answer.objective.value_or(0)),
               control.secondsToBest().value_or(0));
}

const Registration layoutSuites({
    {.name = "workshop",
     .instances = listOf([] {
         return std::vector{layoutCase("gearbox-plant-20", 21'368), layoutCase("machinery-plant-60", 78'314)};
     }),
     .seeds = 5},
    {.name = "workshop-cases",
     .instances = listOf([] {
         return std::vector{layoutCase("souilah-5-cells", 240, true), layoutCase("souilah-10-flows", 457),
                            layoutCase("souilah-15-flows", 479),      layoutCase("souilah-20-flows", 1475),
                            layoutCase("souilah-25-flows", 32'596),   layoutCase("gearbox-relayout", 32'896)};
     })},
    {.name = "workshop-hard", .instances = listOf([] {
                                  return std::vector<Instance>{
                                      {"crowded-40", generatedHall(40, 70, 50, 2, 0.84)},
                                      {"no-clearance-40", generatedHall(40, 60, 40, 0, 0.5)},
                                      {"no-clearance-crowded-40", generatedHall(40, 60, 40, 0, 0.68)},
                                      {"hall-150", generatedHall(150, 220, 150, 3, 0.6)}};
                              })},
    {.name = "workshop-large",
     .instances = listOf([] {
         return std::vector<Instance>{{"hall-600", largeHall()},
                                      {"hall-1000", generatedHall(1000, 2000, 2000, 8, 0.5)}};
     }),
     .seconds = 5},
    {.name = "workshop-progress", .measure = followLargeHall},
    {.name = "workshop-routing",
     .measure =
         [] {
             for (const char* name : {"gearbox-plant-20", "machinery-plant-60"}) compareRouting(name);
             timeLiveCost("machinery-plant-60", test::loadCase("layout/machinery-plant-60.json"));
             timeLiveCost("hall-600", largeHall());
         }},
    {.name = "qaplib",
     .instances = [](const std::filesystem::path& data) { return publicInstances(data, "qaplib", ".dat"); },
     .seconds = 5,
     .methods = {"auto", "tabu"}},
    {.name = "sites-periods",
     .instances = [](const std::filesystem::path& data) { return publicInstances(data, "dynamic", ".json"); }},
    {.name = "cell-formation",
     .instances = [](const std::filesystem::path& data) { return publicInstances(data, "cell-formation", ".txt"); },
     .seconds = 3},
    {.name = "cells-large",
     .instances = listOf([] {
         return std::vector<Instance>{
             {"sites-1000", generatedMachines("sites", 1000)},
             {"rows-300", generatedMachines("rows", 300)},
             {"grouping-1000", generatedMachines("grouping", 1000)},
             {"efficacy-400", generatedMachines("grouping", 400).erase("max_size").set("objective", "efficacy")}};
     }),
     .seconds = 5},
});

}  // namespace
}  // namespace shopwright::bench

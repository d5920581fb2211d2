#include <fmt/format.h>

#include "core/search/random.h"
#include "tests/benchmarks/suite.h"
#include "tests/support/studies.h"

namespace shopwright::bench {
namespace {

std::vector<Instance> staffingCases(const std::filesystem::path&) {
    std::vector<Instance> instances{
        {"example", test::loadCase("staffing/edi-example.json", "Two stations, ten articles"), 24308, true}};
    for (const auto& [name, optimum] :
         std::vector<std::pair<std::string, double>>{{"200 articles, 2 stations", 119946.666667},
                                                     {"100 articles, 3 stations", 100582.711111},
                                                     {"30 articles, 4 stations", 55196}}) {
        instances.push_back({name, test::loadCase("staffing/long-lines.json", name), optimum, true});
    }
    return instances;
}

std::vector<Instance> railCarLine(const std::filesystem::path&) {
    return {{"rail-car-line", test::loadCase("staffing/rail-car-line.json"), 2115095}};
}

Instance generatedFlowLine(int articleCount, int stationCount, std::uint64_t seed) {
    Random random(seed);
    Json stations;
    for (int index = 0; index < stationCount; ++index) {
        stations.push(Json::object(
            {{"id", fmt::format("S{}", index)},
             {"durations", Json::array({random.between(4, 5), random.between(6, 7), random.between(8, 9)})},
             {"workload", random.between(30, 60)},
             {"added_value", 100 * random.between(2, 30)}}));
    }
    Json articles;
    for (int index = 0, due = 10 * stationCount; index < articleCount; ++index)
        articles.push(Json::object({{"id", fmt::format("A{}", index)}, {"due", due += random.between(6, 12)}}));
    return {fmt::format("{}-articles-{}-stations", articleCount, stationCount),
            Json::object(
                {{"kind", "staffing"},
                 {"stations", stations},
                 {"articles", articles},
                 {"raw_value", 1000},
                 {"supply", Json::object({{"interval", 9}, {"station_offset", 6}})},
                 {"costs",
                  Json::object(
                      {{"holding_rate", 0.002}, {"labour_rate", 4}, {"idle_rate", 2}, {"disruption_weight", 2}})}})};
}

std::vector<Instance> largeFlowLines(const std::filesystem::path&) {
    return {generatedFlowLine(2000, 3, 1), generatedFlowLine(40, 5, 1), generatedFlowLine(100, 20, 1)};
}

const Registration staffingSuites({{.name = "staffing-cases", .instances = staffingCases, .seconds = 5},
                                   {.name = "staffing-rail", .instances = railCarLine},
                                   {.name = "staffing-large", .instances = largeFlowLines}});

}  // namespace
}  // namespace shopwright::bench

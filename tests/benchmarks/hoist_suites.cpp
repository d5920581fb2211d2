#include <fmt/format.h>

#include "core/search/random.h"
#include "tests/benchmarks/suite.h"
#include "tests/support/studies.h"

namespace shopwright::bench {
namespace {

std::vector<Instance> hoistCases(const std::filesystem::path&) {
    std::vector<Instance> instances;
    for (const auto& [name, optimum] : std::vector<std::pair<std::string, double>>{{"two-hoists", 222},
                                                                                   {"multi-place-and-revisit", 357.4},
                                                                                   {"two-recipes", 915.9},
                                                                                   {"mhedhbi-three-barrels", 3558.4},
                                                                                   {"mhedhbi-1-1-1", 1807.4},
                                                                                   {"mhedhbi-fixed-rinses", 1828},
                                                                                   {"mhedhbi-4-2-1", 3621.2}}) {
        instances.push_back({name, test::loadCase("hoist/" + name + ".json"), optimum, true});
    }
    return instances;
}

std::vector<Instance> classicHoistLines(const std::filesystem::path& data) {
    std::vector<Instance> instances;
    for (const auto& [name, optimum] : std::vector<std::pair<std::string, double>>{{"no-swap", 36},
                                                                                   {"phillips-unger", 521},
                                                                                   {"phillips-unger-3-carriers", 616},
                                                                                   {"phillips-unger-buffer-5", 682},
                                                                                   {"phillips-unger-degree-2", 1042},
                                                                                   {"phillips-unger-degree-3", 1563}}) {
        instances.push_back({name, readStudy(data / "hoist/classic" / (name + ".json")), optimum, true});
    }
    return instances;
}

std::vector<Instance> multiHoistLines(const std::filesystem::path& data) {
    std::vector<Instance> instances;
    for (const auto& record : readRecords(data / "hoist/best-known.csv")) {
        const std::string& name = record.at("instance");
        if (!name.starts_with("PU_")) continue;
        instances.push_back({name, readStudy(data / "hoist/dzn" / (name + ".dzn")), std::stod(record.at("value")),
                             record.at("proven") == "yes"});
    }
    return instances;
}

/// One recipe that runs down a row of tanks.
Instance generatedHoistLine(int tankCount, int hoistCount, int degree, std::uint64_t seed) {
    Random random(seed);
    Json tanks;
    Json steps;
    double position = 0;
    for (int index = 0; index < tankCount; ++index) {
        const std::string id = fmt::format("T{}", index);
        tanks.push(Json::object({{"id", id}, {"position", position += 0.2 * random.between(4, 6)}}));
        const int soak = random.between(40, 200);
        Json step =
            Json::object({{"id", id}, {"tanks", Json::array({id})}, {"min", soak}, {"drip", random.below(2) * 5}});
        if (index > 0 && index + 1 < tankCount && random.chance(0.8))
            step.set("max", soak + random.between(soak / 5, soak));
        steps.push(step);
    }
    Json hoists;
    for (int index = 1; index <= hoistCount; ++index) hoists.push(Json::object({{"id", fmt::format("H{}", index)}}));
    return {
        fmt::format("{}-tanks-{}-hoists-degree-{}-seed-{}", tankCount, hoistCount, degree, seed),
        Json::object({{"kind", "hoist"},
                      {"tanks", tanks},
                      {"hoists", hoists},
                      {"speed", 0.5},
                      {"lift_time", 6},
                      {"lower_time", 5},
                      {"safety_distance", 1.5},
                      {"recipes", Json::array({Json::object({{"id", "A"}, {"count", degree}, {"steps", steps}})})}})};
}

std::vector<Instance> editedHoistLines(const std::filesystem::path&) {
    std::vector<Instance> instances;
    for (int seed = 1; seed <= 8; ++seed)
        instances.push_back(generatedHoistLine(25, seed <= 5 ? 1 : seed <= 7 ? 2 : 3, 1, seed));
    return instances;
}

std::vector<Instance> largeHoistLines(const std::filesystem::path&) {
    return {generatedHoistLine(250, 1, 1, 1), generatedHoistLine(250, 10, 1, 1), generatedHoistLine(25, 1, 40, 1)};
}

const Registration hoistSuites({{.name = "hoist-cases", .instances = hoistCases},
                                {.name = "hoist-classic", .instances = classicHoistLines},
                                {.name = "hoist-multi", .instances = multiHoistLines, .seconds = 30},
                                {.name = "hoist-edit", .instances = editedHoistLines, .seconds = 2},
                                {.name = "hoist-large", .instances = largeHoistLines}});

}  // namespace
}  // namespace shopwright::bench

#include "tests/benchmarks/suite.h"
#include "tests/support/plants.h"
#include "tests/support/studies.h"

namespace shopwright::bench {
namespace {

std::vector<Instance> madeUpPlants(const std::filesystem::path&) {
    std::vector<Instance> plants;
    for (const auto& [name, reference] :
         {std::pair{"gearbox-20", 75'613.0}, {"sheet-metal-16", 60'935.69}, {"machinery-60", 172'617.07}}) {
        plants.push_back({name, test::loadCase(std::string("plant/") + name + ".json"), reference});
    }
    return plants;
}

std::vector<Instance> hardPlants(const std::filesystem::path&) {
    return {{"200-cells", test::generatedPlant(200, 0.45)},
            {"24-cells-65-percent", test::generatedPlant(24, 0.65)},
            {"50-cells-65-percent", test::generatedPlant(50, 0.65, 2)}};
}

const Registration plantSuites({{.name = "plant", .instances = madeUpPlants, .seeds = 5},
                                {.name = "plant-first", .instances = madeUpPlants, .seconds = 2, .seeds = 5},
                                {.name = "plant-hard", .instances = hardPlants, .seeds = 3}});

}  // namespace
}  // namespace shopwright::bench

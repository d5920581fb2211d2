#include <fmt/format.h>

#include "tests/benchmarks/suite.h"
#include "tests/support/studies.h"

namespace shopwright::bench {
namespace {

std::vector<Instance> bilgeUlusoy(const std::filesystem::path& data) {
    std::vector<Instance> instances;
    for (const auto& record : readRecords(data / "agv/best-known.csv")) {
        const std::string& name = record.at("instance");
        instances.push_back({name, readStudy(data / "agv/studies" / (name + ".json")), std::stod(record.at("value")),
                             record.at("proven") == "yes"});
    }
    return instances;
}

std::vector<Instance> gearboxCell(const std::filesystem::path&) {
    return {{"gearbox-dispatch", test::loadCase("agv/gearbox-cell.json", "Gearbox cell, one shift"), 9430},
            {"gearbox-free", test::loadCase("agv/gearbox-cell.json", "Gearbox cell, free schedule"), 8136}};
}

std::vector<Instance> manyGearboxes(const std::filesystem::path& data) {
    std::vector<Instance> instances;
    for (const int factor : {10, 170}) {
        for (const Instance& cell : gearboxCell(data)) {
            Json::Array types = cell.study["job_types"].items();
            for (Json& type : types) type.set("count", factor * type["count"].integer());
            instances.push_back(
                {fmt::format("{}-x{}", cell.name, factor), Json(cell.study).erase("order").set("job_types", types)});
        }
    }
    return instances;
}

const Registration vehicleSuites({{.name = "agv-bilge-ulusoy", .instances = bilgeUlusoy, .seconds = 20},
                                  {.name = "agv-gearbox", .instances = gearboxCell},
                                  {.name = "agv-large", .instances = manyGearboxes}});

}  // namespace
}  // namespace shopwright::bench

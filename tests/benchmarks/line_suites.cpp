#include "core/kinds/line/solve/generate.h"
#include "tests/benchmarks/suite.h"
#include "tests/support/studies.h"

namespace shopwright::bench {
namespace {

std::vector<Instance> linesWithBlocks(const std::filesystem::path& /*data*/) {
    const std::vector<std::pair<std::string, double>> optima{
        {"random-25-os25", 28},   {"random-25-os60", 46},    {"random-50-os25", 56},   {"random-50-os60", 72},
        {"random-100-os25", 70},  {"random-100-os60", 88},   {"random-100-dense", 82}, {"random-120-hard", 130},
        {"random-150-dense", 88}, {"random-200-dense", 100}, {"features-10", 45},      {"features-20", 79},
        {"features-30", 79},      {"features-40", 113},      {"rotary-60", 94},        {"mobile-30", 42},
        {"parallel-60", 62},      {"mixed-40", 48}};
    std::vector<Instance> instances;
    for (const auto& [name, optimum] : optima)
        instances.push_back({name, test::loadCase("line/" + name + ".json"), optimum, true});
    return instances;
}

auto balancingSet(const std::vector<std::string>& prefixes) {
    return [prefixes](const std::filesystem::path& data) {
        std::vector<Instance> instances;
        for (const auto& record : readRecords(data / "line" / "best-known.csv")) {
            const std::string& file = record.at("instance");
            if (std::ranges::none_of(prefixes, [&](const std::string& prefix) { return file.starts_with(prefix); }))
                continue;
            instances.push_back({std::filesystem::path(file).stem().string(), readStudy(data / "line" / file),
                                 std::stod(record.at("value")), record.at("proven") == "yes"});
        }
        return instances;
    };
}

std::vector<Instance> generatedLines(int scale) {
    using line::Activation;
    using line::Machine;
    const auto drawn = [&](const char* name, int operations, Machine machine, Activation activation) {
        const int count = operations * scale;
        return Instance{name + std::to_string(count),
                        line::randomStudy({count, 0.4, 3 * count, count, count / 10, machine, activation}, 1)};
    };
    return {drawn("sequential-", 100, Machine::Transfer, Activation::Sequential),
            drawn("parallel-", 60, Machine::Transfer, Activation::Parallel),
            drawn("mixed-", 60, Machine::Transfer, Activation::Mixed),
            drawn("rotary-", 60, Machine::RotaryTable, Activation::Parallel),
            drawn("mobile-", 30, Machine::MobileTable, Activation::Parallel),
            {"features-" + std::to_string(40 * scale), line::featureStudy(40 * scale, 1)}};
}

const Registration lineSuites({
    {.name = "line-blocks", .instances = linesWithBlocks, .seconds = 60, .methods = {"auto", "mip"}},
    {.name = "line-scholl", .instances = balancingSet({"scholl/"}), .threads = 1},
    {.name = "line-otto-small", .instances = balancingSet({"otto/n20_", "otto/n50_"})},
    {.name = "line-otto-100", .instances = balancingSet({"otto/n100_"})},
    {.name = "line-otto-1000", .instances = balancingSet({"otto/n1000_"})},
    {.name = "line-generated", .instances = [](const auto&) { return generatedLines(1); }},
    {.name = "line-tenfold", .instances = [](const auto&) { return generatedLines(10); }},
});

}  // namespace
}  // namespace shopwright::bench

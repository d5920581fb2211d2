#include "tests/benchmarks/suite.h"

#include "core/base/wording.h"
#include "core/catalog/open_project.h"
#include "core/platform/encoding.h"
#include "core/platform/files.h"

namespace shopwright::bench {

std::vector<std::map<std::string, std::string>> readRecords(const std::filesystem::path& file) {
    const std::string text = decodeText(readFile(file));
    const auto lines = split(trimmed(text), '\n');
    const auto header = split(lines.front(), ',');
    std::vector<std::map<std::string, std::string>> records(lines.size() - 1);
    for (std::size_t index = 0; index < records.size(); ++index) {
        const auto cells = split(lines[index + 1], ',');
        for (std::size_t column = 0; column < std::min(header.size(), cells.size()); ++column) {
            records[index].emplace(header[column], cells[column]);
        }
    }
    return records;
}

Json readStudy(const std::filesystem::path& file) {
    return openProject(file).project.studies.at(0).data;
}

Registration::Registration(const std::vector<Suite>& suites) {
    registeredSuites().insert(registeredSuites().end(), suites.begin(), suites.end());
}

std::vector<Suite>& registeredSuites() {
    static std::vector<Suite> suites;
    return suites;
}

}  // namespace shopwright::bench

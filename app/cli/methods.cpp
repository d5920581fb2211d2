#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "core/catalog/study_types.h"

namespace shopwright::cli {

Exit listMethods(const Request& request) {
    if (!request.kind.empty()) static_cast<void>(typeOf(Json::object({{"kind", request.kind}})));
    std::vector<std::vector<std::string>> rows{{"Kind", "Model", "Method", "What it does"}};
    for (const StudyType* type : studyTypes()) {
        const StudyType::Description description = type->description();
        if (!request.kind.empty() && request.kind != description.kind) continue;
        for (const Method& method : description.methods) {
            rows.push_back({description.kind, description.model, method.name, method.summary});
        }
    }
    printTable(rows);
    return Exit::Solved;
}

}  // namespace shopwright::cli

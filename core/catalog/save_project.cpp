#include "core/catalog/save_project.h"

#include <algorithm>

#include "core/base/message.h"
#include "core/catalog/study_types.h"
#include "core/platform/files.h"

namespace shopwright {

std::string savedText(const Project& project) {
    int version = 1;
    const auto include = [&version](const Json& study) {
        if (const StudyType* type = findType(study)) version = std::max(version, type->formatVersion(study));
    };
    for (const Study& study : project.studies) {
        include(study.data);
        for (const Candidate& candidate : study.candidates) include(candidate.study);
    }
    return projectText(project, version);
}

void saveProject(const Project& project, const std::filesystem::path& file) {
    const std::string text = savedText(project);
    if (text.size() > largestFileBytes) {
        throw InputError(
            say("cannot save {}: it would pass the limit of {} MB and could not be opened again; "
                "delete some candidates",
                file.string(), largestFileBytes / 1'000'000));
    }
    writeFileAtomically(file, text);
}

}  // namespace shopwright

#include "core/base/json_text.h"
#include "core/catalog/open_project.h"
#include "core/catalog/study_types.h"
#include "core/study/checked_solve.h"
#include "shopwright/shopwright.h"

namespace shopwright::api {
namespace {

std::vector<Result> solveProject(const Project& project, const Options& options) {
    std::vector<Result> results;
    for (const std::size_t index : chooseStudies(project, options.study)) {
        const Json& study = project.studies[index].data;
        validateStudyAt(project, index).throwIfErrors();
        const RunControl control({options.method, options.timeLimit, options.workLimit, options.seed, options.threads},
                                 options.stop);
        const Candidate answer = solveStudy(typeOf(study), study, control).front();
        results.push_back({study["name"].text(), study["kind"].text(), std::string(statusWord(answer.status)),
                           answer.objective, answer.bound, answer.seconds, compactText(answer.solution)});
        for (const Finding& reason : answer.reasons) results.back().reasons.push_back(reason.message.english());
    }
    return results;
}

}  // namespace

std::vector<Result> solveFile(const std::filesystem::path& file, const Options& options) {
    return solveProject(openProject(file).project, options);
}

std::vector<Result> solveText(std::string_view text, const Options& options) {
    return solveProject(openBytes(text, "Study").project, options);
}

}  // namespace shopwright::api

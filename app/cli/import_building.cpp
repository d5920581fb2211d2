#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/console.h"
#include "core/base/wording.h"
#include "core/catalog/open_project.h"
#include "core/catalog/save_project.h"
#include "core/catalog/study_of_tables.h"
#include "core/catalog/study_types.h"
#include "core/kinds/layout/floor/model/building/tracing.h"
#include "core/platform/files.h"

namespace shopwright::cli {
namespace {

using layout::floor::LayerRole;
using layout::floor::layerRoleWords;

std::map<std::string, LayerRole> chosenRoles(const std::vector<std::string>& options) {
    std::map<std::string, LayerRole> roles;
    for (const std::string& option : options) {
        const std::size_t equals = option.rfind('=');
        const auto word = std::ranges::find(layerRoleWords(), lowercase(option.substr(equals + 1)));
        if (equals == std::string::npos || word == layerRoleWords().end()) {
            throw InputError(say("--layer {}: expected NAME=ROLE; the roles are {}", option, listed(layerRoleWords())));
        }
        roles[option.substr(0, equals)] = static_cast<LayerRole>(word - layerRoleWords().begin());
    }
    return roles;
}

/// As in CAD, the case of a layer's name does not matter.
void overrule(layout::floor::Tracing& tracing, const std::map<std::string, LayerRole>& chosen) {
    std::vector<std::string> layers;
    for (const auto& [layer, role] : tracing.roles) layers.push_back(layer);
    for (const auto& [name, role] : chosen) {
        const auto layer = std::ranges::find(layers, lowercase(name), [](const auto& each) { return lowercase(each); });
        if (layer == layers.end())
            throw InputError(say("nothing is drawn on a layer \"{}\"; there are {}", name, listed(layers)));
        tracing.roles[*layer] = role;
    }
}

}  // namespace

Exit importBuilding(const Request& request, Project project, std::size_t study) {
    const StudyType& workshop = typeNamed("floor");
    if (project.studies.empty()) project.studies.push_back({blankStudy(workshop, project.name)});
    Json& data = project.studies[study].data;
    if (&typeOf(data) != &workshop)
        throw InputError(say("a building needs a workshop layout, and \"{}\" is none", data["name"].text()));

    const auto chosen = chosenRoles(request.layers);
    std::vector<std::string> named;
    for (const auto& [layer, role] : chosen) named.push_back(layer);
    const CadPlan plan = readDxf(readFile(request.file), named);
    layout::floor::Tracing tracing = layout::floor::proposedTracing(plan);
    overrule(tracing, chosen);
    for (const auto& [layer, role] : tracing.roles)
        fmt::print(stderr, "{}: layer {}: {}\n", request.file, layer, layerRoleWords()[static_cast<int>(role)]);
    if (!plan.metresPerUnit) {
        fmt::print(stderr, "{}: warning: the file does not give its unit, and was read in {}\n", request.file,
                   tracing.metresPerUnit == 1 ? "metres" : "millimetres");
    }
    const layout::floor::Traced traced = layout::floor::withCadPlan(data, plan, tracing);
    data = traced.study;
    saveProject(project, request.output);
    printDiagnostics(request.output, validateStudyAt(project, study));
    fmt::print("Imported the building into {}. {}\n", request.output, joined(traced.notes, " "));
    return Exit::Solved;
}

}  // namespace shopwright::cli

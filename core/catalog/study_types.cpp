#include "core/catalog/study_types.h"

#include <algorithm>

#include "core/base/wording.h"
#include "core/kinds/agv/type.h"
#include "core/kinds/hoist/type.h"
#include "core/kinds/layout/floor/type.h"
#include "core/kinds/layout/grouping/type.h"
#include "core/kinds/layout/rows/type.h"
#include "core/kinds/layout/sites/type.h"
#include "core/kinds/line/type.h"
#include "core/kinds/staffing/type.h"
#include "core/study/checked_solve.h"

namespace shopwright {

const std::vector<const StudyType*>& studyTypes() {
    static const std::vector<const StudyType*> types{
        &layout::floor::studyType(), &layout::grouping::studyType(),
        &layout::rows::studyType(),  &layout::sites::studyType(),
        &hoist::studyType(),         &line::studyType(),
        &agv::studyType(),           &staffing::studyType(),
    };
    return types;
}

const StudyType& typeOf(const Json& study) {
    std::vector<std::string> kinds;
    std::vector<std::string> models;
    for (const StudyType* type : studyTypes()) {
        const StudyType::Description description = type->description();
        const std::string kind = '"' + description.kind + '"';
        if (std::ranges::find(kinds, kind) == kinds.end()) kinds.push_back(kind);
        if (study["kind"] != description.kind) continue;
        if (description.model.empty() || study["model"].isNull() || study["model"] == description.model) return *type;
        models.push_back('"' + description.model + '"');
    }
    Diagnostics diagnostics;
    Reader(study, diagnostics)[models.empty() ? "kind" : "model"].expected(
        listed(models.empty() ? kinds : models, Joint::Or));
    throw InputError(diagnostics);
}

const StudyType* findType(const Json& study) {
    try {
        return &typeOf(study);
    } catch (const InputError&) {
        return nullptr;
    }
}

Diagnostics validateStudy(const Json& study) {
    try {
        return validateStudy(typeOf(study), study);
    } catch (const InputError& error) {
        return error.diagnostics();
    }
}

}  // namespace shopwright

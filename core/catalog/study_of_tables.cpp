#include "core/catalog/study_of_tables.h"

#include "core/base/wording.h"
#include "core/catalog/study_types.h"
#include "core/exchange/import/import.h"

namespace shopwright {

Json blankStudy(const StudyType& type, const std::string& name) {
    return type.blank().erase("notes").set("name", name.empty() ? type.description().title : name);
}

const StudyType* likeliestType(const std::vector<Grid>& sheets) {
    const StudyType* best = nullptr;
    double bestFit = 0;
    for (const StudyType* type : studyTypes()) {
        // The types come in the order of their use, so a later one must do clearly better.
        if (const double fit = fitOfSheets(*type, type->blank(), sheets); fit > bestFit + 1) {
            best = type;
            bestFit = fit;
        }
    }
    return best;
}

const StudyType& typeNamed(const std::string& name) {
    std::vector<std::string> names;
    for (const StudyType* type : studyTypes()) {
        const StudyType::Description description = type->description();
        if (name == description.kind || name == description.model) return *type;
        names.push_back(description.model.empty() ? description.kind : description.model);
    }
    throw InputError(say("there is no kind of study \"{}\"; there are {}", name, listed(names)));
}

}  // namespace shopwright

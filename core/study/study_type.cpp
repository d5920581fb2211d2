#include "core/study/study_type.h"

#include <ranges>

namespace shopwright {

Json StudyType::blank() const {
    Json study = starter().erase("notes");
    const Form sampleForm = form(study);
    for (const Table& table : sampleForm.tables | std::views::reverse) {
        if (!table.fixedRows && !table.read(study).empty()) study = table.write(study, {});
    }
    return study;
}

}  // namespace shopwright

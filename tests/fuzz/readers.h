#pragma once

#include <string_view>

#include "core/base/wording.h"
#include "core/catalog/open_project.h"
#include "core/catalog/study_types.h"
#include "core/exchange/tables/table_file.h"
#include "core/kinds/layout/floor/model/building/tracing.h"
#include "core/kinds/layout/floor/type.h"
#include "core/study/checked_solve.h"
#include "core/study/editing.h"
#include "tests/fuzz/stored_zip.h"

/// Each reader of users' files, taken as far as the programs take it. Any bytes must give a result or an
/// `InputError`. The fuzzers and the mutation tests share these.
namespace shopwright::fuzz {

inline void project(std::string_view bytes) {
    for (const Study& study : openBytes(bytes, "Study").project.studies) {
        const StudyType& type = typeOf(study.data);
        for (const Table& table : type.form(study.data).tables) table.write(study.data, rowValues(table, study.data));
        validateStudy(type, study.data).throwIfErrors();
        for (const Candidate& candidate : study.candidates) static_cast<void>(faultsOf(type, candidate));
    }
}

inline void csv(std::string_view bytes) {
    const StudyType& type = layout::floor::studyType();
    const Json study = type.starter();
    const Form form = type.form(study);
    TableFormat format;
    const std::vector<Grid> sheets = readTableFile(bytes, format);
    for (const char* name : {"cells", "flows", "products", "flow_matrix", "routes"}) {
        const Table& table = tableNamed(form, name);
        static_cast<void>(importTable(study, table, sheets[likeliestSheet(sheets, table)], {}, &type));
    }
}

/// Bytes that are no archive are taken as the XML of a sheet, its texts and its styles, a line each: a mutated
/// archive seldom gets past its checksums.
inline void workbook(std::string_view bytes) {
    const std::string archive = bytes.starts_with("PK") ? std::string(bytes) : workbookAround(split(bytes, '\n'));
    csv(archive);
    project(archive);
}

inline void dxf(std::string_view bytes) {
    using namespace layout::floor;
    const CadPlan plan = readDxf(bytes);
    Tracing tracing = proposedTracing(plan);
    for (const CadOutline& outline : plan.outlines)
        tracing.roles[outline.layer] = static_cast<LayerRole>(2 + outline.layer.size() % 7);
    static_cast<void>(withCadPlan(studyType().starter(), plan, tracing));
}

}  // namespace shopwright::fuzz

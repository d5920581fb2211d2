#pragma once

#include <string_view>

#include "core/base/wording.h"
#include "core/catalog/open_project.h"
#include "core/catalog/study_types.h"
#include "core/exchange/import/import.h"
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

/// Takes a file as the window does, whole, and then as one table in a shape that the user insists on. The file's
/// length picks the kind, the table and the shape, so that a fuzzer reaches them all.
inline void csv(std::string_view bytes) {
    TableFormat format;
    const std::vector<Grid> sheets = readTableFile(bytes, format);
    const StudyType& type = *studyTypes()[bytes.size() % studyTypes().size()];
    const std::size_t turn = bytes.size() / studyTypes().size();
    const Json study = turn % 2 == 0 ? type.starter() : type.blank();
    static_cast<void>(importSheets(type, study, sheets, {}));
    const Form form = type.form(study);
    const Table& table = form.tables[turn / 2 % std::min<std::size_t>(form.tables.size(), 10)];
    for (const Shape shape : shapesOf(table))
        static_cast<void>(importSheets(type, study, sheets, {.createNames = true, .everyPart = {table.name, shape}}));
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

#include "core/catalog/data_export.h"

#include <algorithm>

#include "core/base/message.h"
#include "core/catalog/study_types.h"
#include "core/catalog/workbook.h"
#include "core/exchange/tables/cells.h"
#include "core/exchange/tables/csv.h"
#include "core/exchange/tables/headers.h"
#include "core/kinds/layout/floor/explain/cad_export.h"
#include "core/kinds/layout/floor/model/json.h"
#include "core/kinds/layout/floor/type.h"
#include "core/study/editing.h"
#include "core/study/locator.h"

namespace shopwright {

std::string csvBytes(const Grid& grid, char decimalMark) {
    return "\xEF\xBB\xBF" + csvText(grid, decimalMark == ',' ? ';' : ',', decimalMark);
}

Grid tableOf(const Study& study, const std::string& name) {
    const Form form = typeOf(study.data).form(study.data);
    const std::vector<Grid> results = resultSheetsOf(study);
    if (name.empty()) {
        if (!results.empty()) return results[std::min<std::size_t>(1, results.size() - 1)];
        const auto filled = std::ranges::find_if(
            form.tables, [&study](const Table& table) { return holdsData(table, table.read(study.data)); });
        return gridOf(filled == form.tables.end() ? form.tables.front() : *filled, study.data);
    }
    try {
        return gridOf(tableNamed(form, name), study.data);
    } catch (const InputError& error) {
        Message message = error.what();
        for (const Grid& result : results) {
            if (bareHeader(result.name) == bareHeader(name)) return result;
            message += say(", \"{}\"", result.name);
        }
        throw InputError(message);
    }
}

std::optional<std::string> trueScaleDxf(const Json& study, const Json& solution) {
    using namespace layout::floor;
    if (&typeOf(study) != &studyType()) return std::nullopt;
    const Floor floor = floorOf(study);
    return dxfText(cadPlanOf(floor, solution.isNull() ? presentLayout(floor) : planOf(floor, solution).front(),
                             cadFrameOf(study, floor)));
}

}  // namespace shopwright

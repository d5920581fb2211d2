#include "ui/compare/sweep_variants.h"

#include <algorithm>
#include <map>

#include "core/study/editing.h"
#include "core/study/locator.h"

namespace shopwright::ui {

std::vector<Lever> leversOfSelection(Session& session) {
    std::vector<Lever> levers;
    if (session.selection().items().size() != 1) return levers;
    const Item& item = *session.selection().items().begin();
    const Locator locator(session.form(), session.data());
    const Location found = locator.find(item);
    if (!found.row) return levers;
    const Row& row = locator.rowsOf(*found.table)[*found.row];
    for (std::size_t column = 0; column < found.table->columns.size(); ++column) {
        Field field = found.table->columns[column];
        if (!isNumeric(field)) continue;
        const Json& present = row.values.at(Path::parse(field.key));
        field.label = item.id + ": " + field.label;
        if (std::ranges::any_of(session.form().levers,
                                [&field](const Lever& lever) { return lever.field.label == field.label; }))
            continue;
        levers.push_back({field, present.isNull() ? field.fallback : present,
                          [table = *found.table, index = *found.row, column](const Json& study, const Json& value) {
                              return withCells(study, {}, table, rowValues(table, study), {{index, column, value}});
                          }});
    }
    return levers;
}

void solveYardsticks(const StudyType& type, const Json& study, Lever lever, const std::vector<Json>& values,
                     const Yardstick& yardstick, const SolveOptions& options, const std::stop_token& stop,
                     const std::function<void(std::size_t, const Candidate&)>& onResult) {
    lever.apply = [apply = lever.apply, &yardstick](const Json& data, const Json& value) {
        return yardstick.of(apply(data, value));
    };
    std::vector<Json> variants;
    std::vector<Json> distinctValues;
    std::multimap<std::size_t, std::size_t> valuesOfVariant;
    for (std::size_t index = 0; index < values.size(); ++index) {
        try {
            const Json variant = lever.apply(study, values[index]);
            const auto twin = static_cast<std::size_t>(std::ranges::find(variants, variant) - variants.begin());
            valuesOfVariant.emplace(twin, index);
            if (twin < variants.size()) continue;
            variants.push_back(variant);
            distinctValues.push_back(values[index]);
        } catch (const InputError&) {
            continue;  // the sweep itself has reported this value
        }
    }
    SolveOptions automatic = options;
    automatic.method = "auto";
    sweep(type, study, lever, distinctValues, automatic, stop, [&](std::size_t variant, const SweepPoint& point) {
        for (auto [each, end] = valuesOfVariant.equal_range(variant); each != end; ++each)
            onResult(each->second, point.candidate);
    });
}

}  // namespace shopwright::ui

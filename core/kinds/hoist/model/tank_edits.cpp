#include "core/kinds/hoist/model/tank_edits.h"

#include <algorithm>

#include "core/kinds/hoist/model/form.h"
#include "core/study/editing.h"

namespace shopwright::hoist {

std::vector<TankPlace> tankPlacesOf(const Json& study) {
    std::vector<TankPlace> tanks;
    for (const Json& tank : study["tanks"].items())
        tanks.push_back({tank["id"].text(), tank["position"].optionalNumber()});
    return tanks;
}

std::optional<std::size_t> tankNamed(const Json& study, const std::string& id) {
    return study["tanks"].indexOfId(id);
}

Path placeOfTank(std::size_t tank) {
    return Path() / "tanks" / tank;
}

bool hasTravelTable(const Json& study) {
    return !study["travel_times"].isNull();
}

Json withTankMoved(Json study, std::size_t tank, double position) {
    return study.setAt(placeOfTank(tank) / "position", position);
}

Json withoutTank(Json study, std::size_t tank) {
    return study.eraseAt(placeOfTank(tank));
}

std::pair<Json, std::string> withTankAdded(const Json& study, std::optional<double> position) {
    const Table table = tableNamed(formOf(study), "tanks");
    std::vector<Json> rows = rowValues(table, study);
    std::vector<std::string> taken = idsOf(study["tanks"]);
    Json tank = withUnusedId(table, table.newRow, taken);
    if (position && !hasTravelTable(study)) tank.set("position", *position);
    rows.insert(std::ranges::find_if(
                    rows, [&](const Json& row) { return row["position"].number() > tank["position"].number(); }),
                tank);
    return {table.write(study, rows), tank["id"].text()};
}

}  // namespace shopwright::hoist

#include "core/kinds/layout/floor/model/json.h"

#include <algorithm>

#include "core/base/wording.h"
#include "core/kinds/layout/floor/model/cell_json.h"
#include "core/kinds/layout/floor/model/hall_json.h"
#include "core/kinds/layout/floor/model/lengths.h"
#include "core/kinds/layout/floor/model/today_squares.h"
#include "core/kinds/layout/model/demand_json.h"

namespace shopwright::layout::floor {
namespace {

int portNamed(const Floor& floor, int place, const Reader* name, bool leaving) {
    if (floor.isDoor(place)) return 0;
    const int usual = leaving ? exitPort : entryPort;
    if (!name || !name->present()) return usual;
    const Cell& cell = floor.cells[place];
    const auto found = std::ranges::find(cell.ports, name->json().text(), &Port::id);
    if (found != cell.ports.end()) return static_cast<int>(found - cell.ports.begin());
    std::vector<std::string> known;
    for (const Port& port : cell.ports) known.push_back('"' + port.id + '"');
    name->expected(say("a port of {}: {}", cell.id, listed(known, Joint::Or)));
    return usual;
}

}  // namespace

Floor readFloor(const Reader& study) {
    Floor floor;
    study.allow({"background", "cad_frame"});
    readHall(study, floor);
    IdIndex transports("transport");
    readTransports(study, floor, transports);

    Places places{.names = IdIndex("cell, door or machine"), .transports = &transports};
    if (!study["cells"].present()) study["cells"].expected("a list of cells");
    const std::vector<Reader> cells = study["cells"].items(mostPlaces);
    for (const Reader& item : cells) floor.cells.push_back(readCell(item, floor, places.names));
    for (const Reader& item : study["doors"].items(1000)) readDoor(item, floor, places.names);
    for (int place = 0; place < places.names.size(); ++place) places.placeOfName.push_back(place);
    for (int cell = 0; cell < floor.cellCount(); ++cell) {
        for (const Reader& machine : cells[cell]["machines"].items(mostPlaces)) {
            places.names.add(machine);
            places.placeOfName.push_back(cell);
        }
    }
    places.port = [&](int place, const Reader* name, bool leaving) { return portNamed(floor, place, name, leaving); };

    floor.demand = readDemand(study, places, Periods::Allowed);
    floor.proximity = readProximity(study, places, true);
    for (ProximityRule& rule : floor.proximity) {
        rule.straightLine = floor.inMetres;
        for (auto* limit : {&rule.least, &rule.most}) {
            if (*limit) *limit = Lengths(floor).squares(**limit);
        }
    }
    floor.laidAisles = readAisles(study["aisles"], floor);
    floor.todayAisles = readAisles(study["today_aisles"], floor, Drawn::Today);
    settleToday(floor);
    floor.moveLimits = readMoveLimits(study);
    floor.paybackPeriods = study["payback_periods"].number({0.01, 1000}, 1);
    if (floor.demand.hasPeriods) floor.paybackPeriods = 1;
    floor.schedule = readSchedule(study);
    return floor;
}

Floor floorOf(const Json& study) {
    return readOrThrow(study, readFloor);
}

}  // namespace shopwright::layout::floor

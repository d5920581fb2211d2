#include "core/kinds/line/explain/timed_line.h"

#include "core/kinds/line/check/timing.h"
#include "core/kinds/line/model/json.h"

namespace shopwright::line {

Json timedLineJson(const LineStudy& study, const Line& line) {
    const LineTiming timing = timingOf(study, line);
    const Json untimed = writeLine(study, line);
    Json stations = Json::array();
    for (std::size_t station = 0; station < line.size(); ++station) {
        Json::Array blocks = untimed["stations"][station]["blocks"].items();
        for (std::size_t index = 0; index < blocks.size(); ++index) {
            const BlockTiming& cut = timing.stations[station].blocks[index];
            if (cut.strokeBy) blocks[index].set("stroke", cut.stroke).set("feed", cut.feed);
            blocks[index].set("time", cut.time);
        }
        stations.push(Json::object({{"blocks", blocks}, {"time", timing.stations[station].time}}));
    }
    return Json::object({{"stations", stations},
                         {"cycle_time", timing.cycle},
                         {"station_count", line.size()},
                         {"block_count", timing.blockCount}});
}

}  // namespace shopwright::line

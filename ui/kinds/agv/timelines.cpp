#include "ui/kinds/agv/timelines.h"

#include <map>

#include "ui/widgets/gantt.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::agv_ui {
namespace {

using agv::Time;

/// The row of each station, and then of the first vehicle. A machine on no route gets none.
std::vector<int> addResourceRows(Gantt& gantt, const agv::Shop& shop) {
    std::vector<int> rows(shop.stations.size(), agv::none);
    for (const agv::JobType& type : shop.types) {
        for (const agv::Step& step : type.route) rows[step.station] = 0;
    }
    for (int station = 0; station < shop.stationCount(); ++station) {
        if (rows[station] == agv::none) continue;
        rows[station] = static_cast<int>(gantt.rows.size());
        gantt.rows.push_back({qs(shop.stations[station].id), shop.stationItem(station)});
    }
    rows.push_back(static_cast<int>(gantt.rows.size()));
    for (int vehicle = 0; vehicle < shop.vehicleCount(); ++vehicle)
        gantt.rows.push_back(
            {.label = qs(shop.vehicles[vehicle].id), .item = shop.vehicleItem(vehicle), .startsGroup = vehicle == 0});
    return rows;
}

agv::Level sumOf(const std::vector<agv::MachineUsage>& machines, agv::Level agv::MachineUsage::* buffer) {
    std::map<Time, int> changes;
    for (const agv::MachineUsage& machine : machines) {
        int before = 0;
        for (const auto& [date, count] : machine.*buffer) changes[date] += count - std::exchange(before, count);
    }
    agv::Level total;
    int count = 0;
    for (const auto& [date, change] : changes) total.emplace_back(date, count += change);
    return total;
}

class ScheduleSheet {
public:
    ScheduleSheet(const Subject& subject, BufferRows buffers) : run_(subject), shop_(run_.shop) {
        // Room after a deadlock shows the waits that never end.
        gantt = {.axisTitle = Words::tr("Time (%1)").arg(qs(shop_.timeUnit)),
                 .end = std::ceil(static_cast<double>(run_.usage.span) * (run_.deadlock ? 1.15 : 1)),
                 .wholeTimes = true,
                 .replays = true,
                 .secondsPerUnit = run_.secondsPerUnit(),
                 .legend = run_.typeLegend()};
        rows_ = addResourceRows(gantt, shop_);
        for (const agv::Operation& operation : run_.schedule.operations) addOperation(operation);
        for (std::size_t trip = 0; trip < run_.schedule.trips.size(); ++trip) addTrip(trip);
        gantt.legend.push_back({Words::tr("Empty trip"), {Ink::Muted}, Look::Light});
        if (heldUp_) gantt.legend.push_back({Words::tr("Blocked or waiting"), {Ink::Danger}, Look::Hatched});
        if (run_.deadlock)
            gantt.markers.push_back({static_cast<double>(run_.deadlock->time), Words::tr("Deadlock"), {Ink::Danger}});
        addLevels(buffers);
    }

    Gantt gantt;

private:
    Gantt::Bar& addBar(int row, Time start, Time end, int job, const Item& resource, const QString& what) {
        const QString name = qs(shop_.jobName(job));
        const QString when =
            end >= agv::never
                ? Words::tr("From %1, for good").arg(run_.timeText(start))
                : Words::tr("%1 to %2").arg(numberText(static_cast<double>(start), 0), run_.timeText(end));
        return gantt.bars.emplace_back(Gantt::Bar{.row = row,
                                                  .start = static_cast<double>(start),
                                                  .end = std::min(gantt.end, static_cast<double>(end)),
                                                  .ink = run_.inkOf(job),
                                                  .label = name,
                                                  .tip = name + ": " + what + '\n' + when,
                                                  .items = run_.itemsOf(job, resource)});
    }

    void markAsHeldUp(Gantt::Bar& bar) {
        bar.ink = {Ink::Danger};
        bar.look = Look::Hatched;
        bar.label.clear();
        heldUp_ = true;
    }

    void addOperation(const agv::Operation& operation) {
        const Item machine = shop_.stationItem(operation.station);
        const int row = rows_[operation.station];
        if (row == agv::none) return;
        addBar(row, operation.start, operation.end, operation.job, machine,
               Words::tr("step %1 on %2").arg(operation.step + 1).arg(qs(machine.id)));
        if (operation.blocked == 0) return;
        markAsHeldUp(addBar(row, operation.end, operation.end + operation.blocked, operation.job, machine,
                            Words::tr("blocks %1, whose output buffer is full").arg(qs(machine.id))));
    }

    void addTrip(std::size_t index) {
        const agv::Trip& trip = run_.schedule.trips[index];
        const Item vehicle = shop_.vehicleItem(trip.vehicle);
        const int row = rows_.back() + trip.vehicle;
        const QString from = qs(shop_.stations[trip.from].id);
        const QString to = qs(shop_.stations[trip.to].id);
        if (const Time drive = run_.usage.emptyDrives[index]; drive > 0) {
            Gantt::Bar& bar = addBar(row, trip.depart, trip.depart + drive, trip.job, vehicle,
                                     Words::tr("%1 drives empty to %2").arg(qs(vehicle.id), from));
            bar.ink = {Ink::Muted};
            bar.look = Look::Light;
            bar.label.clear();
            bar.top = 0.32;
            bar.bottom = 0.68;
        }
        addBar(row, trip.pickup, trip.drop, trip.job, vehicle, Words::tr("carried from %1 to %2").arg(from, to));
        const Time unloads = trip.drop == agv::never ? agv::never : trip.drop - shop_.unloadTime;
        if (unloads > run_.arrivalOf(trip))
            markAsHeldUp(addBar(row, run_.arrivalOf(trip), unloads, trip.job, vehicle,
                                Words::tr("waits on %1 for a place before %2").arg(qs(vehicle.id), to)));
    }

    void addScaleRow(const QString& label, int peak) {
        const double most = std::max(1, peak);
        gantt.rows.push_back({.label = label,
                              .height = 2.8,
                              .scale = Gantt::Scale{0, 1.5 * most, {{0, "0"}, {most, numberText(most, 0)}}},
                              .startsGroup = true});
    }

    void addCurve(const agv::Level& level, Ink ink, Look look, const QString& tip) {
        Gantt::Curve curve{.row = static_cast<int>(gantt.rows.size()) - 1,
                           .ink = ink,
                           .look = look,
                           .steps = true,
                           .width = 1.2,
                           .tip = tip};
        for (const auto& [date, count] : level)
            curve.points.append({static_cast<double>(date), static_cast<double>(count)});
        curve.points.append({gantt.end, curve.points.back().y()});
        gantt.curves.push_back(std::move(curve));
    }

    void addLevels(BufferRows buffers) {
        addScaleRow(Words::tr("Jobs in the system"), agv::peakOf(run_.usage.inSystem));
        addCurve(run_.usage.inSystem, {Ink::Muted}, Look::Light, Words::tr("Jobs in the system"));
        const LegendEntry before{Words::tr("Input buffers"), {Ink::Accent}, Look::Light};
        const LegendEntry after{Words::tr("Output buffers"), {Ink::Text}, Look::Line};
        const auto addBuffers = [&](const QString& label, const agv::Level& input, const agv::Level& output) {
            addScaleRow(label, std::max(agv::peakOf(input), agv::peakOf(output)));
            addCurve(input, before.ink, before.look, before.label);
            addCurve(output, after.ink, after.look, after.label);
        };
        gantt.legend.insert(gantt.legend.end(), {before, after});
        const std::vector<agv::MachineUsage>& machines = run_.usage.machines;
        if (buffers == BufferRows::Together)
            return addBuffers(Words::tr("Jobs in buffers"), sumOf(machines, &agv::MachineUsage::input),
                              sumOf(machines, &agv::MachineUsage::output));
        for (int station = 0; station < shop_.stationCount(); ++station) {
            if (rows_[station] != agv::none)
                addBuffers(Words::tr("Buffers of %1").arg(qs(shop_.stations[station].id)), machines[station].input,
                           machines[station].output);
        }
    }

    ShopRun run_;
    const agv::Shop& shop_;
    std::vector<int> rows_;
    bool heldUp_ = false;
};

}  // namespace

DrawingPtr drawSchedule(const Subject& subject, BufferRows buffers) {
    return std::make_shared<GanttChart>(std::move(ScheduleSheet(subject, buffers).gantt));
}

DrawingPtr drawUtilisation(const Subject& subject) {
    const ShopRun run(subject);
    Gantt gantt{.axisTitle = Words::tr("Share of the time for all jobs (%)"),
                .end = 100,
                .legend = {{Words::tr("Working or loaded"), {Ink::Accent}},
                           {Words::tr("Empty trips"), {Ink::Muted}, Look::Light},
                           {Words::tr("Blocked or waiting"), {Ink::Danger}, Look::Hatched}}};
    const std::vector<int> rows = addResourceRows(gantt, run.shop);
    std::pair<Time, int> busiest;
    const auto addShares = [&](int row, std::array<Time, 3> times) {
        busiest = std::max(busiest, std::pair(times[0] + times[1], row));
        double start = 0;
        for (std::size_t part = 0; part < times.size(); ++part) {
            if (times[part] <= 0) continue;
            const LegendEntry& entry = gantt.legend[part];
            const double share = run.usage.percent(times[part]);
            gantt.bars.push_back({row,
                                  start,
                                  start + share,
                                  entry.ink,
                                  entry.look,
                                  Words::tr("%1 %").arg(numberText(share, 0)),
                                  entry.label + ": " + run.timeText(times[part]),
                                  {*gantt.rows[row].item}});
            start += share;
        }
    };
    for (int station = 0; station < run.shop.stationCount(); ++station) {
        const agv::MachineUsage& machine = run.usage.machines[station];
        if (rows[station] != agv::none) addShares(rows[station], {machine.working, 0, machine.blocked});
    }
    for (int vehicle = 0; vehicle < run.shop.vehicleCount(); ++vehicle) {
        const agv::VehicleUsage& use = run.usage.vehicles[vehicle];
        addShares(rows.back() + vehicle, {use.loaded, use.empty, use.waiting});
    }
    for (Gantt::Bar& bar : gantt.bars) bar.flagged = bar.row == busiest.second && bar.look != Look::Hatched;
    gantt.legend.push_back({Words::tr("Bottleneck"), {Ink::Danger}, Look::Outline});
    return std::make_shared<GanttChart>(std::move(gantt));
}

}  // namespace shopwright::ui::agv_ui

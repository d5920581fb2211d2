#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "core/study/outcome.h"

/// Machines served by guided vehicles. Steps count from 0 here, and from 1 in files and on screen.
namespace shopwright::agv {

using Time = std::int64_t;
/// Later than any date, and still safe to add to.
inline constexpr Time never = std::numeric_limits<Time>::max() / 4;
inline constexpr int unlimited = std::numeric_limits<int>::max();
inline constexpr int none = -1;

enum class Control { Dispatch, Free };
enum class Rule { FirstCome, ShortestTravel, ShortestOperation, LongestQueue };
enum class WhenFull { Reserve, Wait };

struct Station {
    std::string id;
    int inputBuffer = unlimited;
    int outputBuffer = unlimited;
};

struct Vehicle {
    std::string id;
    int start = 0;
};

struct Step {
    int station = 0;
    Time time = 1;
};

struct JobType {
    std::string id;
    int count = 1;
    std::vector<Step> route;
    int firstJob = 0;  // the jobs of a type are numbered one after another
};

struct Shop {
    std::string timeUnit;
    Control control = Control::Dispatch;
    Rule rule = Rule::FirstCome;
    WhenFull whenFull = WhenFull::Reserve;
    std::vector<Station> stations;
    int entry = 0;
    int exit = 0;
    std::vector<Time> loadedTimes;  // row by row
    std::vector<Time> emptyTimes;
    Time loadTime = 0;
    Time unloadTime = 0;
    std::vector<Vehicle> vehicles;
    std::vector<JobType> types;
    std::vector<int> typeOfJob;
    bool returnsToExit = true;
    int jobLimit = unlimited;
    std::vector<int> order;  // types
    std::optional<int> analysisPrefix;

    [[nodiscard]] int stationCount() const { return static_cast<int>(stations.size()); }
    [[nodiscard]] int vehicleCount() const { return static_cast<int>(vehicles.size()); }
    [[nodiscard]] int typeCount() const { return static_cast<int>(types.size()); }
    [[nodiscard]] int jobCount() const { return static_cast<int>(typeOfJob.size()); }
    [[nodiscard]] bool isMachine(int station) const { return station != entry && station != exit; }
    [[nodiscard]] Time loaded(int from, int to) const { return loadedTimes[from * stations.size() + to]; }
    [[nodiscard]] Time empty(int from, int to) const { return emptyTimes[from * stations.size() + to]; }
    [[nodiscard]] Time legTime(int from, int to) const { return loadTime + loaded(from, to) + unloadTime; }

    [[nodiscard]] const JobType& typeOf(int job) const { return types[typeOfJob[job]]; }
    [[nodiscard]] int stepCount(const JobType& type) const { return static_cast<int>(type.route.size()); }
    [[nodiscard]] int legCount(const JobType& type) const { return stepCount(type) + (returnsToExit ? 1 : 0); }
    /// The two ends of the leg that leads to a step.
    [[nodiscard]] int origin(const JobType& type, int step) const {
        return step == 0 ? entry : type.route[step - 1].station;
    }
    [[nodiscard]] int destination(const JobType& type, int step) const {
        return step == stepCount(type) ? exit : type.route[step].station;
    }

    /// `G1#2`
    [[nodiscard]] std::string jobName(int job) const {
        return typeOf(job).id + '#' + std::to_string(job - typeOf(job).firstJob + 1);
    }
    [[nodiscard]] Item jobItem(int job) const { return {"job", jobName(job)}; }
    [[nodiscard]] Item stationItem(int station) const { return {"station", stations[station].id}; }
    [[nodiscard]] Item vehicleItem(int vehicle) const { return {"vehicle", vehicles[vehicle].id}; }
};

struct Trip {
    int job = 0;
    int step = 0;
    int vehicle = 0;
    int from = 0;
    int to = 0;
    Time depart = 0;  // the vehicle sets off empty
    Time pickup = 0;  // loading starts
    Time drop = 0;    // unloading ends
    friend bool operator==(const Trip&, const Trip&) = default;
};

struct Operation {
    int job = 0;
    int step = 0;
    int station = 0;
    Time start = 0;
    Time end = 0;
    Time blocked = 0;  // how long the finished job then stays on the machine; only the plain simulation fills it in
};

struct Schedule {
    Time makespan = 0;
    std::vector<int> order;  // under dispatch
    std::vector<Trip> trips;
    std::vector<Operation> operations;
};

}  // namespace shopwright::agv

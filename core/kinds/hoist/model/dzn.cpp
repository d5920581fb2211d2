#include "core/kinds/hoist/model/dzn.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "core/base/diagnostics.h"
#include "core/base/wording.h"

namespace shopwright::hoist {
namespace {

constexpr int dznInfinity = 9999;
constexpr int secondsBetweenRepeats = 5;
constexpr int mostDznTanks = 398;

class Assignments {
public:
    explicit Assignments(std::string_view text) {
        std::string code;
        for (const std::string_view row : split(text, '\n')) code.append(row.substr(0, row.find('%'))).push_back(' ');
        for (const std::string_view statement : split(code, ';')) {
            const std::size_t sign = statement.find('=');
            if (sign == std::string_view::npos) continue;
            values_[std::string(trimmed(statement.substr(0, sign)))] = statement.substr(sign + 1);
        }
    }

    [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }

    [[nodiscard]] int number(const std::string& name, int least, int most) const {
        const int value = parse(name, valueOf(name));
        if (value >= least && value <= most) return value;
        throw InputError(say("{}: expected a number from {} to {}, found {}", name, least, most, value));
    }

    [[nodiscard]] std::vector<int> list(const std::string& name, int size) const {
        std::string value = valueOf(name);
        const std::size_t open = value.find('[');
        const std::size_t close = value.find(']', open);
        if (close == std::string::npos) throw InputError(say("{}: expected a list in square brackets", name));
        value = value.substr(open + 1, close - open - 1);
        std::ranges::replace(value, '|', ',');
        std::vector<int> numbers;
        for (const std::string_view word : split(value, ',')) {
            if (!trimmed(word).empty()) numbers.push_back(parse(name, word));
        }
        if (std::ssize(numbers) == size) return numbers;
        throw InputError(say("{}: expected {} numbers, found {}", name, size, numbers.size()));
    }

private:
    [[nodiscard]] const std::string& valueOf(const std::string& name) const {
        if (!has(name)) throw InputError(say("the hoist benchmark file gives no value for {}", name));
        return values_.at(name);
    }

    static int parse(const std::string& name, std::string_view word) {
        word = trimmed(word);
        if (word == "INF") return dznInfinity;
        int value = 0;
        const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
        if (error == std::errc() && end == word.data() + word.size() && value >= 0 && value <= 1'000'000) return value;
        throw InputError(say("{}: expected a whole number from 0 to a million, found \"{}\"", name,
                             word.size() <= 40 ? word : "..."));
    }

    std::map<std::string, std::string> values_;
};

/// Stations are numbered from 0, loading, to `last`, unloading; the baths between repeat a base line.
struct Stations {
    int baths = 0;
    int last = 0;

    [[nodiscard]] std::string id(int station) const {
        return station == 0 ? "L" : station == last ? "U" : fmt::format("T{}", station);
    }
    [[nodiscard]] int base(int station) const {
        return station == 0 ? 0 : station == last ? baths + 1 : (station - 1) % baths + 1;
    }
    [[nodiscard]] int repeat(int station) const { return (std::clamp(station, 1, last - 1) - 1) / baths; }
};

Json travelTableOf(const Stations& stations, const std::vector<int>& baseTimes) {
    Json table = Json::object();
    for (int from = 1; from <= stations.last; ++from) {
        const auto seconds = [&](int start, int end) {
            return baseTimes[(stations.base(start) - 1) * (stations.baths + 1) + stations.base(end)] +
                   secondsBetweenRepeats * std::abs(stations.repeat(start) - stations.repeat(end));
        };
        Json::Object row;
        for (int to = 0; to < stations.last; ++to) {
            if (to < from || seconds(from, to) != seconds(to, from))
                row.emplace_back(stations.id(to), seconds(from, to));
        }
        // The way back is read from this row unless it is given too.
        table.set(stations.id(from), std::move(row));
    }
    return table;
}

}  // namespace

std::optional<Json> readDzn(std::string_view text) {
    if (text.find("Ninner") == std::string_view::npos && text.find("tmin") == std::string_view::npos) return {};
    const Assignments data(text);
    if (!data.has("Ninner") && !data.has("tmin")) return {};
    const int baths = data.number("Ninner", 1, mostDznTanks);
    const Stations stations{baths, baths * data.number("Multiplier", 1, mostDznTanks / baths) + 1};
    const std::vector<int> shortest = data.list("tmin", baths);
    const std::vector<int> longest = data.list("tmax", baths);
    const std::vector<int> moveTimes = data.list("f", baths + 1);
    const int capacity = data.number("Capacity", 1, 1000);

    Json tanks;
    Json steps;
    for (int station = 0; station <= stations.last; ++station) {
        const bool isBath = station > 0 && station < stations.last;
        const int base = stations.base(station);
        tanks.push(Json::object({{"id", stations.id(station)}, {"capacity", isBath ? Json(capacity) : Json()}}));
        const std::string id = isBath ? fmt::format("s{}", station) : station == 0 ? "load" : "unload";
        Json step = Json::object({{"id", id}, {"tanks", Json::array({stations.id(station)})}});
        if (isBath) step.set("min", shortest[base - 1]).set("max", longest[base - 1]);
        if (station < stations.last) step.set("move_time", moveTimes[base]);
        steps.push(std::move(step));
    }
    Json hoists;
    for (int hoist = 1, count = data.number("Hoists", 1, 100); hoist <= count; ++hoist) {
        hoists.push(Json::object({{"id", fmt::format("H{}", hoist)}}));
    }
    return Json::object({{"kind", "hoist"},
                         {"rules", "wallace_yorke_smith"},
                         {"cycle_time_step", 1},
                         {"carriers", data.number("J", 0, 10'000) + 1},
                         {"tanks", tanks},
                         {"travel_times", travelTableOf(stations, data.list("e", (baths + 1) * (baths + 1)))},
                         {"hoists", hoists},
                         {"recipes", Json::array({Json::object({{"id", "board"}, {"steps", steps}})})}});
}

}  // namespace shopwright::hoist

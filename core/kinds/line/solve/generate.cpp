#include "core/kinds/line/solve/generate.h"

#include <fmt/format.h>

#include <boost/dynamic_bitset.hpp>
#include <cmath>
#include <numeric>

#include "core/kinds/line/model/json.h"
#include "core/kinds/line/solve/measures.h"
#include "core/search/random.h"

namespace shopwright::line {
namespace {

class RandomStudyMaker {
public:
    RandomStudyMaker(const RandomRecipe& recipe, std::uint64_t seed)
        : recipe_(recipe), random_(seed), count_(recipe.operations), numbers_(count_) {
        if (recipe_.machine != Machine::Transfer) recipe_.activation = Activation::Parallel;
        std::iota(numbers_.begin(), numbers_.end(), 0);
        random_.shuffle(numbers_);
        study_ = Json::object(
            {{"kind", "line"},
             {"name", fmt::format("Random, {} operations, seed {}", count_, seed)},
             {"machine", std::array{"transfer", "rotary_table", "mobile_table"}[static_cast<int>(recipe_.machine)]},
             {"activation", std::array{"sequential", "parallel", "mixed"}[static_cast<int>(recipe_.activation)]},
             {"cycle_time", 1},
             {"station_time", 0.1},
             {"block_time", 0.05},
             {"station_cost", 10},
             {"block_cost", 2},
             {"max_blocks_per_station", recipe_.activation == Activation::Parallel ? 2 : 4}});
        if (recipe_.machine == Machine::RotaryTable) types_ = {"vertical", "horizontal"};
        if (typed()) study_.set("head_types", types_);
    }

    Json make() {
        drawHiddenLine();
        const double cycle = cycleOf(studyOf(study_), hidden_);
        study_.set("cycle_time", std::ceil(cycle * 100) / 100)
            .set("max_stations", hidden_.size() + hidden_.size() / 4 + 1);
        drawPrecedence();
        drawSets("not_same_block", recipe_.blockExclusions, &Place::block, false);
        drawSets("not_same_station", recipe_.stationExclusions, &Place::station, false);
        drawSets("same_station", recipe_.stationInclusions, &Place::station, true);
        return study_;
    }

private:
    struct Place {
        int station;
        int step;
        int block;
    };

    [[nodiscard]] bool typed() const { return recipe_.activation != Activation::Sequential; }
    /// Of the operation at this position of the hidden line.
    [[nodiscard]] std::string id(int position) const { return fmt::format("o{}", numbers_[position] + 1); }

    Json drawOperation(int position, double blockFeed, int head) {
        const double feedMax = blockFeed * random_.pick(std::array{1, 1, 2, 3, 4});
        Json item = Json::object({{"id", id(position)},
                                  {"stroke", std::round(blockFeed * random_.uniform(0.1, 0.45))},
                                  {"feed_min", blockFeed / random_.pick(std::array{1, 2, 4, 4})},
                                  {"feed_max", feedMax}});
        return typed() && random_.chance(0.7) ? item.set("heads", Json::array({types_[head]})) : item;
    }

    void drawHiddenLine() {
        Json::Array operations(count_);
        for (int block = 0; std::cmp_less(places_.size(), count_);) {
            Station& station = hidden_.emplace_back();
            const int blocks =
                recipe_.activation == Activation::Parallel ? random_.between(1, 2) : random_.between(2, 4);
            const int firstHead = random_.below(2);
            for (int index = 0; index < blocks && std::cmp_less(places_.size(), count_); ++index, ++block) {
                Block& own = station.emplace_back(
                    Block{{}, typed() ? (firstHead + index) % 2 : 0, 1 + (typed() ? index / 2 : index)});
                const double feed = random_.pick(std::array{60, 80, 120, 160});
                for (int left = random_.between(1, 2 * recipe_.operationsPerBlock - 1);
                     left > 0 && std::cmp_less(places_.size(), count_); --left) {
                    const int position = static_cast<int>(places_.size());
                    places_.push_back({static_cast<int>(hidden_.size()), own.step, block});
                    own.operations.push_back(numbers_[position]);
                    operations[numbers_[position]] = drawOperation(position, feed, own.head);
                }
            }
        }
        study_.set("operations", std::move(operations));
    }

    void drawPrecedence() {
        Json arcs = Json::array();
        std::vector<std::vector<int>> direct(count_);
        std::vector before(count_, boost::dynamic_bitset<>(count_));
        const double wanted = std::min(recipe_.orderStrength, 0.95) * count_ * (count_ - 1) / 2;
        for (double ordered = 0; ordered < wanted;) {
            for (int batch = 1 + count_ / 20; batch > 0; --batch) {
                const int later = random_.between(1, count_ - 1);
                const int earlier = random_.below(later);
                if (before[later][earlier]) continue;
                before[later].set(earlier);
                direct[later].push_back(earlier);
                Json arc = Json::array({id(earlier), id(later)});
                const bool strict =
                    places_[earlier].station < places_[later].station || places_[earlier].step < places_[later].step;
                arcs.push(strict && random_.chance(0.2) ? arc.push("later_block") : arc);
            }
            ordered = 0;
            for (int later = 0; later < count_; ++later) {
                for (const int earlier : direct[later]) before[later] |= before[earlier];
                ordered += static_cast<double>(before[later].count());
            }
        }
        study_.set("precedence", arcs);
    }

    /// Only sets that the hidden line keeps.
    void drawSets(const char* list, int wanted, int Place::* level, bool together) {
        Json sets = Json::array();
        for (int tries = 0; std::cmp_less(sets.size(), wanted) && tries < 1000 * wanted; ++tries) {
            const int one = random_.below(count_);
            const int other = random_.below(count_);
            const int third = random_.below(count_);
            if (one == other || (places_[one].*level == places_[other].*level) != together) continue;
            Json set = Json::array({id(one), id(other)});
            sets.push(!together && third != one && third != other && random_.chance(0.15) ? set.push(id(third)) : set);
        }
        study_.set(list, sets);
    }

    RandomRecipe recipe_;
    Random random_;
    int count_;
    std::vector<int> numbers_;
    std::vector<std::string> types_{"left", "right"};
    std::vector<Place> places_;
    Line hidden_;
    Json study_;
};

Json drawFeature(int number, Random& random) {
    const double kind = random.uniform();
    Json feature = Json::object({{"id", fmt::format("{}{}", kind < 0.1 ? 'p' : 'h', number)},
                                 {"type", kind < 0.1 ? "plane" : (kind < 0.7 ? "hole" : "threaded_hole")},
                                 {"face", fmt::format("f{}", random.between(1, 3))},
                                 {"grade", random.pick(std::array{7, 9, 12})}});
    if (kind < 0.1) return feature.set("length", 10 * random.between(10, 40)).set("width", 10 * random.between(4, 12));
    const int diameter = random.pick(std::array{6, 8, 10, 12, 16, 20});
    feature.set("x", 5 * random.between(0, 100)).set("y", 5 * random.between(0, 60));
    feature.set("diameter", diameter).set("depth", diameter * random.between(1, 4)).set("through", random.chance(0.4));
    if (kind >= 0.7) feature.set("pitch", diameter <= 8 ? 1 : 1.5);
    if (random.chance(0.3))
        feature.set("levels", Json::array({Json::object({{"diameter", diameter + 6}, {"depth", 5}})}));
    return feature;
}

}  // namespace

Json randomStudy(const RandomRecipe& recipe, std::uint64_t seed) {
    return RandomStudyMaker(recipe, seed).make();
}

Json featureStudy(int features, std::uint64_t seed) {
    Random random(seed);
    Json part;
    for (const char* face : {"f1", "f2", "f3"})
        part.set("faces", Json(part["faces"]).push(Json::object({{"id", face}})));
    Json::Array drawn;
    Json tolerances = Json::array();
    for (int number = 1; number <= features; ++number) {
        const Json feature = drawFeature(number, random);
        // Only alike neighbours, and never a chain of them, so that one station can always finish both.
        if (number % 2 == 0 && feature["face"] == drawn.back()["face"] && feature["type"] == Json("hole") &&
            drawn.back()["type"] == Json("hole")) {
            tolerances.push(
                Json::object({{"features", Json::array({drawn.back()["id"], feature["id"]})}, {"value", 0.05}}));
        }
        drawn.push_back(feature);
    }
    part.set("features", std::move(drawn)).set("tolerances", tolerances);
    return Json::object({{"kind", "line"},
                         {"name", fmt::format("{} features, seed {}", features, seed)},
                         {"cycle_time", 1.2},
                         {"station_time", 0.14},
                         {"block_time", 0.05},
                         {"station_cost", 5},
                         {"block_cost", 3},
                         {"max_blocks_per_station", 4},
                         {"part", part}});
}

}  // namespace shopwright::line

#pragma once

#include <set>

#include "core/base/diagnostics.h"
#include "core/study/form.h"

namespace shopwright::agv {

/// The edits by which a vehicle study is made from a workshop, and follows it. All times are in seconds.

struct RoutedProduct {
    struct Stop {
        std::string place;
        double seconds = 1;
    };
    std::string id;
    int count = 1;
    std::vector<Stop> route;
};

struct FleetGuess {
    double speed = 1;            // metres a second
    double handlingSeconds = 0;  // for loading and unloading together
    std::string entry;
    std::string exit;
    std::vector<std::string> places;  // that may be named
    std::vector<RoutedProduct> products;
};

/// What a workshop cannot tell, filled with those first guesses. Throws `InputError` if nothing would be carried.
[[nodiscard]] Json fleetQuestions(const FleetGuess& guess);
[[nodiscard]] Form fleetQuestionsForm(const Json& answers);
[[nodiscard]] Diagnostics faultsOfFleetAnswers(const Json& answers);
/// Still without its stations. Throws `InputError` for faulty answers.
[[nodiscard]] Json studyOfFleetAnswers(const Json& answers, const std::string& name);
/// Of such answers, or of the origin that `withProductsNoted` gave. Throws `InputError`.
[[nodiscard]] double vehicleSpeedOf(const Json& answersOrOrigin);

/// The origin with what `withProductsFollowed` needs to know later.
[[nodiscard]] Json withProductsNoted(Json origin, double speed, const std::vector<RoutedProduct>& products);
/// Job types follow the products that were added, removed or rerouted since; all else stays. Throws `InputError`.
[[nodiscard]] Json withProductsFollowed(Json study, const Json& origin, const std::vector<RoutedProduct>& routed);

/// The station of a cell or a door: its name, unless the user has renamed it in the vehicle study.
[[nodiscard]] std::string stationOfPlace(const Json& study, const std::string& place);
/// The legs of the routes, and the stations that those and the vehicles name.
[[nodiscard]] std::set<std::pair<std::string, std::string>> legsInUse(const Json& study);
[[nodiscard]] std::set<std::string> stationsInUse(const Json& study);

/// From each station, in the rows, to each.
using TravelSeconds = std::vector<std::vector<double>>;
/// These stations and no others; one that the study has already keeps its fields.
[[nodiscard]] Json withStations(Json study, const std::vector<std::string>& ids, const TravelSeconds& loaded,
                                const TravelSeconds& empty);

}  // namespace shopwright::agv

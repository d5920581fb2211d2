#pragma once

#include "core/kinds/layout/floor/solve/search/draft.h"
#include "core/kinds/layout/floor/solve/search/router.h"
#include "core/search/run_control.h"

namespace shopwright::layout::floor {

/// Stage two of the annealing: no overlaps, and the true cost. A move re-routes only the flows that it can change,
/// and none if their lower bounds already rule it out; it is decided as if everything had been re-routed.
///
/// A layout may start with broken hard rules or flows without a way. They are priced high, and no move cuts a way.
class Refiner {
public:
    explicit Refiner(const Problem& problem);
    Refiner(const Refiner&) = delete;
    Refiner& operator=(const Refiner&) = delete;

    /// False if a cell collides or stands where it may not, or if the run ends before all is routed.
    [[nodiscard]] bool load(const Poses& poses, const RunControl& control);
    /// Makes the move if it is legal and adds at most `limit`.
    bool attempt(const Move& move, double limit);
    /// Works the cost out afresh, which sheds rounding errors.
    void recount();

    [[nodiscard]] const Draft& draft() const { return draft_; }
    [[nodiscard]] double cost() const { return handling_ + draft_.side().cost(); }
    [[nodiscard]] bool isLegal() const { return cutCount_ == 0 && draft_.breach(draft_.side()) == 0; }
    /// The path searching since the last call, in moves of stage one that take about as long.
    [[nodiscard]] std::int64_t takeEffort() { return router_.takeEffort() / 16; }

private:
    /// A link whose length may change.
    struct Suspect {
        int link;
        double least;
    };

    [[nodiscard]] double priceOf(int link) const;
    [[nodiscard]] double suspect(int link, double least);
    [[nodiscard]] double suspectBystanders(const Move& move);
    [[nodiscard]] std::optional<int> leastLengthAfter(int link, const Move& move) const;
    [[nodiscard]] bool collides(int cell);
    [[nodiscard]] bool reroute(double spare);
    void repaint(const Move& from, const Move& to);
    void keep();
    void watch(int link);

    const Problem& problem_;
    const Hall& hall_;
    Draft draft_;
    Grid grid_;
    Router router_;
    double breachPrice_;
    double cutPrice_;
    bool painted_ = false;
    std::vector<double> lengths_;
    std::vector<Way> ways_;
    BoxSet watched_;  // for each link, the part of the hall in which a change can matter to it
    double handling_ = 0;
    int cutCount_ = 0;

    std::vector<Suspect> suspects_;
    std::vector<Way> newWays_;
    std::vector<Box> vacated_;
    std::vector<int> found_;
};

}  // namespace shopwright::layout::floor

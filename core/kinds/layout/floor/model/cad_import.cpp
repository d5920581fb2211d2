#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/base/wording.h"
#include "core/kinds/layout/floor/model/cad.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/json.h"

namespace shopwright::layout::floor {
namespace {

/// An edge this close to a grid line, in squares, lies on it: CAD coordinates are seldom exact.
constexpr double snapping = 0.02;
constexpr std::size_t mostTracedThings = 5000;

struct Extent {
    CadPoint least{HUGE_VAL, HUGE_VAL};
    CadPoint most{-HUGE_VAL, -HUGE_VAL};

    void include(const std::vector<CadPoint>& points) {
        for (const CadPoint point : points) {
            least = {std::min(least.x, point.x), std::min(least.y, point.y)};
            most = {std::max(most.x, point.x), std::max(most.y, point.y)};
        }
    }
    [[nodiscard]] bool isEmpty() const { return least.x > most.x; }
    [[nodiscard]] CadPoint size() const {
        return isEmpty() ? CadPoint() : CadPoint{most.x - least.x, most.y - least.y};
    }
};

LayerRole roleOf(const CadOutline& outline, const Tracing& tracing) {
    const auto found = tracing.roles.find(outline.layer);
    const LayerRole role = found == tracing.roles.end() ? LayerRole::Background : found->second;
    return outline.closed ? role : std::min(role, LayerRole::Background);
}

Extent extentOf(const CadPlan& plan, const Tracing& tracing, bool hallOnly) {
    Extent extent;
    for (const CadOutline& outline : plan.outlines) {
        const LayerRole role = roleOf(outline, tracing);
        if (hallOnly ? role == LayerRole::Hall : role != LayerRole::Ignore) extent.include(outline.points);
    }
    return extent;
}

/// Where a level line crosses the polygon, from left to right.
std::vector<double> crossingsAt(const std::vector<CadPoint>& polygon, double y) {
    std::vector<double> crossings;
    for (std::size_t index = 0; index < polygon.size(); ++index) {
        const CadPoint from = polygon[index];
        const CadPoint to = polygon[(index + 1) % polygon.size()];
        if ((from.y <= y) != (to.y <= y))
            crossings.push_back(from.x + (y - from.y) * (to.x - from.x) / (to.y - from.y));
    }
    std::ranges::sort(crossings);
    return crossings;
}

/// The squares of `box` that touch the polygon's inside, or its outside, as few rectangles as rows allow.
std::vector<Rect> squaresTouching(const std::vector<CadPoint>& polygon, const Rect& box, bool inside) {
    std::vector<Rect> rects;
    std::map<std::pair<int, int>, std::size_t> growing;  // by first column and width
    for (int y = box.y; y < box.y + box.h; ++y) {
        std::vector<bool> touched(box.w);
        for (const double level : {snapping, 0.5, 1 - snapping}) {
            std::vector<double> ends = crossingsAt(polygon, y + level);
            if (!inside) ends.insert(ends.begin(), -HUGE_VAL);
            if (!inside) ends.push_back(HUGE_VAL);
            const auto column = [&box](double x) { return static_cast<int>(std::clamp<double>(x - box.x, 0, box.w)); };
            for (std::size_t index = 0; index + 1 < ends.size(); index += 2) {
                for (int x = column(std::floor(ends[index] + snapping));
                     x < column(std::ceil(ends[index + 1] - snapping)); ++x)
                    touched[x] = true;
            }
        }
        for (int x = 0, end = 0; x < box.w; x = end) {
            while (end < box.w && touched[end] == touched[x]) ++end;
            if (!touched[x]) continue;
            const auto above = growing.find({x, end - x});
            if (above != growing.end() && rects[above->second].y + rects[above->second].h == y) {
                ++rects[above->second].h;
            } else {
                growing[{x, end - x}] = rects.size();
                rects.push_back({box.x + x, y, end - x, 1});
            }
        }
    }
    return rects;
}

class Tracer {
public:
    Tracer(Json study, const CadPlan& plan, const Tracing& tracing)
        : study_(std::move(study)),
          plan_(plan),
          tracing_(tracing),
          squaresPerUnit_(tracing.metresPerUnit / study_["unit"].number(1)) {
        const Extent hall = extentOf(plan, tracing, true);
        frame_ = hall.isEmpty() ? extentOf(plan, tracing, false) : hall;
        if (frame_.isEmpty()) throw InputError("every layer is left out; choose at least one");
        const CadPoint size{frame_.size().x * squaresPerUnit_, frame_.size().y * squaresPerUnit_};
        if (!(std::min(size.x, size.y) >= 2 && std::max(size.x, size.y) <= 10'000 && size.x * size.y <= 2500 * 2500)) {
            throw InputError(
                fmt::format("at this scale the plan is {} by {} squares; correct its unit, or the size of a square",
                            readable(size.x), readable(size.y)));
        }
        const auto side = [&](const char* key, double squares) {
            return std::max(static_cast<int>(std::ceil(squares - snapping)),
                            hall.isEmpty() ? study_[key].integer() : 0);
        };
        hall_ = {0, 0, side("width", size.x), side("height", size.y)};
        for (const char* list : {"cells", "doors", "zones"}) {
            for (const Json& thing : study_[list].items()) names_.insert(thing["id"].text());
        }
    }

    Json run() && {
        const CadOutline* walls = nullptr;
        for (const CadOutline& outline : plan_.outlines) {
            const LayerRole role = roleOf(outline, tracing_);
            const std::vector<CadPoint> polygon =
                role > LayerRole::Background ? inSquares(outline.points) : std::vector<CadPoint>();
            const Rect box = enclosing(polygon);
            if (box.w <= 0 || box.h <= 0) continue;
            if (role == LayerRole::Hall && (!walls || box.w * box.h > wallsArea_)) {
                walls = &outline;
                wallsArea_ = box.w * box.h;
            }
            if (role == LayerRole::Cell) addCell(box, nameInside(polygon, "Cell"));
            if (role == LayerRole::Column) addZones({box}, "column", "Column");
            if (role == LayerRole::Blocked)
                addZones(squaresTouching(polygon, box, true), "blocked", nameInside(polygon, "Zone"));
            if (role == LayerRole::Aisle)
                addZones(squaresTouching(polygon, box, true), "aisle", nameInside(polygon, "Aisle"));
        }
        if (walls) addZones(squaresTouching(inSquares(walls->points), hall_, false), "blocked", "Outside");
        return study_.set("width", hall_.w).set("height", hall_.h).set("background", background());
    }

private:
    [[nodiscard]] CadPoint inSquares(CadPoint point) const {
        return {(point.x - frame_.least.x) * squaresPerUnit_, (frame_.most.y - point.y) * squaresPerUnit_};
    }

    [[nodiscard]] std::vector<CadPoint> inSquares(std::vector<CadPoint> points) const {
        for (CadPoint& point : points) point = inSquares(point);
        return points;
    }

    [[nodiscard]] Rect enclosing(const std::vector<CadPoint>& polygon) const {
        Extent extent;
        extent.include(polygon);
        const auto line = [](double value, int most) { return static_cast<int>(std::clamp<double>(value, 0, most)); };
        const int left = line(std::floor(extent.least.x + snapping), hall_.w);
        const int top = line(std::floor(extent.least.y + snapping), hall_.h);
        return {left, top, line(std::ceil(extent.most.x - snapping), hall_.w) - left,
                line(std::ceil(extent.most.y - snapping), hall_.h) - top};
    }

    [[nodiscard]] std::string nameInside(const std::vector<CadPoint>& polygon, const std::string& fallback) const {
        const Rect box = enclosing(polygon);
        for (const CadLabel& label : plan_.labels) {
            const CadPoint at = inSquares(label.at);
            if (label.text.empty() || at.x < box.x || at.x > box.x + box.w || at.y < box.y || at.y > box.y + box.h)
                continue;
            if (std::ranges::count_if(crossingsAt(polygon, at.y), [at](double x) { return x < at.x; }) % 2 == 1)
                return label.text;
        }
        return fallback;
    }

    std::string freshName(const std::string& wanted) {
        if (++added_ > mostTracedThings)
            throw InputError("the chosen layers make more than " + counted(mostTracedThings, "thing") +
                             "; choose fewer, or larger squares");
        std::string name = wanted;
        while (!names_.insert(name).second) name = fmt::format("{} {}", wanted, ++lastNumber_[wanted] + 1);
        traced_.insert(name);
        return name;
    }

    void append(const char* list, const Json& thing) { study_.setAt(Path() / list / study_[list].size(), thing); }

    void addZones(const std::vector<Rect>& rects, const char* type, const std::string& name) {
        for (const Rect& rect : rects) {
            append("zones", Json::object({{"id", freshName(name)},
                                          {"type", type},
                                          {"x", rect.x},
                                          {"y", rect.y},
                                          {"w", rect.w},
                                          {"h", rect.h}}));
        }
    }

    void addCell(Rect box, const std::string& name) {
        const auto known = study_["cells"].indexOfId(name);
        if (!known || !traced_.insert(name).second) {
            return append(
                "cells",
                Json::object(
                    {{"id", freshName(name)}, {"w", box.w}, {"h", box.h}, {"at", placementJson({box.x, box.y})}}));
        }
        Json cell = study_["cells"][*known];
        const bool turned = box.w != box.h && cell["w"] == box.h && cell["h"] == box.w;
        if (!turned) cell.set("w", box.w).set("h", box.h);
        study_.setAt(Path() / "cells" / *known, cell.set("at", placementJson({box.x, box.y, turned ? 90 : 0})));
    }

    /// Its lines are kept in a frame whose width is 1, so that correcting the scale changes one number.
    [[nodiscard]] Json background() const {
        const Extent all = extentOf(plan_, tracing_, false);
        const auto share = [&all](double length) { return std::round(1e5 * length / all.size().x) / 1e5; };
        Json lines = Json::array();
        for (const CadOutline& outline : plan_.outlines) {
            if (roleOf(outline, tracing_) == LayerRole::Ignore) continue;
            Json line;
            for (const CadPoint point : outline.points)
                line.push(share(point.x - all.least.x)).push(share(all.most.y - point.y));
            lines.push(outline.closed ? line.push(line[0]).push(line[1]) : line);
        }
        const double metres = tracing_.metresPerUnit;
        return Json::object({{"x", (all.least.x - frame_.least.x) * metres},
                             {"y", (frame_.most.y - all.most.y) * metres},
                             {"width", all.size().x * metres},
                             {"lines", lines}});
    }

    Json study_;
    const CadPlan& plan_;
    const Tracing& tracing_;
    double squaresPerUnit_;
    Extent frame_;
    Rect hall_;
    int wallsArea_ = 0;
    std::set<std::string> names_;
    std::set<std::string> traced_;
    std::map<std::string, int> lastNumber_;
    std::size_t added_ = 0;
};

}  // namespace

CadPoint sizeOfPlan(const CadPlan& plan, const Tracing& tracing) {
    return extentOf(plan, tracing, false).size();
}

Json withCadPlan(Json study, const CadPlan& plan, const Tracing& tracing) {
    return Tracer(std::move(study), plan, tracing).run();
}

}  // namespace shopwright::layout::floor

#include "core/kinds/layout/floor/model/building/tracing.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/base/diagnostics.h"
#include "core/base/wording.h"
#include "core/kinds/layout/floor/model/building/cad_frame.h"
#include "core/kinds/layout/floor/model/building/walls.h"
#include "core/kinds/layout/floor/model/geometry.h"
#include "core/kinds/layout/floor/model/metres.h"

namespace shopwright::layout::floor {

// Lengths are in metres here.
namespace {

constexpr std::size_t mostTracedThings = 4000;
constexpr double thinnestWall = 0.1;
constexpr double doorToWall = 1.5;  // a door farther from the outer wall is an inner one
constexpr double doorToName = 6;

double millimetres(double metres) {
    return std::round(1000 * metres) / 1000 + 0.0;
}

Extent joinedExtent(const Extent& first, const Extent& second) {
    return boundsOf({{first.x, first.y},
                     {first.x + first.w, first.y + first.h},
                     {second.x, second.y},
                     {second.x + second.w, second.y + second.h}});
}

bool areWithin(const Extent& first, const Extent& second, double gap) {
    return std::max({first.x - second.x - second.w, second.x - first.x - first.w, first.y - second.y - second.h,
                     second.y - first.y - first.h}) <= gap;
}

/// A door or a column is often several lines, arcs and hatches.
std::vector<Extent> clusters(const std::vector<Extent>& parts, double gap) {
    std::vector<Extent> found;
    for (Extent part : parts) {
        const auto meets = [&](const Extent& other) { return areWithin(part, other, gap); };
        for (auto other = std::ranges::find_if(found, meets); other != found.end();
             other = std::ranges::find_if(found, meets)) {
            part = joinedExtent(part, *other);
            found.erase(other);
        }
        if (found.size() <= mostTracedThings) found.push_back(part);
    }
    return found;
}

bool isRectangle(const Polygon& polygon) {
    return areaOf(polygon) > 0.995 * boundsOf(polygon).w * boundsOf(polygon).h;
}

class Tracer {
public:
    Tracer(const Json& study, const CadPlan& plan, const Tracing& tracing)
        : study_(inMetres(study)),
          plan_(plan),
          tracing_(tracing),
          frame_{tracing.metresPerUnit, {}, tracing.degrees},
          grid_(study_["unit"].number(1)) {
        for (const char* list : {"cells", "doors", "zones"}) {
            for (const Json& thing : study_[list].items()) names_.insert(thing["id"].text());
        }
    }

    Traced run() && {
        findHall();
        addPartitions();
        for (const Extent& column : clusters(extentsOn(LayerRole::Column), 0.01)) addZone(column, "column", "Column");
        // Cells lie in bays, so they take their names first.
        for (const Polygon& shape : shapesOn(LayerRole::Cell))
            addCell(inHall(boundsOf(shape)), nameInside(shape, "Cell"));
        for (const Polygon& shape : shapesOn(LayerRole::Blocked)) addShape(shape, "blocked", nameInside(shape, "Zone"));
        for (const Polygon& shape : shapesOn(LayerRole::Aisle)) addShape(shape, "aisle", nameInside(shape, "Gangway"));
        for (const Polygon& shape : shapesOn(LayerRole::TodayAisle)) addTodayAisle(shape);
        for (const Polygon& shape : shapesOn(LayerRole::Bay)) addZone(boundsOf(shape), "bay", nameOfBay(shape));
        for (const Extent& door : clusters(extentsOn(LayerRole::Door), 0.05)) addDoor(door);
        std::vector<Message> made;
        for (const auto& [noun, count] : made_) made.push_back(counted(count, noun));
        notes_.insert(notes_.begin(), say("A hall of {}{}.", sizeInMetresOrFeet(hall_.w, hall_.h),
                                          made.empty() ? "" : say(", with {}", listed(made))));
        std::ranges::copy(plan_.leftOut, std::back_inserter(notes_));
        if (innerDoors_ > 0)
            notes_.push_back(
                say("Left out, as not in the outer wall of free floor: {}.", counted(innerDoors_, "door")));
        study_.set("width", hall_.w)
            .set("height", hall_.h)
            .set("background", background())
            .set("cad_frame", cadFrameJson(frame_));
        return {study_, notes_};
    }

private:
    [[nodiscard]] LayerRole roleOf(const std::string& layer) const {
        const auto found = tracing_.roles.find(layer);
        return found == tracing_.roles.end() ? LayerRole::Background : found->second;
    }

    [[nodiscard]] Polygon pointsOf(const CadOutline& outline) const {
        Polygon points;
        for (const CadPoint point : outline.points) points.push_back(frame_.toHall(point));
        return points;
    }

    [[nodiscard]] std::vector<Segment> linesOn(LayerRole role, bool withClosed) const {
        std::vector<Segment> lines;
        for (const CadOutline& outline : plan_.outlines) {
            if (roleOf(outline.layer) != role || (outline.closed && !withClosed)) continue;
            const bool isThickWall = role == LayerRole::Hall && !outline.closed;
            addFaces(lines, pointsOf(outline), outline.closed, isThickWall ? outline.width * frame_.metresPerUnit : 0);
            if (role == LayerRole::Hall) addFaces(lines, pointsOf({.points = outline.innerEdge}), true, 0);
        }
        return lines;
    }

    [[nodiscard]] std::vector<Polygon> shapesOn(LayerRole role) const {
        std::vector<Polygon> shapes = loopsOf(linesOn(role, false));
        for (const CadOutline& outline : plan_.outlines) {
            if (roleOf(outline.layer) == role && outline.closed && areaOf(pointsOf(outline)) > 0)
                shapes.push_back(pointsOf(outline));
        }
        return shapes;
    }

    [[nodiscard]] std::vector<Extent> extentsOn(LayerRole role) const {
        std::vector<Extent> extents;
        for (const CadOutline& outline : plan_.outlines) {
            if (roleOf(outline.layer) == role && !outline.points.empty())
                extents.push_back(boundsOf(pointsOf(outline)));
        }
        return extents;
    }

    [[nodiscard]] Extent boundsOfAll() const {
        Polygon points;
        for (const CadOutline& outline : plan_.outlines) {
            if (roleOf(outline.layer) != LayerRole::Ignore)
                std::ranges::copy(pointsOf(outline), std::back_inserter(points));
        }
        if (points.empty()) throw InputError("every layer is left out; choose at least one");
        return boundsOf(points);
    }

    /// Also moves the frame's origin to the hall's corner.
    void findHall() {
        const auto refuse = [](const Extent& size) {
            throw InputError(
                say("at this scale the plan is {}, which the grid cannot hold; correct its unit, or the grid",
                    sizeInMetresOrFeet(size.w, size.h)));
        };
        // Surveyors' coordinates are large, and areas lose their digits far from the origin.
        frame_.origin = frame_.toPlan({boundsOfAll().x, boundsOfAll().y});
        if (const Extent all = boundsOfAll(); !(all.w + all.h < 1e7)) refuse(all);
        const std::vector<Segment> walls = linesOn(LayerRole::Hall, true);
        outline_ = innerFaceOf(walls);
        if (outline_.empty()) {
            notes_.emplace_back(
                walls.empty() ? "No layer is taken for the walls, so the hall is a rectangle round the whole plan."
                              : "The walls enclose no room, so the hall is a rectangle round the whole plan.");
        }
        const Extent bounds = outline_.empty() ? boundsOfAll() : boundsOf(outline_);
        const Size squares{bounds.w / grid_, bounds.h / grid_};
        if (!(std::min(squares.w, squares.h) >= 2 && std::max(squares.w, squares.h) <= 10'000 &&
              squares.w * squares.h <= 2500 * 2500))
            refuse(bounds);
        frame_.origin = frame_.toPlan({bounds.x, bounds.y});
        for (Point& corner : outline_) corner = {millimetres(corner.x - bounds.x), millimetres(corner.y - bounds.y)};
        const bool keepsSize = outline_.empty() && study_["cells"].size() + study_["zones"].size() > 0;
        hall_ = {std::max(millimetres(bounds.w), keepsSize ? study_["width"].number() : 0),
                 std::max(millimetres(bounds.h), keepsSize ? study_["height"].number() : 0)};
        study_.erase("outline");
        if (outline_.empty()) outline_ = cornersOf({0, 0, hall_.w, hall_.h});
        if (isRectangle(outline_)) return;
        Json corners;
        for (const Point corner : outline_) corners.push(Json::array({corner.x, corner.y}));
        study_.set("outline", corners);
    }

    /// The walls inside the hall. The two lines of one become one zone.
    void addPartitions() {
        std::array<std::vector<Extent>, 2> straight;  // level, and upright
        for (const Segment& wall : linesOn(LayerRole::Hall, true)) {
            const Point middle{(wall.from.x + wall.to.x) / 2, (wall.from.y + wall.to.y) / 2};
            const Extent bounds = boundsOf({wall.from, wall.to});
            if (std::max(bounds.w, bounds.h) < 0.6 || !isInside(outline_, middle) ||
                nearestEdge(outline_, middle).distance < thinnestWall)
                continue;
            if (std::min(bounds.w, bounds.h) < thinnestWall) {
                straight.at(bounds.w > bounds.h ? 0 : 1).push_back(bounds);
            } else {
                addShape({wall.from, wall.to, {wall.to.x + 0.01, wall.to.y}}, "blocked", "Wall");
            }
        }
        for (const std::vector<Extent>& lines : straight) {
            for (const Extent& wall : clusters(lines, 0.5))
                addZone({wall.x, wall.y, std::max(wall.w, thinnestWall), std::max(wall.h, thinnestWall)}, "blocked",
                        "Wall");
        }
    }

    [[nodiscard]] Extent inHall(const Extent& extent) const {
        const double left = std::clamp(millimetres(extent.x), 0.0, hall_.w);
        const double top = std::clamp(millimetres(extent.y), 0.0, hall_.h);
        return {left, top, millimetres(std::clamp(millimetres(extent.x + extent.w), 0.0, hall_.w) - left),
                millimetres(std::clamp(millimetres(extent.y + extent.h), 0.0, hall_.h) - top)};
    }

    /// The text that lies in the shape and is nearest to its middle. No text names two things.
    [[nodiscard]] std::string nameInside(const Polygon& shape, const std::string& fallback) {
        const Extent bounds = boundsOf(shape);
        std::string name = nameNear({bounds.x + bounds.w / 2, bounds.y + bounds.h / 2}, fallback, [&](Point at) {
            return areWithin(bounds, {at.x, at.y}, 0) && isInside(shape, at);
        });
        for (const CadLabel& label : plan_.labels) {
            const Point at = frame_.toHall(label.at);
            if (areWithin(bounds, {at.x, at.y}, 0) && isInside(shape, at) && trimmed(label.text) == name)
                usedLabels_.insert(&label);
        }
        return name;
    }

    /// A bay spans other things and their texts, so only a text on a layer of bays, or one that says so, names it.
    [[nodiscard]] std::string nameOfBay(const Polygon& shape) const {
        for (const CadLabel& label : plan_.labels) {
            const bool isOfBay = roleOf(label.layer) == LayerRole::Bay || roleByName(label.text) == LayerRole::Bay;
            if (isOfBay && !trimmed(label.text).empty() && isInside(shape, frame_.toHall(label.at)))
                return std::string(trimmed(label.text));
        }
        return "Bay";
    }

    template <class Accept>
    [[nodiscard]] std::string nameNear(Point point, std::string name, Accept accept) const {
        double least = HUGE_VAL;
        for (const CadLabel& label : plan_.labels) {
            const Point at = frame_.toHall(label.at);
            const double distance = std::hypot(at.x - point.x, at.y - point.y);
            if (trimmed(label.text).empty() || roleOf(label.layer) == LayerRole::Ignore || distance >= least ||
                usedLabels_.contains(&label) || !accept(at))
                continue;
            least = distance;
            name = trimmed(label.text);
        }
        return name;
    }

    void append(const char* list, const std::string& noun, const std::string& wanted, Json thing) {
        if (traced_.size() >= mostTracedThings) {
            throw InputError(
                say("the chosen layers make more than {}; choose fewer", counted(mostTracedThings, "thing")));
        }
        std::string name = wanted;
        while (!names_.insert(name).second) name = fmt::format("{} {}", wanted, ++lastNumber_[wanted] + 1);
        traced_.insert(name);
        ++made_[noun];
        study_.setAt(Path() / list / study_[list].size(), thing.set("id", name));
    }

    void addZone(const Extent& whole, const std::string& type, const std::string& name) {
        const Extent extent = inHall(whole);
        const Json zone = Json::object(
            {{"id", ""}, {"type", type}, {"x", extent.x}, {"y", extent.y}, {"w", extent.w}, {"h", extent.h}});
        const auto isSame = [&](const Json& other) {
            return other["type"].textOr("blocked") == type &&
                   std::ranges::all_of(std::array{"x", "y", "w", "h"},
                                       [&](const char* key) { return other[key] == zone[key]; });
        };
        if (extent.w > 0 && extent.h > 0 && std::ranges::none_of(study_["zones"].items(), isSame))
            append("zones", type == "blocked" ? "blocked zone" : type, name, zone);
    }

    /// What is not a rectangle becomes the squares that it touches.
    void addShape(Polygon shape, const std::string& type, const std::string& name) {
        if (isRectangle(shape)) return addZone(boundsOf(shape), type, name);
        const Extent bounds = inHall(boundsOf(shape));
        for (Point& corner : shape) corner = {millimetres(corner.x) / grid_, millimetres(corner.y) / grid_};
        for (const Rect& rect : squaresTouching(
                 shape, Part::Inside,
                 squaresTouching(Extent{bounds.x / grid_, bounds.y / grid_, bounds.w / grid_, bounds.h / grid_}))) {
            addZone({rect.x * grid_, rect.y * grid_, rect.w * grid_, rect.h * grid_}, type, name);
        }
    }

    /// A network that is drawn as one figure can only be a zone.
    void addTodayAisle(const Polygon& shape) {
        if (!isRectangle(shape)) return addShape(shape, "aisle", "Gangway");
        const Extent extent = inHall(boundsOf(shape));
        const Json aisle = Json::object({{"x", extent.x}, {"y", extent.y}, {"w", extent.w}, {"h", extent.h}});
        if (extent.w <= 0 || extent.h <= 0 || std::ranges::count(study_["today_aisles"].items(), aisle) > 0) return;
        study_.setAt(Path() / "today_aisles" / study_["today_aisles"].size(), aisle);
        ++made_["aisle"];
    }

    void addCell(const Extent& extent, const std::string& name) {
        if (extent.w <= 0 || extent.h <= 0) return;
        const auto known = traced_.contains(name) ? std::nullopt : study_["cells"].indexOfId(name);
        Json cell = known ? study_["cells"][*known] : Json::object({{"id", ""}, {"access", "any_side"}});
        // The figure's size stays with its place, in case a table gives the cell an area or turns its sides.
        const Json place = Json::object({{"x", extent.x}, {"y", extent.y}, {"w", extent.w}, {"h", extent.h}});
        const bool isKnownByArea = cell["area"].isNumber() && !cell["w"].isNumber();
        if (!isKnownByArea && !(cell["w"] == extent.h && cell["h"] == extent.w))
            cell.set("w", extent.w).set("h", extent.h);
        cell.set("today", place);
        if (!known) return append("cells", "cell", name, cell);
        traced_.insert(name);
        ++made_["cell"];
        study_.setAt(Path() / "cells" / *known, cell);
    }

    void addDoor(const Extent& extent) {
        const NearestEdge wall = nearestEdge(outline_, {extent.x + extent.w / 2, extent.y + extent.h / 2});
        const Extent point = inHall({wall.point.x, wall.point.y});
        const auto blocks = [&](const Json& zone) {
            const std::string type = zone["type"].textOr("blocked");
            return (type == "blocked" || type == "column") &&
                   areWithin({zone["x"].number(), zone["y"].number(), zone["w"].number(), zone["h"].number()}, point,
                             grid_);
        };
        if (!areWithin(extent, point, doorToWall) || std::ranges::any_of(study_["zones"].items(), blocks)) {
            ++innerDoors_;
            return;
        }
        const auto isHere = [&](const Json& door) {
            return areWithin({door["x"].number(), door["y"].number()}, point, grid_);
        };
        if (std::ranges::any_of(study_["doors"].items(), isHere)) return;
        // A text that lies in a room or a cell is that one's name.
        const std::string name =
            nameNear(wall.point, "Door", [&](Point at) { return areWithin(extent, {at.x, at.y}, doorToName); });
        Json door = Json::object({{"id", ""}, {"x", point.x}, {"y", point.y}});
        if (const double width = millimetres(wall.level ? extent.w : extent.h); width > grid_) door.set("width", width);
        append("doors", "door", traced_.contains(name) ? "Door" : name, door);
    }

    /// Its lines and texts are kept in a frame whose width is 1, so that correcting the scale changes one number.
    [[nodiscard]] Json background() const {
        const Extent all = boundsOfAll();
        const auto share = [&all](double length) { return std::round(1e5 * length / all.w) / 1e5; };
        Json lines = Json::array();
        for (const CadOutline& outline : plan_.outlines) {
            const LayerRole role = roleOf(outline.layer);
            if (role == LayerRole::Ignore || role == LayerRole::Cell || role == LayerRole::TodayAisle) continue;
            Json line;
            for (const Point point : pointsOf(outline)) line.push(share(point.x - all.x)).push(share(point.y - all.y));
            lines.push(outline.closed ? line.push(line[0]).push(line[1]) : line);
        }
        Json texts = Json::array();
        for (const CadLabel& label : plan_.labels) {
            // The things that were named after a text show it themselves.
            const Point at = frame_.toHall(label.at);
            if (roleOf(label.layer) == LayerRole::Ignore || names_.contains(std::string(trimmed(label.text))) ||
                texts.size() >= mostTracedThings)
                continue;
            texts.push(Json::object({{"text", label.text}, {"x", share(at.x - all.x)}, {"y", share(at.y - all.y)}}));
        }
        return Json::object({{"x", millimetres(all.x)},
                             {"y", millimetres(all.y)},
                             {"width", millimetres(all.w)},
                             {"lines", lines},
                             {"texts", texts}});
    }

    Json study_;
    const CadPlan& plan_;
    const Tracing& tracing_;
    CadFrame frame_;
    double grid_;
    Size hall_;
    Polygon outline_;
    std::set<std::string> names_;
    std::set<std::string> traced_;
    std::set<const CadLabel*> usedLabels_;
    std::map<std::string, int> lastNumber_;
    std::map<std::string, std::size_t> made_;  // by noun
    std::size_t innerDoors_ = 0;
    std::vector<Message> notes_;
};

}  // namespace

Traced withCadPlan(const Json& study, const CadPlan& plan, const Tracing& tracing) {
    return Tracer(study, plan, tracing).run();
}

}  // namespace shopwright::layout::floor

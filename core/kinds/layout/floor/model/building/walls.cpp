#include "core/kinds/layout/floor/model/building/walls.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace shopwright::layout::floor {

// The lines are cut where they meet, which makes a plane graph; its faces are the rooms and the walls' bodies.
namespace {

constexpr double samePoint = 0.02;     // metres
constexpr double sloppyCorner = 0.15;  // by which two lines may fail to meet
constexpr double widestOpening = 12;   // a gap in a wall up to this is a door
constexpr double thickestWall = 1;
constexpr std::size_t mostLines = 3000;  // the longest are kept, as every pair is looked at

Point operator-(Point first, Point second) {
    return {first.x - second.x, first.y - second.y};
}
double cross(Point first, Point second) {
    return first.x * second.y - first.y * second.x;
}
double dot(Point first, Point second) {
    return first.x * second.x + first.y * second.y;
}
double lengthOfSegment(const Segment& line) {
    return std::hypot(line.to.x - line.from.x, line.to.y - line.from.y);
}
Point headingOf(const Segment& line) {
    return {(line.to.x - line.from.x) / lengthOfSegment(line), (line.to.y - line.from.y) / lengthOfSegment(line)};
}
Point pointAlong(const Segment& line, double distance) {
    return {line.from.x + headingOf(line).x * distance, line.from.y + headingOf(line).y * distance};
}

bool areInLine(const Segment& first, const Segment& second) {
    return std::abs(cross(headingOf(first), second.from - first.from)) < samePoint &&
           std::abs(cross(headingOf(first), second.to - first.from)) < samePoint;
}

std::vector<Segment> longestOf(std::vector<Segment> lines) {
    std::erase_if(lines, [](const Segment& line) { return !(lengthOfSegment(line) > samePoint); });
    std::ranges::stable_sort(lines, std::greater(), lengthOfSegment);
    lines.resize(std::min(lines.size(), mostLines));
    return lines;
}

/// Joins lines that lie in line, with gaps up to `gap` between them, and lengthens all by `overshoot`.
std::vector<Segment> merged(std::vector<Segment> lines, double gap, double overshoot) {
    for (std::size_t index = 0; index < lines.size(); ++index) {
        for (std::size_t other = index + 1; other < lines.size(); ++other) {
            Segment& line = lines[index];
            if (!areInLine(line, lines[other])) continue;
            const auto [start, end] = std::minmax({dot(headingOf(line), lines[other].from - line.from),
                                                   dot(headingOf(line), lines[other].to - line.from)});
            // The jambs of two doors may lie in line across a whole hall, so only walls are bridged.
            const double bridge = std::min(lengthOfSegment(line), end - start) > thickestWall / 2 ? gap : samePoint;
            if (start > lengthOfSegment(line) + bridge || end < -bridge) continue;
            line = {pointAlong(line, std::min(0.0, start)), pointAlong(line, std::max(lengthOfSegment(line), end))};
            lines.erase(lines.begin() + static_cast<std::ptrdiff_t>(other));
            other = index;
        }
    }
    for (Segment& line : lines)
        line = {pointAlong(line, -overshoot), pointAlong(line, lengthOfSegment(line) + overshoot)};
    return lines;
}

class PlaneGraph {
public:
    using Edge = std::pair<int, int>;
    struct Face {
        std::vector<Edge> edges;
        double area = 0;  // negative for the outside of a connected part
        double perimeter = 0;
    };

    explicit PlaneGraph(const std::vector<Segment>& lines) {
        for (const Segment& line : lines) {
            std::vector<double> cuts;
            for (const Segment& other : lines) {
                const double sine = cross(headingOf(line), headingOf(other));
                if (std::abs(sine) < 1e-4) continue;
                const double here = cross(other.from - line.from, headingOf(other)) / sine;
                const double there = cross(other.from - line.from, headingOf(line)) / sine;
                if (here >= 0 && here <= lengthOfSegment(line) && there >= 0 && there <= lengthOfSegment(other))
                    cuts.push_back(here);
            }
            std::ranges::sort(cuts);
            for (std::size_t cut = 1; cut < cuts.size() && points_.size() < 100 * mostLines; ++cut) {
                const Edge edge{vertexAt(pointAlong(line, cuts[cut - 1])), vertexAt(pointAlong(line, cuts[cut]))};
                if (edge.first != edge.second) edges_.insert({edge, {edge.second, edge.first}});
            }
        }
    }

    /// Of the graph that has only these edges, each in both directions.
    [[nodiscard]] std::vector<Face> facesOf(std::set<Edge> edges) const {
        std::map<int, std::vector<int>> around;
        for (const auto& [from, to] : edges) around[from].push_back(to);
        for (auto& [from, neighbours] : around) {
            std::ranges::sort(neighbours, {}, [&, centre = points_[from]](int to) {
                return std::atan2(points_[to].y - centre.y, points_[to].x - centre.x);
            });
        }
        std::vector<Face> faces;
        while (!edges.empty()) {
            Face& face = faces.emplace_back();
            for (Edge edge = *edges.begin(); edges.erase(edge) > 0;) {
                face.edges.push_back(edge);
                face.area += cross(points_[edge.first], points_[edge.second]) / 2;
                face.perimeter += lengthOfEdge(edge);
                const std::vector<int>& neighbours = around[edge.second];
                const auto back = std::ranges::find(neighbours, edge.first);
                edge = {edge.second, back == neighbours.begin() ? neighbours.back() : *(back - 1)};
            }
        }
        return faces;
    }
    [[nodiscard]] std::vector<Face> faces() const { return facesOf(edges_); }
    [[nodiscard]] double lengthOfEdge(Edge edge) const {
        return lengthOfSegment({points_[edge.first], points_[edge.second]});
    }

    /// Without corners that are none, and without spurs.
    [[nodiscard]] Polygon polygonOf(const Face& face) const {
        Polygon polygon;
        for (const Edge& edge : face.edges) polygon.push_back(points_[edge.first]);
        for (std::size_t index = 0, kept = 0; polygon.size() > 2 && kept < polygon.size();) {
            index %= polygon.size();
            const Point before = polygon[(index + polygon.size() - 1) % polygon.size()];
            const Point after = polygon[(index + 1) % polygon.size()];
            if (std::abs(cross(polygon[index] - before, after - before)) <= 1e-3 * lengthOfSegment({before, after})) {
                polygon.erase(polygon.begin() + static_cast<std::ptrdiff_t>(index));
                kept = 0;
            } else {
                ++index;
                ++kept;
            }
        }
        return polygon.size() > 2 ? polygon : Polygon();
    }

private:
    int vertexAt(Point point) {
        const auto key = [](double value) { return std::llround(value / samePoint); };
        for (long long x = key(point.x) - 1; x <= key(point.x) + 1; ++x) {
            for (long long y = key(point.y) - 1; y <= key(point.y) + 1; ++y) {
                if (const auto found = vertices_.find({x, y}); found != vertices_.end()) return found->second;
            }
        }
        points_.push_back(point);
        return vertices_[{key(point.x), key(point.y)}] = static_cast<int>(points_.size()) - 1;
    }

    std::vector<Point> points_;
    std::map<std::pair<long long, long long>, int> vertices_;
    std::set<Edge> edges_;
};

Polygon innerFaceIn(const PlaneGraph& graph) {
    using Face = PlaneGraph::Face;
    std::vector<Face> faces = graph.faces();
    std::ranges::sort(faces, {}, &Face::area);
    if (faces.empty() || faces.front().area >= 0) return {};
    // A wall's two lines need not touch; the inner one then bounds a part of its own, nearly as large.
    std::size_t shell = 0;
    while (faces[shell + 1].area < 0 &&
           faces[shell + 1].area - faces[shell].area < thickestWall * faces[shell].perimeter)
        ++shell;

    std::set<PlaneGraph::Edge> outside(faces[shell].edges.begin(), faces[shell].edges.end());
    // A thin face that lies along the outside is the body of a wall.
    for (bool grew = true; std::exchange(grew, false);) {
        for (const Face& face : faces) {
            if (face.area <= 0 || 2 * face.area > thickestWall * face.perimeter || outside.contains(face.edges.front()))
                continue;
            double shared = 0;
            for (const auto& [from, to] : face.edges)
                shared += outside.contains({to, from}) ? graph.lengthOfEdge({from, to}) : 0;
            if (shared < 0.2 * face.perimeter) continue;
            outside.insert(face.edges.begin(), face.edges.end());
            grew = true;
        }
    }
    std::set<PlaneGraph::Edge> boundary;
    for (const auto& [from, to] : outside) {
        if (!outside.contains({to, from})) boundary.insert({{from, to}, {to, from}});
    }
    faces = graph.facesOf(boundary);
    return faces.empty() ? Polygon() : graph.polygonOf(std::ranges::max(faces, {}, &Face::area));
}

}  // namespace

void addFaces(std::vector<Segment>& lines, const Polygon& points, bool closed, double thickness) {
    for (std::size_t index = closed ? 0 : 1; index < points.size(); ++index) {
        const Point from = points[(index + points.size() - 1) % points.size()];
        const Point to = points[index];
        const double length = std::hypot(to.x - from.x, to.y - from.y);
        if (thickness <= 0 || length == 0) {
            lines.push_back({from, to});
            continue;
        }
        // Each face runs on by half the thickness, so that the faces of two sides meet at their corner.
        const Point half{(to.x - from.x) * thickness / 2 / length, (to.y - from.y) * thickness / 2 / length};
        for (const double side : {-1.0, 1.0}) {
            lines.push_back({{from.x - half.x - side * half.y, from.y - half.y + side * half.x},
                             {to.x + half.x - side * half.y, to.y + half.y + side * half.x}});
        }
    }
}

std::vector<Polygon> loopsOf(const std::vector<Segment>& lines) {
    const PlaneGraph graph(merged(longestOf(lines), samePoint, sloppyCorner));
    std::vector<Polygon> loops;
    for (const PlaneGraph::Face& face : graph.faces()) {
        if (Polygon loop = face.area < 0 ? graph.polygonOf(face) : Polygon(); !loop.empty())
            loops.push_back(std::move(loop));
    }
    return loops;
}

Polygon innerFaceOf(const std::vector<Segment>& walls) {
    const std::vector<Segment> lines = longestOf(walls);
    Polygon ends;
    for (const Segment& line : lines) ends.insert(ends.end(), {line.from, line.to});
    const Extent bounds = boundsOf(ends);
    Polygon largest;
    // An opening at a corner has no wall in line with it; the walls then have to run on until they meet.
    for (const double overshoot : {sloppyCorner, widestOpening}) {
        Polygon face = innerFaceIn(PlaneGraph(merged(lines, widestOpening, overshoot)));
        if (areaOf(face) > areaOf(largest)) largest = std::move(face);
        if (areaOf(largest) > 0.3 * bounds.w * bounds.h) break;
    }
    return largest;
}

}  // namespace shopwright::layout::floor

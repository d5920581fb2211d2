#include "core/exchange/dxf/shapes.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace shopwright::dxf {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

/// Points of an ellipse with the half axes `major` and, a quarter turn on, `minor`.
void appendArc(std::vector<Point>& points, Point centre, Point major, Point minor, double start, double sweep) {
    constexpr double piecesInATurn = 24;
    const int pieces = std::max(2, static_cast<int>(std::ceil(std::abs(sweep) / fullTurn * piecesInATurn)));
    for (int piece = 0; piece <= pieces; ++piece) {
        const double angle = start + sweep * piece / pieces;
        points.push_back(centre + std::cos(angle) * major + std::sin(angle) * minor);
    }
}

double sweepBetween(double start, double end) {
    const double sweep = std::fmod(end - start, fullTurn);
    return sweep < 1e-6 ? sweep + fullTurn : sweep;
}

struct Vertex {
    Point at;
    double bulge = 0;  // the tangent of a quarter of the arc to the next vertex
};

Curve curveThrough(const std::vector<Vertex>& vertices, bool closed, double width = 0) {
    Curve curve{.closed = closed, .width = width};
    for (std::size_t index = 0; index < vertices.size(); ++index) {
        const auto& [from, bulge] = vertices[index];
        if (std::abs(bulge) < 1e-6 || (!closed && index + 1 == vertices.size())) {
            curve.points.push_back(from);
            continue;
        }
        const Point to = vertices[(index + 1) % vertices.size()].at;
        const Point centre = 0.5 * (from + to) + (1 - bulge * bulge) / (4 * bulge) * cross({0, 0, 1}, to - from);
        appendArc(curve.points, centre, from - centre, cross({0, 0, 1}, from - centre), 0, 4 * std::atan(bulge));
        curve.points.pop_back();
    }
    return curve;
}

std::vector<Vertex> listedVertices(const Record& entity, int xCode) {
    const bool isPolyline = entity.type == "LWPOLYLINE";
    const double elevation = isPolyline ? entity.number(38) : 0;
    std::vector<Vertex> vertices;
    for (const Group& group : entity.groups) {
        if (group.code == xCode) vertices.push_back({{numberOf(group), 0, elevation}});
        if (vertices.empty()) continue;
        if (group.code == xCode + 10) vertices.back().at.y = numberOf(group);
        if (group.code == xCode + 20) vertices.back().at.z = numberOf(group);
        if (group.code == 42 && isPolyline) vertices.back().bulge = numberOf(group);
    }
    return vertices;
}

std::vector<double> listedNumbers(const Record& entity, int code) {
    std::vector<double> numbers;
    for (const Group& group : entity.groups) {
        if (group.code == code) numbers.push_back(numberOf(group));
    }
    return numbers;
}

/// Where the width varies, the greatest.
double widthOf(const Record& record) {
    double width = 0;
    for (const Group& group : record.groups) {
        if (group.code == 40 || group.code == 41 || group.code == 43) width = std::max(width, numberOf(group));
    }
    return width;
}

Curve polylineOf(std::span<const Record> entities) {
    constexpr int framePoint = 16;
    const Record& head = entities.front();
    std::vector<Vertex> vertices;
    double width = widthOf(head);
    for (const Record& next : entities.subspan(1)) {
        if (next.type != "VERTEX") break;
        if (next.hasFlag(framePoint)) continue;
        vertices.push_back({pointOf(next, 10), next.number(42)});
        if (!head.hasFlag(8)) vertices.back().at.z = head.number(30);
        width = std::max(width, widthOf(next));
    }
    return curveThrough(vertices, head.hasFlag(1), width);
}

/// De Boor's algorithm (1972), with weights. A spline without usable control points runs through its fit points.
Curve splineOf(const Record& entity) {
    constexpr int piecesInASpan = 6;
    const std::vector<Vertex> controls = listedVertices(entity, 10);
    const std::vector<double> knots = listedNumbers(entity, 40);
    std::vector<double> weights = listedNumbers(entity, 41);
    weights.resize(controls.size(), 1);
    const auto degree = static_cast<std::size_t>(std::clamp(entity.number(71, 3), 1.0, 11.0));
    const bool usable = controls.size() > degree && knots.size() == controls.size() + degree + 1 &&
                        std::ranges::is_sorted(knots) && std::ranges::min(weights) > 1e-9;
    if (!usable)
        return curveThrough(entity.text(11).empty() ? controls : listedVertices(entity, 11), entity.hasFlag(1));
    Curve curve{.closed = entity.hasFlag(1)};
    for (std::size_t span = degree; span < controls.size(); ++span) {
        for (int piece = curve.points.empty() ? 0 : 1; piece <= piecesInASpan && knots[span] < knots[span + 1];
             ++piece) {
            const double along = std::lerp(knots[span], knots[span + 1], static_cast<double>(piece) / piecesInASpan);
            std::vector<std::pair<Point, double>> blend;
            for (std::size_t index = span - degree; index <= span; ++index)
                blend.emplace_back(weights[index] * controls[index].at, weights[index]);
            for (std::size_t round = 1; round <= degree; ++round) {
                for (std::size_t index = degree; index >= round; --index) {
                    const double from = knots[span - degree + index];
                    const double share = (along - from) / (knots[span + 1 + index - round] - from);
                    blend[index] = {(1 - share) * blend[index - 1].first + share * blend[index].first,
                                    std::lerp(blend[index - 1].second, blend[index].second, share)};
                }
            }
            curve.points.push_back(1 / blend[degree].second * blend[degree].first);
        }
    }
    return curve;
}

/// Each vertex gives, for each of the parallel lines, how far along its mitre that line lies.
std::vector<Curve> multilineOf(const Record& entity) {
    const std::vector<Vertex> vertices = listedVertices(entity, 11);
    const std::vector<Vertex> mitres = listedVertices(entity, 13);
    const bool closed = (std::llround(entity.number(71)) & 2) != 0;
    std::vector<Curve> lines;
    std::size_t vertex = 0;
    std::size_t line = 0;
    for (std::size_t index = 0; index + 1 < entity.groups.size(); ++index) {
        if (entity.groups[index].code == 11) {
            ++vertex;
            line = 0;
        }
        if (entity.groups[index].code != 74 || entity.groups[index + 1].code != 41 || vertex == 0 ||
            vertex > mitres.size())
            continue;
        if (line == lines.size()) lines.push_back({.closed = closed});
        lines[line++].points.push_back(vertices[vertex - 1].at +
                                       numberOf(entity.groups[index + 1]) * mitres[vertex - 1].at);
    }
    return lines.empty() ? std::vector{curveThrough(vertices, closed)} : lines;
}

Curve singleCurveOf(std::span<const Record> entities) {
    constexpr int meshFlags = 16 | 64;
    const Record& entity = entities.front();
    const auto point = [&entity](int xCode) {
        return pointOf(entity, entity.text(xCode).empty() && xCode == 13 ? 12 : xCode);
    };
    Curve curve;
    if (entity.type == "LINE") return {{point(10), point(11)}};
    if (entity.type == "SOLID" || entity.type == "TRACE") return {{point(10), point(11), point(13), point(12)}, true};
    if (entity.type == "3DFACE") return {{point(10), point(11), point(12), point(13)}, true};
    if (entity.type == "LWPOLYLINE")
        return curveThrough(listedVertices(entity, 10), entity.hasFlag(1), widthOf(entity));
    if (entity.type == "SPLINE") return splineOf(entity);
    if (entity.type == "POLYLINE" && !entity.hasFlag(meshFlags)) return polylineOf(entities);
    if (entity.type == "CIRCLE" || entity.type == "ARC") {
        const double start = entity.number(50) * fullTurn / 360;
        appendArc(curve.points, point(10), {entity.number(40), 0}, {0, entity.number(40)}, start,
                  sweepBetween(start, entity.number(51) * fullTurn / 360));
    } else if (entity.type == "ELLIPSE") {
        appendArc(curve.points, point(10), point(11), entity.number(40, 1) * cross(normalOf(entity), point(11)),
                  entity.number(41), sweepBetween(entity.number(41), entity.number(42)));
    }
    return curve;
}

}  // namespace

std::vector<Curve> curvesOf(std::span<const Record> entities) {
    std::vector<Curve> curves =
        entities.front().type == "MLINE" ? multilineOf(entities.front()) : std::vector{singleCurveOf(entities)};
    std::erase_if(curves, [](const Curve& curve) { return curve.points.size() < 2; });
    for (Curve& curve : curves) {
        const std::vector<Point>& points = curve.points;
        if (points.size() < 4 ||
            length(points.back() - points.front()) > 1e-5 * length(points[points.size() / 2] - points.front()))
            continue;
        curve.points.pop_back();
        curve.closed = true;
    }
    return curves;
}

std::vector<Point> offsetOf(const std::vector<Point>& points, double distance) {
    constexpr double longestMitre = 4;
    std::vector<Point> corners;
    for (const Point point : points) {
        if (corners.empty() || length(point - corners.back()) > 1e-9) corners.push_back(point);
    }
    if (corners.size() > 1 && length(corners.back() - corners.front()) <= 1e-9) corners.pop_back();
    if (corners.size() < 3) return points;
    const auto corner = [&corners](std::size_t index) { return corners[index % corners.size()]; };
    double area = 0;
    for (std::size_t index = 0; index < corners.size(); ++index)
        area += cross(corner(index) - corners[0], corner(index + 1) - corners[0]).z;
    const auto outwards = [&](std::size_t side) {
        const Point along = corner(side + 1) - corner(side);
        return (area < 0 ? -1 : 1) / std::max(1e-9, length(along)) * cross(along, {0, 0, 1});
    };
    std::vector<Point> edge;
    for (std::size_t index = 0; index < corners.size(); ++index) {
        const Point between = outwards(index + corners.size() - 1) + outwards(index);
        const double span = std::max(length(between), 2 / longestMitre);
        edge.push_back(corners[index] + 2 * distance / (span * span) * between);
    }
    return edge;
}

}  // namespace shopwright::dxf

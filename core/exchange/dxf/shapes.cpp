#include "core/exchange/dxf/shapes.h"

#include <cmath>
#include <numbers>

namespace shopwright::dxf {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;

/// Points of an ellipse with the half axes `major` and, a quarter turn on, `ratio` times that.
void appendArc(std::vector<CadPoint>& points, CadPoint centre, CadPoint major, double ratio, double start,
               double sweep) {
    constexpr double piecesInATurn = 24;
    const int pieces = std::max(2, static_cast<int>(std::ceil(std::abs(sweep) / fullTurn * piecesInATurn)));
    for (int piece = 0; piece <= pieces; ++piece) {
        const double along = std::cos(start + sweep * piece / pieces);
        const double across = ratio * std::sin(start + sweep * piece / pieces);
        points.push_back(
            {centre.x + along * major.x - across * major.y, centre.y + along * major.y + across * major.x});
    }
}

double sweepBetween(double start, double end) {
    const double sweep = std::fmod(end - start, fullTurn);
    return sweep < 1e-6 ? sweep + fullTurn : sweep;
}

struct Vertex {
    CadPoint at;
    double bulge = 0;  // the tangent of a quarter of the arc to the next vertex
};

CadOutline outlineThrough(const std::vector<Vertex>& vertices, bool closed) {
    CadOutline outline{.closed = closed};
    for (std::size_t index = 0; index < vertices.size(); ++index) {
        const auto& [from, bulge] = vertices[index];
        if (std::abs(bulge) < 1e-6 || (!closed && index + 1 == vertices.size())) {
            outline.points.push_back(from);
            continue;
        }
        const CadPoint to = vertices[(index + 1) % vertices.size()].at;
        const double offset = (1 - bulge * bulge) / (4 * bulge);
        const CadPoint centre{(from.x + to.x) / 2 - offset * (to.y - from.y),
                              (from.y + to.y) / 2 + offset * (to.x - from.x)};
        appendArc(outline.points, centre, {from.x - centre.x, from.y - centre.y}, 1, 0, 4 * std::atan(bulge));
        outline.points.pop_back();
    }
    return outline;
}

std::vector<Vertex> listedVertices(const Record& entity, int xCode) {
    std::vector<Vertex> vertices;
    for (const Group& group : entity.groups) {
        if (group.code == xCode) vertices.push_back({{numberOf(group), 0}});
        if (group.code == xCode + 10 && !vertices.empty()) vertices.back().at.y = numberOf(group);
        if (group.code == 42 && !vertices.empty() && entity.type == "LWPOLYLINE")
            vertices.back().bulge = numberOf(group);
    }
    return vertices;
}

CadOutline rawOutline(std::span<const Record> entities) {
    constexpr int meshFlags = 16 | 64;
    const Record& entity = entities.front();
    const auto point = [&entity](int xCode) { return CadPoint{entity.number(xCode), entity.number(xCode + 10)}; };
    CadOutline outline;
    if (entity.type == "LINE") return {.points = {point(10), point(11)}};
    if (entity.type == "SOLID") return {.points = {point(10), point(11), point(13), point(12)}, .closed = true};
    if (entity.type == "LWPOLYLINE") return outlineThrough(listedVertices(entity, 10), entity.hasFlag(1));
    if (entity.type == "SPLINE") {
        // Through its fit points, or else along its control points: near enough to trace.
        return outlineThrough(listedVertices(entity, entity.text(11).empty() ? 10 : 11), entity.hasFlag(1));
    }
    if (entity.type == "POLYLINE" && !entity.hasFlag(meshFlags)) {
        std::vector<Vertex> vertices;
        for (const Record& next : entities.subspan(1)) {
            if (next.type != "VERTEX") break;
            vertices.push_back({{next.number(10), next.number(20)}, next.number(42)});
        }
        return outlineThrough(vertices, entity.hasFlag(1));
    }
    if (entity.type == "CIRCLE" || entity.type == "ARC") {
        const double start = entity.number(50) * fullTurn / 360;
        appendArc(outline.points, point(10), {entity.number(40), 0}, 1, start,
                  sweepBetween(start, entity.number(51) * fullTurn / 360));
    } else if (entity.type == "ELLIPSE") {
        const double ratio = entity.number(40, 1) * (entity.number(230, 1) < 0 ? -1 : 1);
        appendArc(outline.points, point(10), point(11), ratio, entity.number(41),
                  sweepBetween(entity.number(41), entity.number(42)));
    }
    return outline;
}

}  // namespace

CadOutline outlineOf(std::span<const Record> entities) {
    CadOutline outline = rawOutline(entities);
    if (outline.points.size() < 4) return outline;
    const CadPoint first = outline.points.front();
    const auto distanceTo = [first](CadPoint other) { return std::hypot(other.x - first.x, other.y - first.y); };
    if (distanceTo(outline.points.back()) <= 1e-5 * distanceTo(outline.points[outline.points.size() / 2])) {
        outline.points.pop_back();
        outline.closed = true;
    }
    return outline;
}

bool isFlipped(const Record& entity) {
    const bool inWorldFrame =
        entity.type == "LINE" || entity.type == "ELLIPSE" || entity.type == "SPLINE" || entity.type == "MTEXT";
    return !inWorldFrame && entity.number(230, 1) < 0;
}

}  // namespace shopwright::dxf

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "core/base/diagnostics.h"
#include "core/base/wording.h"
#include "core/exchange/dxf/cad_plan.h"
#include "core/exchange/dxf/shapes.h"
#include "core/platform/encoding.h"

namespace shopwright {
namespace {

using dxf::Record;
using Entities = std::span<const Record>;

/// Where a frame's axes and origin lie in the plan.
struct Axes {
    CadPoint x{1, 0};
    CadPoint y{0, 1};
    CadPoint origin;

    [[nodiscard]] CadPoint direction(CadPoint own) const {
        return {own.x * x.x + own.y * y.x, own.x * x.y + own.y * y.y};
    }
    [[nodiscard]] CadPoint place(CadPoint own) const {
        return {origin.x + direction(own).x, origin.y + direction(own).y};
    }
    [[nodiscard]] Axes holding(const Axes& inner) const {
        return {direction(inner.x), direction(inner.y), place(inner.origin)};
    }
};

/// By the header's $INSUNITS.
std::optional<double> unitOf(const Record& header) {
    const std::map<double, double> metres{{1, 0.0254}, {2, 0.3048}, {4, 0.001},   {5, 0.01},
                                          {6, 1},      {7, 1000},   {10, 0.9144}, {14, 0.1}};
    const auto name = std::ranges::find(header.groups, "$INSUNITS", &dxf::Group::value);
    if (name == header.groups.end() || name + 1 == header.groups.end()) return std::nullopt;
    const auto found = metres.find(dxf::numberOf(name[1]));
    return found == metres.end() ? std::nullopt : std::optional(found->second);
}

class Flattener {
public:
    CadPlan run(Entities records) && {
        std::vector<Entities> modelSpace;
        for (std::size_t begin = 0; begin < records.size(); ++begin) {
            const Record& record = records[begin];
            const bool isEntities = record.type == "SECTION" && record.text(2) == "ENTITIES";
            if (record.type == "SECTION" && record.text(2) == "HEADER") plan_.metresPerUnit = unitOf(record);
            if (!isEntities && record.type != "BLOCK") continue;
            const Entities rest = records.subspan(begin);
            const Entities part(rest.begin(), std::ranges::find(rest, isEntities ? "ENDSEC" : "ENDBLK", &Record::type));
            (isEntities ? modelSpace.emplace_back() : blocks_[lowercase(record.text(2))]) = part;
            begin += part.size();
        }
        for (const Entities part : modelSpace) add(part, {}, "0", 0);
        return std::move(plan_);
    }

private:
    /// A few inserts within inserts can stand for billions of lines.
    void spend(std::size_t work) {
        constexpr std::size_t mostWork = 20'000'000;
        if ((work_ += work) > mostWork)
            throw InputError("the drawing is too large to trace; export only the layers of the building");
    }

    void add(Entities entities, const Axes& outer, const std::string& outerLayer, int depth) {
        for (std::size_t index = 0; index < entities.size(); ++index) {
            const Record& entity = entities[index];
            spend(1 + entity.groups.size());
            if (entity.type == "SECTION" || entity.text(67) == "1") continue;  // the latter is paper space
            const Axes axes = dxf::isFlipped(entity) ? outer.holding({.x = {-1, 0}}) : outer;
            // On layer 0, the part of a block takes the layer of its insert.
            const std::string layer =
                entity.text(8, "0") == "0" ? outerLayer : dxf::plainWords(entity.text(8).substr(0, 255), false);
            if (entity.type == "INSERT") {
                insert(entity, axes, layer, depth);
            } else if (entity.type == "TEXT" || entity.type == "MTEXT" || entity.type == "ATTRIB") {
                spend(10 + entity.text(1).size() / 8);
                plan_.labels.push_back({layer, dxf::plainWords(entity.text(1), entity.type == "MTEXT"),
                                        axes.place({entity.number(10), entity.number(20)})});
            } else if (CadOutline outline = dxf::outlineOf(entities.subspan(index)); outline.points.size() > 1) {
                spend(5 + 2 * outline.points.size() + layer.size() / 8);
                for (CadPoint& point : outline.points) point = placed(axes, point);
                outline.layer = layer;
                plan_.outlines.push_back(std::move(outline));
            }
        }
    }

    static CadPoint placed(const Axes& axes, CadPoint own) {
        const CadPoint point = axes.place(own);
        if (!(std::abs(point.x) + std::abs(point.y) < 1e15))
            throw InputError("the drawing has a point absurdly far from its origin");
        return point;
    }

    void insert(const Record& entity, const Axes& outer, const std::string& layer, int depth) {
        constexpr int deepestNesting = 24;
        const auto block = blocks_.find(lowercase(entity.text(2).substr(0, 255)));
        if (block == blocks_.end()) return;  // an external reference
        if (depth == deepestNesting)
            throw InputError("the block \"" + block->first + "\" contains itself, or is nested too deeply");
        const Record& head = block->second.front();
        const double angle = entity.number(50) * std::numbers::pi / 180;
        const Axes turned = outer.holding({{std::cos(angle), std::sin(angle)},
                                           {-std::sin(angle), std::cos(angle)},
                                           {entity.number(10), entity.number(20)}});
        const CadPoint scale{entity.number(41, 1), entity.number(42, 1)};
        const std::int64_t columns = std::max(1LL, std::llround(entity.number(70)));
        const std::int64_t rows = std::max(1LL, std::llround(entity.number(71)));
        for (std::int64_t row = 0; row < rows; ++row) {
            for (std::int64_t column = 0; column < columns; ++column) {
                spend(1 + entity.groups.size() + head.groups.size());
                const CadPoint origin{static_cast<double>(column) * entity.number(44) - scale.x * head.number(10),
                                      static_cast<double>(row) * entity.number(45) - scale.y * head.number(20)};
                add(block->second.subspan(1), turned.holding({{scale.x, 0}, {0, scale.y}, origin}), layer, depth + 1);
            }
        }
    }

    CadPlan plan_;
    std::map<std::string, Entities> blocks_;  // each starts with its BLOCK record
    std::size_t work_ = 0;
};

}  // namespace

CadPlan readDxf(std::string_view bytes) {
    if (bytes.starts_with("AutoCAD Binary DXF") || bytes.starts_with("AC1") || bytes.starts_with("AC2")) {
        throw InputError(std::string(bytes.starts_with("AC") ? "this is a DWG file" : "this is a binary DXF file") +
                         ", which Shopwright does not read; in your CAD program, save the plan as an ASCII (text) DXF");
    }
    const std::string text = decodeText(bytes);
    CadPlan plan = Flattener().run(dxf::readRecords(text));
    if (plan.outlines.empty()) throw InputError("the drawing has no lines in its model space");
    return plan;
}

}  // namespace shopwright


#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <set>

#include "core/base/diagnostics.h"
#include "core/base/wording.h"
#include "core/exchange/dxf/cad_plan.h"
#include "core/exchange/dxf/shapes.h"
#include "core/exchange/dxf/units.h"

namespace shopwright {
namespace {

using dxf::Frame;
using dxf::Record;
using Entities = std::span<const Record>;

/// By the header's $INSUNITS.
std::optional<double> unitOf(const Record& header) {
    const auto name = std::ranges::find(header.groups, "$INSUNITS", &dxf::Group::value);
    if (name == header.groups.end() || name + 1 == header.groups.end()) return std::nullopt;
    const double code = dxf::numberOf(name[1]);
    return code >= 1 && code < dxf::metresInUnit.size()
               ? std::optional(dxf::metresInUnit.at(static_cast<std::size_t>(code)))
               : std::nullopt;
}

/// What a plan shows of a shape that stands upright is a line.
void flattenIfEdgeOn(CadOutline& outline) {
    const auto [first, last] =
        std::ranges::minmax(outline.points, {}, [](CadPoint point) { return 0.8 * point.x + 0.6 * point.y; });
    const double span = std::hypot(last.x - first.x, last.y - first.y);
    const auto isInLine = [&, from = first, to = last](CadPoint point) {
        return std::abs((to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x)) <=
               1e-9 * span * span;
    };
    if (outline.points.size() > 2 && span > 0 && std::ranges::all_of(outline.points, isInLine))
        outline = {outline.layer, {first, last}};
}

class Flattener {
public:
    explicit Flattener(const std::vector<std::string>& shownLayers) {
        for (const std::string& layer : shownLayers) shown_.insert(lowercase(layer));
    }

    CadPlan run(Entities records) && {
        std::vector<Entities> modelSpace;
        for (std::size_t begin = 0; begin < records.size(); ++begin) {
            const Record& record = records[begin];
            const bool isEntities = record.type == "SECTION" && record.text(2) == "ENTITIES";
            if (record.type == "SECTION" && record.text(2) == "HEADER") plan_.metresPerUnit = unitOf(record);
            if (record.type == "LAYER") noteLayer(record);
            if (!isEntities && record.type != "BLOCK") continue;
            const Entities rest = records.subspan(begin);
            const Entities part(rest.begin(), std::ranges::find(rest, isEntities ? "ENDSEC" : "ENDBLK", &Record::type));
            (isEntities ? modelSpace.emplace_back() : blocks_[lowercase(record.text(2))]) = part;
            begin += part.size();
        }
        for (const Entities part : modelSpace) add(part, {}, "0", 0);
        account();
        return std::move(plan_);
    }

private:
    enum class Visibility { Shown, Off, Frozen };

    static std::string layerName(std::string_view coded) {
        return dxf::plainWords(coded.substr(0, 255), dxf::Coding::Name);
    }

    void noteLayer(const Record& layer) {
        const std::string name = lowercase(layerName(layer.text(2)));
        if (!shown_.contains(name) && (layer.hasFlag(1) || layer.number(62) < 0))
            hidden_[name] = layer.hasFlag(1) ? Visibility::Frozen : Visibility::Off;
    }

    /// A few inserts within inserts can stand for billions of lines.
    void spend(std::size_t work) {
        constexpr std::size_t mostWork = 20'000'000;
        if ((work_ += work) > mostWork)
            throw InputError("the drawing is too large to trace; export only the layers of the building");
    }

    /// Counts what is hidden. A block on a layer that is only switched off still shows its parts on other layers.
    bool isShown(const Record& entity, const std::string& layer) {
        const bool isAttribute = entity.type == "ATTRIB" || entity.type == "ATTDEF";
        const auto state = hidden_.empty() ? hidden_.end() : hidden_.find(lowercase(layer));
        if (entity.text(67) == "1") {
            ++onPaper_;
        } else if (entity.text(60) == "1" || (isAttribute && entity.hasFlag(1))) {
            ++invisible_;
        } else if (state != hidden_.end() && (state->second == Visibility::Frozen || entity.type != "INSERT")) {
            ++onHiddenLayer_[layer];
        } else {
            return true;
        }
        return false;
    }

    void add(Entities entities, const Frame& outer, const std::string& outerLayer, int depth) {
        constexpr int constant = 2;
        bool insertIsShown = true;
        std::string insertLayer = outerLayer;
        for (std::size_t index = 0; index < entities.size(); ++index) {
            const Record& entity = entities[index];
            const std::string_view type = entity.type;
            spend(1 + entity.groups.size());
            if (type == "SECTION" || type == "VERTEX" || type == "SEQEND" || type == "VIEWPORT") continue;
            if (type == "ATTRIB" ? !insertIsShown : type == "ATTDEF" && !entity.hasFlag(constant)) continue;
            // On layer 0, the part of a block takes the layer of its insert.
            const std::string layer = entity.text(8, "0") != "0" ? layerName(entity.text(8))
                                      : type == "ATTRIB"         ? insertLayer
                                                                 : outerLayer;
            const bool shown = isShown(entity, layer);
            if (type == "INSERT") {
                insertIsShown = shown;
                insertLayer = layer;
            }
            if (!shown) continue;
            const Frame frame = outer.holding(dxf::frameOf(entity));
            if (type == "INSERT") {
                insert(entity, frame, layer, depth);
            } else if (type == "TEXT" || type == "MTEXT" || type == "ATTRIB" || type == "ATTDEF") {
                addLabel(entity, frame, layer);
            } else {
                const std::vector<dxf::Curve> curves = dxf::curvesOf(entities.subspan(index));
                for (const dxf::Curve& curve : curves) addOutline(curve, frame, layer);
                if (curves.empty()) ++untraced_[std::string(cutToBytes(type, 30))];
            }
        }
    }

    void addLabel(const Record& entity, const Frame& frame, const std::string& layer) {
        const bool isParagraph = entity.type == "MTEXT";
        std::string coded;
        for (const dxf::Group& group : entity.groups) {
            if (isParagraph && group.code == 3) coded += group.value;
        }
        coded += entity.text(1);
        spend(10 + coded.size() / 8);
        // Justified text stands at its second point; aligned and fitted text between the two.
        const double justification = entity.number(72);
        const bool isJustified = !isParagraph && !entity.text(11).empty() &&
                                 (justification != 0 || entity.number(entity.type == "TEXT" ? 73 : 74) != 0);
        dxf::Point at = dxf::pointOf(entity, isJustified ? 11 : 10);
        if (isJustified && (justification == 3 || justification == 5)) at = 0.5 * (at + dxf::pointOf(entity, 10));
        plan_.labels.push_back({layer, dxf::plainWords(coded, isParagraph ? dxf::Coding::Paragraph : dxf::Coding::Line),
                                placed(frame, at)});
    }

    void addOutline(const dxf::Curve& curve, const Frame& frame, const std::string& layer) {
        spend(5 + (curve.width > 0 ? 4 : 2) * curve.points.size() + layer.size() / 8);
        const auto inPlan = [&frame](const std::vector<dxf::Point>& own) {
            std::vector<CadPoint> points;
            for (const dxf::Point point : own) points.push_back(placed(frame, point));
            return points;
        };
        const bool isBand = curve.closed && curve.width > 0;
        CadOutline outline{layer, inPlan(isBand ? dxf::offsetOf(curve.points, curve.width / 2) : curve.points),
                           curve.closed, curve.width * std::sqrt(std::abs(cross(frame.x, frame.y).z))};
        if (isBand) outline.innerEdge = inPlan(dxf::offsetOf(curve.points, -curve.width / 2));
        if (outline.closed || std::abs(frame.z.z) < 1e-9) flattenIfEdgeOn(outline);
        plan_.outlines.push_back(std::move(outline));
    }

    static CadPoint placed(const Frame& frame, dxf::Point own) {
        const dxf::Point point = frame.place(own);
        if (!(std::abs(point.x) + std::abs(point.y) < 1e15))
            throw InputError("the drawing has a point absurdly far from its origin");
        return {point.x, point.y};
    }

    void insert(const Record& entity, const Frame& outer, const std::string& layer, int depth) {
        constexpr int deepestNesting = 24;
        constexpr int external = 4;
        const auto block = blocks_.find(lowercase(entity.text(2).substr(0, 255)));
        if (block == blocks_.end() || (block->second.size() == 1 && block->second.front().hasFlag(external))) {
            external_.insert(layerName(entity.text(2)));
            return;
        }
        if (depth == deepestNesting)
            throw InputError(say("the block \"{}\" contains itself, or is nested too deeply", block->first));
        const Record& head = block->second.front();
        const double angle = entity.number(50) * std::numbers::pi / 180;
        const Frame turned = outer.holding({.x = {std::cos(angle), std::sin(angle)},
                                            .y = {-std::sin(angle), std::cos(angle)},
                                            .origin = dxf::pointOf(entity, 10)});
        Frame scaled{{entity.number(41, 1)}, {0, entity.number(42, 1)}, {0, 0, entity.number(43, 1)}};
        const dxf::Point base = scaled.direction(dxf::pointOf(head, 10));
        const std::int64_t columns = std::max(1LL, std::llround(entity.number(70)));
        const std::int64_t rows = std::max(1LL, std::llround(entity.number(71)));
        for (std::int64_t row = 0; row < rows; ++row) {
            for (std::int64_t column = 0; column < columns; ++column) {
                spend(1 + entity.groups.size() + head.groups.size());
                scaled.origin = dxf::Point{static_cast<double>(column) * entity.number(44),
                                           static_cast<double>(row) * entity.number(45)} -
                                base;
                add(block->second.subspan(1), turned.holding(scaled), layer, depth + 1);
            }
        }
    }

    void account() {
        std::size_t hidden = 0;
        for (const auto& [layer, count] : onHiddenLayer_) {
            plan_.hiddenLayers.push_back(layer);
            hidden += count;
        }
        std::vector<Message> types;
        for (const auto& [type, count] : untraced_)
            types.push_back(say("{} {}", readable(static_cast<double>(count)), type));
        std::vector<Message>& sentences = plan_.leftOut;
        if (hidden > 0)
            sentences.push_back(say("Left out, as frozen or switched off: {} on {}.", counted(hidden, "object"),
                                    listed(plan_.hiddenLayers)));
        if (invisible_ > 0) sentences.push_back(say("Left out, as invisible: {}.", counted(invisible_, "object")));
        if (onPaper_ > 0)
            sentences.push_back(say("Left out, as part of a paper layout: {}.", counted(onPaper_, "object")));
        if (!types.empty()) sentences.push_back(say("Left out, as types that are not traced: {}.", listed(types)));
        if (!external_.empty())
            sentences.push_back(say("Left out, as external references: {}. Bind them in CAD.",
                                    listed(std::vector(external_.begin(), external_.end()))));
    }

    CadPlan plan_;
    std::map<std::string, Entities> blocks_;  // each starts with its BLOCK record
    std::set<std::string> shown_;             // these two by names in lower case
    std::map<std::string, Visibility> hidden_;
    std::map<std::string, std::size_t> onHiddenLayer_;
    std::map<std::string, std::size_t> untraced_;
    std::set<std::string> external_;
    std::size_t invisible_ = 0;
    std::size_t onPaper_ = 0;
    std::size_t work_ = 0;
};

}  // namespace

CadPlan readDxf(std::string_view bytes, const std::vector<std::string>& shownLayers) {
    if (bytes.starts_with("AutoCAD Binary DXF") || bytes.starts_with("AC1") || bytes.starts_with("AC2")) {
        throw InputError(
            say("this is a {} file, which Shopwright does not read; in your CAD program, save the plan as an ASCII "
                "(text) DXF",
                bytes.starts_with("AC") ? "DWG" : "binary DXF"));
    }
    const std::string text = dxf::decodedDrawing(bytes);
    CadPlan plan = Flattener(shownLayers).run(dxf::readRecords(text));
    if (plan.outlines.empty())
        throw InputError(plan.leftOut.empty()
                             ? "the drawing has no lines in its model space"
                             : say("the drawing shows no lines in its model space. {}", joined(plan.leftOut, " ")));
    return plan;
}

bool isCadFileName(std::string_view name) {
    const std::string lower = lowercase(name);
    return lower.ends_with(".dxf") || lower.ends_with(".dwg");
}

}  // namespace shopwright

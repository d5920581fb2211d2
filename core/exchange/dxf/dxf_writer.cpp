#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "core/exchange/dxf/cad_plan.h"
#include "core/exchange/dxf/units.h"

namespace shopwright {
namespace {

template <class Value>
void put(std::string& out, int code, const Value& value) {
    fmt::format_to(std::back_inserter(out), "{:>3}\n{}\n", code, value);
}

void putPoint(std::string& out, int xCode, CadPoint point) {
    put(out, xCode, fmt::format("{:.12g}", point.x));
    put(out, xCode + 10, fmt::format("{:.12g}", point.y));
}

/// Takes one letter off the front of UTF-8 text.
unsigned takeLetter(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const std::size_t length = std::min<std::size_t>(text.size(), lead < 0xC0   ? 1
                                                                  : lead < 0xE0 ? 2
                                                                  : lead < 0xF0 ? 3
                                                                                : 4);
    unsigned letter = length == 1 ? lead : lead & (0xFFU >> (length + 1));
    for (std::size_t index = 1; index < length; ++index)
        letter = letter << 6 | (static_cast<unsigned>(text[index]) & 0x3F);
    text.remove_prefix(length);
    return letter;
}

/// ASCII in which nothing can start a control code, a field or another line of the file.
std::string escapedWords(std::string_view text) {
    constexpr std::size_t longestValue = 245;
    std::string out;
    while (!text.empty() && out.size() < longestValue) {
        const unsigned letter = takeLetter(text);
        const bool startsCode =
            letter == '\\' || letter == '^' || (letter == '%' && (text.starts_with('%') || text.starts_with('<')));
        if (letter < ' ' || letter > 0xFFFF) {
            out += letter < ' ' ? ' ' : '?';
        } else {
            out += letter > '~' || startsCode ? fmt::format("\\U+{:04X}", letter)
                                              : std::string(1, static_cast<char>(letter));
        }
    }
    return out;
}

void putTables(std::string& out, const CadPlan& plan) {
    std::set<std::string> layers;
    for (const CadOutline& outline : plan.outlines) layers.insert(outline.layer);
    for (const CadLabel& label : plan.labels) layers.insert(label.layer);
    out +=
        "  0\nSECTION\n  2\nTABLES\n  0\nTABLE\n  2\nLTYPE\n 70\n1\n"
        "  0\nLTYPE\n  2\nCONTINUOUS\n 70\n0\n  3\nSolid line\n 72\n65\n 73\n0\n 40\n0.0\n  0\nENDTAB\n  0\nTABLE\n  "
        "2\nLAYER\n";
    put(out, 70, layers.size());
    constexpr std::array colors{30, 8, 5, 9, 3, 1, 7, 6, 4};
    for (std::size_t index = 0; const std::string& layer : layers) {
        put(out, 0, "LAYER");
        put(out, 2, layer);
        put(out, 70, 0);
        put(out, 62, colors.at(index++ % colors.size()));
        put(out, 6, "CONTINUOUS");
    }
    out += "  0\nENDTAB\n  0\nENDSEC\n";
}

void putEntity(std::string& out, std::string_view type, const std::string& layer) {
    put(out, 0, type);
    put(out, 8, layer);
}

}  // namespace

std::string dxfText(const CadPlan& plan) {
    std::string out = "  0\nSECTION\n  2\nHEADER\n  9\n$ACADVER\n  1\nAC1009\n  9\n$INSUNITS\n";
    const auto* const unit = std::ranges::find(dxf::metresInUnit, plan.metresPerUnit.value_or(0));
    put(out, 70, unit == dxf::metresInUnit.end() ? 0 : unit - dxf::metresInUnit.begin());
    put(out, 0, "ENDSEC");
    putTables(out, plan);
    out += "  0\nSECTION\n  2\nENTITIES\n";
    for (const CadOutline& outline : plan.outlines) {
        putEntity(out, "POLYLINE", outline.layer);
        put(out, 66, 1);
        putPoint(out, 10, {});
        put(out, 70, outline.closed ? 1 : 0);
        for (const CadPoint point : outline.points) {
            putEntity(out, "VERTEX", outline.layer);
            putPoint(out, 10, point);
        }
        putEntity(out, "SEQEND", outline.layer);
    }
    for (const CadLabel& label : plan.labels) {
        putEntity(out, "TEXT", label.layer);
        putPoint(out, 10, label.at);
        put(out, 40, label.height);
        put(out, 1, escapedWords(label.text));
        put(out, 50, label.degrees);
        put(out, 72, 1);  // centred both ways on the second point
        putPoint(out, 11, label.at);
        put(out, 73, 2);
    }
    return out + "  0\nENDSEC\n  0\nEOF\n";
}

}  // namespace shopwright

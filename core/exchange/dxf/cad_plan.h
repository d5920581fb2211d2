#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shopwright {

/// As in CAD, y grows upwards.
struct CadPoint {
    double x = 0;
    double y = 0;
    friend bool operator==(const CadPoint&, const CadPoint&) = default;
};

struct CadOutline {
    std::string layer;
    std::vector<CadPoint> points;  // a closed one does not repeat its first
    bool closed = false;
};

struct CadLabel {
    std::string layer;
    std::string text;
    CadPoint at;        // the middle, when written; the anchor, when read
    double height = 1;  // these two are only written
    double degrees = 0;
};

/// A flat drawing: curves have become short lines, and blocks have been expanded.
struct CadPlan {
    std::vector<CadOutline> outlines;
    std::vector<CadLabel> labels;
    std::optional<double> metresPerUnit;  // if the file says
};

/// Reads the model space of a text DXF. Throws `InputError`, saying what to do instead for a DWG or a binary DXF.
[[nodiscard]] CadPlan readDxf(std::string_view bytes);

/// A DXF of release 12, which every CAD program opens, with a colour for each layer.
[[nodiscard]] std::string dxfText(const CadPlan& plan);

}  // namespace shopwright

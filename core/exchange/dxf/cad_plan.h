#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/message.h"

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
    /// Of a wide polyline, when read. An open one's points are its centre line; a closed one's are its outer edge.
    double width = 0;
    std::vector<CadPoint> innerEdge;  // of a wide, closed one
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
    std::optional<double> metresPerUnit;    // if the file says
    std::vector<std::string> hiddenLayers;  // frozen or switched off, with something on them that was left out
    std::vector<Message> leftOut;           // sentences for the user that count all that was
};

/// Reads what the model space of a text DXF shows, and the hidden layers among `shownLayers`. Throws `InputError`,
/// saying what to do instead for a DWG or a binary DXF.
[[nodiscard]] CadPlan readDxf(std::string_view bytes, const std::vector<std::string>& shownLayers = {});

/// A DXF of release 12, which every CAD program opens, with a colour for each layer.
[[nodiscard]] std::string dxfText(const CadPlan& plan);

/// By its ending, in any case. A DWG counts, so that it gets the message that says how to convert it.
[[nodiscard]] bool isCadFileName(std::string_view name);

}  // namespace shopwright

#pragma once

#include "core/kinds/line/model/model.h"
#include "core/kinds/line/model/part/library.h"

namespace shopwright::line {

/// One operation of a feature's process, with its cutting conditions.
struct FeatureOperation {
    std::string id;
    std::string tool;
    int phase = 0;
    double diameter = 0;
    double stroke = 0;
    double feedMin = 0;
    double feedMax = 0;
    double feedPerTurn = 0;  // the highest
};

struct Feature {
    std::string id;
    FeatureType type = FeatureType::Hole;
    int face = 0;
    std::optional<double> x;
    std::optional<double> y;
    std::vector<FeatureOperation> operations;
};

struct Face {
    std::string id;
    std::vector<std::string> heads;  // empty: any
};

struct PositionTolerance {
    std::vector<int> features;
    double value = 0;
};

enum class PhaseOrder { Feature, Face, Part };

/// The settings of the rules that generate constraints. Lengths are millimetres.
struct TradeRules {
    PhaseOrder phaseOrder = PhaseOrder::Feature;
    bool partCanTurn = false;
    bool steppedTools = true;
    double minSpindleDistance = 25;
    double maxHeadSpan = 600;
    double sameBlockTolerance = 0.02;
    double sameStationTolerance = 0.1;
    double approach = 3;
};

struct Part {
    std::vector<Face> faces;
    std::vector<Feature> features;
    std::vector<PositionTolerance> tolerances;
    TradeRules rules;
};

/// Reads the part, and gives each feature the operations of its process.
[[nodiscard]] Part readPart(const Reader& part, const MachineRules& machine);

/// In turns a minute, from metres a minute and millimetres.
[[nodiscard]] double spindleSpeedFor(double cuttingSpeed, double diameter);

}  // namespace shopwright::line

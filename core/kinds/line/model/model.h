#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace shopwright::line {

inline constexpr int mostOperations = 5000;
inline constexpr int mostHeadTypes = 24;
inline constexpr int noLimit = 1'000'000'000;
/// A cycle may exceed its limit by this share, so that an exact fit survives rounding.
inline constexpr double cycleTolerance = 1e-9;

enum class Machine { Transfer, RotaryTable, MobileTable };
enum class Activation { Sequential, Parallel, Mixed };

/// One bit for each head type. A machine without head types has the one nameless type of bit 0.
using HeadSet = std::uint32_t;

/// The machine's limits and costs. Limits that the machine type implies are filled in: a sequential station
/// has one block in a step, a parallel one has one step, and only a mobile table's last station differs.
struct MachineRules {
    Machine machine = Machine::Transfer;
    Activation activation = Activation::Sequential;
    double cycleTime = 1;
    double stationTime = 0;
    double blockTime = 0;
    double tableTime = 0;
    double stationCost = 1;
    double blockCost = 0;
    int maxStations = noLimit;
    int maxBlocks = noLimit;
    int maxBlocksLast = noLimit;
    int maxParallelBlocks = 1;
    int maxSteps = noLimit;
    int maxSpindles = noLimit;
    std::vector<std::string> headTypes;
    std::vector<HeadSet> headConflicts;
    std::vector<HeadSet> lastHeadConflicts;

    [[nodiscard]] bool mobile() const { return machine == Machine::MobileTable; }
    [[nodiscard]] bool sequential() const { return activation == Activation::Sequential; }
};

struct Operation {
    std::string id;
    double stroke = 0;  // 0 when the time is fixed
    double feedMin = 0;
    double feedMax = 0;
    double time = 0;
    HeadSet heads = 1;

    // Labels, which no rule reads.
    std::string name;
    std::string face;
    std::string feature;
    std::string phase;
    std::string tool;
    std::optional<double> diameter;
    std::optional<double> feedPerTurn;
    std::optional<double> x;
    std::optional<double> y;
};

enum class Gap { None, LaterBlock, LaterStation };

/// `origin` names the trade rule that generated a constraint, and is empty for one that was typed.
struct Precedence {
    std::vector<int> earlier;
    std::vector<int> later;
    Gap gap = Gap::None;
    std::string origin;
};

struct Inclusion {
    std::vector<int> operations;
    std::string origin;
};

/// With one group, its operations must not all be together. With more, no two of different groups may be.
struct Exclusion {
    std::vector<std::vector<int>> groups;
    std::string origin;
};

struct LineStudy {
    MachineRules rules;
    std::string timeUnit = "min";
    std::vector<Operation> operations;
    std::vector<Precedence> precedence;
    std::vector<Inclusion> sameBlock;
    std::vector<Inclusion> sameStation;
    std::vector<Exclusion> notSameBlock;
    std::vector<Exclusion> notSameStation;
};

/// The operations of one multi-spindle head.
struct Block {
    std::vector<int> operations;
    int head = 0;  // its type; -1 when a solution names none though the machine has types
    int step = 1;  // blocks of one step cut at once
    friend auto operator<=>(const Block&, const Block&) = default;
};
using Station = std::vector<Block>;
using Line = std::vector<Station>;

}  // namespace shopwright::line

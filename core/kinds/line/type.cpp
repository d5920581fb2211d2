#include "core/kinds/line/type.h"

#include "core/base/json_text.h"
#include "core/kinds/line/check/check.h"
#include "core/kinds/line/explain/explain.h"
#include "core/kinds/line/explain/timed_line.h"
#include "core/kinds/line/model/contents.h"
#include "core/kinds/line/model/form.h"
#include "core/kinds/line/model/json.h"
#include "core/kinds/line/model/part/plan.h"
#include "core/kinds/line/solve/solve.h"

namespace shopwright::line {
namespace {

constexpr auto starterText = R"({"kind": "line", "name": "Machining line", "cycle_time": 1.2,
"station_time": 0.14, "block_time": 0.05, "station_cost": 5000, "block_cost": 2000, "max_blocks_per_station": 3,
"part": {"faces": [{"id": "top"}, {"id": "side"}], "features": [
 {"id": "Seat", "type": "plane", "face": "top", "length": 200, "width": 80, "grade": 11},
 {"id": "Pin", "type": "hole", "face": "top", "x": 30, "y": 40, "diameter": 10, "depth": 25, "grade": 9},
 {"id": "Bolt 1", "type": "threaded_hole", "face": "top", "x": 100, "y": 20, "diameter": 8, "depth": 16, "pitch": 1.25},
 {"id": "Bolt 2", "type": "threaded_hole", "face": "top", "x": 170, "y": 60, "diameter": 8, "depth": 16, "pitch": 1.25},
 {"id": "Drain", "type": "hole", "face": "side", "x": 60, "y": 25, "diameter": 12, "depth": 30, "through": true}]}})";

class LineType final : public StudyType {
public:
    [[nodiscard]] Description description() const override {
        return {.kind = "line",
                .title = "Machining line",
                .purpose = "Find the cheapest transfer line or table machine that makes a part in time.",
                .objective = "Cost",
                .methods = methods()};
    }
    [[nodiscard]] Json starter() const override { return parseJson(starterText); }
    void read(const Reader& study) const override { static_cast<void>(readStudy(study)); }
    [[nodiscard]] Form form(const Json& study) const override { return formOf(study); }

    [[nodiscard]] Outcome solve(const Json& data, const RunControl& control) const override {
        const LineStudy study = studyOf(data);
        return withEachSolution(line::solve(study, control),
                                [&](const Json& found) { return timedLineJson(study, readLine(study, found)); });
    }
    [[nodiscard]] Json restated(const Json& data, const Json& solution) const override {
        const LineStudy study = studyOf(data);
        return timedLineJson(study, readLine(study, solution));
    }

    [[nodiscard]] Evaluation check(const Json& data, const Json& solution) const override {
        const LineStudy study = studyOf(data);
        return line::check(study, readLine(study, solution));
    }
    [[nodiscard]] std::vector<Finding> explain(const Json& data, const Json& solution) const override {
        const LineStudy study = studyOf(data);
        std::vector<Finding> findings = line::explain(study, readLine(study, solution));
        if (followsPart(data) && usesBuiltInCuttingData(data))
            findings.push_back(
                {"The times rest on built-in cutting speeds and feeds, which are placeholders for your shop's own."});
        return findings;
    }
    [[nodiscard]] std::vector<ResultTable> resultTables(const Json& data, const Json& solution) const override {
        const LineStudy study = studyOf(data);
        return line::resultTables(study, readLine(study, solution));
    }
};

}  // namespace

const StudyType& studyType() {
    static const LineType type;
    return type;
}

}  // namespace shopwright::line

#pragma once

#include <string>
#include <vector>

#include "core/base/reader.h"
#include "core/search/run_control.h"
#include "core/study/form.h"
#include "core/study/outcome.h"

namespace shopwright {

struct Method {
    std::string name;     // as given to --method
    std::string summary;  // one line, in the designer's words
};

/// All that the two programs know of a kind of study, or of one model of a kind. It holds no state.
///
/// `read`, `form` and `essence` take any data, however faulty. The others may throw `InputError` for a study
/// that `read` finds an error in.
class StudyType {
public:
    struct Description {
        std::string kind;             // the study's `kind`
        std::string model;            // its `model`, where the kind has several
        std::string title;            // "Hoist line"
        std::string purpose;          // one sentence for the welcome page
        std::string objective;        // "Cycle time"
        std::vector<Method> methods;  // `auto` first
    };

    virtual ~StudyType() = default;

    [[nodiscard]] virtual Description description() const = 0;
    /// Small, solvable data for a new study.
    [[nodiscard]] virtual Json starter() const = 0;
    /// The starter without its things, for a study that the user's own tables will fill.
    [[nodiscard]] virtual Json blank() const;
    /// Reads the whole study, only to report its faults.
    virtual void read(const Reader& study) const = 0;
    /// The fields and tables through which the study is edited, imported and exported.
    [[nodiscard]] virtual Form form(const Json& study) const = 0;

    /// Runs `control.options().method`, one of the described ones; throws `InputError` if it does not fit the
    /// study. Callers go through `solveStudy`, which checks the answer.
    [[nodiscard]] virtual Outcome solve(const Json& study, const RunControl& control) const = 0;
    /// The plain checker. It shares no code with the solvers and trusts nothing in `solution`: a malformed one
    /// gives violations or an `InputError`.
    [[nodiscard]] virtual Evaluation check(const Json& study, const Json& solution) const = 0;
    /// What limits a legal solution, most important first.
    [[nodiscard]] virtual std::vector<Finding> explain(const Json& study, const Json& solution) const = 0;
    [[nodiscard]] virtual std::vector<ResultTable> resultTables(const Json& study, const Json& solution) const = 0;

    /// A solution that was found for other data, with the costs and times that it states worked out for these.
    [[nodiscard]] virtual Json restated(const Json& /*study*/, const Json& solution) const { return solution; }
    /// The data after an edit or an import, in the form that they now need. Takes any data.
    [[nodiscard]] virtual Json settled(const Json& study) const { return study; }
    /// The oldest format version that can hold these data.
    [[nodiscard]] virtual int formatVersion(const Json& /*study*/) const { return 1; }
    /// The solution that is in use today, if the data hold one. It may break rules. Priced on the data as they are,
    /// it is the one baseline of the banner, of comparisons and of reports.
    [[nodiscard]] virtual Json today(const Json& /*study*/) const { return {}; }

    /// The part of the data that a solution depends on: a candidate is out of date when this has changed.
    [[nodiscard]] virtual Json essence(const Json& study) const {
        return Json(study).erase("name").erase("notes").erase("derived_from");
    }
};

}  // namespace shopwright

#pragma once

#include <QString>
#include <functional>

#include "core/study/study_type.h"
#include "ui/widgets/drawing.h"

namespace shopwright::ui {

class StudyPage;

/// What a chart is drawn from.
struct Subject {
    Json study;
    Json solution;                // null when there is none; it may break rules if it is live or was edited by hand
    Json account;                 // what a method returned in place of a solution, such as a deadlock
    std::vector<Finding> faults;  // broken rules, or the reasons why there is no solution
    Json baselineStudy;           // in a comparison: what to mark differences against
    Json baselineSolution;
    bool live = false;  // a search's work in progress

    [[nodiscard]] bool isAtFault(const Item& item) const {
        return std::ranges::any_of(faults,
                                   [&item](const Finding& fault) { return std::ranges::count(fault.items, item) > 0; });
    }
};

/// One drawing of a type of study. The page, comparisons, exports, reports and thumbnails all draw it.
struct Chart {
    enum class Place {
        Result,  // a tab on the result side
        Strip,   // always in sight, above those tabs
        Editor,  // among the tables
    };
    QString id;
    QString title;
    /// Null if there is nothing to draw. May throw `InputError`, as reading a faulty study does.
    std::function<DrawingPtr(const Subject&)> draw;
    Place place = Place::Result;
    /// True: it shows the study as it is now, with a solution only while that fits. False: it needs a solution or an
    /// account, and stays, dimmed, when the study changes.
    bool showsData = false;
    QString emptyText;  // what to do when `draw` gives nothing
    bool slow = false;  // `draw` is then called on another thread, and may use nothing but its subject
};

/// Null where the chart has nothing to show of this subject.
[[nodiscard]] inline DrawingPtr drawIfPossible(const Chart& chart, const Subject& subject) {
    return chart.showsData || !subject.solution.isNull() || !subject.account.isNull() ? chart.draw(subject) : nullptr;
}

/// All that the window knows of a type of study beyond its form. It holds no state.
class StudyUi {
public:
    virtual ~StudyUi() = default;

    [[nodiscard]] virtual QString iconName() const = 0;
    /// A file of docs/, such as "hoist.md".
    [[nodiscard]] virtual QString manualPage() const = 0;
    /// The first one with the place `Result` stands for the study in thumbnails, exports and comparisons.
    [[nodiscard]] virtual std::vector<Chart> charts() const = 0;
    /// Adds tools, actions and panels to a new page.
    virtual void furnish(StudyPage&) const {}

    /// The method that an edit starts in the background, if any.
    [[nodiscard]] virtual std::optional<std::string> methodOnEdit(const Json& /*study*/) const { return std::nullopt; }
    /// The solution that the study's own data hold, such as the cells' present places; null if there is none.
    [[nodiscard]] virtual Json draft(const Json& /*study*/) const { return {}; }
    /// The study with `solution` as its draft, where a solver's result is to become that.
    [[nodiscard]] virtual std::optional<Json> adopt(const Json& /*study*/, const Json& /*solution*/) const {
        return std::nullopt;
    }
};

/// The table of kinds. The programs hand it to the window and the reports, which know no kind themselves.
struct Kinds {
    const StudyUi& (*uiOf)(const StudyType& type);
    /// Adds to a new page its type's own tools, then the actions that lead from one kind of study to another.
    void (*furnishPage)(StudyPage& page);
};

}  // namespace shopwright::ui

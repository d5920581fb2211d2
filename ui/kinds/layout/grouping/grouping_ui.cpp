#include "ui/kinds/layout/grouping/grouping_ui.h"

#include <algorithm>

#include "core/kinds/layout/grouping/check/check.h"
#include "core/kinds/layout/grouping/model/families.h"
#include "core/kinds/layout/grouping/model/json.h"
#include "ui/kinds/layout/cell/rearranging.h"
#include "ui/kinds/layout/cell/words.h"
#include "ui/kinds/layout/grouping/matrix_drawing.h"

namespace shopwright::ui::grouping_ui {
namespace {

using namespace layout::grouping;
using cell_ui::Words;

/// Into the cell whose rows, or for a product whose columns, hold the point; past the last, into a new one.
Json dropInCell(const Subject& subject, int tag, QPointF at) {
    const Plant plant = plantOf(subject.study);
    Groups groups = groupsOf(plant, subject.solution);
    const bool isMachine = tag < plant.machineCount();
    const int member = isMachine ? tag : tag - plant.machineCount();
    const auto members = isMachine ? &Group::machines : &Group::products;
    double position = std::max(0.0, isMachine ? at.y() : at.x());
    std::size_t target = 0;
    while (target < groups.size() && (position -= static_cast<double>((groups[target].*members).size())) >= 0) ++target;
    if (target == groups.size()) groups.emplace_back();
    std::vector<int>& joined = groups[target].*members;
    if (std::ranges::count(joined, member) > 0) return {};
    for (Group& group : groups) std::erase(group.*members, member);
    joined.insert(std::ranges::upper_bound(joined, member), member);
    return solutionJson(plant, plant.objective == Objective::Traffic ? withProductsByVisits(plant, groups) : groups);
}

class GroupingUi final : public StudyUi {
public:
    [[nodiscard]] QString iconName() const override { return "diagram-3"; }
    [[nodiscard]] QString manualPage() const override { return "cells.md"; }

    [[nodiscard]] std::vector<Chart> charts() const override {
        return {{.id = "matrix",
                 .title = Words::tr("Matrix"),
                 .draw = matrixDrawing,
                 .showsData = true,
                 .emptyText = Words::tr("Enter the machines, and the products with their routes.")}};
    }

    void furnish(StudyPage& page) const override {
        cell_ui::allowDragging(
            page, "matrix",
            Words::tr("After solving, drag a machine to another cell, or below the last for a new one."), dropInCell);
    }
};

}  // namespace

const StudyUi& studyUi() {
    static const GroupingUi ui;
    return ui;
}

}  // namespace shopwright::ui::grouping_ui

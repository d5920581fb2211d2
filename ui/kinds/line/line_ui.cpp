#include "ui/kinds/line/line_ui.h"

#include "core/kinds/line/model/contents.h"
#include "ui/kinds/line/drawings.h"
#include "ui/kinds/line/furnishings.h"
#include "ui/kinds/line/machine_drawing.h"
#include "ui/kinds/line/precedence_drawing.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::line_ui {
namespace {

DrawingPtr drawMachine(const Subject& subject) {
    return subject.solution.isNull() ? nullptr : std::make_shared<MachineDrawing>(subject);
}

class LineUi final : public StudyUi {
public:
    [[nodiscard]] QString iconName() const override { return "gear-wide-connected"; }
    [[nodiscard]] QString manualPage() const override { return "line.md"; }

    [[nodiscard]] std::vector<Chart> charts() const override {
        return {
            {.id = "machine", .title = Words::tr("Machine"), .draw = drawMachine},
            {.id = "times", .title = Words::tr("Times"), .draw = drawTimes},
            {.id = "part",
             .title = Words::tr("Part"),
             .draw = drawPart,
             .showsData = true,
             .emptyText = Words::tr(
                 "Describe the part by its features, or give the operations a face and a position, to see it here.")},
            {.id = "precedence", .title = Words::tr("Precedence"), .draw = PrecedenceDrawing::of, .showsData = true}};
    }

    void furnish(StudyPage& page) const override {
        addComparisons(page);
        addOptimaBrowser(page);
        addOperationMoving(page);
        addArcEditing(page);
        addPartPlanning(page);
    }

    /// Studies of this size are mostly proved in a blink.
    [[nodiscard]] std::optional<std::string> methodOnEdit(const Json& study) const override {
        const line::TypedCounts counts = line::typedCountsOf(study);
        const bool small = counts.operations <= 70 && counts.features <= 40;
        return small ? std::optional<std::string>("auto") : std::nullopt;
    }
};

}  // namespace

void requireSoundStudy(const Session& session) {
    if (session.diagnostics().hasErrors())
        throw InputError(messageOf(Words::tr("Mend what is listed under Problems first.")));
}

const StudyUi& studyUi() {
    static const LineUi ui;
    return ui;
}

}  // namespace shopwright::ui::line_ui

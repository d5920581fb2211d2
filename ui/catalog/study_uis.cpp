#include "ui/catalog/study_uis.h"

#include "ui/chain/chain_commands.h"
#include "ui/kinds/agv/agv_ui.h"
#include "ui/kinds/hoist/hoist_ui.h"
#include "ui/kinds/layout/floor/floor_ui.h"
#include "ui/kinds/layout/grouping/grouping_ui.h"
#include "ui/kinds/layout/rows/rows_ui.h"
#include "ui/kinds/layout/sites/sites_ui.h"
#include "ui/kinds/line/line_ui.h"
#include "ui/kinds/staffing/staffing_ui.h"
#include "ui/page/study_page.h"

namespace shopwright::ui {
namespace {

/// For a type without drawings, which is worked on through its tables alone.
class TablesOnly final : public StudyUi {
public:
    [[nodiscard]] QString iconName() const override { return "table"; }
    [[nodiscard]] QString manualPage() const override { return "window.md"; }
    [[nodiscard]] std::vector<Chart> charts() const override { return {}; }
};

const StudyUi& uiOf(const StudyType& type) {
    // By kind and model.
    static const std::map<std::pair<std::string, std::string>, const StudyUi*> uis{
        {{"layout", "floor"}, &floor_ui::studyUi()}, {{"layout", "grouping"}, &grouping_ui::studyUi()},
        {{"layout", "rows"}, &rows_ui::studyUi()},   {{"layout", "sites"}, &sites_ui::studyUi()},
        {{"line", ""}, &line_ui::studyUi()},         {{"hoist", ""}, &hoist_ui::studyUi()},
        {{"agv", ""}, &agv_ui::studyUi()},           {{"staffing", ""}, &staffing_ui::studyUi()},
    };
    static const TablesOnly tablesOnly;
    const StudyType::Description description = type.description();
    const auto found = uis.find({description.kind, description.model});
    return found == uis.end() ? tablesOnly : *found->second;
}

void furnishPage(StudyPage& page) {
    page.session().ui().furnish(page);
    chain_ui::addChainCommands(page);
}

}  // namespace

const Kinds& allKinds() {
    static const Kinds kinds{uiOf, furnishPage};
    return kinds;
}

}  // namespace shopwright::ui

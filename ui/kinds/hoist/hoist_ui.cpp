#include "ui/kinds/hoist/hoist_ui.h"

#include <QCheckBox>
#include <QSpinBox>

#include "core/base/reader.h"
#include "core/kinds/hoist/model/json.h"
#include "core/kinds/hoist/model/levers.h"
#include "ui/document/workbench.h"
#include "ui/kinds/hoist/margins.h"
#include "ui/kinds/hoist/ranking_panel.h"
#include "ui/kinds/hoist/tank_tool.h"
#include "ui/kinds/hoist/timelines.h"
#include "ui/widgets/field_editor.h"

namespace shopwright::ui::hoist_ui {
namespace {

QSpinBox* addCyclesBox(ChartPane& pane) {
    auto* box = new QSpinBox;
    box->setObjectName("cycles:" + pane.chart().id);
    box->setRange(1, 10);
    box->setPrefix(Words::tr("Cycles: "));
    box->setToolTip(Words::tr("How many cycles are drawn"));
    pane.addControl(box);
    QObject::connect(box, &QSpinBox::valueChanged, &pane, &ChartPane::redraw);
    return box;
}

void furnishTimelines(StudyPage& page) {
    ChartPane& paths = page.chart("cycle");
    ChartPane& tanks = page.chart("tanks");
    QSpinBox* cycles = addCyclesBox(paths);
    QSpinBox* tankCycles = addCyclesBox(tanks);
    QObject::connect(cycles, &QSpinBox::valueChanged, tankCycles, &QSpinBox::setValue);
    QObject::connect(tankCycles, &QSpinBox::valueChanged, cycles, &QSpinBox::setValue);
    auto* withTanks = new QCheckBox(Words::tr("Tank chart below"));
    withTanks->setObjectName("withTanks");
    paths.addControl(withTanks);
    QObject::connect(withTanks, &QCheckBox::toggled, &paths, &ChartPane::redraw);
    paths.setDraw(
        [=](const Subject& subject) { return drawTimeline(subject, {true, withTanks->isChecked(), cycles->value()}); });
    tanks.setDraw([=](const Subject& subject) { return drawTimeline(subject, {false, true, tankCycles->value()}); });
    paths.view().linkWith(tanks.view());
}

void askForDrive(StudyPage& page) {
    Session& session = page.session();
    const hoist::Line line = readAnyway(session.data(), hoist::readLine);
    if (line.hoistCount() > 1 ||
        !std::ranges::all_of(hoist::tankPlacesOf(session.data()),
                             [](const hoist::TankPlace& tank) { return tank.position.has_value(); })) {
        throw InputError(messageOf(
            Words::tr("Travel times can be worked out for one hoist only, and every tank needs a position.")));
    }
    const Form form{
        .settings = {{"speed", "Top speed", FieldType::Number, "m/s", "Loaded or empty."},
                     {"acceleration", "Acceleration", FieldType::Number, "m/s²", "Braking is taken to be the same."}}};
    const auto faultsOf = [](const Json& values) {
        Diagnostics faults;
        for (const char* key : {"speed", "acceleration"})
            static_cast<void>(Reader(values, faults)[key].number({.least = 1e-3, .most = 100}));
        return faults;
    };
    const auto drive = askFor(
        &page, Words::tr("Travel times from acceleration"),
        Words::tr("Fills the table of travel times, which then takes the place of positions and speeds."),
        Json::object({{"speed", hoist::hasTravelTable(session.data()) ? 0.5 : line.speed}, {"acceleration", 0.25}}),
        [&](const Json&) { return form; }, faultsOf);
    if (!drive) return;
    session.edit(
        hoist::withTravelTable(session.data(), {(*drive)["speed"].number(), (*drive)["acceleration"].number()}),
        Words::tr("Fill travel times"));
    page.dataPanel().choose("travel_times");
}

void addSweeps(StudyPage& page) {
    Session& session = page.session();
    const auto sweep = [&session](const QString& lever, const QString& values) {
        // With more carriers in it a cycle is longer, and yet may be better.
        emit session.workbench().sweepRequested(session.id(), lever, values,
                                                lever == "degree" ? "Time per carrier" : "");
    };
    page.addCommand({"spareTimeFront",
                     Words::tr("Price of spare time"),
                     Words::tr("The shortest cycle for each margin kept before every move"),
                     "shield-check",
                     {},
                     true},
                    [sweep] { sweep("hoist_buffer", "0,1,2,3,5,8,12"); });
    const auto add = [&](const QString& lever, const QString& text, const QString& values) {
        page.addCommand({.id = "sweep:" + lever, .text = text, .submenu = Words::tr("What if")},
                        [=] { sweep(lever, values); });
    };
    add("speed_factor", Words::tr("A slower or faster hoist"), "0.5,0.75,0.9,1,1.25,1.5");
    add("window_factor", Words::tr("Narrower soak windows"), "0,0.25,0.5,0.75,1");
    add("carriers", Words::tr("Fewer carriers"), "1,2,3,4,6,8");
    add("hoists", Words::tr("More hoists"), "1,2,3");
    add("degree", Words::tr("More carriers in a cycle"), "1,2,3");
    page.addCommand(
        {.id = "sweep:places", .text = Words::tr("More places in the limiting tank"), .submenu = Words::tr("What if")},
        [&session, sweep] {
            for (const Finding& limit : session.shown().limits) {
                for (const Item& item : limit.items) {
                    const auto lever = std::ranges::find(session.form().levers, "places_" + item.id,
                                                         [](const Lever& each) { return each.field.key; });
                    if (item.sort != "tank" || lever == session.form().levers.end()) continue;
                    const int places = lever->current.integer(1);
                    return sweep(qs(lever->field.key), QString("%1,%2,%3").arg(places).arg(places + 1).arg(places + 2));
                }
            }
            throw InputError(messageOf(Words::tr("No tank limits the cycle that is shown.")));
        });
}

class HoistUi final : public StudyUi {
public:
    [[nodiscard]] QString iconName() const override { return "water"; }
    [[nodiscard]] QString manualPage() const override { return "hoist.md"; }
    [[nodiscard]] std::optional<std::string> methodOnEdit(const Json&) const override { return "auto"; }

    [[nodiscard]] std::vector<Chart> charts() const override {
        return {
            {"cycle", Words::tr("Cycle"), [](const Subject& subject) { return drawTimeline(subject, {}); }},
            {"line", Words::tr("Line"), [](const Subject& subject) { return std::make_shared<LineDrawing>(subject); },
             Chart::Place::Strip, true},
            {"tanks", Words::tr("Tanks"),
             [](const Subject& subject) { return drawTimeline(subject, {.paths = false, .tanks = true}); }},
            {"soaks", Words::tr("Soaks"), drawSoaks},
            {.id = "robustness", .title = Words::tr("Robustness"), .draw = drawRobustness, .slow = true}};
    }

    void furnish(StudyPage& page) const override {
        DrawingView& line = page.chart("line").view();
        const auto tool = std::make_shared<TankTool>(page, line);
        line.setTool(tool);
        page.addCommand(
            {"addTank", Words::tr("Add a tank"), Words::tr("Add a tank at the end of the line"), "plus-square"},
            [tool] { tool->addTank(); });
        page.addCommand({"travelFromDrive", Words::tr("Travel times from acceleration…")},
                        [&page] { askForDrive(page); });
        addSweeps(page);
        furnishTimelines(page);
        page.addResultPanel("ranking", Words::tr("Ranking"), new RankingPanel(page.session()));
        page.dataPanel().choose("steps");
    }
};

}  // namespace

const StudyUi& studyUi() {
    static const HoistUi ui;
    return ui;
}

}  // namespace shopwright::ui::hoist_ui

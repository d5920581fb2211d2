#include "ui/kinds/agv/agv_ui.h"

#include <QCheckBox>

#include "core/kinds/agv/model/json.h"
#include "core/kinds/agv/model/levers.h"
#include "ui/document/workbench.h"
#include "ui/document/yardstick.h"
#include "ui/kinds/agv/bounds_panel.h"
#include "ui/kinds/agv/replay.h"
#include "ui/kinds/agv/timelines.h"
#include "ui/page/study_page.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::agv_ui {
namespace {

void copyAsFreeSchedule(Session& session) {
    const std::string name = Words::tr("%1, every trip planned").arg(qs(nameOf(session.data()))).toStdString();
    session.workbench().addStudies({withName(agv::asFreeSchedule(session.data()), name)},
                                   Words::tr("Copy with every trip planned"));
}

void useShownOrder(Session& session) {
    session.edit(agv::withOrderOf(session.data(), session.shown().subject.solution),
                 Words::tr("Use as the entry order"));
}

/// Offers the way out of the two faults that an ordinary edit brings about.
void offerRepairs(StudyPage& page) {
    Session& session = page.session();
    const auto look = [&page, &session] {
        const Json& study = session.data();
        const bool orderIsOff = agv::orderIsOff(study);
        const auto fitOrder = [&session] {
            session.edit(agv::withOrderFitted(session.data()), Words::tr("Fit the entry order"));
        };
        page.notices().post("notice.order",
                            orderIsOff ? Words::tr("The entry order does not match the numbers of jobs.") : QString(),
                            {{Words::tr("Fit the order"), fitOrder}});
        const bool hasBuffers = agv::isFreeSchedule(study) && agv::hasBufferSizes(study);
        page.notices().post("notice.buffers",
                            hasBuffers ? Words::tr("Planning every trip needs unlimited buffers.") : QString(),
                            {{Words::tr("Copy the study without them"), [&session] { copyAsFreeSchedule(session); }}});
    };
    QObject::connect(&session, &Session::dataChanged, &page, look);
    look();
}

void addWhatIfs(StudyPage& page) {
    page.addCommand({.id = "sweep:vehicles",
                     .text = Words::tr("How many vehicles?"),
                     .tip = Words::tr("Solve with smaller and larger fleets"),
                     .iconName = "truck",
                     .onToolBar = true},
                    [&session = page.session()] {
                        const int fleet = readAnyway(session.data(), agv::readShop).vehicleCount();
                        const QString sizes =
                            QStringLiteral("%1 to %2").arg(std::max(1, fleet - 5)).arg(std::max(4, fleet + 2));
                        emit session.workbench().sweepRequested(session.id(), "vehicles", sizes);
                    });
    const auto add = [&page](const QString& lever, const QString& text, const QString& tip, const QString& values) {
        page.addCommand({.id = "sweep:" + lever, .text = text, .tip = tip, .submenu = Words::tr("What if")},
                        [&session = page.session(), lever, values] {
                            emit session.workbench().sweepRequested(session.id(), lever, values);
                        });
    };
    add("job_limit", Words::tr("More or fewer pallets"), Words::tr("Solve with other limits on the jobs in the system"),
        "1; 2; 3; 4; 6; 8; 12");
    add("rule", Words::tr("Another dispatch rule"), Words::tr("Solve with each dispatch rule"), "fifo; stt; spt; moqs");
    add("buffers", Words::tr("Other buffer sizes"), Words::tr("Solve with one to four places in the buffers"),
        "1 to 4");
}

class VehicleShopUi final : public StudyUi, public OffersYardstick {
public:
    [[nodiscard]] QString iconName() const override { return "truck"; }
    [[nodiscard]] QString manualPage() const override { return "agv.md"; }
    [[nodiscard]] std::optional<std::string> methodOnEdit(const Json& study) const override {
        return agv::isFreeSchedule(study) ? "auto" : "simulate";
    }
    [[nodiscard]] std::optional<Yardstick> yardstick(const Json& study) const override {
        if (agv::isFreeSchedule(study)) return std::nullopt;
        return Yardstick{Words::tr("Every trip planned"), agv::asFreeSchedule};
    }

    [[nodiscard]] std::vector<Chart> charts() const override {
        return {{"schedule", Words::tr("Schedule"),
                 [](const Subject& subject) { return drawSchedule(subject, BufferRows::Together); }},
                {"replay", Words::tr("Replay"), drawReplay, Chart::Place::Result, true},
                {"utilisation", Words::tr("Utilisation"), drawUtilisation}};
    }

    void furnish(StudyPage& page) const override {
        Session& session = page.session();
        ChartPane& schedule = page.chart("schedule");
        auto* eachBuffer = new QCheckBox(Words::tr("Buffers of each machine"));
        eachBuffer->setObjectName("eachBuffer");
        schedule.addControl(eachBuffer);
        QObject::connect(eachBuffer, &QCheckBox::toggled, &schedule, &ChartPane::redraw);
        schedule.setDraw([eachBuffer](const Subject& subject) {
            return drawSchedule(subject, eachBuffer->isChecked() ? BufferRows::EachMachine : BufferRows::Together);
        });
        page.addResultPanel("bounds", Words::tr("Bounds"), new BoundsPanel(session));
        page.addCommand({"useOrder",
                         Words::tr("Use this order"),
                         Words::tr("Put the order of the shown result in the table Entry order"),
                         "box-arrow-in-down",
                         {},
                         true},
                        [&session] { useShownOrder(session); });
        page.addCommand(
            {"copyAsFree", Words::tr("Copy with every trip planned"),
             Words::tr("A copy without the rule and the buffer sizes: the best that any controller could do"), "files"},
            [&session] { copyAsFreeSchedule(session); });
        addWhatIfs(page);
        offerRepairs(page);
        page.dataPanel().choose(agv::isFreeSchedule(session.data()) ? "routes" : "order");
    }
};

}  // namespace

const StudyUi& studyUi() {
    static const VehicleShopUi ui;
    return ui;
}

}  // namespace shopwright::ui::agv_ui

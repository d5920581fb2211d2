#include "ui/kinds/layout/floor/building_dialog.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>
#include <QScreen>

#include "core/base/reader.h"
#include "core/kinds/layout/floor/model/building/tracing.h"
#include "core/study/editing.h"
#include "ui/kinds/layout/floor/plan_drawing.h"
#include "ui/widgets/drawing_view.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/table_editor.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

Form tracingForm(double proposedUnit) {
    Field unit{.key = "unit",
               .label = Words::tr("The plan is drawn in").toStdString(),
               .type = FieldType::Choice,
               .help = Words::tr("Correct it if the hall's size is wrong.").toStdString()};
    for (const auto& [metres, name] : {std::pair{0.001, Words::tr("millimetres")},
                                       {0.01, Words::tr("centimetres")},
                                       {1.0, Words::tr("metres")},
                                       {0.0254, Words::tr("inches")},
                                       {metresInFoot, Words::tr("feet")}}) {
        unit.choices.push_back({metres, name.toStdString()});
    }
    if (std::ranges::count(unit.choices, Json(proposedUnit), &Choice::value) == 0) {
        unit.choices.push_back(
            {proposedUnit, Words::tr("units of %1 m").arg(numberText(proposedUnit, 7)).toStdString()});
    }
    const Field turn{.key = "turn",
                     .label = Words::tr("Turn clockwise by").toStdString(),
                     .type = FieldType::Number,
                     .unit = "°",
                     .help = Words::tr("Cells and aisles run along the edges of the window, so a hall that lies askew "
                                       "is turned. An export is turned back.")
                                 .toStdString(),
                     .fallback = 0};
    Field role{.key = "role",
               .label = Words::tr("Becomes").toStdString(),
               .type = FieldType::Choice,
               .help = Words::tr("What is made of the layer's lines.").toStdString()};
    for (const QString& name :
         {Words::tr("Left out"), Words::tr("Background only"), Words::tr("Walls"), Words::tr("Blocked zones"),
          Words::tr("Aisles that must stay"), Words::tr("Columns"), Words::tr("Cells, as today"), Words::tr("Doors"),
          Words::tr("Bays"), Words::tr("Aisles, as today")}) {
        role.choices.push_back({role.choices.size(), name.toStdString()});
    }
    const Table layers{.name = "layers",
                       .title = Words::tr("Layers").toStdString(),
                       .columns = {{.key = "layer",
                                    .label = Words::tr("Layer").toStdString(),
                                    .help = Words::tr("As it is named in the file.").toStdString()},
                                   role},
                       .fixedRows = true};
    return {.settings = {unit, turn}, .tables = {listTable(layers, "layers")}};
}

Json answersOf(const Tracing& tracing) {
    Json layers = Json::array();
    for (const auto& [layer, role] : tracing.roles)
        layers.push(Json::object({{"layer", layer}, {"role", static_cast<int>(role)}}));
    return Json::object({{"unit", tracing.metresPerUnit}, {"turn", tracing.degrees}, {"layers", layers}});
}

Tracing tracingOf(const Reader& answers) {
    Tracing tracing{.metresPerUnit = answers["unit"].number(positive),
                    .degrees = answers["turn"].number({-360, 360}, 0)};
    for (const Reader& row : answers["layers"].items()) {
        tracing.roles[row["layer"].text("")] =
            static_cast<LayerRole>(row["role"].integer({0, static_cast<int>(LayerRole::TodayAisle)}, 0));
    }
    return tracing;
}

}  // namespace

std::optional<Json> askToTrace(QWidget* parent, const Json& study, const CadPlan& plan) {
    const Tracing proposed = proposedTracing(plan);
    ScratchData answers(answersOf(proposed), [&](const Json&) { return tracingForm(proposed.metresPerUnit); });
    QDialog dialog(parent);
    dialog.setObjectName("floor.building");
    dialog.setWindowTitle(Words::tr("Import the building"));
    auto* settings = new FieldEditor(answers, [&answers](const Field& field, const Json& value) {
        answers.edit(withField(answers.data(), field, value), {});
    });
    auto* preview = new DrawingView;
    QLabel* verdict = plainLabel({}, true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* choices = new QVBoxLayout;
    choices->addWidget(settings);
    choices->addWidget(new TableEditor(answers, "layers"), 1);
    auto* sides = new QHBoxLayout;
    sides->addLayout(choices, 1);
    sides->addWidget(preview, 2);
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(plainLabel(
        plan.metresPerUnit
            ? Words::tr("Check what each layer becomes. The hall is the inner face of the walls.")
            : Words::tr("The file does not give its unit: check the hall's size, and what each layer becomes."),
        true));
    layout->addLayout(sides, 1);
    layout->addWidget(verdict);
    layout->addWidget(buttons);
    dialog.resize(QSize(1100, 640).boundedTo(dialog.screen()->availableSize()));

    std::optional<Json> result;
    const auto refresh = [&] {
        settings->show(answers.form().settings, answers.data());
        result.reset();
        QStringList sentences;
        try {
            const Traced traced = withCadPlan(study, plan, readOrThrow(answers.data(), tracingOf));
            // Routes may name doors that are still to be renamed; the building does not depend on them.
            Json building = traced.study;
            for (const char* key : {"products", "flows", "proximity", "scenarios", "periods"}) building.erase(key);
            const auto hall = std::make_shared<Hall>(building);
            Scene scene(hall, {.study = building}, hasToday(hall->floor) ? today : 0);
            scene.broken.clear();
            scene.tray = {};
            for (int cell = 0; cell < hall->floor.cellCount(); ++cell) {
                if (!scene.layout[cell]) scene.boxes[cell] = {};
            }
            preview->setDrawing(
                std::make_shared<PlanDrawing>(std::make_shared<Scene>(scene), FlowView{FlowView::Mode::None}));
            preview->fit();
            for (const Message& note : traced.notes) sentences.append(qs(note));
            result = traced.study;
        } catch (const InputError& error) {
            preview->setDrawing(nullptr);
            sentences = {causeOf(error).section('\n', 0, 2)};
        }
        verdict->setText(sentences.join(' '));
        verdict->setStyleSheet(result ? QString() : "color: " + Theme::of(dialog.palette()).danger.name());
        buttons->button(QDialogButtonBox::Ok)->setEnabled(result.has_value());
    };
    refresh();
    QObject::connect(&answers, &Editable::dataChanged, &dialog, refresh);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return dialog.exec() == QDialog::Accepted ? result : std::nullopt;
}

}  // namespace shopwright::ui::floor_ui

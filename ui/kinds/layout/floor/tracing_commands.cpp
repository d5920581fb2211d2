#include <QBuffer>
#include <QImageReader>

#include "core/base/reader.h"
#include "core/base/wording.h"
#include "core/kinds/layout/floor/model/cad.h"
#include "core/platform/files.h"
#include "ui/document/project_files.h"
#include "ui/kinds/layout/floor/commands.h"
#include "ui/widgets/field_editor.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::floor_ui {
namespace {

const QStringList planSuffixes{"dxf", "dwg", "png", "jpg", "jpeg", "bmp"};

Field metresField(const char* key, const QString& label, const QString& help) {
    return {
        .key = key, .label = label.toStdString(), .type = FieldType::Number, .unit = "m", .help = help.toStdString()};
}

Field widthField() {
    return metresField("width", Words::tr("Width of the plan"),
                       Words::tr("The real length from the plan's left edge to its right. It sets the scale."));
}

void placeBackground(Editor& editor, const Json& background) {
    const auto form = [](const Json&) {
        return Form{.settings = {widthField(),
                                 metresField("x", Words::tr("Left edge at"),
                                             Words::tr("From the hall's left wall; negative to the left of it.")),
                                 metresField("y", Words::tr("Top edge at"),
                                             Words::tr("From the hall's top wall; negative above it."))}};
    };
    const auto validate = [](const Json& data) {
        Diagnostics faults;
        const Reader reader(data, faults);
        static_cast<void>(reader["width"].number({0, 1e6, true}) + reader["x"].number({-1e6, 1e6}, 0) +
                          reader["y"].number({-1e6, 1e6}, 0));
        return faults;
    };
    const auto placed = askFor(&editor.page(), Words::tr("Scale of the background"),
                               Words::tr("Give the plan its real size, then trace it with the drawing tools."),
                               background, form, validate);
    if (placed)
        editor.session().edit(Json(editor.session().data()).set("background", *placed),
                              Words::tr("Set the background"));
}

void tracePicture(Editor& editor, const QString& file) {
    constexpr int mostPixelsASide = 3000;
    QImageReader reader(file);
    reader.setAutoTransform(true);
    QImage picture = reader.read();
    if (picture.isNull())
        throw InputError(Words::tr("%1 cannot be read as a picture: %2").arg(file, reader.errorString()).toStdString());
    if (std::max(picture.width(), picture.height()) > mostPixelsASide) {
        picture = picture.scaled(mostPixelsASide, mostPixelsASide, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    }
    QBuffer bytes;
    picture.save(&bytes, reader.format() == "jpeg" ? "jpeg" : "png");
    const Json& study = editor.session().data();
    placeBackground(editor, Json::object({{"x", 0},
                                          {"y", 0},
                                          {"width", study["width"].number(1) * study["unit"].number(1)},
                                          {"picture", bytes.data().toBase64().toStdString()}}));
}

Form layersForm(const Json&) {
    Field role{.key = "role",
               .label = Words::tr("Becomes").toStdString(),
               .type = FieldType::Choice,
               .help = Words::tr("What the layer's closed outlines turn into.").toStdString()};
    for (const QString& name :
         {Words::tr("Left out"), Words::tr("Background only"), Words::tr("The hall's outline"),
          Words::tr("Blocked zones"), Words::tr("Aisles"), Words::tr("Columns"), Words::tr("Cells")}) {
        role.choices.push_back({role.choices.size(), name.toStdString()});
    }
    const Table layers{.name = "layers",
                       .title = Words::tr("Layers").toStdString(),
                       .columns = {{.key = "label",
                                    .label = Words::tr("Layer").toStdString(),
                                    .help = Words::tr("The layer, and how many closed outlines it has.").toStdString()},
                                   role},
                       .fixedRows = true};
    return {.settings = {widthField()}, .tables = {listTable(layers, "layers")}};
}

LayerRole likelyRole(const std::string& layer) {
    const std::map<std::string, LayerRole> byName{{"hall", LayerRole::Hall},    {"blocked", LayerRole::Blocked},
                                                  {"aisles", LayerRole::Aisle}, {"columns", LayerRole::Column},
                                                  {"cells", LayerRole::Cell},   {"flows", LayerRole::Ignore},
                                                  {"ports", LayerRole::Ignore}};
    const auto found = byName.find(lowercase(layer));
    return found == byName.end() ? LayerRole::Background : found->second;
}

void traceCad(Editor& editor, const QString& file) {
    const CadPlan plan = readDxf(readFile(file.toStdString()));
    std::map<std::string, int> closedOutlines;
    for (const CadOutline& outline : plan.outlines) closedOutlines[outline.layer] += outline.closed;
    Json layers;
    for (const auto& [layer, count] : closedOutlines) {
        layers.push(Json::object({{"label", Words::tr("%1 (%2 closed)").arg(qs(layer)).arg(count).toStdString()},
                                  {"layer", layer},
                                  {"role", static_cast<int>(likelyRole(layer))}}));
    }
    const CadPoint size = sizeOfPlan(plan, {});
    const double unit = plan.metresPerUnit.value_or(size.x > 2000 ? 0.001 : 1);
    const auto traced = [&](const Json& answer) {
        Tracing tracing{readOrThrow(answer, [](const Reader& reader) { return reader["width"].number(positive); }) /
                        size.x};
        for (const Json& row : answer["layers"].items())
            tracing.roles[row["layer"].text()] =
                static_cast<LayerRole>(std::clamp(row["role"].integer(), 0, static_cast<int>(LayerRole::Cell)));
        return withCadPlan(editor.session().data(), plan, tracing);
    };
    const auto validate = [&](const Json& answer) {
        try {
            static_cast<void>(traced(answer));
            return Diagnostics();
        } catch (const InputError& error) {
            return error.diagnostics();
        }
    };
    const QString scale =
        plan.metresPerUnit
            ? Words::tr("By the file's own unit the plan is %1 m × %2 m. Correct the width if that is wrong.")
            : Words::tr("The file does not give its unit; the plan seems to be %1 m × %2 m. Check the width.");
    const auto answer = askFor(
        &editor.page(), Words::tr("Trace a CAD plan"), scale.arg(numberText(size.x * unit), numberText(size.y * unit)),
        Json::object({{"width", std::round(1e6 * size.x * unit) / 1e6}, {"layers", layers}}), layersForm, validate);
    if (answer) editor.session().edit(traced(*answer), Words::tr("Trace a CAD plan"));
}

void traceFile(Editor& editor, const QString& file) {
    editor.session().diagnostics().throwIfErrors();
    const bool isCad = file.endsWith(".dxf", Qt::CaseInsensitive) || file.endsWith(".dwg", Qt::CaseInsensitive);
    isCad ? traceCad(editor, file) : tracePicture(editor, file);
    editor.pane().view().fit();
}

}  // namespace

void addTracingCommands(Editor& editor) {
    StudyPage& page = editor.page();
    const QString submenu = Words::tr("Background");
    page.acceptFiles(planSuffixes, [&editor](const QString& file) { traceFile(editor, file); });
    page.addCommand({.id = "floor.trace",
                     .text = Words::tr("Trace a DXF or a picture…"),
                     .tip = Words::tr("Lay a plan under the hall; dropping the file on the window does the same"),
                     .submenu = submenu},
                    [&editor] {
                        const QString file = askOpenName(&editor.page(), Words::tr("Trace a plan"),
                                                         Words::tr("Plans (*.%1)").arg(planSuffixes.join(" *.")));
                        if (!file.isEmpty()) traceFile(editor, file);
                    });
    QAction* scale = page.addCommand({.id = "floor.backgroundScale",
                                      .text = Words::tr("Scale and position…"),
                                      .tip = Words::tr("Correct the background's size and place"),
                                      .submenu = submenu},
                                     [&editor] { placeBackground(editor, editor.session().data()["background"]); });
    QAction* remove = page.addCommand({.id = "floor.backgroundRemove",
                                       .text = Words::tr("Remove"),
                                       .tip = Words::tr("Take the background away; what was traced stays"),
                                       .submenu = submenu},
                                      [&editor] {
                                          editor.session().edit(Json(editor.session().data()).erase("background"),
                                                                Words::tr("Remove the background"));
                                      });
    const auto enable = [&editor, scale, remove] {
        for (QAction* action : {scale, remove}) action->setEnabled(!editor.session().data()["background"].isNull());
    };
    QObject::connect(&editor.session(), &Editable::dataChanged, &editor, enable);
    enable();
}

}  // namespace shopwright::ui::floor_ui

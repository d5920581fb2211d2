#include <QBuffer>
#include <QImageReader>

#include "core/base/reader.h"
#include "core/platform/files.h"
#include "ui/document/project_files.h"
#include "ui/kinds/layout/floor/building_dialog.h"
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

void placeBackground(Editor& editor, const Json& study) {
    const auto form = [](const Json&) {
        return Form{.settings = {widthField(),
                                 metresField("x", Words::tr("Left edge at"),
                                             Words::tr("From the hall's left wall; negative to the left of it.")),
                                 metresField("y", Words::tr("Top edge at"),
                                             Words::tr("From the hall's top wall; negative above it."))}};
    };
    const auto read = [](const Reader& answer) {
        return Underlay{{answer["x"].number({-1e6, 1e6}, 0), answer["y"].number({-1e6, 1e6}, 0)},
                        answer["width"].number({0, 1e6, true})};
    };
    const auto validate = [&read](const Json& answer) {
        Diagnostics faults;
        static_cast<void>(read(Reader(answer, faults)));
        return faults;
    };
    const Underlay now = underlayOf(study);
    const auto answer =
        askFor(&editor.page(), Words::tr("Scale of the background"),
               Words::tr("Give the plan its real size, then trace it with the drawing tools."),
               Json::object({{"width", now.width}, {"x", now.corner.x}, {"y", now.corner.y}}), form, validate);
    if (!answer) return;
    const Underlay placed = readOrThrow(*answer, read);
    editor.session().edit(withUnderlayPlaced(study, placed.corner, placed.width), Words::tr("Set the background"));
}

void tracePicture(Editor& editor, const QString& file) {
    constexpr int mostPixelsASide = 3000;
    constexpr int mostMegabytes = 1024;  // an A0 sheet in colour at 300 dpi takes 560
    QImageReader reader(file);
    reader.setAutoTransform(true);
    reader.setDecideFormatFromContent(true);
    const bool isPhoto = reader.format() == "jpeg";  // unknown once the picture is read
    const int usualLimit = QImageReader::allocationLimit();
    QImageReader::setAllocationLimit(mostMegabytes);
    QImage picture = reader.read();
    QImageReader::setAllocationLimit(usualLimit);
    if (picture.isNull())
        throw InputError(messageOf(Words::tr("%1 cannot be read as a picture: %2").arg(file, reader.errorString())));
    if (std::max(picture.width(), picture.height()) > mostPixelsASide) {
        picture = picture.scaled(mostPixelsASide, mostPixelsASide, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    }
    QBuffer bytes;
    picture.save(&bytes, isPhoto ? "jpeg" : "png");
    const Json study = withPicture(editor.session().data(), bytes.data().toBase64().toStdString());
    placeBackground(editor, withUnderlayPlaced(study, {}, editor.hall()->floor.trueSize.w * editor.hall()->floor.unit));
}

void traceCad(Editor& editor, const QString& file) {
    const auto traced = askToTrace(&editor.page(), editor.session().data(), readDxf(readFile(file.toStdString())));
    if (!traced) return;
    editor.session().edit(*traced, Words::tr("Import the building"));
    if (const auto hall = editor.hall(); hall && hasToday(hall->floor)) editor.showToday(true);
}

void traceFile(Editor& editor, const QString& file) {
    const bool isCad = isCadFileName(file.toStdString());
    // A CAD plan may bring the very doors that the routes miss.
    if (!isCad) editor.session().diagnostics().throwIfErrors();
    isCad ? traceCad(editor, file) : tracePicture(editor, file);
    editor.pane().view().fit();
}

}  // namespace

void addTracingCommands(Editor& editor) {
    StudyPage& page = editor.page();
    const QString submenu = Words::tr("Building");
    page.acceptFiles(planSuffixes, [&editor](const QString& file) { traceFile(editor, file); });
    page.addCommand({.id = "floor.trace",
                     .text = Words::tr("Import a DXF or a picture…"),
                     .tip = Words::tr("Take walls, columns and doors from a plan, or lay it under the hall; dropping "
                                      "the file on the window does the same"),
                     .submenu = submenu},
                    [&editor] {
                        const QString file = askOpenName(&editor.page(), Words::tr("Trace a plan"),
                                                         Words::tr("Plans (*.%1)").arg(planSuffixes.join(" *.")));
                        if (!file.isEmpty()) traceFile(editor, file);
                    });
    QAction* scale = page.addCommand({.id = "floor.backgroundScale",
                                      .text = Words::tr("Scale and position of the background…"),
                                      .tip = Words::tr("Correct the background's size and place"),
                                      .submenu = submenu},
                                     [&editor] { placeBackground(editor, Json(editor.session().data())); });
    QAction* remove = page.addCommand({.id = "floor.backgroundRemove",
                                       .text = Words::tr("Remove the background"),
                                       .tip = Words::tr("Take the background away; what was traced stays"),
                                       .submenu = submenu},
                                      [&editor] {
                                          editor.session().edit(withoutUnderlay(editor.session().data()),
                                                                Words::tr("Remove the background"));
                                      });
    const auto enable = [&editor, scale, remove] {
        for (QAction* action : {scale, remove}) action->setEnabled(hasUnderlay(editor.session().data()));
    };
    QObject::connect(&editor.session(), &Editable::dataChanged, &editor, enable);
    enable();
}

}  // namespace shopwright::ui::floor_ui

#include "ui/report/headless.h"

#include <QApplication>
#include <QLoggingCategory>

#include "core/catalog/data_export.h"
#include "ui/report/report.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {

Headless::Headless(const Kinds& kinds) : kinds_(kinds) {
    static char name[] = "shopwright-cli";
    static char* arguments[] = {name, nullptr};
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qunsetenv("QT_QPA_PLATFORMTHEME");  // a desktop's theme would want its display
    qunsetenv("DISPLAY");
    QLoggingCategory::setFilterRules("default.warning=false");  // of a desktop that is not there
    application_ = std::make_unique<QApplication>(argumentCount_, arguments);
}

Headless::~Headless() = default;

std::string Headless::fileOf(const Project& project, const std::string& suffix, const std::string& drawing) const {
    std::vector<Shown> results;
    for (const Study& study : project.studies) results.push_back(presentResult(kinds_, study));
    const QString studyName = qs(project.studies.front().name());
    if (suffix == "html" || (suffix == "pdf" && drawing.empty())) {
        const Report report =
            reportOf(kinds_, results.size() == 1 || project.name.empty() ? studyName : qs(project.name), results);
        return (suffix == "html" ? htmlOf(report) : pdfOf(report)).toStdString();
    }
    const Subject& subject = results.front().subject;
    if (const auto toScale =
            suffix == "dxf" && drawing.empty() ? trueScaleDxf(subject.study, subject.solution) : std::nullopt)
        return *toScale;
    QStringList titles;
    for (const TitledDrawing& each : drawingsOf(kinds_, results.front())) {
        if (drawing.empty() || each.title.compare(qs(drawing), Qt::CaseInsensitive) == 0)
            return drawingFile(qs(suffix), studyName, each).toStdString();
        titles.append('"' + each.title + '"');
    }
    if (titles.isEmpty())
        throw InputError("the study has no solution to draw" +
                         (subject.faults.empty() ? "" : ": " + subject.faults.front().message));
    throw InputError(say("there is no drawing \"{}\"; the study has {}", drawing, titles.join(", ").toStdString()));
}

bool Headless::hasResultToShow(const Study& study) const {
    const Shown shown = presentResult(kinds_, study);
    return shown.source == Shown::Source::Kept || shown.evaluation.objective;
}

}  // namespace shopwright::ui

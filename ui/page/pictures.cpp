#include "ui/page/pictures.h"

#include <QApplication>

#include "core/catalog/study_types.h"
#include "core/study/checked_solve.h"

namespace shopwright::ui {

Shown presentResult(const Kinds& kinds, const Study& study) {
    validateStudy(study.data).throwIfErrors();
    const StudyType& type = typeOf(study.data);
    if (const Candidate* best = bestCandidate(type, study)) {
        // The data then hold the places that are drawn.
        const auto adopted = best->hasSolution() ? kinds.uiOf(type).adopt(study.data, best->solution) : std::nullopt;
        Shown shown = assess(type, *best, Shown::Source::Kept, adopted.value_or(study.data));
        BaselinePricer pricer(type);
        const Candidate* baseline = pricer.today(study.data);
        const auto drawn = std::ranges::find(study.candidates, asDrawnName(), &Candidate::name);
        if (!baseline && drawn != study.candidates.end()) baseline = &*drawn;
        if (baseline && baseline->solution != best->solution) shown.baseline = pricer.priced(*baseline, study.data);
        return shown;
    }
    const Json draft = kinds.uiOf(type).draft(study.data);
    if (draft.isNull()) return assess(type, {.study = study.data}, Shown::Source::Nothing);
    return assess(type, {.method = std::string(byHand), .solution = draft, .study = study.data}, Shown::Source::Draft);
}

std::vector<TitledDrawing> drawingsOf(const Kinds& kinds, const Shown& shown, std::size_t most) {
    std::vector<Chart> charts = kinds.uiOf(typeOf(shown.subject.study)).charts();
    std::ranges::stable_sort(charts, {}, &Chart::place);
    std::vector<TitledDrawing> drawings;
    for (const Chart& chart : charts) {
        if (drawings.size() == most) break;
        if (DrawingPtr drawing = drawIfPossible(chart, shown.subject))
            drawings.push_back({chart.title, std::move(drawing)});
    }
    return drawings;
}

QFont drawingFont() {
    QFont font = QApplication::font();
    font.setPixelSize(12);
    font.setHintingPreference(QFont::PreferNoHinting);  // hinted letters would not keep their spacing when scaled
    return font;
}

QImage pictureOf(const Drawing& drawing, QSize size, double density, const Theme& theme, const ViewState& state) {
    QImage picture(size * density, QImage::Format_RGB32);
    picture.setDevicePixelRatio(density);
    picture.fill(theme.background);
    QPainter painter(&picture);
    painter.setFont(drawingFont());
    const std::set<Item> nothing;
    Canvas canvas(painter, theme, nothing);
    render(drawing, canvas, {{}, size}, state);
    return picture;
}

}  // namespace shopwright::ui

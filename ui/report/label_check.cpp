#include "ui/report/label_check.h"

#include "ui/page/pictures.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

bool holdsWords(const QString& text, const QString& words) {
    const auto endsWord = [&text](qsizetype at) { return at < 0 || at >= text.size() || !text[at].isLetterOrNumber(); };
    for (qsizetype at = text.indexOf(words); at >= 0; at = text.indexOf(words, at + 1)) {
        if (endsWord(at - 1) && endsWord(at + words.size())) return true;
    }
    return false;
}

/// The labels at a thing are read as one text, since a name may take two lines.
bool isNamedAt(const QRectF& area, const QString& name, const std::vector<Label>& labels) {
    constexpr double reach = 40;
    const QRectF around = area.adjusted(-reach, -reach, reach, reach);
    QString text;
    for (const Label& label : labels) {
        if (!label.cutOff && label.area.intersects(around)) text += label.text + ' ';
    }
    return holdsWords(text.simplified(), name.simplified());
}

void noteOverlaps(std::vector<Label> labels, std::set<QString>& faults) {
    std::erase_if(labels, [](const Label& label) { return label.cutOff; });
    std::ranges::sort(labels, {}, [](const Label& label) { return label.area.top(); });
    for (auto one = labels.begin(); one != labels.end(); ++one) {
        for (auto other = one + 1; other != labels.end() && other->area.top() < one->area.bottom(); ++other) {
            const auto [first, second] = std::minmax(one->text, other->text);
            if (one->area.intersects(other->area)) faults.insert(first + " overlaps " + second);
        }
    }
}

}  // namespace

QStringList labelFaults(const Drawing& drawing, const std::vector<PaperPart>& parts) {
    std::set<QString> faults;
    std::map<QString, bool> named;
    for (const PaperPart& part : parts) {
        QImage speck(1, 1, QImage::Format_RGB32);  // only what the canvas records is wanted
        QPainter painter(&speck);
        painter.setFont(drawingFont());
        const Theme paper = Theme::paper();
        const std::set<Item> nothing;
        Canvas canvas(painter, paper, nothing);
        render(drawing, canvas, {{}, part.size}, part.state);
        for (const Hotspot& spot : canvas.takeHotspots()) {
            const QString name = spot.name.value_or(spot.items.empty() ? QString() : qs(spot.items.front().id));
            if (!name.trimmed().isEmpty() && !named[name]) named[name] = isNamedAt(spot.area, name, canvas.labels());
        }
        noteOverlaps(canvas.labels(), faults);
        for (const Label& label : canvas.labels()) {
            // Where parts meet, what one cuts off the next has whole.
            if (label.cutOff ? parts.size() == 1 : !QRectF({}, part.size).adjusted(-1, -1, 1, 1).contains(label.area))
                faults.insert(label.text + " runs off the page");
        }
    }
    for (const auto& [name, isWritten] : named) {
        if (!isWritten) faults.insert(name + " has no label");
    }
    return {faults.begin(), faults.end()};
}

}  // namespace shopwright::ui

#include "ui/report/report.h"
#include "ui/report/sheets.h"

namespace shopwright::ui {
namespace {

constexpr auto htmlStyle = R"(
body { font: 14px/1.5 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 1000px; margin: 32px auto; padding: 0 20px }
h1 { margin: 0; font-size: 30px } h2 { margin-top: 48px; border-bottom: 2px solid #1663c7 } h3 { margin: 32px 0 4px; color: #1663c7; font-size: 18px }
h4 { margin: 22px 0 6px } ul { margin-top: 0 } .quiet, figcaption { color: #636a73 } .wide { overflow-x: auto }
table { border-collapse: collapse; font-size: 13px } th, td { padding: 3px 10px; text-align: left; vertical-align: top; border-bottom: 1px solid #e1e4e8 }
th { background: #eef2f7 } .number, td[align=right] { text-align: right; font-variant-numeric: tabular-nums }
figure { display: inline-block; margin: 0 } figcaption { text-align: center }
@media print { h2 { break-before: page } img { max-width: 100% } }
)";

QString tagged(const QString& tag, const QString& text, const char* attributes = "") {
    return '<' + tag + attributes + '>' + text.toHtmlEscaped() + "</" + tag + '>';
}

QString blockHtml(const Report::Heading& heading) {
    return tagged(heading.level == 1 ? "h2" : "h3", heading.text);
}
QString blockHtml(const Report::Prose& prose) {
    return prose.html;
}

QString blockHtml(const Report::Figure& figure) {
    constexpr double width = 980;
    QString html = tagged("h4", figure.title) + "<div class='wide'>";
    const std::vector<DrawingPtr> drawings = figure.untitled();
    const auto parts = paperParts(drawings, {fitInPairs(drawings, width) ? width / 2 - 4 : width});
    for (std::size_t index = 0; index < drawings.size(); ++index) {
        const QString& title = figure.drawings[index].title;
        for (const PaperPart& part : parts[index]) {
            html += "<figure>" + (drawings.size() > 1 ? tagged("figcaption", title) : QString()) + "<img alt=\"" +
                    title.toHtmlEscaped() + "\" src=\"data:image/svg+xml;base64," +
                    svgOf(*drawings[index], part).toBase64() + "\"></figure>";
        }
    }
    return html + "</div>";
}

QString blockHtml(const Report::Sheet& sheet) {
    const auto rowHtml = [&sheet](const QStringList& cells, const char* tag) {
        QString html = "<tr>";
        for (int column = 0; column < cells.size(); ++column)
            html += tagged(tag, cells[column], sheet.numeric[column] ? " class='number'" : "");
        return html + "</tr>\n";
    };
    QString html = tagged("h4", sheet.title) + "<div class='wide'><table>" + rowHtml(sheet.headers, "th");
    for (const QStringList& row : sheet.rows) html += rowHtml(row, "td");
    return html + "</table></div>" + (sheet.note.isEmpty() ? QString() : tagged("p", sheet.note, " class='quiet'"));
}

}  // namespace

QByteArray htmlOf(const Report& report) {
    QString html =
        "<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'><meta name='viewport' "
        "content='width=device-width'>" +
        tagged("title", report.title) + "<style>" + htmlStyle + "</style></head><body>\n" + tagged("h1", report.title) +
        tagged("p", report.subtitle, " class='quiet'");
    for (const Report::Block& block : report.blocks)
        html += '\n' + std::visit([](const auto& each) { return blockHtml(each); }, block);
    return (html + "\n</body></html>\n").toUtf8();
}

}  // namespace shopwright::ui

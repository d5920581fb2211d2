#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QCoreApplication>
#include <QPdfWriter>
#include <QTextBlock>
#include <QTextCursor>
#include <QTextDocument>
#include <numeric>

#include "ui/report/report.h"
#include "ui/report/sheets.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

constexpr double pageMargin = 52;
constexpr double cellPadding = 5;

QFont pageFont(int pixels, bool bold = false) {
    QFont font = drawingFont();
    font.setPixelSize(pixels);
    font.setWeight(bold ? QFont::DemiBold : QFont::Normal);
    return font;
}

/// Sets blocks down the page, at 96 units to the inch, and turns the page when one does not fit.
class Typesetter {
public:
    Typesetter(const Report& report, QPagedPaintDevice& device) : report_(report), device_(device), painter_(&device) {
        if (!painter_.isActive())
            throw InputError(messageOf(QCoreApplication::translate("Report", "The printer did not start.")));
        const double scale = device.logicalDpiX() / 96.0;
        painter_.scale(scale, scale);
        body_ = QRectF(0, 0, device.width() / scale, device.height() / scale)
                    .adjusted(pageMargin, pageMargin - 8, -pageMargin, -pageMargin);
        top_ = body_.top();
    }

    void run() {
        write(report_.title, pageFont(report_.subtitle.isEmpty() ? 16 : 26, true), paper_.text);
        if (!report_.subtitle.isEmpty()) write(report_.subtitle, pageFont(11), paper_.muted);
        for (const Report::Block& block : report_.blocks) std::visit([this](const auto& each) { set(each); }, block);
        paintFooter();
    }

private:
    [[nodiscard]] double roomLeft() const { return body_.bottom() - top_; }

    void paintFooter() {
        const QRectF line(body_.left(), body_.bottom() + 14, body_.width(), 16);
        painter_.setFont(pageFont(9));
        painter_.setPen(paper_.muted);
        painter_.drawText(line.adjusted(0, 0, -40, 0), Qt::AlignLeft, report_.title);
        painter_.drawText(line, Qt::AlignRight, QString::number(pageNumber_));
    }

    void need(double height) {
        if (height <= roomLeft() || top_ == body_.top()) return;
        paintFooter();
        device_.newPage();
        ++pageNumber_;
        top_ = body_.top();
    }

    void write(const QString& text, const QFont& font, const QColor& color) {
        const double height = QFontMetricsF(font).boundingRect(body_, Qt::TextWordWrap, text).height();
        need(height);
        painter_.setFont(font);
        painter_.setPen(color);
        painter_.drawText(QRectF(body_.left(), top_, body_.width(), height), Qt::TextWordWrap, text);
        top_ += height + 3;
    }

    /// A caption stays with the first `following` units of what it names.
    void caption(const QString& text, double following) {
        top_ += top_ == body_.top() ? 0 : 12;
        need(22 + following);
        write(text, pageFont(12, true), paper_.text);
    }

    void set(const Report::Heading& heading) {
        top_ += 14;
        need(heading.level == 1 ? body_.height() : 130);
        write(heading.text, pageFont(heading.level == 1 ? 20 : 16, true),
              heading.level == 1 ? paper_.text : paper_.accent);
    }

    void set(const Report::Prose& prose) {
        QTextDocument text;
        text.setDefaultFont(pageFont(11));
        text.setDocumentMargin(0);
        text.setIndentWidth(16);
        text.setUseDesignMetrics(true);
        text.setDefaultStyleSheet(
            "p { margin: 4px 0 } h4 { margin: 8px 0 2px 0 } ul { margin: 0 } li { margin-bottom: 2px } .quiet { color: "
            "#636a73 }");
        text.setHtml(prose.html);
        text.setTextWidth(body_.width());
        const QAbstractTextDocumentLayout& layout = *text.documentLayout();
        for (double done = 0; done < text.size().height();) {
            // Breaks between paragraphs, but neither under a heading nor within the short table of figures.
            double end = text.size().height();
            need(std::min(end - done, 90.0));
            if (end - done > roomLeft()) {
                end = done + roomLeft();
                for (QTextBlock block = text.begin(); block.isValid(); block = block.next()) {
                    const double start = layout.blockBoundingRect(block).top();
                    const bool underHeading =
                        block.previous().isValid() && block.previous().blockFormat().headingLevel() > 0;
                    const bool inTable = QTextCursor(block).currentTable() != nullptr;
                    if (start > done + 1 && start <= done + roomLeft() && !underHeading && !inTable) end = start;
                }
            }
            const PainterScope scope(painter_, {body_.left(), top_, body_.width(), end - done});
            painter_.translate(body_.left(), top_ - done);
            QAbstractTextDocumentLayout::PaintContext context;
            context.palette.setColor(QPalette::Text, paper_.text);
            context.clip = {0, done + 1, body_.width(), end - done - 2};
            text.documentLayout()->draw(&painter_, context);
            top_ += end - done;
            done = end;
            if (done < text.size().height()) top_ = body_.bottom();
        }
    }

    void set(const Report::Figure& figure) {
        constexpr double captionRoom = 40;
        const std::vector<DrawingPtr> drawings = figure.untitled();
        if (fitInPairs(drawings, body_.width())) return setInPairs(figure);
        // A drawing that opens the report stays on the page of its title.
        const bool opens = pageNumber_ == 1 && roomLeft() > 0.75 * body_.height();
        const auto partsIn = [&](double height) {
            return paperParts(drawings, {body_.width(), {body_.width(), height - captionRoom}});
        };
        auto parts = partsIn(opens ? roomLeft() : body_.height());
        if (figure.sharesPage && roomLeft() > body_.height() / 2) {
            auto shared = partsIn(roomLeft() / static_cast<double>(drawings.size()));
            if (std::ranges::all_of(shared, [](const auto& pieces) { return pieces.size() == 1; }))
                parts = std::move(shared);
        }
        for (std::size_t index = 0; index < drawings.size(); ++index) {
            const QString title =
                drawings.size() == 1 ? figure.title : figure.title + ": " + figure.drawings[index].title;
            const std::size_t count = parts[index].size();
            for (std::size_t number = 0; number < count; ++number) {
                const PaperPart& part = parts[index][number];
                caption(count == 1 ? title
                                   : QCoreApplication::translate("Report", "%1, part %2 of %3")
                                         .arg(title, QString::number(number + 1), QString::number(count)),
                        part.size.height());
                paintOnPaper(painter_, *drawings[index], {{body_.left(), top_}, part.size}, part.state);
                top_ += part.size.height();
            }
        }
    }

    void setInPairs(const Report::Figure& figure) {
        const double width = body_.width() / 2 - 4;
        const auto parts = paperParts(figure.untitled(), {width});
        double height = 0;
        for (const std::vector<PaperPart>& each : parts) height = std::max(height, each.front().size.height());
        caption(figure.title, height + 18);
        for (std::size_t index = 0; index < parts.size(); ++index) {
            if (index % 2 == 0) need(height + 18);
            const double left = body_.left() + (index % 2 == 0 ? 0 : width + 8);
            painter_.setFont(pageFont(11));
            painter_.setPen(paper_.muted);
            painter_.drawText(QRectF(left, top_, width, 18), Qt::AlignCenter, figure.drawings[index].title);
            const PaperPart& part = parts[index].front();
            paintOnPaper(painter_, *figure.drawings[index].drawing, {{left, top_ + 18}, part.size}, part.state);
            if (index % 2 == 1 || index + 1 == parts.size()) top_ += height + 22;
        }
    }

    /// Headers wrap between words, and long texts at a width that leaves room for the other columns.
    [[nodiscard]] std::vector<double> columnWidths(const Report::Sheet& sheet, double unwrappedHeader = 60) const {
        const QFontMetricsF plain(pageFont(10));
        const QFontMetricsF bold(pageFont(10, true));
        std::vector<double> widths;
        for (int column = 0; column < sheet.headers.size(); ++column) {
            double width = std::min(unwrappedHeader, bold.horizontalAdvance(sheet.headers[column]));
            for (const QString& word : sheet.headers[column].split(' '))
                width = std::max(width, bold.horizontalAdvance(word));
            for (const QStringList& row : sheet.rows) width = std::max(width, plain.horizontalAdvance(row[column]));
            widths.push_back(std::min(width + 2 * cellPadding + 3, 0.7 * body_.width()));
        }
        constexpr double leastWrappedWidth = 130;
        while (!widths.empty() && std::reduce(widths.begin(), widths.end()) > body_.width() &&
               std::ranges::max(widths) > leastWrappedWidth)
            *std::ranges::max_element(widths) -= 4;
        // A narrow table is widened, though not so far that the eye loses its row.
        const double stretch =
            std::clamp(body_.width() / std::max(1.0, std::reduce(widths.begin(), widths.end())), 1.0, 1.7);
        for (double& width : widths) width *= stretch;
        return widths;
    }

    void set(const Report::Sheet& sheet) {
        std::vector<double> widths = columnWidths(sheet);
        if (std::reduce(widths.begin(), widths.end()) > body_.width() + 1) widths = columnWidths(sheet, 0);
        // A table that is too wide goes on below, with its first column repeated.
        for (int next = 1; next == 1 || next < std::ssize(widths);) {
            if (widths.empty()) return;
            std::vector<int> columns{0};
            for (double used = widths[0];
                 next < std::ssize(widths) && (columns.size() == 1 || used + widths[next] <= body_.width() + 1);
                 used += widths[next++])
                columns.push_back(next);
            caption(columns.size() < 2 || columns[1] == 1
                        ? sheet.title
                        : QCoreApplication::translate("Report", "%1, continued").arg(sheet.title),
                    80);
            setRow(sheet, sheet.headers, columns, widths);
            for (const QStringList& row : sheet.rows) setRow(sheet, row, columns, widths);
            if (widths.size() == 1) break;
        }
        if (!sheet.note.isEmpty()) write(sheet.note, pageFont(9), paper_.muted);
    }

    void setRow(const Report::Sheet& sheet, const QStringList& cells, const std::vector<int>& columns,
                const std::vector<double>& widths) {
        const bool isHeader = &cells == &sheet.headers;
        const QFont font = pageFont(10, isHeader);
        double height = 0;
        double width = 0;
        for (const int column : columns) {
            height = std::max(height, QFontMetricsF(font)
                                              .boundingRect({0, 0, widths[column] - 2 * cellPadding, 1000},
                                                            Qt::TextWordWrap, cells[column])
                                              .height() +
                                          3);
            width += widths[column];
        }
        if (height > roomLeft() && !isHeader) {
            need(height);
            setRow(sheet, sheet.headers, columns, widths);
        }
        if (isHeader) painter_.fillRect(QRectF(body_.left(), top_, width, height), paper_.tint({Ink::Accent}, 0.1));
        painter_.setFont(font);
        painter_.setPen(paper_.text);
        double left = body_.left();
        for (const int column : columns) {
            // Words keep their distance from the numbers that end just left of them.
            const double shift = column > 0 && sheet.numeric[column - 1] && !sheet.numeric[column] ? cellPadding : 0;
            painter_.drawText(QRectF(left + cellPadding + shift, top_ + 1.5, widths[column] - 2 * cellPadding, height),
                              Qt::TextWordWrap | (sheet.numeric[column] ? Qt::AlignRight : Qt::AlignLeft),
                              cells[column]);
            left += widths[column];
        }
        top_ += height;
        painter_.setPen(QPen(paper_.grid, 0.6));
        painter_.drawLine(QLineF(body_.left(), top_, left, top_));
    }

    const Report& report_;
    QPagedPaintDevice& device_;
    QPainter painter_;
    Theme paper_ = Theme::paper();
    QRectF body_;
    double top_ = 0;
    int pageNumber_ = 1;
};

}  // namespace

void print(const Report& report, QPagedPaintDevice& device) {
    Typesetter(report, device).run();
}

QByteArray pdfOf(const Report& report) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setTitle(report.title);
    pdf.setCreator("Shopwright");
    pdf.setResolution(96);
    pdf.setPageLayout(
        {QPageSize(QPageSize::A4), report.landscape ? QPageLayout::Landscape : QPageLayout::Portrait, {}});
    print(report, pdf);
    return buffer.data();
}

}  // namespace shopwright::ui

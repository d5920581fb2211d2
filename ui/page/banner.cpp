#include "ui/page/banner.h"

#include <QBoxLayout>
#include <QMouseEvent>
#include <QPushButton>

#include "core/study/locator.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {
namespace {

constexpr double bannerMargin = 10;

QFont scaled(QFont font, double factor, QFont::Weight weight = QFont::Normal) {
    font.setPixelSize(qRound(QFontInfo(font).pixelSize() * factor));
    font.setWeight(weight);
    return font;
}

/// Writes label-over-value blocks from left to right, for as long as they fit.
class BlockRow {
public:
    BlockRow(QPainter& painter, const Theme& theme, const QRectF& room)
        : painter_(painter), theme_(theme), room_(room), usual_(painter.font()) {}

    bool add(const QString& label, const QString& value, const QColor& color, double size = 1.05) {
        const QFont labelFont = scaled(usual_, 0.88);
        const QFont valueFont = scaled(usual_, size, QFont::DemiBold);
        // Rounded up, so that the blocks do not jitter while their digits change.
        const double width = 12 * std::ceil(std::max(QFontMetricsF(labelFont).horizontalAdvance(label),
                                                     QFontMetricsF(valueFont).horizontalAdvance(value)) /
                                            12);
        if (width > room_.width()) return false;
        painter_.setFont(labelFont);
        painter_.setPen(theme_.muted);
        painter_.drawText(room_, Qt::AlignLeft | Qt::AlignTop, label);
        painter_.setFont(valueFont);
        painter_.setPen(color);
        painter_.drawText(QPointF(room_.left(), room_.bottom() - 4), value);
        painter_.setFont(usual_);
        room_.setLeft(room_.left() + width + 16);
        return true;
    }

private:
    QPainter& painter_;
    const Theme& theme_;
    QRectF room_;
    QFont usual_;
};

Ink inkOf(Status status) {
    return {status == Status::Optimal      ? Ink::Good
            : status == Status::Feasible   ? Ink::Accent
            : status == Status::Infeasible ? Ink::Danger
                                           : Ink::Warning};
}

}  // namespace

Banner::Banner(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), keep_(new QPushButton(tr("Keep"))) {
    keep_->setObjectName("banner.keep");
    keep_->setToolTip(tr("Keep this result in the project, as a candidate"));
    auto* layout = new QHBoxLayout(this);
    layout->addStretch();
    layout->addWidget(keep_, 0, Qt::AlignTop);
    connect(keep_, &QPushButton::clicked, this,
            [this] { session_.keep({session_.shown().candidate}, tr("Keep a result")); });
    connect(&session, &Session::shownChanged, this, &Banner::refresh);
    connect(&session, &Session::progressed, this, &Banner::refresh);
    refresh();
}

void Banner::refresh() {
    content_ = {.objectiveLabel = translated(session_.type().description().objective),
                .objective = QStringLiteral("–")};
    session_.isSolving() ? describeSearch() : describeResult();
    keep_->setVisible(!session_.isSolving() && session_.shown().source == Shown::Source::Preview);
    setToolTip(plainTip(content_.message));
    setAccessibleName(
        QStringList{content_.objectiveLabel, content_.objective, content_.status, content_.message}.join(", "));
    fitMessage();
    update();
}

double Banner::messageLeft() const {
    return bannerMargin + fontMetrics().horizontalAdvance(content_.status) + 24;
}

void Banner::fitMessage() {
    const auto linesOf = [this](const QString& text) {
        const QRect room(0, 0, qRound(width() - messageLeft() - bannerMargin), 0);
        return qRound(1.0 * fontMetrics().boundingRect(room, Qt::TextWordWrap, text).height() /
                      fontMetrics().lineSpacing());
    };
    const Shown& shown = session_.shown();
    const bool byHandJustNow = shown.source == Shown::Source::TryOut || !shown.evaluation.legal();
    if (isVisible() && !byHandJustNow)
        messageLines_ = std::max({messageLines_, std::min(2, linesOf(content_.message)),
                                  std::min(4, linesOf(content_.message.section(". ", 0, 0) + ". …"))});
    setFixedHeight(qRound(3.1 * fontMetrics().height()) + 6 + messageLines_ * fontMetrics().lineSpacing());
}

void Banner::resizeEvent(QResizeEvent* event) {
    if (event->oldSize().width() == width()) return;
    messageLines_ = 1;
    QTimer::singleShot(0, this, &Banner::fitMessage);
}

void Banner::describeSearch() {
    const Progress& progress = session_.progress();
    content_.objectiveLabel = tr("%1, best so far").arg(content_.objectiveLabel);
    if (progress.best) content_.objective = numberText(*progress.best);
    content_.status = tr("Solving");
    content_.statusInk = {Ink::Accent};
    if (progress.snapshot.current)
        content_.figures.push_back({QT_TRANSLATE_NOOP("core", "Now trying"), *progress.snapshot.current});
    if (progress.bound) content_.figures.push_back({QT_TRANSLATE_NOOP("core", "Cannot be below"), *progress.bound});
    std::ranges::copy(progress.snapshot.figures, std::back_inserter(content_.figures));
    content_.message = tr("Stop keeps the best so far. You can go on editing meanwhile.");
}

void Banner::describeResult() {
    const Shown& shown = session_.shown();
    const bool unvouched = shown.source == Shown::Source::Draft || shown.source == Shown::Source::TryOut;
    const std::vector<Figure>& figures = shown.evaluation.figures;
    content_.stale = !figures.empty() && (session_.diagnostics().hasErrors() || shown.outOfDate);
    if (shown.evaluation.objective && !figures.empty()) {
        content_.objectiveLabel = translated(figures.front().label);
        content_.objective = figureText(figures.front());
        content_.figures.assign(figures.begin() + 1, figures.end());
        describeChange(figures.front());
    }
    if (shown.source == Shown::Source::Nothing) {
        content_.status = tr("Not solved yet");
        content_.message = tr("Press F5 to solve.");
    } else if (!shown.evaluation.legal()) {
        content_.status = shown.evaluation.objective || !unvouched ? tr("Breaks a rule") : tr("Not complete");
        content_.statusInk = {shown.evaluation.objective || !unvouched ? Ink::Danger : Ink::Muted};
    } else {
        content_.status = unvouched ? tr("Valid, as drawn") : statusText(shown.candidate);
        content_.statusInk = unvouched ? Ink{Ink::Accent} : inkOf(shown.candidate.status);
    }
    tell(shown.limits, {Ink::Text});
    tell(shown.subject.faults, content_.statusInk);
    if (unvouched && !shown.evaluation.objective) content_.message.prepend(tr("Press F5 to complete it.") + ' ');

    if (session_.diagnostics().hasErrors()) {
        content_.status = tr("Data to mend");
        content_.statusInk = {Ink::Danger};
        const Diagnostic& fault =
            *std::ranges::find(session_.diagnostics().all(), Severity::Error, &Diagnostic::severity);
        tell({{Locator(session_.form(), session_.data()).describe(fault)}}, {Ink::Danger});
    } else if (session_.isSolvingOnEdit() && (shown.outOfDate || shown.source == Shown::Source::Nothing)) {
        content_.status = tr("Solving again");
        content_.statusInk = {Ink::Accent};
        tell({{messageOf(tr("The result of your edit is on its way."))}}, {Ink::Muted});
    } else if (shown.outOfDate) {
        content_.status = shown.source == Shown::Source::Preview ? tr("Of other data") : tr("Out of date");
        content_.statusInk = {Ink::Warning};
        tell({{messageOf(tr("This result was found for data that differ from the study's. Press F5 to solve again."))}},
             {Ink::Warning});
    }
}

void Banner::describeChange(const Figure& objective) {
    const auto baseline = session_.baseline();
    if (!baseline) return;
    content_.changeLabel = baseline->label();
    content_.change = baseline->changeTo(objective);
    if (baseline->value && numberText(*baseline->value) != numberText(objective.value) &&
        session_.shown().evaluation.legal())
        content_.changeInk = {objective.value < *baseline->value ? Ink::Good : Ink::Danger};
}

void Banner::tell(const std::vector<Finding>& findings, Ink ink) {
    if (findings.empty()) return;
    content_.message = qs(findings.front().message);
    if (findings.size() > 1) content_.message += tr("  (%1 more in Summary)").arg(findings.size() - 1);
    content_.messageInk = ink;
    content_.items = findings.front().items;
}

void Banner::paintEvent(QPaintEvent*) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(rect(), theme.background);
    painter.fillRect(0, height() - 1, width(), 1, theme.grid);
    const double line = fontMetrics().height();
    const double right = keep_->isVisible() ? keep_->x() - 4 : width() - bannerMargin;

    BlockRow blocks(painter, theme, {bannerMargin, 5, right - bannerMargin, 2.5 * line});
    painter.setOpacity(content_.stale ? 0.35 : 1);
    blocks.add(content_.objectiveLabel, content_.objective, theme.text, 1.55);
    if (!content_.change.isEmpty()) blocks.add(content_.changeLabel, content_.change, theme.color(content_.changeInk));
    for (const Figure& figure : content_.figures) {
        if (!blocks.add(translated(figure.label), figureText(figure), theme.text)) break;
    }

    painter.setOpacity(1);
    const QRectF pill(bannerMargin, std::round(3.1 * line) - 2, messageLeft() - bannerMargin - 8, line + 3);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.tint(content_.statusInk, 0.16));
    painter.drawRoundedRect(pill, pill.height() / 2, pill.height() / 2);
    painter.setPen(theme.color(content_.statusInk));
    painter.drawText(pill, Qt::AlignCenter, content_.status);
    const QRectF rest(messageLeft(), pill.top() + 1.5, width() - messageLeft() - bannerMargin,
                      messageLines_ * fontMetrics().lineSpacing() + 2);
    QString message = content_.message.left(1000);
    while (painter.boundingRect(rest, Qt::TextWordWrap, message).height() > rest.height() + 2 && message.contains(' '))
        message = message.section(' ', 0, -2) + QStringLiteral("…");
    painter.setPen(theme.color(content_.messageInk));
    painter.drawText(rest, Qt::TextWordWrap, message);
}

void Banner::mousePressEvent(QMouseEvent* event) {
    if (event->position().y() < 2.8 * fontMetrics().height()) return;
    if (content_.items.empty()) return emit messageClicked();
    session_.selection().select(content_.items);
}

}  // namespace shopwright::ui

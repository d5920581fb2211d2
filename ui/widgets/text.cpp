#include "ui/widgets/text.h"

#include <QCoreApplication>
#include <QLabel>
#include <QLocale>
#include <QSettings>
#include <cmath>

#include "core/study/field_text.h"

namespace shopwright::ui {
namespace {

/// Read once: drawings ask for it at every label.
bool& feetPreference() {
    static bool feet = QSettings().value("feet", false).toBool();
    return feet;
}

}  // namespace

QString translated(const std::string& label) {
    return QCoreApplication::translate("core", label.c_str());
}

QString numberText(double number, int decimals) {
    QLocale locale;
    if (locale.language() == QLocale::C) locale = QLocale(QLocale::English);
    if (!std::isfinite(number)) return QStringLiteral("∞");
    if (std::abs(number) < 0.5 * std::pow(10.0, -decimals)) number = 0;
    QString text = locale.toString(number, 'f', decimals);
    for (; decimals > 0 && text.endsWith(locale.zeroDigit()); --decimals) text.chop(1);
    if (text.endsWith(locale.decimalPoint())) text.chop(1);
    return text;
}

QString numberText(double number) {
    const double size = std::abs(number);
    return numberText(number, size >= 100'000 ? 0 : size >= 100 ? 1 : size >= 10 ? 2 : size >= 1 ? 3 : 4);
}

QString signedText(double number) {
    const QString size = numberText(std::abs(number));
    return size == numberText(0) ? size : (number > 0 ? QStringLiteral("+") : QStringLiteral("−")) + size;
}

QString figureText(const Figure& figure) {
    const bool coarse = (figure.unit == "%" || figure.unit == "m") && std::abs(figure.value) >= 1;
    return ((coarse ? numberText(figure.value, 1) : numberText(figure.value)) + ' ' + translated(figure.unit))
        .trimmed();
}

QString valueText(const Json& value) {
    return value.isNumber() ? numberText(value.number()) : qs(fieldText({}, value, decimalMark()));
}

QString fieldLabel(const Field& field) {
    const QString label = translated(field.label);
    return field.unit.empty() ? label : QStringLiteral("%1 (%2)").arg(label, translated(field.unit));
}

char decimalMark() {
    return QLocale().decimalPoint() == "," ? ',' : '.';
}

Json typedValue(const Field& field, const QString& text) {
    // Where the point is no thousands separator, as in French, a typed point can only be a decimal one.
    const bool pointIsDecimal = QLocale().groupSeparator() != "." && !text.contains(',');
    return parseField(field, text.toStdString(), pointIsDecimal ? '.' : decimalMark())
        .value_or(Json(text.trimmed().toStdString()));
}

QString plainTip(const QString& text) {
    constexpr qsizetype longestUnwrapped = 70;
    if (text.isEmpty()) return {};
    const bool wraps =
        std::ranges::any_of(text.split('\n'), [](const QString& line) { return line.size() > longestUnwrapped; });
    return QStringLiteral("<p style='white-space:%1'>%2</p>").arg(wraps ? "pre-wrap" : "pre", text.toHtmlEscaped());
}

QLabel* plainLabel(const QString& text, bool wraps) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    label->setWordWrap(wraps);
    return label;
}

QString withoutMnemonics(QString text) {
    return text.replace('&', QStringLiteral("&&"));
}

bool prefersFeet() {
    return feetPreference();
}

void preferFeet(bool feet) {
    feetPreference() = feet;
    QSettings().setValue("feet", feet);
}

}  // namespace shopwright::ui

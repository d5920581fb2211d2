#include "ui/widgets/text.h"

#include <QCoreApplication>
#include <QLabel>
#include <QLocale>
#include <QSettings>
#include <atomic>
#include <cmath>

#include "core/study/field_text.h"

namespace shopwright::ui {
namespace {

/// Read once: drawings ask for it at every label, also while a report is written on another thread.
std::atomic<bool>& feetPreference() {
    static std::atomic<bool> feet = QSettings().value("feet", false).toBool();
    return feet;
}

/// The ways in which times were typed, by field and value. They belong to the user's settings, not to a project.
QVariantMap& spellings() {
    static QVariantMap known = QSettings().value("timeSpellings").toMap();
    return known;
}

/// Empty unless it is a time.
QString spellingKey(const Field& field, const Json& value) {
    if (!value.isNumber() || !isNumeric(field)) return {};
    const auto unit = unitNamed(field.unit);
    if (field.type != FieldType::Duration && !(unit && unit->dimension == Dimension::Time)) return {};
    return qs(field.key + ' ' + field.unit + ' ' + fieldText({}, value, '.'));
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
    return numberText(number, size >= 10'000 ? 0 : size >= 100 ? 1 : size >= 10 ? 2 : size >= 1 ? 3 : 4);
}

QString signedText(double number) {
    const QString size = numberText(std::abs(number));
    return size == numberText(0) ? size : (number > 0 ? QStringLiteral("+") : QStringLiteral("−")) + size;
}

QString figureNumber(const Figure& figure) {
    if (figure.unit == "vehicles") return numberText(figure.value, 2);
    const bool coarse =
        (figure.unit == "%" || figure.unit == "m" || figure.unit == "ft") && std::abs(figure.value) >= 1;
    return coarse ? numberText(figure.value, 1) : numberText(figure.value);
}

QString figureText(const Figure& figure) {
    return (figureNumber(figure) + ' ' + translated(figure.unit)).trimmed();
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

Json enteredValue(const Field& field, const QString& text) {
    constexpr qsizetype mostSpellings = 2000;
    Json value = typedValue(field, text);
    const QString key = spellingKey(field, value);
    if (key.isEmpty()) return value;
    const bool hasUnit = std::ranges::any_of(text, [](QChar letter) { return letter.isLetter() || letter == ':'; });
    if (spellings().remove(key) == 0 && !hasUnit) return value;
    if (spellings().size() >= mostSpellings) spellings().erase(spellings().constBegin());
    if (hasUnit) spellings().insert(key, text.trimmed());
    QSettings().setValue("timeSpellings", spellings());
    return value;
}

QString shownText(const Field& field, const Json& value) {
    const QString spelt = spellings().isEmpty() ? QString() : spellings().value(spellingKey(field, value)).toString();
    // A spelling from another locale may mean something else here.
    return !spelt.isEmpty() && typedValue(field, spelt) == value ? spelt : qs(fieldText(field, value, decimalMark()));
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

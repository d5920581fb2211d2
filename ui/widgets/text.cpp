#include "ui/widgets/text.h"

#include <QCoreApplication>
#include <QLabel>
#include <QLocale>
#include <QSettings>
#include <atomic>
#include <climits>
#include <cmath>

#include "core/base/diagnostics.h"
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

int decimalsForSize(double number) {
    const double size = std::abs(number);
    return size >= 10'000 ? 0 : size >= 100 ? 1 : size >= 10 ? 2 : size >= 1 ? 3 : 4;
}

NumberMarks localMarks() {
    const QLocale locale;
    return {locale.decimalPoint().toStdString(), locale.groupSeparator().toStdString()};
}

std::optional<std::string> translationOf(const std::string& pattern, std::optional<std::size_t> count) {
    const int forms = count ? static_cast<int>(std::min<std::size_t>(*count, INT_MAX)) : -1;
    std::string found = QCoreApplication::translate("core", pattern.c_str(), nullptr, forms).toStdString();
    return found == pattern ? std::nullopt : std::optional(std::move(found));
}

}  // namespace

QString spoken(const Message& message) {
    return qs(message.in({translationOf, localMarks(), prefersFeet()}));
}

Message messageOf(const QString& words) {
    return verbatim(words.toStdString());
}

QString causeOf(const std::exception& error) {
    const auto* input = dynamic_cast<const InputError*>(&error);
    return input ? spoken(input->message()) : QString::fromUtf8(error.what());
}

QString translated(const std::string& label) {
    return QCoreApplication::translate("core", label.c_str());
}

QString numberText(double number, int decimals) {
    return std::isfinite(number) ? qs(groupedText(number, decimals, localMarks())) : QStringLiteral("∞");
}

QString numberText(double number) {
    return numberText(number, decimalsForSize(number));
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

QString valueText(const Json& value, std::optional<int> decimals) {
    if (!value.isNumber()) return qs(fieldText({}, value, decimalMark()));
    if (!decimals || !std::isfinite(value.number())) return numberText(value.number());
    const QString text = numberText(value.number(), *decimals);
    const QString point = QLocale().decimalPoint();
    const qsizetype written = text.contains(point) ? text.section(point, -1).size() : 0;
    return text + (written == 0 && *decimals > 0 ? point : QString()) + QString(*decimals - written, '0');
}

int decimalsOfColumn(std::vector<double> numbers) {
    std::erase(numbers, 0.0);
    if (numbers.empty()) return 0;
    const auto middle = numbers.begin() + (std::ssize(numbers) - 1) / 2;
    std::ranges::nth_element(numbers, middle, {}, [](double number) { return std::abs(number); });
    const double usual = std::abs(*middle);
    const auto suffices = [&](int decimals) {
        const double steps = std::pow(10.0, decimals);
        return std::ranges::all_of(
            numbers, [steps](double number) { return std::abs(number * steps - std::round(number * steps)) < 1e-6; });
    };
    for (int decimals = 0; decimals <= decimalsForSize(usual); ++decimals) {
        if (suffices(decimals)) return decimals;
    }
    return usual >= 1000 ? 0 : usual >= 3 ? 1 : usual >= 0.1 ? 2 : 4;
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

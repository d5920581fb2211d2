#pragma once

#include <QString>
#include <optional>
#include <string>
#include <string_view>

#include "core/study/form.h"
#include "core/study/outcome.h"

class QLabel;

namespace shopwright::ui {

/// Data, such as an id.
[[nodiscard]] inline QString qs(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}
/// A message of the core in the user's language, numbers and units.
[[nodiscard]] QString spoken(const Message& message);
template <std::same_as<Message> Words>
[[nodiscard]] QString qs(const Words& message) {
    return spoken(message);
}
/// Words of the window, already translated, for a function of the core.
[[nodiscard]] Message messageOf(const QString& words);
[[nodiscard]] QString causeOf(const std::exception& error);
/// A fixed label of the core, through the translator.
[[nodiscard]] QString translated(const std::string& label);

/// In the user's locale, with at most `decimals` decimals and no trailing zeros.
[[nodiscard]] QString numberText(double number, int decimals);
/// With as many decimals as suit its size.
[[nodiscard]] QString numberText(double number);
/// `+1,200` or `−3.5`
[[nodiscard]] QString signedText(double number);
[[nodiscard]] QString figureText(const Figure& figure);
/// The same without its unit.
[[nodiscard]] QString figureNumber(const Figure& figure);
/// A cell of a result table. With `decimals`, a number has just that many.
[[nodiscard]] QString valueText(const Json& value, std::optional<int> decimals = {});
/// As many as a column's numbers need to be exact, if those are few; else as many as suit their usual size.
[[nodiscard]] int decimalsOfColumn(std::vector<double> numbers);
/// `Width (m)`
[[nodiscard]] QString fieldLabel(const Field& field);

/// Whether the user wants the lengths of plans in feet.
[[nodiscard]] bool prefersFeet();
void preferFeet(bool feet);

[[nodiscard]] char decimalMark();
/// What was typed into a field. A text that does not fit is kept as it is, for Problems to point at.
[[nodiscard]] Json typedValue(const Field& field, const QString& text);
/// The same, and if it is a time such as `18 min` or `1:30`, `shownText` shows it so from now on.
[[nodiscard]] Json enteredValue(const Field& field, const QString& text);
/// A field's value, as the user last spelt it in that field or else as a plain number.
[[nodiscard]] QString shownText(const Field& field, const Json& value);

/// A tooltip that shows `text` as it is, whatever markup it holds.
[[nodiscard]] QString plainTip(const QString& text);
/// A label that never takes its text for markup.
[[nodiscard]] QLabel* plainLabel(const QString& text = {}, bool wraps = false);
/// For menus, tabs and buttons, where `&` marks a shortcut.
[[nodiscard]] QString withoutMnemonics(QString text);

}  // namespace shopwright::ui

#include "core/study/sweep.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>

#include "core/base/numbers.h"
#include "core/base/wording.h"
#include "core/study/checked_solve.h"
#include "core/study/editing.h"
#include "core/study/field_text.h"
#include "core/study/locator.h"
#include "core/study/repricing.h"

namespace shopwright {
namespace {

constexpr std::size_t mostSweepValues = 200;

Lever settingLever(const Field& field, const Json& study) {
    const Json& current = study.at(Path::parse(field.key));
    return {field, current.isNull() ? field.fallback : current,
            [field](const Json& data, const Json& value) { return withField(data, field, value); }};
}

/// The path with ids replaced by the indices of their items; nothing if the field's owner does not exist.
std::optional<Path> resolvedPath(const Json& study, const std::string& name) {
    Path path;
    const Path wanted = Path::parse(name);
    for (const Path::Step& step : wanted.steps()) {
        const Json& owner = study.at(path);
        const auto* key = std::get_if<std::string>(&step);
        if (key && owner.isObject()) {
            path = path / *key;
            continue;
        }
        const auto index = key ? owner.indexOfId(*key) : std::get<std::size_t>(step);
        if (!index || *index >= owner.items().size()) return std::nullopt;
        path = path / *index;
    }
    return path;
}

std::optional<Field> columnField(const Form& form, const Json& study, const Path& place) {
    for (const Table& table : form.tables) {
        for (const Row& row : table.read(study)) {
            const auto column = place.startsWith(row.place) ? columnAt(table, row, place) : std::nullopt;
            if (column && place == row.place / Path::parse(table.columns[*column].key)) return table.columns[*column];
        }
    }
    return std::nullopt;
}

Json parsedOrThrow(const Field& field, std::string_view text, char decimalMark) {
    const auto value = parseField(field, text, decimalMark);
    if (value) return *value;
    throw InputError(say("{}: expected {}, found \"{}\"", term(field.label), expectedText(field), trimmed(text)));
}

/// Appends `first to last by step`; false if the entry is not a range.
bool appendRange(const Field& field, const std::string& entry, char decimalMark, std::vector<Json>& values) {
    const std::string_view joint = entry.find("..") != std::string::npos ? ".." : " to ";
    const std::size_t to = entry.find(joint);
    if (to == std::string::npos || !isNumeric(field)) return false;
    const std::size_t by = std::min(entry.find(" by ", to + joint.size()), entry.size());
    const auto number = [&](std::size_t begin, std::size_t end) {
        return parsedOrThrow(field, std::string_view(entry).substr(begin, end - begin), decimalMark).number();
    };
    const double first = number(0, to);
    const double last = number(to + joint.size(), by);
    const double step = std::copysign(by < entry.size() ? number(by + 4, entry.size()) : 1 / field.scale, last - first);
    if (step == 0) throw InputError("the step of a range cannot be 0");
    for (double count = 0; count <= (last - first) / step + 1e-9 && values.size() <= mostSweepValues; ++count) {
        // Twelve digits hide the rounding of 0.1 + 0.2.
        values.emplace_back(parseNumber(fmt::format("{:.12g}", first + count * step), '.'));
    }
    return true;
}

void addFigures(const StudyType& type, SweepPoint& point) {
    if (point.candidate.hasSolution())
        point.figures = checkSolution(type, point.candidate.study, point.candidate.solution).figures;
}

SweepPoint solveVariant(const StudyType& type, const Json& study, const Lever& lever, const Json& value,
                        const RunControl& control) {
    SweepPoint point{.value = value, .candidate = {.method = control.options().method, .study = study}};
    try {
        point.candidate.study = lever.apply(study, value);
        if (!control.interrupted()) point.candidate = solveStudy(type, point.candidate.study, control).front();
    } catch (const InputError& error) {
        point.faulty = true;
        point.candidate.reasons = {
            {inFormsWords(error, type.form(point.candidate.study), point.candidate.study).message()}};
    }
    point.candidate.name = fmt::format("{} {}", lever.field.label, sweptValueText(lever.field, value, '.'));
    addFigures(type, point);
    return point;
}

}  // namespace

std::vector<Lever> leversOf(const Form& form, const Json& study) {
    std::vector<Lever> levers = form.levers;
    for (const Field& field : form.settings) {
        const bool varies = isNumeric(field) || field.type == FieldType::Choice || field.type == FieldType::Flag;
        const auto sameKey = [&](const Lever& lever) { return lever.field.key == field.key; };
        if (varies && std::ranges::none_of(levers, sameKey)) levers.push_back(settingLever(field, study));
    }
    return levers;
}

Lever findLever(const Form& form, const Json& study, const std::string& name) {
    std::vector<std::string> keys;
    for (const Lever& lever : leversOf(form, study)) {
        if (name == lever.field.key || lowercase(name) == lowercase(lever.field.label)) return lever;
        keys.push_back(lever.field.key);
    }
    if (const auto place = resolvedPath(study, name)) {
        auto field = columnField(form, study, *place);
        if (!field && study.at(*place).isNumber()) field = Field{.type = FieldType::Number};
        if (field) {
            field->key = field->label = name;
            return {*field, study.at(*place),
                    [at = *place](Json data, const Json& value) { return data.setAt(at, value); }};
        }
    }
    throw InputError(say("there is no field \"{}\" to vary; give a path such as cells[3].w, or one of {}", name,
                         joined(keys, ", ")));
}

std::vector<Json> sweepValues(const Field& field, const std::string& text, char decimalMark) {
    const bool commasPart = text.find(';') == std::string::npos && (decimalMark == '.' || !isNumeric(field));
    std::string parted = text;
    for (std::size_t index = 0; index < parted.size(); ++index) {
        const bool beforeSpace = index + 1 < parted.size() && parted[index + 1] == ' ' && isNumeric(field);
        if (parted[index] == ',' && (commasPart || beforeSpace)) parted[index] = ';';
    }
    std::vector<Json> values;
    for (const std::string_view part : split(parted, ';')) {
        const std::string entry(trimmed(part));
        if (entry.empty() || appendRange(field, entry, decimalMark, values)) continue;
        values.push_back(entry == "null" ? Json() : parsedOrThrow(field, entry, decimalMark));
    }
    if (values.empty() || values.size() > mostSweepValues) {
        throw InputError(say("a sweep takes from 1 to {} values", mostSweepValues));
    }
    return values;
}

Json presentValue(const Lever& lever) {
    return isNumeric(lever.field) && !lever.current.isNumber() ? Json() : lever.current;
}

std::vector<Json> withPresentValue(std::vector<Json> values, const Lever& lever) {
    const Json present = presentValue(lever);
    const auto text = [&lever](const Json& value) { return sweptValueText(lever.field, value, '.'); };
    // By its text: a value in feet comes back from it a little changed.
    if (const auto twin = std::ranges::find(values, text(present), text); twin != values.end()) {
        if (!twin->isNull() && !present.isNull()) *twin = present;
        return values;
    }
    const auto size = [](const Json& value) { return value.number(HUGE_VAL); };
    const bool rise = std::ranges::is_sorted(values, {}, size);
    values.insert(rise ? std::ranges::upper_bound(values, size(present), {}, size) : values.end(), present);
    return values;
}

std::string sweptValueText(const Field& field, const Json& value, char decimalMark) {
    const std::string text = fieldText(field, value.isNull() ? field.fallback : value, decimalMark);
    return text.empty() ? "not set" : text;
}

std::vector<SweepPoint> sweep(const StudyType& type, const Json& study, const Lever& lever,
                              const std::vector<Json>& values, const SolveOptions& options, const std::stop_token& stop,
                              const std::function<void(std::size_t, const SweepPoint&)>& onPoint,
                              std::vector<Candidate> known) {
    const int threads = RunControl(options).threads();
    const int lanes = std::clamp(static_cast<int>(values.size()), 1, threads);
    SolveOptions each = options;
    each.threads = threads / lanes;
    each.alternatives = 0;

    std::vector<SweepPoint> points(values.size());
    std::atomic<std::size_t> next = 0;
    std::mutex reporting;
    runSideBySide(RunControl({.threads = lanes}), [&](int) {
        for (std::size_t index = next++; index < values.size(); index = next++) {
            points[index] = solveVariant(type, study, lever, values[index], RunControl(each, stop));
            const std::scoped_lock lock(reporting);
            if (onPoint) onPoint(index, points[index]);
        }
    });

    for (const SweepPoint& point : points) {
        if (point.candidate.hasSolution() &&
            std::ranges::count(known, point.candidate.solution, &Candidate::solution) == 0)
            known.push_back(point.candidate);
    }
    next = 0;
    runSideBySide(RunControl({.threads = lanes}), [&](int) {
        for (std::size_t index = next++; index < values.size(); index = next++) {
            if (points[index].faulty || !borrowBetter(type, points[index].candidate, known, stop)) continue;
            addFigures(type, points[index]);
            const std::scoped_lock lock(reporting);
            if (onPoint) onPoint(index, points[index]);
        }
    });
    return points;
}

}  // namespace shopwright

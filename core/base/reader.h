#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "core/base/diagnostics.h"
#include "core/base/json.h"

namespace shopwright {

/// The numbers that a field takes. The default upper end refuses absurd values before they can overflow.
struct Range {
    static constexpr double largest = 1e12;
    double least = -largest;
    double most = largest;
    bool excludesLeast = false;
};
inline constexpr Range anyNumber{};
inline constexpr Range nonNegative{.least = 0};
inline constexpr Range positive{.least = 0, .excludesLeast = true};

/// The one way to read users' JSON: a value, its place, and where to report its faults.
///
/// A getter without a fallback makes the field required. After a fault it returns a harmless value, so that one
/// pass reports every fault. Null counts as absent. The value and the diagnostics must outlive the reader.
class Reader {
public:
    Reader(const Json& value, Diagnostics& diagnostics);

    /// Also notes that the key is a known one.
    [[nodiscard]] Reader operator[](std::string_view key) const;
    /// Known keys that nothing reads, such as labels. `name` and `notes` are known everywhere.
    void allow(std::initializer_list<std::string_view> keys) const;
    /// Warns of each key that nobody asked for, in any object read so far, and names the nearest known one.
    void warnOfUnknownKeys() const;
    /// The same, but only for keys that are close to a known one which is absent.
    void warnOfMisspeltKeys() const;

    [[nodiscard]] bool present() const { return !value_->isNull(); }
    [[nodiscard]] const Json& json() const { return *value_; }
    [[nodiscard]] const Path& place() const;
    [[nodiscard]] Diagnostics& diagnostics() const;

    [[nodiscard]] double number(Range range) const;
    [[nodiscard]] double number(Range range, double fallback) const;
    [[nodiscard]] std::optional<double> optionalNumber(Range range) const;
    /// Whole numbers; the `int` forms refuse anything past a thousand million.
    [[nodiscard]] int integer(Range range) const;
    [[nodiscard]] int integer(Range range, int fallback) const;
    [[nodiscard]] std::optional<int> optionalInteger(Range range) const;
    [[nodiscard]] std::int64_t integer64(Range range) const;
    [[nodiscard]] std::int64_t integer64(Range range, std::int64_t fallback) const;
    [[nodiscard]] bool flag(bool fallback) const;
    /// Required and not empty.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] std::string text(std::string_view fallback) const;

    /// The enumerator at the position of the word found; the first when the field is absent.
    template <class Enum>
    [[nodiscard]] Enum choice(std::initializer_list<std::string_view> words, Enum fallback = Enum{}) const {
        const auto position = positionAmong(words);
        return position ? static_cast<Enum>(*position) : fallback;
    }

    /// An absent list is empty. One that is longer than `most` is refused, and reads as empty.
    [[nodiscard]] std::vector<Reader> items(std::size_t most = 5'000'000) const;
    /// A list that must be there and hold at least one item.
    [[nodiscard]] std::vector<Reader> requiredItems(std::size_t most = 5'000'000) const;
    /// An object whose keys are data, such as ids.
    [[nodiscard]] std::vector<std::pair<std::string, Reader>> members() const;

    /// The message is prefixed with the id of the item that this value belongs to.
    void error(const Message& message) const;
    void warning(const Message& message) const;
    /// `expected <what>, found <this value>`
    void expected(const Message& what) const;

private:
    struct Log;
    Reader(const Reader& parent, const Json& value, Path::Step step);
    void warnOfKeys(bool onlyMisspelt) const;
    [[nodiscard]] std::optional<double> checkedNumber(Range range, bool whole, bool required) const;
    [[nodiscard]] std::optional<std::size_t> positionAmong(std::initializer_list<std::string_view> words) const;

    const Json* value_;
    const Json* ownerId_ = nullptr;
    // Most values are sound and are never asked for their place, so it is put together only when needed.
    std::shared_ptr<const Path> parentPlace_;
    Path::Step step_;
    mutable std::shared_ptr<const Path> place_;
    mutable std::optional<std::size_t> visit_;  // in the log
    std::shared_ptr<Log> log_;
    bool muted_ = false;  // inside a value that was already reported as not being an object
};

/// Turns the ids of one sort of thing into dense indices, reporting repeated and unknown ones.
class IdIndex {
public:
    /// `noun` is the singular used in messages, such as "tank".
    explicit IdIndex(std::string noun);

    /// Reads an id and gives it the next index, even when it is at fault, so that indices follow the list.
    std::string add(const Reader& id);
    void add(const std::string& id);
    /// Reads a reference; reports it if it names nothing.
    [[nodiscard]] std::optional<int> find(const Reader& reference) const;
    /// For an id that is a key: the fault is reported at `place`.
    [[nodiscard]] std::optional<int> find(const std::string& id, const Reader& place) const;
    [[nodiscard]] std::optional<int> lookUp(const std::string& id) const;
    [[nodiscard]] const std::vector<std::string>& ids() const { return ids_; }
    [[nodiscard]] int size() const { return static_cast<int>(ids_.size()); }

private:
    std::string noun_;
    std::vector<std::string> ids_;
    std::unordered_map<std::string, int> indices_;
};

/// Runs a model's reader on data that may be faulty, and gives the model as far as it could be read.
template <class Read>
[[nodiscard]] auto readAnyway(const Json& data, Read&& read) {
    Diagnostics ignored;
    return read(Reader(data, ignored));
}

/// Runs a model's reader, `Model read(const Reader&)`, and throws `InputError` if the data hold an error.
template <class Read>
[[nodiscard]] auto readOrThrow(const Json& data, Read&& read) {
    Diagnostics diagnostics;
    auto model = read(Reader(data, diagnostics));
    diagnostics.throwIfErrors();
    return model;
}

}  // namespace shopwright

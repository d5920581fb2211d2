#pragma once

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/base/path.h"

namespace shopwright {

/// A JSON value whose objects keep the order of their keys.
///
/// Copies share their content until one is changed, so undo steps and the copy handed to a solver cost almost
/// nothing. Looking never fails: what is missing, or of another type, reads as null, empty or the fallback.
/// Data from users is read through `Reader`, which reports such faults.
class Json {
public:
    enum class Type : std::uint8_t { Null, Flag, Number, Text, Array, Object };
    using Member = std::pair<std::string, Json>;
    using Array = std::vector<Json>;
    using Object = std::vector<Member>;

    Json() = default;
    Json(std::nullptr_t) {}
    template <class Value>
        requires std::is_arithmetic_v<Value>
    Json(Value value)
        : type_(std::same_as<Value, bool> ? Type::Flag : Type::Number), number_(static_cast<double>(value)) {}
    Json(std::string text);
    Json(std::string_view text);
    Json(const char* text);
    Json(Array items);
    Json(Object members);
    template <class Value>
    Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json()) {}
    template <class Value>
        requires(!std::same_as<Value, Json> && !std::same_as<Value, Member>)
    Json(const std::vector<Value>& values) : Json(Array(values.begin(), values.end())) {}
    Json(const Json&);
    Json(Json&&) noexcept;
    Json& operator=(Json other) noexcept;
    ~Json();

    [[nodiscard]] static Json array(std::initializer_list<Json> items = {});
    [[nodiscard]] static Json object(std::initializer_list<Member> members = {});

    [[nodiscard]] Type type() const { return type_; }
    [[nodiscard]] bool isNull() const { return type_ == Type::Null; }
    [[nodiscard]] bool isFlag() const { return type_ == Type::Flag; }
    [[nodiscard]] bool isNumber() const { return type_ == Type::Number; }
    [[nodiscard]] bool isText() const { return type_ == Type::Text; }
    [[nodiscard]] bool isArray() const { return type_ == Type::Array; }
    [[nodiscard]] bool isObject() const { return type_ == Type::Object; }

    [[nodiscard]] bool flag(bool fallback = false) const { return isFlag() ? number_ != 0 : fallback; }
    [[nodiscard]] double number(double fallback = 0) const { return isNumber() ? number_ : fallback; }
    /// Rounded, and held within the range of the type.
    [[nodiscard]] int integer(int fallback = 0) const;
    [[nodiscard]] std::int64_t integer64(std::int64_t fallback = 0) const;
    [[nodiscard]] std::optional<double> optionalNumber() const;
    [[nodiscard]] const std::string& text() const;
    [[nodiscard]] std::string textOr(std::string_view fallback) const;
    [[nodiscard]] const Array& items() const;
    [[nodiscard]] const Object& members() const;
    /// The number of items or members.
    [[nodiscard]] std::size_t size() const;

    [[nodiscard]] bool has(std::string_view key) const;
    [[nodiscard]] const Json& operator[](std::string_view key) const;
    [[nodiscard]] const Json& operator[](std::size_t index) const;
    [[nodiscard]] const Json& at(const Path& path) const;
    /// The index of the first item whose `id` is this one.
    [[nodiscard]] std::optional<std::size_t> indexOfId(std::string_view id) const;

    /// These turn a value of another type into an object or an array first.
    Json& set(std::string_view key, Json value);
    Json& setItem(std::size_t index, Json value);
    Json& push(Json value);
    /// Creates the objects and arrays on the way.
    Json& setAt(const Path& path, Json value);
    Json& erase(std::string_view key);
    /// Removes the member or the item, if it is there.
    Json& eraseAt(const Path& path);

    /// The order of an object's keys does not count.
    friend bool operator==(const Json& left, const Json& right);

private:
    Array& ownItems();
    Object& ownMembers();
    Json& slot(const Path::Step& step);

    Type type_ = Type::Null;
    double number_ = 0;
    std::shared_ptr<void> content_;  // a string, an Array or an Object, as type_ says
};

}  // namespace shopwright

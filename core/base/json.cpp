#include "core/base/json.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace shopwright {
namespace {

const Json nullValue;
const std::string noText;
const Json::Array noItems;
const Json::Object noMembers;

template <class Content>
Content& unshared(std::shared_ptr<void>& content) {
    if (content.use_count() > 1) {
        content = std::make_shared<Content>(*static_cast<const Content*>(content.get()));
    } else {
        // use_count() is a relaxed read; dropping a copy orders our writes after another thread's last reads.
        std::shared_ptr<void>(content).reset();
    }
    return *static_cast<Content*>(content.get());
}

bool sameMembers(const Json& left, const Json& right) {
    if (left.size() != right.size()) return false;
    for (std::size_t index = 0; index < left.size(); ++index) {
        const auto& [key, value] = left.members()[index];
        const auto& [facingKey, facingValue] = right.members()[index];
        if (key == facingKey ? value != facingValue : !right.has(key) || value != right[key]) return false;
    }
    return true;
}

}  // namespace

Json::Json(std::string text) : type_(Type::Text), content_(std::make_shared<std::string>(std::move(text))) {}
Json::Json(std::string_view text) : Json(std::string(text)) {}
Json::Json(const char* text) : Json(std::string(text)) {}
Json::Json(Array items) : type_(Type::Array), content_(std::make_shared<Array>(std::move(items))) {}
Json::Json(Object members) : type_(Type::Object), content_(std::make_shared<Object>(std::move(members))) {}
Json::Json(const Json&) = default;
Json::Json(Json&& other) noexcept
    : type_(std::exchange(other.type_, Type::Null)), number_(other.number_), content_(std::move(other.content_)) {}
Json::~Json() = default;

Json& Json::operator=(Json other) noexcept {
    type_ = other.type_;
    number_ = other.number_;
    content_.swap(other.content_);
    return *this;
}

Json Json::array(std::initializer_list<Json> items) {
    return Array(items);
}
Json Json::object(std::initializer_list<Member> members) {
    return Object(members);
}

int Json::integer(int fallback) const {
    using Limits = std::numeric_limits<int>;
    return static_cast<int>(std::clamp<std::int64_t>(integer64(fallback), Limits::min(), Limits::max()));
}

std::int64_t Json::integer64(std::int64_t fallback) const {
    return isNumber() && !std::isnan(number_) ? std::llround(std::clamp(number_, -9e18, 9e18)) : fallback;
}

std::optional<double> Json::optionalNumber() const {
    return isNumber() ? std::optional(number_) : std::nullopt;
}
const std::string& Json::text() const {
    return isText() ? *static_cast<const std::string*>(content_.get()) : noText;
}
std::string Json::textOr(std::string_view fallback) const {
    return isText() ? text() : std::string(fallback);
}
const Json::Array& Json::items() const {
    return isArray() ? *static_cast<const Array*>(content_.get()) : noItems;
}

const Json::Object& Json::members() const {
    return isObject() ? *static_cast<const Object*>(content_.get()) : noMembers;
}

std::size_t Json::size() const {
    return isArray() ? items().size() : members().size();
}
bool Json::has(std::string_view key) const {
    return &(*this)[key] != &nullValue;
}

const Json& Json::operator[](std::string_view key) const {
    const auto found = std::ranges::find(members(), key, &Member::first);
    return found == members().end() ? nullValue : found->second;
}

const Json& Json::operator[](std::size_t index) const {
    return index < items().size() ? items()[index] : nullValue;
}

const Json& Json::at(const Path& path) const {
    const Json* value = this;
    for (const Path::Step& step : path.steps()) {
        value = std::visit([value](const auto& keyOrIndex) { return &(*value)[keyOrIndex]; }, step);
    }
    return *value;
}

std::optional<std::size_t> Json::indexOfId(std::string_view id) const {
    for (std::size_t index = 0; index < items().size(); ++index) {
        if (items()[index]["id"].text() == id) return index;
    }
    return std::nullopt;
}

Json::Array& Json::ownItems() {
    if (!isArray()) *this = array();
    return unshared<Array>(content_);
}

Json::Object& Json::ownMembers() {
    if (!isObject()) *this = object();
    return unshared<Object>(content_);
}

Json& Json::slot(const Path::Step& step) {
    if (const auto* index = std::get_if<std::size_t>(&step)) {
        Array& own = ownItems();
        if (own.size() <= *index) own.resize(*index + 1);
        return own[*index];
    }
    const auto& key = std::get<std::string>(step);
    Object& own = ownMembers();
    const auto found = std::ranges::find(own, key, &Member::first);
    return found == own.end() ? own.emplace_back(key, Json()).second : found->second;
}

Json& Json::set(std::string_view key, Json value) {
    slot(std::string(key)) = std::move(value);
    return *this;
}

Json& Json::setItem(std::size_t index, Json value) {
    slot(index) = std::move(value);
    return *this;
}

Json& Json::push(Json value) {
    ownItems().push_back(std::move(value));
    return *this;
}

Json& Json::setAt(const Path& path, Json value) {
    Json* target = this;
    for (const Path::Step& step : path.steps()) target = &target->slot(step);
    *target = std::move(value);
    return *this;
}

Json& Json::erase(std::string_view key) {
    if (!has(key)) return *this;
    Object& own = ownMembers();
    own.erase(std::ranges::find(own, key, &Member::first));
    return *this;
}

Json& Json::eraseAt(const Path& path) {
    if (path.empty() || &at(path) == &nullValue) return *this;
    Json* owner = this;
    const Path ownerPath = path.parent();
    for (const Path::Step& step : ownerPath.steps()) owner = &owner->slot(step);
    if (const auto* index = std::get_if<std::size_t>(&path.steps().back())) {
        Array& own = owner->ownItems();
        own.erase(own.begin() + static_cast<std::ptrdiff_t>(*index));
    } else {
        owner->erase(std::get<std::string>(path.steps().back()));
    }
    return *this;
}

bool operator==(const Json& left, const Json& right) {
    if (left.type_ != right.type_) return false;
    switch (left.type_) {
    case Json::Type::Null: return true;
    case Json::Type::Flag:
    case Json::Type::Number: return left.number_ == right.number_;
    case Json::Type::Text: return left.text() == right.text();
    case Json::Type::Array: return left.content_ == right.content_ || left.items() == right.items();
    case Json::Type::Object: return left.content_ == right.content_ || sameMembers(left, right);
    }
    return false;
}

}  // namespace shopwright

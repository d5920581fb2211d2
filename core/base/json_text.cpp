#include "core/base/json_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "core/base/diagnostics.h"

namespace shopwright {
namespace {

constexpr std::size_t deepestNesting = 64;
constexpr std::size_t widestLine = 160;

/// Builds a `Json` from the events of nlohmann's parser, whose names the handlers must bear.
class Builder {
public:
    explicit Builder(std::string_view text) : text_(text) {}
    Json take() { return std::move(root_); }

    bool null() { return add({}); }
    bool boolean(bool value) { return add(value); }
    bool number_integer(std::int64_t value) { return add(value); }
    bool number_unsigned(std::uint64_t value) { return add(value); }
    bool number_float(double value, const std::string&) { return add(value); }
    bool string(std::string& value) { return add(std::move(value)); }
    bool binary(nlohmann::json::binary_t&) { return false; }
    bool start_object(std::size_t) { return open(); }
    bool start_array(std::size_t) { return open(); }

    bool key(std::string& name) {
        open_.back().members.emplace_back(std::move(name), Json());
        return true;
    }

    bool end_array() {
        Json::Array items = std::move(open_.back().items);
        open_.pop_back();
        return add(std::move(items));
    }

    bool end_object() {
        Json::Object members = std::move(open_.back().members);
        open_.pop_back();
        refuseRepeatedKeys(members);
        return add(std::move(members));
    }

    bool parse_error(std::size_t position, const std::string&, const nlohmann::json::exception& error) {
        const std::string_view before = text_.substr(0, std::min(position, text_.size()));
        const std::size_t lineStart = before.rfind('\n') + 1;
        std::string_view cause = error.what();
        const std::size_t dash = cause.find(" - ");
        cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
        throw InputError(say("line {}, column {}: this is not valid JSON: {}", std::ranges::count(before, '\n') + 1,
                             before.size() - lineStart,
                             cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 200))));
    }

private:
    struct Container {
        Json::Array items;
        Json::Object members;
    };

    bool open() {
        if (open_.size() == deepestNesting) {
            throw InputError(say("the data are nested more than {} levels deep", deepestNesting));
        }
        open_.emplace_back();
        return true;
    }

    bool add(Json value) {
        if (open_.empty()) {
            root_ = std::move(value);
        } else if (open_.back().members.empty()) {
            open_.back().items.push_back(std::move(value));
        } else {
            open_.back().members.back().second = std::move(value);
        }
        return true;
    }

    void refuseRepeatedKeys(const Json::Object& members) const {
        std::vector<std::string_view> keys;
        keys.reserve(members.size());
        for (const auto& member : members) keys.emplace_back(member.first);
        std::ranges::sort(keys);
        const auto repeated = std::ranges::adjacent_find(keys);
        if (repeated == keys.end()) return;
        Path place;
        for (const Container& outer : open_) {
            place = outer.members.empty() ? place / outer.items.size() : place / outer.members.back().first;
        }
        throw InputError(place, say("the key \"{}\" is given twice; keep one", *repeated));
    }

    std::string_view text_;
    std::vector<Container> open_;
    Json root_;
};

void writeString(std::string& out, const std::string& text) {
    out += nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// Gives up, leaving a cut text, once `out` is longer than `limit`.
void writeCompact(std::string& out, const Json& value, std::size_t limit) {
    switch (value.type()) {
    case Json::Type::Null: out += "null"; return;
    case Json::Type::Flag: out += value.flag() ? "true" : "false"; return;
    case Json::Type::Number:
        out += std::isfinite(value.number()) ? fmt::to_string(value.number() + 0.0) : "null";
        return;
    case Json::Type::Text: writeString(out, value.text()); return;
    case Json::Type::Array:
    case Json::Type::Object: break;
    }
    out += value.isArray() ? '[' : '{';
    for (std::size_t index = 0; index < value.size() && out.size() <= limit; ++index) {
        if (index > 0) out += ", ";
        if (value.isObject()) {
            writeString(out, value.members()[index].first);
            out += ": ";
        }
        writeCompact(out, value.isArray() ? value[index] : value.members()[index].second, limit);
    }
    out += value.isArray() ? ']' : '}';
}

void writePretty(std::string& out, const Json& value, std::size_t depth) {
    const bool plainValues = !value.isObject() && std::ranges::all_of(value.items(), [](const Json& item) {
        return !item.isArray() && !item.isObject();
    });
    if (plainValues) return writeCompact(out, value, std::string::npos);
    if (depth > 0 && !value[0].isObject()) {
        const std::size_t start = out.size();
        writeCompact(out, value, start + widestLine);
        if (out.size() <= start + widestLine) return;
        out.resize(start);
    }
    out += value.isArray() ? '[' : '{';
    for (std::size_t index = 0; index < value.size(); ++index) {
        out.append(index > 0 ? ",\n" : "\n").append(2 * (depth + 1), ' ');
        if (value.isObject()) {
            writeString(out, value.members()[index].first);
            out += ": ";
        }
        writePretty(out, value.isArray() ? value[index] : value.members()[index].second, depth + 1);
    }
    out.append("\n").append(2 * depth, ' ') += value.isArray() ? ']' : '}';
}

}  // namespace

Json parseJson(std::string_view text) {
    Builder builder(text);
    nlohmann::json::sax_parse(text, &builder);
    return builder.take();
}

std::string compactText(const Json& value) {
    std::string out;
    writeCompact(out, value, std::string::npos);
    return out;
}

std::string prettyText(const Json& value) {
    std::string out;
    writePretty(out, value, 0);
    return out + '\n';
}

}  // namespace shopwright

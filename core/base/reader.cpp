#include "core/base/reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/json_text.h"
#include "core/base/wording.h"

namespace shopwright {
namespace {

constexpr double largestInt = 1e9;

Message describeValue(const Json& value) {
    constexpr std::size_t longestQuoted = 60;
    if (value.isNull()) return "nothing";
    if (value.isArray()) return value.size() == 0 ? "an empty list" : "a list";
    if (value.isObject()) return "an object";
    return value.text().size() > longestQuoted ? "a long text" : verbatim(compactText(value));
}

/// Names an end of the range only if it was chosen, or is the one that `value` passed.
Message describeRange(Range range, bool whole, double value) {
    const bool nameLeast = range.least > -largestInt || value < range.least;
    const bool nameMost = range.most < largestInt || value > range.most;
    const Message least = readable(range.least, 9);
    const Message most = readable(range.most, 9);
    const Message sort = whole ? "a whole number" : "a number";
    if (nameLeast && nameMost && !range.excludesLeast) return say("{} from {} to {}", sort, least, most);
    if (!nameLeast) return nameMost ? say("{} of at most {}", sort, most) : sort;
    const Message above = range.excludesLeast ? say("{} above {}", sort, least) : say("{} of at least {}", sort, least);
    return nameMost ? say("{} and at most {}", above, most) : above;
}

Range withinInt(Range range) {
    return {std::max(range.least, -largestInt), std::min(range.most, largestInt), range.excludesLeast};
}

double harmlessValue(Range range) {
    return std::min(std::max(1.0, range.least + (range.excludesLeast ? 1 : 0)), range.most);
}

}  // namespace

struct Reader::Log {
    /// The keys asked of an object are a path in a tree, which the many items of a long list share.
    struct AskedKey {
        std::string key;
        std::size_t before = 0;
        std::vector<std::size_t> after;
    };
    struct Visit {
        const Json* object;
        std::shared_ptr<const Path> place;
        std::size_t lastKey = 0;
    };
    Diagnostics& diagnostics;
    std::vector<Visit> visits;
    std::unordered_map<const Json*, std::size_t> visitOf;
    std::vector<AskedKey> keys{AskedKey{}};  // the first is the root

    void ask(Visit& visit, std::string_view key) {
        for (std::size_t asked = visit.lastKey; asked != 0; asked = keys[asked].before) {
            if (keys[asked].key == key) return;
        }
        const std::size_t last = std::exchange(visit.lastKey, keys.size());
        for (const std::size_t next : keys[last].after) {
            if (keys[next].key == key) visit.lastKey = next;
        }
        if (visit.lastKey < keys.size()) return;
        keys[last].after.push_back(keys.size());
        keys.push_back({std::string(key), last});
    }

    [[nodiscard]] std::vector<std::string> keysUpTo(std::size_t last) const {
        std::vector<std::string> asked{"notes", "name"};
        for (; last != 0; last = keys[last].before) asked.push_back(keys[last].key);
        std::ranges::reverse(asked);
        return asked;
    }
};

Reader::Reader(const Json& value, Diagnostics& diagnostics)
    : value_(&value), place_(std::make_shared<Path>()), log_(std::make_shared<Log>(Log{diagnostics})) {}

Reader::Reader(const Reader& parent, const Json& value, Path::Step step)
    : value_(&value),
      ownerId_(value["id"].isText() ? &value["id"] : parent.ownerId_),
      step_(std::move(step)),
      log_(parent.log_),
      muted_(parent.muted_) {
    static_cast<void>(parent.place());
    parentPlace_ = parent.place_;
}

const Path& Reader::place() const {
    if (!place_)
        place_ = std::make_shared<Path>(std::visit([this](const auto& step) { return *parentPlace_ / step; }, step_));
    return *place_;
}

Diagnostics& Reader::diagnostics() const {
    return log_->diagnostics;
}

Reader Reader::operator[](std::string_view key) const {
    Reader member(*this, (*value_)[key], std::string(key));
    if (!present()) return member;
    if (!visit_) {
        const auto [entry, isFirstVisit] = log_->visitOf.try_emplace(value_, log_->visits.size());
        visit_ = entry->second;
        if (isFirstVisit) log_->visits.push_back({value_, place_});
        if (isFirstVisit && !value_->isObject()) expected("an object in braces");
    }
    log_->ask(log_->visits[*visit_], key);
    member.muted_ = muted_ || !value_->isObject();
    return member;
}

void Reader::allow(std::initializer_list<std::string_view> keys) const {
    for (const std::string_view key : keys) static_cast<void>((*this)[key]);
}

void Reader::warnOfUnknownKeys() const {
    warnOfKeys(false);
}
void Reader::warnOfMisspeltKeys() const {
    warnOfKeys(true);
}

void Reader::warnOfKeys(bool onlyMisspelt) const {
    std::vector<std::string> known = log_->keysUpTo(0);
    std::size_t lastKey = 0;
    for (const Log::Visit& visit : log_->visits) {
        if (std::exchange(lastKey, visit.lastKey) != visit.lastKey) known = log_->keysUpTo(lastKey);
        for (const auto& [key, value] : visit.object->members()) {
            if (std::ranges::find(known, key) != known.end()) continue;
            std::vector<std::string> absent = known;
            std::erase_if(absent, [&](const std::string& each) { return visit.object->has(each); });
            Message hint = suggestion(key, absent);
            if (hint.empty() && onlyMisspelt) continue;
            if (hint.empty()) hint = suggestion(key, known);
            diagnostics().warning(*visit.place / key, say("unknown key \"{}\" is ignored{}", key, hint));
        }
    }
}

std::optional<double> Reader::checkedNumber(Range range, bool whole, bool required) const {
    if (!present() && !required) return std::nullopt;
    const double value = value_->number();
    const bool inRange = (range.excludesLeast ? value > range.least : value >= range.least) && value <= range.most;
    if (value_->isNumber() && inRange && (!whole || value == std::floor(value))) return value;
    expected(describeRange(range, whole, value));
    return std::nullopt;
}

double Reader::number(Range range) const {
    return checkedNumber(range, false, true).value_or(harmlessValue(range));
}
double Reader::number(Range range, double fallback) const {
    return optionalNumber(range).value_or(fallback);
}
std::optional<double> Reader::optionalNumber(Range range) const {
    return checkedNumber(range, false, false);
}
int Reader::integer(Range range) const {
    return static_cast<int>(integer64(withinInt(range)));
}
int Reader::integer(Range range, int fallback) const {
    return optionalInteger(range).value_or(fallback);
}

std::optional<int> Reader::optionalInteger(Range range) const {
    const auto value = checkedNumber(withinInt(range), true, false);
    return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

std::int64_t Reader::integer64(Range range) const {
    return static_cast<std::int64_t>(checkedNumber(range, true, true).value_or(harmlessValue(range)));
}

std::int64_t Reader::integer64(Range range, std::int64_t fallback) const {
    const auto value = checkedNumber(range, true, false);
    return value ? static_cast<std::int64_t>(*value) : fallback;
}

bool Reader::flag(bool fallback) const {
    if (present() && !value_->isFlag()) expected("true or false");
    return value_->flag(fallback);
}

std::string Reader::text() const {
    if (value_->text().empty()) expected(value_->isNumber() ? "a name in quotes" : "a name");
    return value_->text();
}

std::string Reader::text(std::string_view fallback) const {
    if (present() && !value_->isText()) expected("a text in quotes");
    return value_->textOr(fallback);
}

std::optional<std::size_t> Reader::positionAmong(std::initializer_list<std::string_view> words) const {
    if (!present()) return std::nullopt;
    const auto* found = std::ranges::find(words, value_->text());
    if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
    std::vector<std::string> quoted;
    for (const std::string_view word : words) quoted.push_back(fmt::format("\"{}\"", word));
    expected(listed(quoted, Joint::Or));
    return std::nullopt;
}

std::vector<Reader> Reader::items(std::size_t most) const {
    if (present() && !value_->isArray()) expected("a list in square brackets");
    const Json::Array& all = value_->items();
    std::vector<Reader> readers;
    if (all.size() > most) {
        error(say("the list has {}; the limit is {}", counted(all.size(), "entry", "entries"),
                  readable(static_cast<double>(most))));
        return readers;
    }
    readers.reserve(all.size());
    for (std::size_t index = 0; index < all.size(); ++index) readers.push_back({*this, all[index], index});
    return readers;
}

std::vector<Reader> Reader::requiredItems(std::size_t most) const {
    if (!present() || (value_->isArray() && value_->size() == 0)) expected("a list with at least one entry");
    return items(most);
}

std::vector<std::pair<std::string, Reader>> Reader::members() const {
    if (present() && !value_->isObject()) expected("an object in braces");
    std::vector<std::pair<std::string, Reader>> readers;
    for (const auto& [key, value] : value_->members()) readers.emplace_back(key, Reader(*this, value, key));
    return readers;
}

void Reader::error(const Message& message) const {
    if (!muted_) diagnostics().error(place(), ownerId_ ? say("{}: {}", ownerId_->text(), message) : message);
}

void Reader::warning(const Message& message) const {
    if (!muted_) diagnostics().warning(place(), ownerId_ ? say("{}: {}", ownerId_->text(), message) : message);
}

void Reader::expected(const Message& what) const {
    error(say("expected {}, found {}", what, describeValue(*value_)));
}

IdIndex::IdIndex(std::string noun) : noun_(std::move(noun)) {}

std::string IdIndex::add(const Reader& id) {
    std::string text = id.text();
    if (!text.empty() && indices_.contains(text)) id.error(say("another {} already has this name", term(noun_)));
    add(text);
    return text;
}

void IdIndex::add(const std::string& id) {
    indices_.try_emplace(id, size());
    ids_.push_back(id);
}

std::optional<int> IdIndex::find(const Reader& reference) const {
    const std::string id = reference.text();
    return id.empty() ? std::nullopt : find(id, reference);
}

std::optional<int> IdIndex::find(const std::string& id, const Reader& place) const {
    constexpr std::size_t mostSuggestions = 50;  // each one reads every id
    const auto index = lookUp(id);
    if (!index) {
        const bool suggest = place.diagnostics().errorCount() < mostSuggestions;
        place.error(say("there is no {} named \"{}\"{}", term(noun_), id, suggest ? suggestion(id, ids_) : ""));
    }
    return index;
}

std::optional<int> IdIndex::lookUp(const std::string& id) const {
    const auto found = indices_.find(id);
    return found == indices_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace shopwright

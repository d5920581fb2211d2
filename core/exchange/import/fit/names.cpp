#include "core/exchange/import/fit/names.h"

#include <algorithm>
#include <charconv>

#include "core/base/wording.h"
#include "core/exchange/tables/headers.h"
#include "core/study/editing.h"
#include "core/study/field_text.h"

namespace shopwright::importing {
namespace {

constexpr std::size_t longestRange = 200;

std::string spellingOf(const std::string& text) {
    std::string spelling = folded(text);
    std::erase_if(spelling, [](char letter) { return letter == ' ' || letter == '_'; });
    if (spelling.ends_with('.')) spelling.pop_back();
    return spelling;
}

struct Numbered {
    std::string stem;
    std::size_t digits = 0;
    std::size_t number = 0;
};

std::optional<Numbered> numbered(std::string_view text) {
    const std::size_t stem = text.find_last_not_of("0123456789") + 1;
    Numbered parts{std::string(text.substr(0, stem)), text.size() - stem};
    if (parts.digits == 0 || parts.digits > 9) return std::nullopt;
    std::from_chars(text.data() + stem, text.data() + text.size(), parts.number);
    return parts;
}

std::vector<std::string> partedBy(std::string_view text, std::string_view joint) {
    std::vector<std::string> parts;
    for (std::size_t end = 0; end != std::string_view::npos;
         text.remove_prefix(std::min(text.size(), end + joint.size()))) {
        end = text.find(joint);
        if (const std::string_view part = trimmed(text.substr(0, end)); !part.empty()) parts.emplace_back(part);
    }
    return parts;
}

}  // namespace

void Names::add(const std::string& id) {
    if (!positions_.try_emplace(id, ids_.size()).second) return;
    ids_.push_back(id);
    spellings_[spellingOf(id)].push_back(id);
    if (const auto parts = numbered(id); parts && !parts->stem.empty())
        numbered_[std::to_string(parts->number)].push_back(id);
}

void Names::addAlias(const std::string& alias, const std::string& id) {
    if (!alias.empty()) aliases_[spellingOf(alias)].push_back(id);
}

std::vector<std::string> Names::all(const std::string& text) const {
    if (has(text)) return {text};
    // A script writes whole numbers so, once a column has a gap.
    if (text.ends_with(".0") && has(text.substr(0, text.size() - 2))) return {text.substr(0, text.size() - 2)};
    const std::string spelling = spellingOf(text);
    if (const auto found = spellings_.find(spelling); found != spellings_.end() && found->second.size() == 1)
        return found->second;
    const auto found = aliases_.find(spelling);
    return found == aliases_.end() ? std::vector<std::string>() : found->second;
}

std::optional<std::string> Names::one(const std::string& text) const {
    const std::vector<std::string> found = all(text);
    return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

std::optional<std::string> Names::byNumber(const std::string& text) const {
    if (auto id = one(text)) return id;
    const auto found = numbered_.find(text);
    return found != numbered_.end() && found->second.size() == 1 ? std::optional(found->second.front()) : std::nullopt;
}

std::vector<std::string> Names::range(const std::string& text) const {
    for (const std::string_view joint : {"...", "..", "…", " to ", " à ", " bis ", "\u2013", " - ", "-"}) {
        const std::vector<std::string> ends = partedBy(text, joint);
        if (ends.size() != 2) continue;
        const auto first = numbered(ends[0]);
        const auto last = numbered(ends[1]);
        std::vector<std::string> members;
        if (first && last && (last->stem.empty() || last->stem == first->stem) && first->number < last->number &&
            last->number - first->number < longestRange) {
            for (std::size_t number = first->number; number <= last->number; ++number) {
                const std::string digits = std::to_string(number);
                const std::string name =
                    first->stem + std::string(first->digits - std::min(first->digits, digits.size()), '0') + digits;
                members.push_back(byNumber(name).value_or(name));
            }
            const auto known = [this](const std::string& name) { return has(name); };
            if (ids_.empty() || (known(members.front()) && known(members.back()))) {
                if (!ids_.empty()) std::erase_if(members, std::not_fn(known));
                return members;
            }
        }
        const auto from = one(ends[0]);
        const auto to = one(ends[1]);
        if (from && to && positions_.at(*from) < positions_.at(*to)) {
            return {ids_.begin() + static_cast<std::ptrdiff_t>(positions_.at(*from)),
                    ids_.begin() + static_cast<std::ptrdiff_t>(positions_.at(*to)) + 1};
        }
    }
    return {};
}

/// What one entry of a list stands for. The rarer separators also stand within names, so they must prove themselves.
std::vector<std::string> Names::pieces(const std::string& text, Listing listing) const {
    std::vector<std::string> found = all(text);
    if (found.size() == 1 || (!found.empty() && listing == Listing::Alternatives)) return found;
    if (listing == Listing::Alternatives && !(found = range(text)).empty()) return found;
    for (const std::string_view joint :
         {" - ", "\u2013", "|", " and ", " et ", " und ", " or ", " ou ", " oder ", "&", "+", "/", "-", " "}) {
        const bool isDash = joint == " - " || joint == "-" || joint == "\u2013";
        const bool isChoice = joint == " or " || joint == " ou " || joint == " oder " || joint == "/";
        if ((isDash && listing != Listing::Route) || (isChoice && listing == Listing::Route)) continue;
        std::vector<std::string> parts = partedBy(text, joint);
        std::size_t known = 0;
        for (std::string& part : parts) {
            const auto id = byNumber(part);
            known += id.has_value();
            part = id.value_or(part);
        }
        const bool unmistakable = ids_.empty() && (joint == " - " || joint == "|" || (isDash && parts.size() > 2));
        if (parts.size() > 1 && (known == parts.size() || (known >= 2 && joint != " ") || unmistakable)) return parts;
    }
    return {listing == Listing::Set ? text : byNumber(text).value_or(text)};
}

std::vector<std::string> Names::list(const std::string& text, Listing listing) const {
    if (const auto whole = one(text)) return {*whole};
    std::string plain = text;
    const bool bracketed =
        (plain.starts_with('[') && plain.ends_with(']')) || (plain.starts_with('{') && plain.ends_with('}'));
    if (bracketed) {
        plain = plain.substr(1, plain.size() - 2);
        std::ranges::replace(plain, '\'', '"');
    }
    for (const std::string_view arrow : {"-->", "=>", "\u21D2", "\u2794", "»"}) {
        if (plain.find(arrow) != std::string::npos) plain = joined(partedBy(plain, arrow), ">");
    }
    std::vector<std::string> entries;
    for (std::string entry : splitList(plain)) {
        if (entry.starts_with("and ") && !has(entry)) entry.erase(0, 4);
        for (std::string& piece : pieces(entry, listing)) entries.push_back(std::move(piece));
    }
    return entries;
}

Target::Target(const StudyType& type, Json study, std::optional<bool> feet) : type_(type), feet_(feet) {
    setStudy(std::move(study));
}

void Target::setStudy(Json study) {
    study_ = std::move(study);
    form_ = feet_ ? inPlanUnits(type_.form(study_), *feet_) : type_.form(study_);
    names_.clear();
}

const Names& Target::names(const std::string& space) {
    const auto [entry, isNew] = names_.try_emplace(space);
    if (!isNew) return entry->second;
    for (const std::string& id : idsIn(study_, form_, space)) entry->second.add(id);
    if (const Table* owner = tableDefining(space)) {
        for (const Row& row : owner->read(study_)) {
            if (entry->second.has(row.values["id"].text()))
                entry->second.addAlias(row.values["name"].text(), row.values["id"].text());
        }
    }
    return entry->second;
}

const Table* Target::table(std::string_view name) const {
    const auto found = std::ranges::find(form_.tables, name, &Table::name);
    return found == form_.tables.end() ? nullptr : &*found;
}

const Table* Target::tableDefining(const std::string& space) const {
    for (const Table& each : form_.tables) {
        const auto id = idColumn(each);
        if (id && !each.grouped && each.columns[*id].ids == space) return &each;
    }
    return nullptr;
}

std::optional<std::string> nameAfterNumber(const std::string& text, std::size_t number) {
    const std::string digits = std::to_string(number);
    const std::size_t start = text.find_first_not_of(".):- ", digits.size());
    if (!text.starts_with(digits) || start == digits.size() || start == std::string::npos ||
        (text[start] >= '0' && text[start] <= '9'))
        return std::nullopt;
    return text.substr(start);
}

const Field* fieldKeyed(const Table& table, std::string_view key) {
    const auto found = std::ranges::find(table.columns, key, &Field::key);
    return found == table.columns.end() ? nullptr : &*found;
}

}  // namespace shopwright::importing

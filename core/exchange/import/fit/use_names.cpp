#include <algorithm>

#include "core/base/wording.h"
#include "core/exchange/import/fit/columns.h"
#include "core/exchange/tables/vocabulary.h"
#include "core/study/field_text.h"

namespace shopwright::importing {

UseNames::UseNames(const std::vector<Use>& uses) : uses_(uses) {
    for (std::size_t use = 0; use < uses.size(); ++use) {
        const Field& field = uses[use].field;
        const auto add = [&](const std::string& name, int rank, int rankOfSynonyms) {
            const std::string bare = bareHeader(name);
            if (!bare.empty()) bare_[bare].push_back({rank, use});
            for (const std::string& synonym : synonymsOf(bare)) bare_[synonym].push_back({rankOfSynonyms, use});
        };
        // Where a thing has both a code and a name, the code is what other tables call it by.
        const bool isName = field.type == FieldType::Id && field.label == "Name";
        const bool isProduct = field.type == FieldType::Id && field.label == "Product";
        if (!isName) {
            exact_[headerText(field)].push_back({0, use});
            exact_[field.label].push_back({0, use});
        }
        add(field.label, isName ? 80 : 10, isName ? 82 : synonymRank);
        if (field.type == FieldType::Id) {
            add("id", isProduct ? 90 : 12, isProduct ? 92 : synonymRank - 2);
            if (isName) add("no", 100, 100);
        } else if (!field.key.starts_with('#') && !bareHeader(field.key).empty()) {
            bare_[bareHeader(field.key)].push_back({12, use});
        }
        if (field.key == "name") add("name", 30, 70);
        int rank = 0;
        for (const std::string& alias : field.aliases) {
            add(alias, 20 + std::min(rank, 18), synonymRank + 4 + 4 * rank);
            ++rank;
        }
    }
}

void UseNames::collect(std::vector<Claim>& claims, const std::string& name, int penalty) const {
    const auto found = bare_.find(name);
    if (found == bare_.end()) return;
    for (const Claim& claim : found->second) claims.push_back({claim.rank + penalty, claim.use});
}

std::vector<UseNames::Claim> UseNames::claimsOf(const Header& header) const {
    std::vector<Claim> claims;
    if (const auto found = exact_.find(header.text); found != exact_.end()) claims = found->second;
    collect(claims, header.whole, 0);
    if (header.bare != header.whole) collect(claims, header.bare, 0);
    const std::size_t direct = claims.size();
    const bool saysName = mentions(header.text, "name");
    if (header.noun != header.bare) collect(claims, header.noun, saysName ? 36 : 1);
    // `Machine no.` names a machine, but `No. of machines` does not.
    const bool isCount =
        header.words.size() > 2 && means(header.words[0], "no") && (header.words[1] == "of" || header.words[1] == "de");
    for (std::size_t index = claims.size(); isCount && index-- > direct;) {
        if (!isNumeric(uses_[claims[index].use].field))
            claims.erase(claims.begin() + static_cast<std::ptrdiff_t>(index));
    }
    collect(claims, header.tail, 3);
    return claims;
}

std::vector<UseNames::Claim> UseNames::looseClaimsOf(const Header& header) const {
    std::vector<Claim> claims;
    const std::vector<std::string>& words = header.words;
    if (words.size() > 8 || mentions(header.text, "setup") || mentions(header.text, "price")) return claims;
    for (std::size_t first = 0; first < words.size(); ++first) {
        std::string run;
        for (std::size_t last = first; last < std::min(words.size(), first + 3); ++last) {
            run += words[last];
            const auto found = run.size() > 2 || run == "to" ? bare_.find(run) : bare_.end();
            if (found == bare_.end()) continue;
            const int rank = looseRank + 10 * static_cast<int>(words.size() - (last - first + 1));
            for (const Claim& claim : found->second) {
                const Use& use = uses_[claim.use];
                const bool isEnd = use.field.key == "from" || use.field.key == "to";
                const bool isPlain = use.field.key == "name" ? last + 1 == words.size()
                                                             : !use.field.advanced && use.field.key != key::unit;
                if (isPlain && (!isEnd || first == 0 || (last + 1 == words.size() && run.size() > 5)))
                    claims.push_back({rank + claim.rank / 20, claim.use});
            }
        }
    }
    return claims;
}

bool UseNames::names(const std::string& bare, std::size_t use) const {
    const auto found = bare_.find(bare);
    return found != bare_.end() && std::ranges::count(found->second, use, &Claim::use) > 0;
}

std::optional<std::size_t> UseNames::find(const std::string& word) const {
    for (std::size_t use = 0; use < uses_.size(); ++use) {
        if (uses_[use].field.key == word || lowercase(uses_[use].field.label) == lowercase(word)) {
            // `name` is the key of the description, but the label of the name.
            if (word != "name" || uses_[use].field.type == FieldType::Id || !names("name", 0)) return use;
        }
    }
    for (std::size_t use = 0; use < uses_.size(); ++use) {
        if (uses_[use].field.key == '#' + lowercase(word)) return use;
    }
    const std::vector<Claim> claims = claimsOf(headerOf(word));
    if (claims.empty()) return std::nullopt;
    return std::ranges::min(claims, {}, &Claim::rank).use;
}

}  // namespace shopwright::importing

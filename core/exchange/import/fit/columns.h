#pragma once

#include <unordered_map>

#include "core/base/message.h"
#include "core/exchange/import/fit/block.h"
#include "core/exchange/import/fit/uses.h"

namespace shopwright::importing {

/// Every way to name the uses of a shape, each with its rank: the lower, the surer.
class UseNames {
public:
    explicit UseNames(const std::vector<Use>& uses);

    struct Claim {
        int rank = 0;
        std::size_t use = 0;
    };
    static constexpr int synonymRank = 40;
    static constexpr int looseRank = 200;

    [[nodiscard]] std::vector<Claim> claimsOf(const Header& header) const;
    /// By a part of the header, as `Average task time` names a time.
    [[nodiscard]] std::vector<Claim> looseClaimsOf(const Header& header) const;
    [[nodiscard]] bool names(const std::string& bare, std::size_t use) const;
    /// The use that the user means by a word.
    [[nodiscard]] std::optional<std::size_t> find(const std::string& word) const;

private:
    void collect(std::vector<Claim>& claims, const std::string& name, int penalty) const;

    const std::vector<Use>& uses_;
    std::unordered_map<std::string, std::vector<Claim>> exact_;
    std::unordered_map<std::string, std::vector<Claim>> bare_;
};

/// Gives the columns of a part their uses: first as the user chose, then by header, then by content. The steps are
/// public, so that a shape can put its own between them.
class ColumnMatcher {
public:
    ColumnMatcher(Target& target, Block& block, PartImport& part, const PartChoices& choices, const ImportChoices& all);

    [[nodiscard]] std::optional<std::size_t> likeliestHeaderRow() const;
    /// Sets the part's header row, or takes the user's, and applies the user's choices of columns.
    void start(std::optional<std::size_t> headerRow, std::optional<std::size_t> firstDataRow = {});
    void matchHeaders();
    void matchContents();
    /// Settles units, reports what is missing or in doubt, and scores the part.
    void finish();

    /// Columns count from the part's left here.
    [[nodiscard]] bool isFree(std::size_t column) const;
    void assign(std::size_t column, std::string_view key, double evidence);
    [[nodiscard]] std::size_t countOf(std::string_view key) const;
    [[nodiscard]] const Header& header(std::size_t column) const { return (*headers_)[column]; }
    [[nodiscard]] const Sample& sample(std::size_t column) const { return (*samples_)[column]; }
    [[nodiscard]] std::size_t width() const { return part_.columns.size(); }
    void doubt(Message message, const std::vector<std::size_t>& columns = {});

private:
    [[nodiscard]] std::optional<std::size_t> useIndex(std::string_view key) const;
    [[nodiscard]] std::optional<std::size_t> columnOf(std::string_view key) const;
    [[nodiscard]] const ColumnChoice* choiceFor(std::size_t column) const;
    [[nodiscard]] double suitability(std::size_t column, const Use& use) const;
    [[nodiscard]] bool isWanted(const Use& use) const;
    [[nodiscard]] Message quoted(const std::vector<std::size_t>& columns) const;
    void matchLengthAndWidth();
    void matchPair();
    void matchCompanions();
    void matchUnitOfTime();
    void matchCopies(std::size_t column);
    void guess(std::size_t column, const Use& use);
    void guessNames(const Use& use);
    void guessPredecessors();
    void guessNumbers();
    [[nodiscard]] std::string unitOf(std::size_t column) const;

    Target& target_;
    Block& block_;
    PartImport& part_;
    const PartChoices& choices_;
    const ImportChoices& all_;
    UseNames names_;
    const std::vector<Header>* headers_ = nullptr;
    const std::vector<Sample>* samples_ = nullptr;
    std::vector<std::size_t> columnCounts_;  // for each use
    std::optional<std::size_t> unitRow_;
};

}  // namespace shopwright::importing

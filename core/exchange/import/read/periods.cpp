#include "core/exchange/import/read/periods.h"

#include <algorithm>
#include <array>

#include "core/base/wording.h"
#include "core/exchange/tables/headers.h"

namespace shopwright::importing {
namespace {

struct PeriodWords {
    Period period;
    std::string_view afterPer;
    std::string_view alone;
};

constexpr std::array<PeriodWords, 7> periodWords{{
    {{"year", 1}, "year yr annum an annee jahr", "yearly annual annuel annuelle jahrlich jahresbedarf jahresmenge"},
    {{"quarter", 4}, "quarter trimestre quartal", "quarterly"},
    {{"month", 12}, "month mois monat", "monthly mensuel mensuelle monatlich monatsbedarf"},
    {{"week", 44}, "week wk semaine woche", "weekly hebdomadaire wochentlich wochenbedarf"},
    {{"day", 220}, "day jour tag", "daily journalier journaliere taglich tagesbedarf"},
    {{"shift", 220}, "shift schicht", "-"},
    {{"hour", 1760}, "hour hr h heure stunde", "hourly"},
}};

}  // namespace

std::optional<Period> periodNamedIn(const std::string& text) {
    const auto isAmong = [](const std::string& word, std::string_view list) {
        return std::ranges::count(split(list, ' '), word) > 0;
    };
    std::string spelt;
    for (const char letter : text) spelt += letter == '/' ? std::string(" per ") : std::string(1, letter);
    bool followsPer = false;
    for (const std::string& word : wordsOf(spelt)) {
        for (const auto& [period, afterPer, alone] : periodWords) {
            if (isAmong(word, alone) || (followsPer && isAmong(word, afterPer))) return period;
        }
        followsPer = isAmong(word, "per pro par je a");
    }
    return std::nullopt;
}

}  // namespace shopwright::importing

#include "core/platform/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "core/base/diagnostics.h"
#include "core/base/message.h"

namespace shopwright {
namespace {

using enum Encoding;

// In the order of the enumeration.
constexpr std::array<EncodingName, 23> knownEncodings{{
    {Utf8, "UTF-8", "Unicode", "UTF-8", 65001},
    {Utf16LittleEndian, "UTF-16LE", "Unicode", "UTF-16LE", 1200},
    {Utf16BigEndian, "UTF-16BE", "Unicode", "UTF-16BE", 1201},
    {Windows1252, "Windows-1252", "Western", "WINDOWS-1252", 1252},
    {Dos850, "DOS-850", "Western", "IBM850", 850},
    {Dos437, "DOS-437", "Western", "IBM437", 437},
    {MacRoman, "Mac-Roman", "Western", "MACINTOSH", 10000},
    {Windows1250, "Windows-1250", "Central European", "WINDOWS-1250", 1250},
    {Latin2, "ISO-8859-2", "Central European", "ISO-8859-2", 28592},
    {Dos852, "DOS-852", "Central European", "IBM852", 852},
    {Windows1251, "Windows-1251", "Cyrillic", "WINDOWS-1251", 1251},
    {Dos866, "DOS-866", "Cyrillic", "IBM866", 866},
    {Koi8, "KOI8-R", "Cyrillic", "KOI8-R", 20866},
    {Windows1253, "Windows-1253", "Greek", "WINDOWS-1253", 1253},
    {Windows1254, "Windows-1254", "Turkish", "WINDOWS-1254", 1254},
    {Windows1255, "Windows-1255", "Hebrew", "WINDOWS-1255", 1255},
    {Windows1256, "Windows-1256", "Arabic", "WINDOWS-1256", 1256},
    {Windows1257, "Windows-1257", "Baltic", "WINDOWS-1257", 1257},
    {Windows874, "Windows-874", "Thai", "WINDOWS-874", 874},
    {ShiftJis, "Shift-JIS", "Japanese", "CP932", 932},
    {Gbk, "GBK", "Simplified Chinese", "GBK", 936},
    {Korean, "Windows-949", "Korean", "CP949", 949},
    {Big5, "Big5", "Traditional Chinese", "BIG5", 950},
}};

const char* iconvName(Encoding encoding) {
    return knownEncodings.at(static_cast<std::size_t>(encoding)).systemName;
}

struct Conversion {
    std::string text;  // up to the first byte that does not fit
    bool whole = false;
};

Conversion convert(std::string_view bytes, Encoding encoding) {
    iconv_t converter = iconv_open("UTF-8", iconvName(encoding));
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        throw InputError(say("this system cannot read text in {}", iconvName(encoding)));
    }
    std::string text(bytes.size() * (encoding == Encoding::Utf8 ? 1 : 3), '\0');
    char* input = const_cast<char*>(bytes.data());
    char* output = text.data();
    std::size_t inputLeft = bytes.size();
    std::size_t outputLeft = text.size();
    if (inputLeft > 0) iconv(converter, &input, &inputLeft, &output, &outputLeft);
    iconv_close(converter);
    text.resize(text.size() - outputLeft);
    return {std::move(text), inputLeft == 0};
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = 0;
    for (std::size_t index = 0; index < text.size(); ++index) {
        if (text[index] != '\r') {
            text[kept++] = text[index];
        } else if (index + 1 == text.size() || text[index + 1] != '\n') {
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
}

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

/// The share of a text's letters beyond ASCII that are usual in a language, and stand as they do in its script.
double shareOfUsualLetters(std::string_view text, std::string_view letters, bool latin, std::string_view script) {
    constexpr std::string_view signs = "°²³µ€£§±×Ø–—‘’“”„«»…·\u00A0";
    const auto isLatin = [&text](std::size_t at) {
        return at < text.size() && (text[at] | 0x20) >= 'a' && (text[at] | 0x20) <= 'z';
    };
    double usual = 0;
    double all = 0;
    int run = 0;
    for (std::size_t at = 0; at < text.size();) {
        const auto length =
            static_cast<std::size_t>(std::max(1, std::countl_one(static_cast<unsigned char>(text[at]))));
        const std::string_view letter = text.substr(at, length);
        run = length == 1 ? 0 : run + 1;
        if (run > 0) {
            const bool besideLatin = isLatin(at - 1) || isLatin(at + length);
            const bool inWord = run > 1 || (at + length < text.size() && (text[at + length] & 0x80) != 0);
            const bool inPlace = latin ? run < 3 && (besideLatin || inWord || letter == "à") : !besideLatin && inWord;
            const bool isKana = letters.starts_with("の") && letter >= "ぁ" && letter <= "ー";
            usual += (inPlace && (isKana || letters.find(letter) != std::string_view::npos)) ||
                     (signs.find(letter) != std::string_view::npos &&
                      !(isLatin(at - 1) && isLatin(at + length) && letter != "’" && letter != "\u00A0"));
            // Scripts of thousands of letters cannot list them; any of them counts for most of a usual one.
            const bool ofScript = !script.empty() && letter >= script.substr(0, 3) && letter <= script.substr(3);
            if (inPlace && ofScript && letters.find(letter) == std::string_view::npos)
                usual += letters.empty() ? 0.8 : 0.75;
            ++all;
        }
        at += length;
    }
    return usual / std::max(1.0, all);
}

/// Windows-1252, unless another page turns the bytes into clearly likelier words.
Encoding likeliestCodePage(std::string_view bytes) {
    struct Language {
        std::vector<Encoding> pages;
        std::string_view letters;
        bool latin = true;
        std::string_view script;  // its first and its last letter
    };
    const std::vector western{Windows1252, Dos850, MacRoman};
    const std::vector central{Windows1250, Latin2};
    const std::vector<Language> languages{
        {western, "àâçèéêëîïôùûœäöüßÀÂÇÈÉÊÎÔÄÖÜ"},
        {western, "áéíóúñüàâãçêôõºªÁÉÍÓÚÑÃÇÕ"},
        {western, "àèéìòùÀÈÉ"},
        {western, "åäöæøéüÅÄÖÆØ"},
        {central, "ąćęłńóśźżĄĆĘŁŃÓŚŹŻ"},
        {central, "áčďéěíňóřšťúůýžľĺôćđÁČĎÉĚÍŇÓŘŠŤÚŮÝŽĽĆĐ"},
        {central, "áéíóöőúüűÁÉÍÓÖŐÚÜŰ"},
        {central, "ăâîşţĂÂÎŞŢ"},
        {{Windows1254}, "çğıöşüÇĞİÖŞÜ"},
        {{Windows1257}, "ąčęėįšųūžāēģīķļņĄČĘĖĮŠŲŪŽĀĒĪ"},
        {{Windows1251, Dos866, Koi8}, "оеаинтсрвлкмдпуяыьгзбчйхжшцфіОЕАИНТСРВЛКМДПУФ", false},
        {{Windows1253}, "αοιετσνηυρπκμλςωδγχθφάέίόήύώΑΟΙΕΤΣΝΗΡΠΚΜΛ", false},
        {{ShiftJis},
         "の工程機械加組立検査塗装溶接切断旋盤倉庫出荷入部品名前時間作業研削洗浄梱包材料製数量",
         false,
         "一龥"},
        {{Gbk},
         "工序机器加装配检验喷涂焊接切割车床铣钻磨仓库发货零件名称时间作业清洗包材料产品数量冲压区设备",
         false,
         "一龥"},
        {{Korean}, "", false, "가힣"}};
    const auto firstSpecial = std::ranges::find_if(bytes, [](char byte) { return (byte & 0x80) != 0; }) - bytes.begin();
    std::string_view sample = bytes.substr(static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, firstSpecial - 1)));
    sample = sample.substr(0, sample.find_first_of("\r\n", 20'000));
    std::array<double, knownEncodings.size()> shares{};
    for (const Language& language : languages) {
        for (const Encoding page : language.pages) {
            // The usual letters of these two have no such bytes, though nearly any bytes are some letter there.
            if ((page == Gbk || page == Korean) &&
                std::ranges::any_of(sample, [](char byte) { return (byte & 0xE0) == 0x80; }))
                continue;
            const Conversion tried = convert(sample, page);
            double& share = shares.at(static_cast<std::size_t>(page));
            if (tried.whole)
                share =
                    std::max(share, shareOfUsualLetters(tried.text, language.letters, language.latin, language.script));
        }
    }
    const auto best = std::ranges::max_element(shares);
    const bool clear = *best >= 0.7 && *best > shares[static_cast<std::size_t>(Windows1252)] + 0.15;
    return clear ? static_cast<Encoding>(best - shares.begin()) : Windows1252;
}

}  // namespace

std::span<const EncodingName> encodingNames() {
    return knownEncodings;
}

std::string_view nameOf(Encoding encoding) {
    return knownEncodings.at(static_cast<std::size_t>(encoding)).name;
}

Encoding detectEncoding(std::string_view bytes) {
    if (bytes.starts_with(utf8Mark)) return Encoding::Utf8;
    if (bytes.starts_with("\xFF\xFE")) return Encoding::Utf16LittleEndian;
    if (bytes.starts_with("\xFE\xFF")) return Encoding::Utf16BigEndian;
    const std::string_view sample = bytes.substr(0, 400);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t index = 0; index < sample.size(); ++index) zeros.at(index % 2) += sample[index] == '\0';
    if (zeros[1] > sample.size() / 4) return Encoding::Utf16LittleEndian;
    if (zeros[0] > sample.size() / 4) return Encoding::Utf16BigEndian;
    return convert(bytes, Encoding::Utf8).whole ? Encoding::Utf8 : likeliestCodePage(bytes);
}

std::string decodeText(std::string_view bytes, Encoding encoding) {
    auto [text, whole] = convert(bytes, encoding);
    if (!whole) {
        throw InputError(say("line {}: this is not text in {}; save the file as UTF-8",
                             std::ranges::count(text, '\n') + 1, iconvName(encoding)));
    }
    while (text.starts_with(utf8Mark)) text.erase(0, utf8Mark.size());
    unifyLineEnds(text);
    return std::move(text);
}

std::string decodeText(std::string_view bytes) {
    return decodeText(bytes, detectEncoding(bytes));
}

}  // namespace shopwright

#include "core/exchange/xlsx/zip_archive.h"

#include <zip.h>

#include <algorithm>
#include <array>

#include "core/base/diagnostics.h"
#include "core/base/message.h"

namespace shopwright {
namespace {

constexpr std::size_t mostUnpackedBytes = 250'000'000;

zip_t* openInMemory(std::string_view bytes) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
    zip_t* archive = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr;
    zip_error_fini(&error);
    if (archive) return archive;
    zip_source_free(source);
    throw InputError("the workbook is damaged or cut short");
}

}  // namespace

ZipArchive::ZipArchive(std::string_view bytes) : archive_(openInMemory(bytes), zip_discard) {}

std::optional<std::string> ZipArchive::read(const std::string& name) {
    const auto refuseIfOver = [this](std::uint64_t more) {
        if (more <= mostUnpackedBytes - unpacked_) return;
        throw InputError(say("the workbook unpacks to more than the limit of {} MB", mostUnpackedBytes / 1'000'000));
    };
    zip_stat_t entry;
    if (zip_stat(archive_.get(), name.c_str(), ZIP_FL_NOCASE, &entry) != 0) return std::nullopt;
    refuseIfOver(entry.size);
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), entry.index, 0),
                                                                 zip_fclose);
    std::string content;
    content.reserve(std::min<std::size_t>(entry.size, 50 * entry.comp_size));
    std::array<char, 65536> buffer{};
    for (;;) {
        const zip_int64_t count = file ? zip_fread(file.get(), buffer.data(), buffer.size()) : -1;
        if (count < 0) throw InputError(say("the workbook is damaged: {} cannot be unpacked", name));
        if (count == 0) return content;
        // The size that the archive declares may be a lie.
        refuseIfOver(static_cast<std::uint64_t>(count));
        unpacked_ += static_cast<std::size_t>(count);
        content.append(buffer.data(), static_cast<std::size_t>(count));
    }
}

}  // namespace shopwright

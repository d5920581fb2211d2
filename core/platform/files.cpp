#include "core/platform/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <sys/xattr.h>
#include <array>
#include <cerrno>
#include <system_error>
#include <utility>

#include "core/base/diagnostics.h"
#include "core/base/message.h"

namespace shopwright {
namespace {

namespace fs = std::filesystem;

class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { close(); }

    [[nodiscard]] int number() const { return number_; }
    [[nodiscard]] bool isOpen() const { return number_ >= 0; }
    bool close() { return isOpen() && ::close(std::exchange(number_, -1)) == 0; }

private:
    int number_;
};

std::string lastCause() {
    return std::generic_category().message(errno);
}

bool writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

/// Creates a new file beside `target`, and sets `aside` to its name.
int createBeside(const fs::path& target, fs::path& aside) {
    for (int attempt = 0;; ++attempt) {
        aside = target.parent_path() / fmt::format(".shopwright-{}-{}.tmp", ::getpid(), attempt);
        const int descriptor = ::open(aside.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST) return descriptor;
    }
}

/// As far as the user and the file system allow; what they do not is no reason to refuse the save.
void copyAccessRights(const fs::path& from, const struct stat& old, int to) {
    // Only the administrator may give a file away, but any member of a group may give it to that group.
    for (const uid_t owner : {old.st_uid, static_cast<uid_t>(-1)}) {
        if (::fchown(to, owner, old.st_gid) == 0) break;
    }
    ::fchmod(to, old.st_mode & 0777);
    constexpr auto accessList = "system.posix_acl_access";
    std::array<char, 4096> entries{};
    if (const ssize_t size = ::getxattr(from.c_str(), accessList, entries.data(), entries.size()); size > 0)
        ::fsetxattr(to, accessList, entries.data(), static_cast<std::size_t>(size), 0);
}

}  // namespace

std::string readFile(const fs::path& file) {
    const Descriptor input(::open(file.c_str(), O_RDONLY | O_CLOEXEC));
    if (!input.isOpen()) throw InputError(say("cannot be read: {}", lastCause()));
    std::string bytes;
    std::array<char, 65536> buffer{};
    for (;;) {
        const ssize_t count = ::read(input.number(), buffer.data(), buffer.size());
        if (count == 0) return bytes;
        if (count < 0 && errno != EINTR) throw InputError(say("cannot be read: {}", lastCause()));
        if (count > 0) bytes.append(buffer.data(), static_cast<std::size_t>(count));
        if (bytes.size() > largestFileBytes) {
            throw InputError(say("the file is larger than the limit of {} MB", largestFileBytes / 1'000'000));
        }
    }
}

void writeFileAtomically(const fs::path& file, std::string_view bytes) {
    const auto failure = [&](const std::string& cause) {
        return InputError(say("cannot save {}: {}", file.string(), cause));
    };
    std::error_code unresolved;
    fs::path target = fs::weakly_canonical(fs::absolute(file, unresolved), unresolved);
    if (unresolved) target = file;

    struct stat old{};
    const bool replaces = ::stat(target.c_str(), &old) == 0;
    if (replaces && !S_ISREG(old.st_mode)) throw failure("it is not an ordinary file");
    if (replaces && ::access(target.c_str(), W_OK) != 0) throw failure(lastCause());

    fs::path aside;
    Descriptor output(createBeside(target, aside));
    if (!output.isOpen()) throw failure(lastCause());
    if (replaces) copyAccessRights(target, old, output.number());
    if (!writeAll(output.number(), bytes) || ::fsync(output.number()) != 0 || !output.close() ||
        ::rename(aside.c_str(), target.c_str()) != 0) {
        const std::string cause = lastCause();
        ::unlink(aside.c_str());
        throw failure(cause);
    }
    const Descriptor folder(::open(target.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (folder.isOpen()) ::fsync(folder.number());
}

}  // namespace shopwright

#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "core/base/message.h"
#include "core/base/path.h"

namespace shopwright {

enum class Severity { Warning, Error };

/// One fault in the input: where it is, the value found and what was expected.
struct Diagnostic {
    Severity severity = Severity::Error;
    Path place;
    Message message;

    /// `cells[3].w: expected ...`
    [[nodiscard]] Message text() const;
    friend bool operator==(const Diagnostic&, const Diagnostic&) = default;
};

class Diagnostics {
public:
    void error(Path place, Message message);
    void warning(Path place, Message message);
    /// Adds the faults of a part, whose places count from `prefix`.
    void include(const Diagnostics& part, const Path& prefix = {});

    [[nodiscard]] bool hasErrors() const { return errorCount_ > 0; }
    [[nodiscard]] std::size_t errorCount() const { return errorCount_; }
    /// The first few hundred of each severity: a hopeless file must not fill the memory with complaints.
    [[nodiscard]] const std::vector<Diagnostic>& all() const { return all_; }
    /// One line for each.
    [[nodiscard]] Message text() const;
    void throwIfErrors() const;

private:
    void add(Diagnostic diagnostic);

    std::vector<Diagnostic> all_;
    std::size_t errorCount_ = 0;
    std::size_t warningCount_ = 0;
};

/// The user's data or request is at fault. Any other exception is a fault of the program.
class InputError : public std::runtime_error {
public:
    explicit InputError(const Diagnostics& diagnostics);
    explicit InputError(const Message& message);
    InputError(const Path& place, const Message& message);
    /// `what()` is the same in English.
    [[nodiscard]] Message message() const { return diagnostics_.text(); }
    [[nodiscard]] const Diagnostics& diagnostics() const { return diagnostics_; }

private:
    Diagnostics diagnostics_;
};

}  // namespace shopwright

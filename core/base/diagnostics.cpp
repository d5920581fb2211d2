#include "core/base/diagnostics.h"

#include "core/base/wording.h"

namespace shopwright {
namespace {

constexpr std::size_t mostKeptPerSeverity = 300;

Diagnostics oneError(const Path& place, const Message& message) {
    Diagnostics diagnostics;
    diagnostics.error(place, message);
    return diagnostics;
}

}  // namespace

Message Diagnostic::text() const {
    const Message placed = place.empty() ? message : say("{}: {}", place.text(), message);
    return severity == Severity::Warning ? say("warning: {}", placed) : placed;
}

void Diagnostics::add(Diagnostic diagnostic) {
    std::size_t& count = diagnostic.severity == Severity::Error ? errorCount_ : warningCount_;
    if (++count <= mostKeptPerSeverity) all_.push_back(std::move(diagnostic));
}

void Diagnostics::error(Path place, Message message) {
    add({Severity::Error, std::move(place), std::move(message)});
}

void Diagnostics::warning(Path place, Message message) {
    add({Severity::Warning, std::move(place), std::move(message)});
}

void Diagnostics::include(const Diagnostics& part, const Path& prefix) {
    for (const Diagnostic& each : part.all_) add({each.severity, prefix / each.place, each.message});
}

Message Diagnostics::text() const {
    std::vector<Message> lines;
    for (const Diagnostic& each : all_) lines.push_back(each.text());
    return joined(lines, "\n");
}

void Diagnostics::throwIfErrors() const {
    if (hasErrors()) throw InputError(*this);
}

InputError::InputError(const Diagnostics& diagnostics)
    : std::runtime_error(diagnostics.text().english()), diagnostics_(diagnostics) {}
InputError::InputError(const Message& message) : InputError(Path(), message) {}
InputError::InputError(const Path& place, const Message& message) : InputError(oneError(place, message)) {}

}  // namespace shopwright

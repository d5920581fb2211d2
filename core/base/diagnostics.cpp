#include "core/base/diagnostics.h"

namespace shopwright {
namespace {

constexpr std::size_t mostKeptPerSeverity = 300;

Diagnostics oneError(const Path& place, const std::string& message) {
    Diagnostics diagnostics;
    diagnostics.error(place, message);
    return diagnostics;
}

}  // namespace

std::string Diagnostic::text() const {
    return (severity == Severity::Warning ? "warning: " : "") + (place.empty() ? "" : place.text() + ": ") + message;
}

void Diagnostics::add(Diagnostic diagnostic) {
    std::size_t& count = diagnostic.severity == Severity::Error ? errorCount_ : warningCount_;
    if (++count <= mostKeptPerSeverity) all_.push_back(std::move(diagnostic));
}

void Diagnostics::error(Path place, std::string message) {
    add({Severity::Error, std::move(place), std::move(message)});
}

void Diagnostics::warning(Path place, std::string message) {
    add({Severity::Warning, std::move(place), std::move(message)});
}

void Diagnostics::include(const Diagnostics& part, const Path& prefix) {
    for (const Diagnostic& each : part.all_) add({each.severity, prefix / each.place, each.message});
}

std::string Diagnostics::text() const {
    std::string lines;
    for (const Diagnostic& each : all_) lines += (lines.empty() ? "" : "\n") + each.text();
    return lines;
}

void Diagnostics::throwIfErrors() const {
    if (hasErrors()) throw InputError(*this);
}

InputError::InputError(const Diagnostics& diagnostics)
    : std::runtime_error(diagnostics.text()), diagnostics_(diagnostics) {}
InputError::InputError(const std::string& message) : InputError(Path(), message) {}
InputError::InputError(const Path& place, const std::string& message) : InputError(oneError(place, message)) {}

}  // namespace shopwright

#pragma once

#include <memory>
#include <string>

#include "core/study/project.h"

class QApplication;

namespace shopwright::ui {

struct Kinds;

/// Draws without a display, for the command line. Only one may exist.
class Headless {
public:
    explicit Headless(const Kinds& kinds);
    ~Headless();

    /// A report of the project for `html` and `pdf`; otherwise, or if `drawing` gives the title of one, a drawing of
    /// its first study. Throws `InputError`.
    [[nodiscard]] std::string fileOf(const Project& project, const std::string& suffix,
                                     const std::string& drawing) const;
    /// Whether the study has a candidate that fits it, or a complete plan of its own.
    [[nodiscard]] bool hasResultToShow(const Study& study) const;

private:
    const Kinds& kinds_;
    int argumentCount_ = 1;
    std::unique_ptr<QApplication> application_;
};

}  // namespace shopwright::ui

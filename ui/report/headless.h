#pragma once

#include <memory>
#include <string>

#include "core/project/project.h"

class QApplication;

namespace shopwright::ui {

/// Draws without a display, for the command line. Only one may exist.
class Headless {
public:
    Headless();
    ~Headless();

    /// A report of the project for `html` and `pdf`; otherwise, or if `drawing` gives the title of one, a drawing of
    /// its first study. Throws `InputError`.
    [[nodiscard]] std::string fileOf(const Project& project, const std::string& suffix,
                                     const std::string& drawing) const;

private:
    int argumentCount_ = 1;
    std::unique_ptr<QApplication> application_;
};

/// Whether the study has a candidate that fits it, or a complete plan of its own.
[[nodiscard]] bool hasResultToShow(const Study& study);

}  // namespace shopwright::ui

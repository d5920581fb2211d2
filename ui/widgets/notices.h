#pragma once

#include <QFrame>
#include <functional>
#include <map>

namespace shopwright::ui {

/// Bars that tell the user of something without getting in the way, each with buttons that deal with it.
class Notices final : public QWidget {
    Q_OBJECT
public:
    struct Button {
        QString text;
        std::function<void()> press;
    };

    explicit Notices(QWidget* parent = nullptr);
    /// Replaces the notice of that id; an empty text removes it. The id is the bar's object name.
    void post(const QString& id, const QString& text, const std::vector<Button>& buttons = {});

private:
    std::map<QString, QFrame*> bars_;
};

}  // namespace shopwright::ui

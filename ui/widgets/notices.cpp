#include "ui/widgets/notices.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

#include "ui/widgets/text.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {

Notices::Notices(QWidget* parent) : QWidget(parent) {
    auto* stack = new QVBoxLayout(this);
    stack->setContentsMargins({});
    stack->setSpacing(1);
}

void Notices::post(const QString& id, const QString& text, const std::vector<Button>& buttons) {
    if (const auto old = bars_.extract(id)) {
        old.mapped()->setObjectName({});
        old.mapped()->hide();
        old.mapped()->deleteLater();
    }
    if (text.isEmpty()) return;
    auto* bar = bars_[id] = new QFrame;
    bar->setObjectName(id);
    bar->setStyleSheet(".QFrame { background: rgba(230, 159, 0, 55) }");
    auto* line = new QHBoxLayout(bar);
    line->setContentsMargins(10, 3, 4, 3);
    line->addWidget(plainLabel(text, true), 1);
    for (const Button& each : buttons) {
        auto* button = new QPushButton(each.text);
        connect(button, &QPushButton::clicked, this, each.press, Qt::QueuedConnection);
        line->addWidget(button);
    }
    auto* close = new QToolButton;
    close->setIcon(icon("x-lg"));
    close->setAutoRaise(true);
    close->setToolTip(tr("Hide this notice"));
    connect(close, &QToolButton::clicked, this, [this, id] { post(id, {}); });
    line->addWidget(close);
    layout()->addWidget(bar);
}

}  // namespace shopwright::ui

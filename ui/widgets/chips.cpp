#include "ui/widgets/chips.h"

#include <QApplication>
#include <QMenu>
#include <QToolButton>

#include "ui/widgets/flow_layout.h"
#include "ui/widgets/text.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {

Chips::Chips(QWidget* parent) : QWidget(parent), flow_(new FlowLayout(this, 2)) {
    flow_->setContentsMargins(4, 3, 4, 3);
}

void Chips::setChips(const QList<Chip>& chips) {
    if (chips == chips_) return;
    chips_ = chips;
    const bool keeps = std::ranges::find(chips_, current_, &Chip::id) != chips_.end();
    if (keeps || chips_.isEmpty()) return rebuild();
    choose(chips_.front().id);
}

void Chips::choose(const QString& id) {
    const bool changes = std::exchange(current_, id) != id;
    rebuild();
    if (changes) emit chosen(id);
}

void Chips::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) rebuild();
    QWidget::changeEvent(event);
}

QToolButton* Chips::addButton(const QString& text, const QString& tip) {
    const Theme theme = Theme::of(QApplication::palette());
    auto* button = new QToolButton;
    button->setText(withoutMnemonics(text));
    button->setToolTip(plainTip(tip));
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setIconSize({12, 12});
    button->setStyleSheet(
        QStringLiteral("QToolButton { border: 1px solid transparent; border-radius: 4px; padding: 2px 1px; color: %1 }"
                       "QToolButton:hover { background: %2 } QToolButton:checked { background: %3 }"
                       "QToolButton:focus { border-color: %4 } QToolButton::menu-indicator { image: none }")
            .arg(theme.text.name(), theme.grid.name(), theme.tint({Ink::Accent}, 0.25).name(), theme.accent.name()));
    flow_->addWidget(button);
    return button;
}

void Chips::rebuild() {
    const bool hadFocus = isAncestorOf(QApplication::focusWidget());
    flow_->clear();
    QMenu* more = nullptr;
    for (const Chip& chip : chips_) {
        const auto pick = [this, id = chip.id] { choose(id); };
        if (chip.tucked && chip.id != current_ && !chip.faulty) {
            if (!more) more = new QMenu(this);
            more->addAction(withoutMnemonics(chip.text), this, pick);
            continue;
        }
        QToolButton* button = addButton(chip.text, chip.tip);
        button->setObjectName("chip:" + chip.id);
        button->setCheckable(true);
        button->setChecked(chip.id == current_);
        if (chip.faulty) button->setIcon(icon("x-octagon-fill", {Ink::Danger}));
        if (hadFocus && chip.id == current_) button->setFocus();
        connect(button, &QToolButton::clicked, this, pick);
    }
    if (!more) return;
    QToolButton* button = addButton(tr("More ▾"), tr("Tables that are seldom needed"));
    button->setMenu(more);
    button->setPopupMode(QToolButton::InstantPopup);
    connect(button, &QObject::destroyed, more, &QObject::deleteLater);
}

}  // namespace shopwright::ui

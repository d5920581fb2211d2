#include "ui/widgets/growing_text.h"

#include <QAbstractTextDocumentLayout>
#include <QKeyEvent>
#include <QTextBlock>
#include <QtMath>

namespace shopwright::ui {

GrowingText::GrowingText(QWidget* parent) : QPlainTextEdit(parent) {
    setTabChangesFocus(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    document()->setDocumentMargin(3);
    connect(this, &QPlainTextEdit::textChanged, this, &GrowingText::fitHeight);
    fitHeight();
}

void GrowingText::keyPressEvent(QKeyEvent* event) {
    const bool enters = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (!enters || event->modifiers() & Qt::ShiftModifier) return QPlainTextEdit::keyPressEvent(event);
    finishTyping();
    event->ignore();  // in a dialog, it goes on to press OK
}

void GrowingText::focusOutEvent(QFocusEvent* event) {
    QPlainTextEdit::focusOutEvent(event);
    if (event->reason() != Qt::PopupFocusReason) finishTyping();
}

void GrowingText::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    fitHeight();
}

void GrowingText::finishTyping() {
    if (!document()->isModified()) return;
    document()->setModified(false);
    emit edited();
}

void GrowingText::fitHeight() {
    double lines = 0;
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next())
        lines += document()->documentLayout()->blockBoundingRect(block).height();
    setFixedHeight(qCeil(lines + document()->documentMargin()) + 2 * frameWidth() + 1);
}

}  // namespace shopwright::ui

#pragma once

#include <QPlainTextEdit>

namespace shopwright::ui {

/// A box for one long value, such as notes or a route, that is as high as its wrapped text. Enter ends the typing.
class GrowingText final : public QPlainTextEdit {
    Q_OBJECT
public:
    explicit GrowingText(QWidget* parent = nullptr);

signals:
    /// The user has changed the text, and pressed Enter or left the box.
    void edited();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void finishTyping();
    void fitHeight();
};

}  // namespace shopwright::ui

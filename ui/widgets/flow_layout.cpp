#include "ui/widgets/flow_layout.h"

#include <QWidget>

namespace shopwright::ui {

FlowLayout::FlowLayout(QWidget* parent, int gap) : QLayout(parent) {
    setSpacing(gap);
    setContentsMargins({});
}

FlowLayout::~FlowLayout() {
    qDeleteAll(items_);
}

void FlowLayout::clear() {
    for (QLayoutItem* item : std::exchange(items_, {})) {
        item->widget()->hide();
        item->widget()->setObjectName({});
        item->widget()->deleteLater();
        delete item;
    }
    invalidate();
}

QSize FlowLayout::minimumSize() const {
    QSize size(0, 0);
    for (const QLayoutItem* item : items_) size = size.expandedTo(item->minimumSize());
    return size.grownBy(contentsMargins());
}

void FlowLayout::setGeometry(const QRect& box) {
    QLayout::setGeometry(box);
    arrange(box, true);
}

int FlowLayout::arrange(const QRect& box, bool move) const {
    const QRect inner = box.marginsRemoved(contentsMargins());
    int top = inner.top();
    for (qsizetype first = 0; first < items_.size();) {
        qsizetype end = first;
        int lineHeight = 0;
        for (int used = 0; end < items_.size(); ++end) {
            if (items_[end]->isEmpty()) continue;
            const QSize size = items_[end]->sizeHint();
            if (used > 0 && used + size.width() > inner.width()) break;
            used += size.width() + spacing();
            lineHeight = std::max(lineHeight, size.height());
        }
        for (int left = inner.left(); first < end; ++first) {
            if (items_[first]->isEmpty()) continue;
            const QSize size = items_[first]->sizeHint();
            if (move) items_[first]->setGeometry({{left, top + (lineHeight - size.height()) / 2}, size});
            left += size.width() + spacing();
        }
        top += lineHeight + (first < items_.size() ? spacing() : 0);
    }
    return top - box.top() + contentsMargins().bottom();
}

}  // namespace shopwright::ui

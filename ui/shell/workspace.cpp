#include "ui/shell/workspace.h"

#include <QBoxLayout>
#include <QTabBar>
#include <QTabWidget>
#include <QTreeWidget>

namespace shopwright::ui {
namespace {

constexpr int leastWideWindow = 1700;
constexpr int tablesWidth = 356;
constexpr int projectWidth = 210;
constexpr int propertiesWidth = 330;

}  // namespace

Workspace::Workspace(const Parts& parts)
    : parts_(parts), side_(new QWidget), tabs_(new QTabWidget), centre_(new QSplitter(Qt::Vertical)) {
    tabs_->setObjectName("side.tabs");
    tabs_->setDocumentMode(true);
    tabs_->setTabBarAutoHide(true);
    tabs_->addTab(parts.tables, tr("Tables"));
    tabs_->addTab(parts.properties, tr("Properties"));
    connect(tabs_, &QTabWidget::tabBarClicked, this, [this] { lent_ = false; });

    auto* column = new QVBoxLayout(side_);
    column->setContentsMargins({});
    column->setSpacing(3);
    column->addWidget(parts.tree);
    column->addWidget(tabs_, 1);
    column->addWidget(parts.problems);
    centre_->addWidget(parts.pages);
    centre_->addWidget(parts.runs);
    centre_->setChildrenCollapsible(false);

    addWidget(side_);
    addWidget(centre_);
    setChildrenCollapsible(false);
    setStretchFactor(1, 1);
    connect(parts.tree, &QTreeWidget::itemExpanded, this, &Workspace::fitTree);
    connect(parts.tree, &QTreeWidget::itemCollapsed, this, &Workspace::fitTree);
    arrange();
}

void Workspace::setNeed(Need need) {
    need_ = need;
    arrange();
}

void Workspace::setSideVisible(bool visible) {
    sideVisible_ = visible;
    arrange();
}

void Workspace::setTablesBelow(bool below) {
    if (std::exchange(tablesBelow_, below) == below) return;
    if (below) {
        centre_->insertWidget(1, tabs_);
        centre_->setSizes({6200, 3800, 2000});
    } else {
        static_cast<QBoxLayout*>(side_->layout())->insertWidget(1, tabs_, 1);
    }
    arrange();
}

void Workspace::showTables() {
    lent_ = false;
    tabs_->setCurrentIndex(0);
}

void Workspace::showProperties() {
    lent_ = false;
    tabs_->setCurrentIndex(tabs_->count() - 1);
}

void Workspace::lendToProperties(bool lent) {
    if (lent && tabs_->currentIndex() == 0) {
        showProperties();
        lent_ = true;
    } else if (!lent && lent_) {
        showTables();
    }
}

void Workspace::fitTree() {
    constexpr double mostRows = 6.5;  // half a row shows that there are more
    const QTreeWidget& tree = *parts_.tree;
    double rows = 0;
    for (int index = 0; index < tree.topLevelItemCount(); ++index)
        rows += 1 + (tree.topLevelItem(index)->isExpanded() ? tree.topLevelItem(index)->childCount() : 0);
    const bool sharesColumn = need_ == Need::Study && !tablesBelow_;
    const int height = qRound(std::clamp(rows, 1.0, mostRows) * std::max(0, tree.sizeHintForRow(0))) + 2;
    parts_.tree->setMinimumHeight(sharesColumn ? height : 0);
    parts_.tree->setMaximumHeight(sharesColumn ? height : QWIDGETSIZE_MAX);
}

void Workspace::resizeEvent(QResizeEvent* event) {
    QSplitter::resizeEvent(event);
    if (std::exchange(wide_, width() >= leastWideWindow) == wide_) return;
    if (wide_) {
        tabs_->removeTab(1);
        addWidget(parts_.properties);
    } else {
        tabs_->addTab(parts_.properties, tr("Properties"));
    }
    sideWidth_ = 0;
    arrange();
}

void Workspace::arrange() {
    const bool edits = need_ == Need::Study && sideVisible_;
    side_->setVisible(edits || need_ == Need::Project);
    tabs_->setVisible(edits);
    if (wide_) parts_.properties->setVisible(edits);
    fitTree();
    const int wanted = edits && !tablesBelow_ ? tablesWidth + (wide_ ? 64 : 0) : projectWidth;
    if (std::exchange(sideWidth_, wanted) == wanted) return;
    const int right = wide_ && edits ? propertiesWidth : 0;
    setSizes({wanted, std::max(1, width() - wanted - right), propertiesWidth});
}

}  // namespace shopwright::ui

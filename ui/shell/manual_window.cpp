#include "ui/shell/manual_window.h"

#include <QBoxLayout>
#include <QImageReader>
#include <QTextBlock>
#include <QTextTable>
#include <QToolBar>

#include "ui/widgets/installed_files.h"
#include "ui/widgets/theme.h"

namespace shopwright::ui {
namespace {

constexpr int manualWidth = 920;

/// Scales screenshots to the page smoothly, which the browser would not.
class ManualBrowser final : public QTextBrowser {
public:
    QVariant loadResource(int type, const QUrl& name) override {
        if (type != QTextDocument::ImageResource) return QTextBrowser::loadResource(type, name);
        QImage picture(installedFile("docs/" + name.path().section("docs/", -1)));
        const int widest = qRound((manualWidth - 80) * devicePixelRatioF());
        if (picture.width() > widest) picture = picture.scaledToWidth(widest, Qt::SmoothTransformation);
        picture.setDevicePixelRatio(std::max(1.0, picture.width() / (manualWidth - 80.0)));
        return picture;
    }
};

}  // namespace

ManualWindow::ManualWindow(QWidget* parent) : QWidget(parent, Qt::Window), text_(new ManualBrowser) {
    setObjectName("manual");
    setWindowTitle(tr("Shopwright manual"));
    resize(manualWidth, 680);
    text_->setOpenExternalLinks(true);
    auto* bar = new QToolBar;
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    bar->setIconSize({16, 16});
    bar->addAction(icon("arrow-left"), tr("Back"), text_, &QTextBrowser::backward)->setShortcut(QKeySequence::Back);
    bar->addAction(icon("house"), tr("Contents"), this, [this] { showPage("README.md"); });
    addAction(tr("Close"), Qt::Key_Escape, this, &QWidget::close);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(bar);
    layout->addWidget(text_);
    connect(text_, &QTextBrowser::sourceChanged, this, &ManualWindow::dressPage);
}

void ManualWindow::showPage(const QString& page) {
    text_->setSource(QUrl::fromLocalFile(installedFile("docs/" + page)));
    show();
    raise();
    activateWindow();
}

void ManualWindow::dressPage() {
    QTextDocument& page = *text_->document();
    page.setDocumentMargin(24);
    for (QTextBlock block = page.begin(); block.isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        if (format.headingLevel() < 2) continue;
        format.setTopMargin(18);
        format.setBottomMargin(4);
        QTextCursor(block).setBlockFormat(format);
    }
    for (QTextFrame* frame : page.rootFrame()->childFrames()) {
        auto* table = qobject_cast<QTextTable*>(frame);
        if (!table) continue;
        QTextTableFormat format = table->format();
        format.setBorderCollapse(true);
        format.setBorderBrush(Theme::of(palette()).grid);
        format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        format.setCellSpacing(0);
        format.setCellPadding(4);
        table->setFormat(format);
    }
}

}  // namespace shopwright::ui

#include <QApplication>
#include <QCommandLineParser>
#include <QScreen>
#include <csignal>

#include "ui/catalog/study_uis.h"
#include "ui/shell/dropped_files.h"
#include "ui/shell/main_window.h"

int main(int argumentCount, char** arguments) {
    std::signal(SIGXFSZ, SIG_IGN);  // a save that passes a size limit must fail with a message
    const QApplication application(argumentCount, arguments);
    QApplication::setApplicationVersion(SHOPWRIGHT_VERSION);
    shopwright::ui::prepareApplication();

    QCommandLineParser parser;
    parser.setApplicationDescription(QApplication::translate("main", "A workbench for plant designers."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("FILE", QApplication::translate("main", "A project to open."), "[FILE]");
    parser.process(application);

    shopwright::ui::MainWindow window(shopwright::ui::allKinds());
    window.height() < window.screen()->availableSize().height() ? window.show() : window.showMaximized();
    window.activateWindow();  // with no window manager, nothing else would give it the keyboard
    if (parser.positionalArguments().isEmpty()) {
        window.reopenLastProject();
    } else {
        shopwright::ui::openOrImport(window, parser.positionalArguments().front());
    }
    window.files().offerRecovery();
    return QApplication::exec();
}

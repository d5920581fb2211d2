#include <gtest/gtest.h>

#include <QApplication>
#include <QTemporaryDir>

#include "ui/shell/main_window.h"

int main(int argumentCount, char** arguments) {
    // The user's own settings and recovery copies are never touched.
    const QTemporaryDir home;
    for (const char* name : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(name, home.path().toLocal8Bit());
    if (!qEnvironmentVariableIsSet("SHOPWRIGHT_SCREENSHOTS") || !qEnvironmentVariableIsSet("QT_QPA_PLATFORM"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& message) {
        if (!message.startsWith("This plugin does not support")) fprintf(stderr, "%s\n", qPrintable(message));
    });
    ::testing::InitGoogleTest(&argumentCount, arguments);
    const QApplication application(argumentCount, arguments);
    QLocale::setDefault(QLocale(QLocale::English));
    shopwright::ui::prepareApplication();
    shopwright::ui::applyAppearance(qEnvironmentVariableIsSet("SHOPWRIGHT_DARK") ? shopwright::ui::Appearance::Dark
                                                                                 : shopwright::ui::Appearance::Light);
    return RUN_ALL_TESTS();
}

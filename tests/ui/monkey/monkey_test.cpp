// SHOPWRIGHT_MONKEY_ACTIONS sets the actions on each example, SHOPWRIGHT_MONKEY_SEED the seed, and
// SHOPWRIGHT_MONKEY_LOG has each action printed.
#include "tests/ui/monkey/monkey.h"

#include <QAction>
#include <QSettings>

#include "tests/ui/support/window_test.h"
#include "ui/widgets/text.h"

namespace shopwright::ui::test {
namespace {

int setting(const char* name, int usual) {
    return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : usual;
}

using MonkeyTest = WindowTest;

TEST_F(MonkeyTest, NothingBreaksAndUndoingEverythingGivesTheFirstBytes) {
    constexpr int actionsBetweenChecks = 150;
    const int actions = setting("SHOPWRIGHT_MONKEY_ACTIONS", actionsBetweenChecks);
    const QStringList examples = QDir("examples").entryList({"*.shop"});
    const auto copyIn = [this](const QString& file) { QFile::copy(file, folder.filePath(QFileInfo(file).fileName())); };
    for (const char* file :
         {"csv/flows.csv", "csv/steps.csv", "dxf/hall.dxf", "workbook/study.xlsx", "project/solved.shop"})
        copyIn(QString("tests/cases/files/") + file);
    QSettings().setValue("folder", folder.path());
    delete &find<QAction>("export.print");  // it would talk to the machine's printers

    Document& document = window.workbench().document();
    std::string first;
    QObject::connect(&window.files(), &ProjectFiles::opened, &window, [&] { first = projectText(document.project()); });
    Monkey monkey(window, folder.path(), static_cast<std::uint64_t>(setting("SHOPWRIGHT_MONKEY_SEED", 1)));
    for (int done = 0; done < actions && !HasFailure(); done += actionsBetweenChecks) {
        for (const QString& example : examples) {
            SCOPED_TRACE(example.toStdString() + ", after " + std::to_string(monkey.actionsTaken()) + " actions");
            document.undoStack().setClean();
            ASSERT_TRUE(window.files().open("examples/" + example, true));
            setWork(2'000);
            monkey.run(std::min(actions, actionsBetweenChecks));
            window.workbench().runner().stopAll();
            settle();
            monkey.run(0);
            document.undoStack().setIndex(0);
            EXPECT_TRUE(projectText(document.project()) == first);
        }
        const auto used = std::ranges::count_if(monkey.uses(), [](const auto& control) { return control.second > 0; });
        std::cout << monkey.actionsTaken() << " actions; " << used << " of " << monkey.uses().size()
                  << " entries, buttons and tabs used\n"
                  << std::flush;
        EXPECT_EQ(monkey.internalErrors().join('\n'), QString());
    }
    for (const auto& [name, count] : monkey.uses()) {
        if (count == 0 && actions > actionsBetweenChecks) std::cout << "never used: " << name.toStdString() << '\n';
    }
    window.workbench().runner().stopAll();
    settle();
    monkey.run(0);
    preferFeet(false);
}

}  // namespace
}  // namespace shopwright::ui::test

// How quickly the real window answers. These print figures and hold nothing to a time.
#include <fmt/format.h>

#include <QApplication>
#include <QElapsedTimer>
#include <QMouseEvent>

#include "tests/benchmarks/layout_studies.h"
#include "tests/ui/support/window_test.h"
#include "ui/widgets/gantt.h"

namespace shopwright::ui::test {
namespace {

void measure(const std::string& what, int rounds, const std::function<void(int round)>& step) {
    std::vector<double> milliseconds;
    for (int round = 0; round < rounds; ++round) {
        QElapsedTimer clock;
        clock.start();
        step(round);
        milliseconds.push_back(static_cast<double>(clock.nsecsElapsed()) / 1e6);
    }
    std::ranges::sort(milliseconds);
    fmt::print("{:<64} median {:7.1f} ms, longest {:7.1f} ms\n", what, milliseconds[milliseconds.size() / 2],
               milliseconds.back());
}

class Responsiveness : public WindowTest {
protected:
    Responsiveness() { window.workbench().solveOptions = {.timeLimit = 2}; }

    void measureDrag(const std::string& what) {
        DrawingView& plan = chart("plan");
        QTest::qWait(800);
        const QPointF start = placeOf(plan, {"place", session().data()["cells"][10]["id"].text()});
        dragAcross(plan, start, start + QPointF(9, 0), [&] {
            measure(what, 40, [&](int round) {
                const QPointF pixel = plan.viewport().point(start + QPointF(round % 20, round % 7));
                QMouseEvent move(QEvent::MouseMove, pixel, plan.mapToGlobal(pixel), Qt::NoButton, Qt::LeftButton, {});
                QApplication::sendEvent(&plan, &move);
                QApplication::processEvents();
            });
        });
    }
};

TEST_F(Responsiveness, Start) {
    measure("A new window, shown and painted", 5, [](int) {
        MainWindow another{allKinds()};
        another.show();
        another.repaint();
    });
}

TEST_F(Responsiveness, SixtyCells) {
    openExample("machinery-plant");
    solve();
    measureDrag("A step of a drag on 60 cells, priced and painted");
}

TEST_F(Responsiveness, SixHundredCells) {
    addStudy(bench::generatedHall(600, 450, 300, 3, 0.6));
    window.workbench().solveOptions.timeLimit = 6;
    press(Qt::Key_F5);
    measure("A turn of the event loop while 600 cells are solved", 100, [](int) { QTest::qWait(30); });
    fmt::print("  (each of those includes 30 ms of waiting)\n");
    measure("Stop, until the 600 cells are shown", 1, [this](int) {
        session().stop();
        settle();
    });
    measureDrag("A step of a drag on 600 cells, priced and painted");
}

TEST_F(Responsiveness, AThousandCells) {
    addStudy(bench::generatedHall(1000, 2000, 2000, 8, 0.5));
    window.workbench().solveOptions.timeLimit = 10;
    press(Qt::Key_F5);
    QTest::qWait(3000);
    measure("Stop, until 1,000 cells on 2,000 by 2,000 squares are shown", 1, [this](int) {
        session().stop();
        settle();
    });
}

TEST_F(Responsiveness, HoistEdit) {
    openExample("barrel-plating-line");
    measure("From an edit of the 23-tank line to its new plot", 9, [this](int round) {
        session().edit(changed(session().data(), "recipes[0].steps[1].min", 310 + round), "Edit");
        while (session().shown().outOfDate) QTest::qWait(1);
        chart("cycle");
    });
}

TEST_F(Responsiveness, TenThousandBars) {
    Gantt gantt{.end = 5000};
    for (int row = 0; row < 20; ++row) gantt.rows.push_back({QString::number(row)});
    for (int bar = 0; bar < 10'000; ++bar) {
        const int turn = bar / 20;
        gantt.bars.push_back(
            {bar % 20, 10.0 * turn, 10.0 * turn + 8, Ink::series(bar % 7), Look::Solid, "J1", "Tip", {{"job", "J1"}}});
    }
    DrawingView view;
    view.resize(1100, 500);
    view.setDrawing(std::make_shared<GanttChart>(gantt));
    view.show();
    ASSERT_TRUE(QTest::qWaitForWindowExposed(&view));
    for (const double zoom : {1, 3, 12}) {
        measure(fmt::format("A step of panning 10,000 Gantt bars, zoomed {} times", zoom), 30, [&](int round) {
            view.setState({.zoom = zoom, .centre = QPointF(1500 + 20 * round, 0)});
            view.repaint();
        });
    }
}

TEST_F(Responsiveness, LongVehicleSchedule) {
    addStudy(changed(loadCase("agv/gearbox-cell.json").erase("order"), "job_types[0].count", 700));
    settle();
    DrawingView& view = chart("schedule");
    for (const double zoom : {1, 10, 100}) {
        measure(fmt::format("A step of panning the schedule of 724 jobs, zoomed {} times", zoom), 30, [&](int round) {
            view.setState({.zoom = zoom, .centre = QPointF(200'000 + 500 * round, 0)});
            view.repaint();
        });
    }
}

TEST_F(Responsiveness, Quit) {
    auto another = std::make_unique<MainWindow>(allKinds());
    another->show();
    another->files().open("examples/machinery-plant.shop", true);
    another->studyPage()->session().solve();
    QTest::qWait(1000);
    measure("Quitting during a solve", 1, [&](int) {
        another->close();
        another.reset();
    });
}

}  // namespace
}  // namespace shopwright::ui::test

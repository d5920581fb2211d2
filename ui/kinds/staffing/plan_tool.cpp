#include "ui/kinds/staffing/plan_tool.h"

#include <cmath>

#include "core/kinds/staffing/model/json.h"
#include "core/kinds/staffing/solve/costing.h"
#include "ui/kinds/staffing/words.h"

namespace shopwright::ui::staffing_ui {
namespace {

using namespace staffing;

constexpr double gripPixels = 6;

Json withPromptDelivery(const Line& line, Plan plan, int article) {
    plan[article].delivery =
        std::clamp(plan[article].end(), line.articles[article].earliest, line.articles[article].latest);
    return solutionJson(line, plan);
}

}  // namespace

std::optional<Visit> PlanTool::operationAt(const Pointer& pointer) const {
    const int tag = pointer.hotspot ? pointer.hotspot->tag : -1;
    if (tag < 0 || pane_.subject().solution.isNull()) return std::nullopt;
    const staffing::Line line = readAnyway(pane_.subject().study, staffing::readLine);
    if (tag >= line.stationCount() * line.articleCount()) return std::nullopt;
    return Visit{tag / line.stationCount(), tag % line.stationCount()};
}

bool PlanTool::isAtEnd(const Pointer& pointer) const {
    const QRectF& bar = pointer.hotspot->area;
    return pointer.pixel.x() > bar.right() - std::min(gripPixels, bar.width() / 3);
}

std::optional<PlanTool::Held> PlanTool::hold(Visit visit) const {
    const Subject subject = pane_.subject();
    if (subject.solution.isNull() || subject.live) return std::nullopt;
    try {
        Held held{.line = lineOf(subject.study), .visit = visit};
        held.plan = planOf(held.line, subject.solution);
        if (visit.article >= held.line.articleCount()) return std::nullopt;
        held.original = held.plan[visit.article];
        return held;
    } catch (const InputError&) {
        return std::nullopt;  // Problems lists the fault
    }
}

bool PlanTool::press(const Pointer& pointer) {
    const auto visit = operationAt(pointer);
    held_ = visit ? hold(*visit) : std::nullopt;
    if (!held_) return false;
    held_->stretches = isAtEnd(pointer);
    // In pixels, since the axis can grow under the pointer.
    held_->grabbedPixel = pointer.pixel.x();
    held_->periodsAPixel = 1 / pane_.view().viewport().scaleX();
    session_.selection().select(pointer.hotspot->items);
    return true;
}

void PlanTool::drag(const Pointer& pointer) {
    if (!held_) return;
    const double pixels = pointer.pixel.x() - held_->grabbedPixel;
    const double moved = std::abs(pixels) < 3 ? 0 : pixels * held_->periodsAPixel;
    const auto [article, station] = held_->visit;
    Passage passage = held_->original;
    if (held_->stretches) {
        const double wanted = passage.durations[station] + moved;
        passage.durations[station] =
            std::ranges::min(held_->line.stations[station].durations, {},
                             [wanted](Periods duration) { return std::abs(duration - wanted); });
    } else {
        passage.start += std::llround(moved);
    }
    if (std::exchange(held_->plan[article], passage) != passage)
        session_.tryOut(withPromptDelivery(held_->line, held_->plan, article));
}

void PlanTool::release(const Pointer&) {
    if (auto held = std::exchange(held_, std::nullopt)) commit(std::move(*held));
}

void PlanTool::cancel() {
    held_.reset();
    session_.tryOut({});
}

void PlanTool::commit(Held held) {
    if (held.plan[held.visit.article] == held.original) return session_.tryOut({});
    session_.editSolution(withPromptDelivery(held.line, std::move(held.plan), held.visit.article),
                          held.stretches ? Words::tr("Change duration") : Words::tr("Move article"));
}

bool PlanTool::doubleClick(const Pointer& pointer) {
    held_.reset();
    const auto visit = operationAt(pointer);
    auto held = visit ? hold(*visit) : std::nullopt;
    if (!held) return false;
    const std::vector<Periods>& allowed = held->line.stations[visit->station].durations;
    Periods& duration = held->plan[visit->article].durations[visit->station];
    const auto longer = std::ranges::upper_bound(allowed, duration);
    duration = longer == allowed.end() ? allowed.front() : *longer;
    held->stretches = true;
    commit(std::move(*held));
    return true;
}

bool PlanTool::key(const QKeyEvent& event) {
    if (held_ || (event.key() != Qt::Key_Left && event.key() != Qt::Key_Right)) return false;
    const std::vector<staffing::Article> articles = readAnyway(pane_.subject().study, staffing::readLine).articles;
    for (const Item& item : session_.selection().items()) {
        const auto article = std::ranges::find(articles, item.id, &staffing::Article::id) - articles.begin();
        auto held = item.sort == "article" && article < std::ssize(articles) ? hold({static_cast<int>(article), 0})
                                                                             : std::nullopt;
        if (!held) continue;
        held->plan[article].start += event.key() == Qt::Key_Left ? -1 : 1;
        commit(std::move(*held));
        return true;
    }
    return false;
}

QCursor PlanTool::cursor(const Pointer& pointer) const {
    if (!operationAt(pointer)) return Qt::ArrowCursor;
    return isAtEnd(pointer) ? Qt::SizeHorCursor : Qt::OpenHandCursor;
}

QString PlanTool::hint() const {
    return Words::tr("Drag a bar to move its article. Drag its right end, or double-click it, to change the duration.");
}

}  // namespace shopwright::ui::staffing_ui

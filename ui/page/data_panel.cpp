#include "ui/page/data_panel.h"

#include <QBoxLayout>
#include <QStackedWidget>

#include "core/study/locator.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {

DataPanel::DataPanel(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      chips_(new Chips),
      stack_(new QStackedWidget),
      editor_(new TableEditor(session, {})) {
    stack_->addWidget(editor_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(chips_);
    layout->addWidget(stack_, 1);
    connect(chips_, &Chips::chosen, this, [this](const QString& id) {
        const auto panel = std::ranges::find(panels_, id, &Panel::id);
        stack_->setCurrentWidget(panel != panels_.end() ? panel->widget : editor_);
        if (panel == panels_.end()) editor_->showTable(id.toStdString());
    });
    connect(&session, &Editable::dataChanged, this, &DataPanel::refreshChips);
    refreshChips();
}

void DataPanel::choose(const QString& id) {
    chips_->choose(id);
    emit wanted();
}

bool DataPanel::shows(const Item& item) const {
    const Table* table = Locator(session_.form(), session_.data()).find(item).table;
    return table && qs(table->name) == chips_->current();
}

void DataPanel::addPanel(const QString& id, const QString& title, QWidget* panel) {
    panels_.push_back({id, title, panel});
    stack_->addWidget(panel);
    refreshChips();
}

void DataPanel::refreshChips() {
    const Locator locator(session_.form(), session_.data());
    std::set<const Table*> faulty;
    for (const Diagnostic& fault : session_.diagnostics().all()) {
        if (fault.severity == Severity::Error) faulty.insert(locator.find(fault.place).table);
    }
    QList<Chips::Chip> chips;
    for (const Table& table : session_.form().tables) {
        chips.append({qs(table.name), translated(table.title), translated(table.help), faulty.contains(&table),
                      table.advanced && !holdsData(table, locator.rowsOf(table))});
    }
    for (const Panel& panel : panels_) chips.append({panel.id, panel.title});
    chips_->setChips(chips);
}

bool DataPanel::goTo(const Path& place) {
    const Location found = Locator(session_.form(), session_.data()).find(place);
    if (!found.table) return false;
    choose(qs(found.table->name));
    if (found.row) editor_->goTo(*found.row, found.column);
    return true;
}

}  // namespace shopwright::ui

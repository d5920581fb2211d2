#include "ui/shell/properties_panel.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

#include "core/study/editing.h"
#include "core/study/locator.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {

PropertiesPanel::PropertiesPanel(Session& session, QWidget* parent)
    : QWidget(parent),
      session_(session),
      heading_(plainLabel({}, true)),
      back_(new QToolButton),
      advancedToggle_(new QToolButton) {
    const auto onEdit = [this](const Field& field, const Json& value) { change(field, value); };
    usual_ = new FieldEditor(session, onEdit);
    seldom_ = new FieldEditor(session, onEdit);
    solver_ = new FieldEditor(session, [this](const Field& field, const Json& value) {
        const bool usable = value.isNumber() || field.type == FieldType::Choice;
        session_.advanced = withField(session_.advanced, field, usable ? value : Json());
        refresh();
    });
    QFont bold = font();
    bold.setWeight(QFont::DemiBold);
    heading_->setFont(bold);
    heading_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    back_->setIcon(icon("arrow-left"));
    back_->setAutoRaise(true);
    back_->setToolTip(tr("Back to the study's settings"));
    advancedToggle_->setObjectName("properties.advanced");
    advancedToggle_->setText(tr("Advanced"));
    advancedToggle_->setToolTip(tr("The method, the seed, and fields that are seldom needed"));
    advancedToggle_->setCheckable(true);
    advancedToggle_->setAutoRaise(true);
    advancedToggle_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    advancedToggle_->setIconSize({12, 12});

    auto* content = new QWidget;
    auto* top = new QHBoxLayout;
    top->addWidget(back_);
    top->addWidget(heading_, 1);
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(8, 0, 6, 6);
    top->setContentsMargins(8, 6, 6, 0);
    for (QWidget* part : std::initializer_list<QWidget*>{usual_, advancedToggle_, solver_, seldom_})
        column->addWidget(part);
    column->addStretch();
    // As wide as the panel and no wider, so that the focus can never scroll the labels out of sight.
    column->setSizeConstraint(QLayout::SetNoConstraint);
    content->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* fields = new QScrollArea;
    fields->setWidget(content);
    fields->setWidgetResizable(true);
    fields->setFrameShape(QFrame::NoFrame);
    fields->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* whole = new QVBoxLayout(this);
    whole->setContentsMargins({});
    whole->addLayout(top);
    whole->addWidget(fields, 1);

    connect(back_, &QToolButton::clicked, this, [this] { session_.selection().select({}); });
    connect(advancedToggle_, &QToolButton::toggled, this, &PropertiesPanel::refresh);
    connect(&session, &Editable::dataChanged, this, &PropertiesPanel::refresh);
    connect(&session.selection(), &Selection::changed, this, &PropertiesPanel::refresh);
    refresh();
}

std::vector<Field> PropertiesPanel::solverFields() const {
    Field method{
        .key = "method", .label = QT_TRANSLATE_NOOP("core", "Method"), .type = FieldType::Choice, .fallback = "auto"};
    for (const Method& each : session_.type().description().methods) {
        method.choices.push_back({each.name, each.name});
        method.help += (method.help.empty() ? "" : "\n") + each.name + ": " + each.summary;
    }
    const auto whole = [](const char* key, const QString& label, const QString& help, Json fallback) {
        return Field{.key = key,
                     .label = label.toStdString(),
                     .type = FieldType::Integer,
                     .help = help.toStdString(),
                     .fallback = std::move(fallback)};
    };
    return {method,
            whole("seed", tr("Seed"), tr("Starts the random choices. Left empty, each run takes another."),
                  tr("new each run").toStdString()),
            whole("threads", tr("Threads"), tr("How many searches run side by side."), tr("all cores").toStdString()),
            whole("alternatives", tr("Alternatives"),
                  tr("Further solutions to keep from a run, where the method offers them."), 0)};
}

void PropertiesPanel::refresh() {
    item_.reset();
    if (const std::set<Item>& selected = session_.selection().items(); selected.size() == 1) {
        const Locator locator(session_.form(), session_.data());
        if (const Location found = locator.find(*selected.begin()); found.row) {
            item_ = *selected.begin();
            const Row& row = locator.rowsOf(*found.table)[*found.row];
            heading_->setText(QStringLiteral("%1: %2").arg(translated(found.table->title), qs(item_->id)));
            showFields(found.table->columns, row.values, row.place);
        }
    }
    if (!item_) {
        heading_->setText(translated(session_.type().description().title));
        showFields(allSettings(session_.form()), session_.data(), {});
        solver_->show(solverFields(), session_.advanced, std::nullopt);
    }
    const bool open = advancedToggle_->isChecked();
    advancedToggle_->setIcon(icon(open ? "chevron-down" : "chevron-right"));
    back_->setVisible(item_.has_value());
    seldom_->setVisible(open);
    solver_->setVisible(open && !item_);
}

void PropertiesPanel::showFields(const std::vector<Field>& fields, const Json& values, const Path& place) {
    std::vector<Field> usual;
    std::vector<Field> seldom;
    for (const Field& field : fields) {
        // While Advanced is open nothing moves, so that a box does not vanish from under the cursor.
        const bool inUse = !advancedToggle_->isChecked() && !values.at(Path::parse(field.key)).isNull();
        (field.advanced && !inUse ? seldom : usual).push_back(field);
    }
    usual_->show(usual, values, place);
    seldom_->show(seldom, values, place);
    advancedToggle_->setVisible(!item_ || !seldom.empty());
}

void PropertiesPanel::change(const Field& field, const Json& value) {
    const QString text = tr("Change %1").arg(translated(field.label));
    if (!item_) return session_.edit(withField(session_.data(), field, value), text);
    const Item item = *item_;
    const Location found = Locator(session_.form(), session_.data()).find(item);
    if (!found.row) return;
    const std::vector<Field>& columns = found.table->columns;
    const auto column = static_cast<std::size_t>(std::ranges::find(columns, field.key, &Field::key) - columns.begin());
    if (column == columns.size()) return;
    session_.edit(withCells(session_.data(), session_.form(), *found.table, rowValues(*found.table, session_.data()),
                            {{*found.row, column, value}}),
                  text);
    if (field.type == FieldType::Id) session_.selection().select({{item.sort, value.text()}});
}

void PropertiesPanel::goTo(const Path& place) {
    session_.selection().select({});
    if (usual_->focusField(place)) return;
    advancedToggle_->setChecked(true);
    seldom_->focusField(place);
}

}  // namespace shopwright::ui

#pragma once

#include <QWidget>

#include "ui/widgets/editable.h"

class QFormLayout;

namespace shopwright::ui {

/// A labelled box for each field of one object: a study's settings, or the selected row of a table.
class FieldEditor final : public QWidget {
    Q_OBJECT
public:
    using OnEdit = std::function<void(const Field& field, const Json& value)>;

    /// `source` supplies the ids to complete and the faults to mark.
    FieldEditor(const Editable& source, OnEdit onEdit, QWidget* parent = nullptr);

    /// `place` is where `values` stands in the source's data, if it stands there.
    void show(const std::vector<Field>& fields, const Json& values, const std::optional<Path>& place = Path());
    /// False if no field holds that place, which counts from `values`.
    bool focusField(const Path& place);

private:
    QWidget* createBox(std::size_t index);
    void fill(QWidget* box, const Field& field, const std::optional<Path>& place) const;
    void commit(std::size_t index, const Json& value);

    const Editable& source_;
    OnEdit onEdit_;
    QFormLayout* rows_;
    std::vector<Field> fields_;
    std::vector<QWidget*> boxes_;
    Json values_;
    QString shape_;
};

/// Asks for the settings and tables of a form in a dialog; nothing if it is cancelled.
/// OK closes it only while `validate` finds no error.
[[nodiscard]] std::optional<Json> askFor(QWidget* parent, const QString& title, const QString& explanation,
                                         const Json& initial, const ScratchData::FormOf& formOf,
                                         const ScratchData::Validate& validate);

}  // namespace shopwright::ui

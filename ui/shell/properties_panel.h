#pragma once

#include <QPointer>
#include <QScrollArea>

#include "ui/document/session.h"
#include "ui/widgets/field_editor.h"

class QLabel;
class QToolButton;

namespace shopwright::ui {

/// The fields of the selected thing, or else the study's settings; the solver's own sit under Advanced.
class PropertiesPanel final : public QWidget {
    Q_OBJECT
public:
    explicit PropertiesPanel(Session& session, QWidget* parent = nullptr);
    /// Puts the cursor in the setting at that place of the study.
    void goTo(const Path& place);

private:
    void refresh();
    void showFields(const std::vector<Field>& fields, const Json& values, const Path& place);
    void change(const Field& field, const Json& value);
    [[nodiscard]] std::vector<Field> solverFields() const;

    Session& session_;
    QLabel* heading_;
    QToolButton* back_;
    QToolButton* advancedToggle_;
    FieldEditor* usual_;
    FieldEditor* seldom_;
    FieldEditor* solver_;
    std::optional<Item> item_;
};

}  // namespace shopwright::ui

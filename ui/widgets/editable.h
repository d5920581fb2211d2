#pragma once

#include <QObject>
#include <functional>

#include "core/base/diagnostics.h"
#include "core/study/form.h"
#include "ui/widgets/selection.h"

namespace shopwright::ui {

/// Data that the table editor and the field editor can show and change.
class Editable : public QObject {
    Q_OBJECT
public:
    [[nodiscard]] const Json& data() const { return data_; }
    [[nodiscard]] const Form& form() const { return form_; }
    [[nodiscard]] const Diagnostics& diagnostics() const { return diagnostics_; }
    [[nodiscard]] Selection& selection() { return selection_; }

    /// One undo step, named by `text`. Successive edits with the same non-zero `gesture` merge into one.
    virtual void edit(const Json& edited, const QString& text, int gesture = 0) = 0;

signals:
    void dataChanged();

protected:
    void hold(Json held, Form heldForm, Diagnostics faults) {
        data_ = std::move(held);
        form_ = std::move(heldForm);
        diagnostics_ = std::move(faults);
    }

private:
    Json data_;
    Form form_;
    Diagnostics diagnostics_;
    Selection selection_;
};

/// Data of a dialog, which belong to no document.
class ScratchData final : public Editable {
public:
    using FormOf = std::function<Form(const Json&)>;
    using Validate = std::function<Diagnostics(const Json&)>;

    ScratchData(const Json& initial, FormOf formOf, Validate validate = {})
        : formOf_(std::move(formOf)), validate_(std::move(validate)) {
        edit(initial, {});
    }

    void edit(const Json& edited, const QString&, int = 0) override {
        hold(edited, formOf_(edited), validate_ ? validate_(edited) : Diagnostics());
        emit dataChanged();
    }

private:
    FormOf formOf_;
    Validate validate_;
};

}  // namespace shopwright::ui

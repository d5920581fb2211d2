#include "ui/document/workbench.h"

#include "core/catalog/study_types.h"
#include "ui/widgets/text.h"

namespace shopwright::ui {

Workbench::Workbench(const Kinds& kinds) : kinds_(kinds) {
    connect(&document_, &Document::changed, this, &Workbench::refreshSessions);
}

Session* Workbench::session(StudyId id) {
    if (const auto found = sessions_.find(id); found != sessions_.end()) return found->second.get();
    const Study* study = document_.find(id);
    const StudyType* type = study ? findType(study->data) : nullptr;
    if (!type) return nullptr;
    return (sessions_[id] = std::make_unique<Session>(*this, id, *type, kinds_.uiOf(*type))).get();
}

std::vector<StudyId> Workbench::addStudies(const std::vector<Json>& studies, const QString& text) {
    std::vector<Study> added;
    for (const Json& data : studies) added.push_back({data});
    const std::vector<StudyId> ids = document_.addStudies(std::move(added), text);
    if (!ids.empty()) emit openRequested(ids.front());
    return ids;
}

void Workbench::showFeet(bool feet) {
    preferFeet(feet);
    for (const auto& [id, session] : sessions_) session->followUnits();
    emit unitsChanged();
}

void Workbench::refreshSessions() {
    for (auto entry = sessions_.begin(); entry != sessions_.end();) {
        const Study* study = document_.find(entry->first);
        if (study && findType(study->data) == &entry->second->type()) {
            (entry++)->second->refresh();
            continue;
        }
        const std::unique_ptr<Session> closing = std::move(entry->second);
        entry = sessions_.erase(entry);
        emit sessionClosing(closing.get());
    }
}

}  // namespace shopwright::ui

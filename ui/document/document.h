#pragma once

#include <QObject>
#include <QUndoStack>
#include <functional>

#include "core/study/project.h"

namespace shopwright::ui {

/// Names a study for as long as its project is open, through renaming, undo and redo.
enum class StudyId : int { None = 0 };

/// The open project and its undo stack. Every change is an undo command; views read it and listen to it.
class Document final : public QObject {
    Q_OBJECT
public:
    [[nodiscard]] const Project& project() const { return state_.project; }
    /// In the order of the project's studies.
    [[nodiscard]] const std::vector<StudyId>& ids() const { return state_.ids; }
    /// Null if the study is not in the project at present. Good until the next change.
    [[nodiscard]] const Study* find(StudyId id) const;
    [[nodiscard]] QUndoStack& undoStack() { return undoStack_; }
    [[nodiscard]] bool isModified() const { return !undoStack_.isClean(); }

    /// Opens another project, and forgets the steps taken in this one.
    void reset(Project project);

    /// Successive changes with the same non-zero `gesture` merge into one step.
    void changeStudy(StudyId id, const QString& text, const std::function<void(Study&)>& change, int gesture = 0);
    [[nodiscard]] int newGesture() { return ++lastGesture_; }
    /// A study whose name is taken gets another.
    std::vector<StudyId> addStudies(std::vector<Study> studies, const QString& text);
    void removeStudy(StudyId id);
    void renameProject(const std::string& name);

signals:
    void changed();

private:
    struct State {
        Project project;
        std::vector<StudyId> ids;
    };
    class Exchange;
    void push(State changedState, const QString& text, int gesture = 0);
    [[nodiscard]] std::size_t indexOf(StudyId id) const;

    State state_;
    int lastId_ = 0;
    int lastGesture_ = 1000;  // smaller numbers are free for gestures that never end, such as a slider's
    QUndoStack undoStack_;
};

}  // namespace shopwright::ui

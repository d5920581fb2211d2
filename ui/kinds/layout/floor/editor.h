#pragma once

#include "ui/kinds/layout/floor/glide.h"
#include "ui/kinds/layout/floor/plan_drawing.h"
#include "ui/page/study_page.h"

class QComboBox;
class QLabel;
class QSlider;

namespace shopwright::ui::floor_ui {

/// What the tools and commands of a workshop's page share: the layout in sight, and the way a change of it reaches
/// the document.
class Editor final : public QObject {
    Q_OBJECT
public:
    explicit Editor(StudyPage& page);

    [[nodiscard]] StudyPage& page() const { return page_; }
    [[nodiscard]] Session& session() const { return page_.session(); }
    [[nodiscard]] ChartPane& pane() const { return page_.chart("plan"); }
    [[nodiscard]] const std::set<Item>& selected() const { return session().selection().items(); }
    /// Null until the plan has been drawn once.
    [[nodiscard]] const std::shared_ptr<const Scene>& scene() const { return scene_; }

    /// Adds the switch between today and the plan.
    void addLayoutSwitch();
    /// Adds the choice of flows and the slider through the periods.
    void addViewControls();
    /// Today's layout is then drawn, priced in the banner, and changed by the tools.
    void showToday(bool shown);
    [[nodiscard]] bool showsToday() const { return stage_ == today && hall_ && hall_->keepsToday; }
    /// Of the study as it is; null while its data are faulty.
    [[nodiscard]] std::shared_ptr<const Hall> hall();

    /// The layout in sight, to change. Nothing, with a word to the user, while the data are faulty, a search is
    /// being shown, or the result in sight is of other data.
    [[nodiscard]] std::optional<Sketch> sketch();
    /// Prices and shows the sketch's layout, leaving the document alone.
    void tryOut(const Sketch& changed);
    void commit(const Sketch& changed, const QString& text, int gesture = 0);
    /// Both of those steps, for a command.
    void change(const QString& text, const std::function<void(Sketch&)>& apply, int gesture = 0);
    /// A number for the edits of one gesture, so that they merge into one undo step.
    [[nodiscard]] int newGesture();

private:
    [[nodiscard]] std::shared_ptr<const Scene> sceneOf(const Subject& subject);
    [[nodiscard]] DrawingPtr drawPlan(const Subject& subject);
    [[nodiscard]] bool editsTheDraft() const;
    [[nodiscard]] Json solutionWith(const Sketch& changed) const;
    void refreshControls();
    void redrawAll();
    void redrawMaps();
    void followSession();

    StudyPage& page_;
    std::shared_ptr<const Hall> hall_;
    bool mapsAreSlow_ = false;
    std::shared_ptr<const Scene> scene_;
    Glide glide_;
    FlowView flows_;
    int stage_ = 0;
    bool byHand_ = false;
    QComboBox* flowChoice_ = nullptr;
    QSlider* stageSlider_ = nullptr;
    QLabel* stageName_ = nullptr;
    QAction* todayAction_ = nullptr;
    QAction* planAction_ = nullptr;
    std::vector<QWidget*> switchButtons_;
};

}  // namespace shopwright::ui::floor_ui

#pragma once

#include <set>

#include "ui/kinds/layout/floor/scene.h"

namespace shopwright::ui::floor_ui {

/// A copy of a study and one layout, with the changes that the tools make. It touches no document.
class Sketch {
public:
    Sketch(std::shared_ptr<const Hall> hall, Layout layout);

    /// The study, with the cells' `at` as they were.
    [[nodiscard]] const Json& study() const { return study_; }
    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] const Hall& hall() const { return *hall_; }

    /// These look at the hall as it was when the sketch was made.
    [[nodiscard]] std::optional<int> cellOf(const Item& item) const;
    [[nodiscard]] std::vector<int> cellsOf(const std::set<Item>& items) const;
    /// Of a placed cell, a door or a zone.
    [[nodiscard]] std::optional<Rect> rectOf(const Item& item) const;
    [[nodiscard]] std::vector<Item> itemsWithin(const QRectF& box) const;
    [[nodiscard]] bool isResizable(const Item& item) const;

    void place(int cell, std::optional<Placement> placement) { layout_[cell] = placement; }
    /// Pinned cells stay, and nothing leaves the hall.
    void shift(const std::set<Item>& items, QPoint by);
    void resize(const Item& item, Rect rect);
    void resizeHall(int width, int height);
    void movePort(int cell, int port, Square near);
    void rotate(const std::vector<int>& cells);
    void mirror(const std::vector<int>& cells);
    void swap(int first, int second);
    /// Pins the cells, or frees them if all are pinned.
    void togglePins(const std::vector<int>& cells);

    enum class Thing { Cell, Blocked, Aisle, Column, Door };
    Item add(Thing thing, Rect rect);
    /// Also removes their flows and rules, and takes them out of the routes.
    void remove(const std::set<Item>& items);
    [[nodiscard]] Json copyOf(const std::set<Item>& items) const;
    /// Adds what `copyOf` gave, a little to the side, and returns the new things.
    std::vector<Item> paste(const Json& copied);

private:
    /// Where the item's object stands in the study.
    [[nodiscard]] std::optional<Path> placeOf(const Item& item) const;
    Item append(const std::string& list, Json object);

    std::shared_ptr<const Hall> hall_;
    Json study_;
    Layout layout_;
};

}  // namespace shopwright::ui::floor_ui

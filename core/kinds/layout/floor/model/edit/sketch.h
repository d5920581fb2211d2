#pragma once

#include <memory>
#include <set>

#include "core/base/json.h"
#include "core/kinds/layout/floor/model/layouts.h"

namespace shopwright::layout::floor {

/// A copy of a study and one layout, with the changes that a designer makes by hand.
class Sketch {
public:
    /// `floor` is the study as read.
    Sketch(std::shared_ptr<const Floor> floor, Json study, Layout layout, Drawn which = Drawn::Present);

    /// With the layouts that it holds as they were.
    [[nodiscard]] const Json& study() const { return study_; }
    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] const Floor& floor() const { return *floor_; }
    [[nodiscard]] Drawn which() const { return which_; }
    /// The study with this layout in it.
    [[nodiscard]] Json result() const { return withLayout(study_, *floor_, layout_, which_); }

    /// Zones and doors are looked at as they were when the sketch was made.
    [[nodiscard]] std::optional<int> cellOf(const Item& item) const;
    [[nodiscard]] std::vector<int> cellsOf(const std::set<Item>& items) const;
    /// Of a placed cell, a door, a zone or a laid aisle.
    [[nodiscard]] std::optional<Rect> rectOf(const Item& item) const;
    [[nodiscard]] std::vector<Item> itemsWithin(const Extent& box) const;
    [[nodiscard]] bool isResizable(const Item& item) const;
    [[nodiscard]] bool isAisle(const Item& item) const;
    /// A pin binds the plan, not today's layout.
    [[nodiscard]] bool isHeld(int cell) const { return which_ == Drawn::Present && floor_->cells[cell].fixed; }

    void place(int cell, std::optional<Placement> placement) { layout_[cell] = placement; }
    void setLayout(Layout layout) { layout_ = std::move(layout); }
    /// Unturned, or in its usual shape.
    [[nodiscard]] Placement firstPlacement(int cell) const;
    /// Pinned cells stay, and nothing leaves the hall.
    void shift(const std::set<Item>& items, Square by);
    /// With the cells that stand at it; the laid aisles that meet it grow or shrink so that they still do.
    void shiftAisle(const Item& item, Square by);
    /// Sets the cell against the nearest aisle, if one is near, with its port towards it. A laid aisle grows to reach
    /// it.
    void snapToAisle(int cell);
    /// Turns the port of each cell that is on no aisle to its best side. No cell moves.
    void faceAisles();
    void resize(const Item& item, Rect rect);
    void resizeHall(int width, int height);
    void movePort(int cell, int port, Square near);
    void rotate(const std::vector<int>& cells);
    void mirror(const std::vector<int>& cells);
    void swap(int first, int second);
    /// Pins the cells, or frees them if all are pinned.
    void togglePins(const std::vector<int>& cells);
    /// A pinned aisle is a zone, which the search keeps. Returns what the aisle now is.
    Item togglePinOfAisle(const Item& item);
    /// From both ways to one, to the other, and back. A one-way aisle is pinned. Returns what the aisle now is.
    Item turnAisleDirection(const Item& item);
    /// These cells, and no others, must lie in the bay.
    void bindToBay(const Item& bay, const std::set<std::string>& cells);

    enum class Thing { Cell, Blocked, Aisle, Column, Bay, Door };
    /// An aisle drawn in today's layout belongs to that alone.
    Item add(Thing thing, Rect rect, const std::string& name);
    /// Also removes their flows and rules, and takes them out of the routes.
    void remove(const std::set<Item>& items);
    /// In metres.
    [[nodiscard]] Json copyOf(const std::set<Item>& items) const;
    /// Adds what `copyOf` gave, a little to the side, and returns the new things.
    std::vector<Item> paste(const Json& copied);

private:
    /// Where the item's object stands in the study.
    [[nodiscard]] std::optional<Path> placeOf(const Item& item) const;
    [[nodiscard]] std::optional<std::size_t> laidAisleOf(const Item& item) const;
    [[nodiscard]] const Zone* zoneOf(const Item& item) const;
    [[nodiscard]] double written(double squares) const;
    void shiftObject(const Path& place, Square by);
    Item append(const std::string& list, Json object);

    std::shared_ptr<const Floor> floor_;
    Json study_;
    Layout layout_;
    Drawn which_;
};

}  // namespace shopwright::layout::floor

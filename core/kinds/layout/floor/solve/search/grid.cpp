#include "core/kinds/layout/floor/solve/search/grid.h"

namespace shopwright::layout::floor {

Grid::Grid(int width, int height) : width_(width), height_(height), blockers_((width + 2) * (height + 2), 1) {
    add(bounds(), -1);
}

void Grid::block(const Box& box) {
    const Box inside = box.within(bounds());
    if (inside.empty()) return;
    for (int y = inside.top; y < inside.bottom; ++y)
        std::fill_n(&blockers_[indexOf({inside.left, y})], inside.width(), 1);
}

void Grid::add(const Box& box, int change) {
    const int length = box.width();
    const int step = stride();
    std::uint8_t* row = &blockers_[indexOf({box.left, box.top})];
    for (int rows = box.height(); rows > 0; --rows, row += step) {
        for (int x = 0; x < length; ++x) row[x] = static_cast<std::uint8_t>(row[x] + change);
    }
}

/// Breadth first from a marked square; each square's mark is its predecessor's plus `growth`.
void Grid::flood(int start, int growth, int unmarked, std::vector<int>& marks) const {
    std::vector<int> front{start};
    std::vector<int> next;
    for (; !front.empty(); std::swap(front, next), next.clear()) {
        for (const int index : front) {
            for (const int neighbour : {index - 1, index + 1, index - stride(), index + stride()}) {
                if (!isFree(neighbour) || marks[neighbour] != unmarked) continue;
                marks[neighbour] = marks[index] + growth;
                next.push_back(neighbour);
            }
        }
    }
}

std::vector<int> Grid::regions() const {
    std::vector<int> labels(size(), 0);
    int count = 0;
    for (int index = 0; std::cmp_less(index, size()); ++index) {
        if (!isFree(index) || labels[index] != 0) continue;
        labels[index] = ++count;
        flood(index, 0, 0, labels);
    }
    return labels;
}

std::vector<int> Grid::stepsFrom(Square start) const {
    std::vector<int> steps(size(), -1);
    steps[indexOf(start)] = 0;
    flood(indexOf(start), 1, -1, steps);
    return steps;
}

}  // namespace shopwright::layout::floor

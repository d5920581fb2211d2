#include "core/kinds/layout/floor/solve/search/walls.h"

namespace shopwright::layout::floor {
namespace {

constexpr std::size_t mostWalls = 14;
constexpr int shortestWall = 4;
constexpr int largestMappedHall = 300'000;  // squares; beyond it the steps take too long to work out

std::vector<Square> freeCorners(const Grid& grid, const std::vector<Box>& walls) {
    std::vector<Square> corners;
    for (const Box& wall : walls) {
        for (const int x : {wall.left - 1, wall.right}) {
            for (const int y : {wall.top - 1, wall.bottom}) {
                if (grid.isFree({x, y})) corners.push_back({x, y});
            }
        }
    }
    return corners;
}

/// Sorts the starts of bands, and gives the band of each coordinate from -1 to `length`, times `scale`.
std::vector<int> bandsOf(std::vector<int>& starts, int length, int scale) {
    std::erase(starts, length);
    std::ranges::sort(starts);
    starts.erase(std::ranges::unique(starts).begin(), starts.end());
    std::vector<int> bands;
    for (int at = -1; at <= length; ++at) {
        bands.push_back(scale *
                        static_cast<int>(std::ranges::upper_bound(starts, std::max(at, 0)) - starts.begin() - 1));
    }
    return bands;
}

}  // namespace

Walls::Walls(int width, int height, std::vector<Box> obstacles) {
    Grid grid(width, height);
    const auto longSide = [](const Box& box) { return std::max(box.width(), box.height()); };
    for (Box& box : obstacles) box = box.within(grid.bounds());
    std::erase_if(obstacles, [&](const Box& box) { return box.empty() || longSide(box) < shortestWall; });
    std::ranges::stable_sort(obstacles, std::greater(), longSide);
    std::vector<Box> walls;
    std::vector<int> columns{0};
    std::vector<int> rows{0};
    for (const Box& box : obstacles) {
        if (width * height > largestMappedHall || walls.size() == mostWalls) break;
        if (freeCorners(grid, walls).size() + freeCorners(grid, {box}).size() > mostCorners) break;
        walls.push_back(box);
        grid.block(box);
        columns.insert(columns.end(), {box.left, box.right});
        rows.insert(rows.end(), {box.top, box.bottom});
    }
    columnPatch_ = bandsOf(columns, width, 1);
    rowPatch_ = bandsOf(rows, height, static_cast<int>(columns.size()));
    findHidden(grid, columns, rows);
    if (std::ranges::count(hidden_, 1) == 0) return;

    Steps unreached{};
    unreached.toCorner.fill(far);
    steps_.assign(grid.size(), unreached);
    const std::vector<Square> corners = freeCorners(grid, walls);
    for (std::size_t corner = 0; corner < corners.size(); ++corner) {
        const std::vector<int> steps = grid.stepsFrom(corners[corner]);
        for (std::size_t index = 0; index < steps.size(); ++index) {
            if (steps[index] >= 0 && steps[index] < far) {
                steps_[index].toCorner[corner] = static_cast<std::int16_t>(steps[index]);
            }
        }
    }
}

void Walls::findHidden(const Grid& grid, const std::vector<int>& columns, const std::vector<int>& rows) {
    const int across = static_cast<int>(columns.size());
    const int down = static_cast<int>(rows.size());
    patchCount_ = across * down;
    std::vector<std::uint8_t> open;
    for (const int y : rows) {
        for (const int x : columns) open.push_back(grid.isFree({x, y}));
    }
    hidden_.assign(static_cast<std::size_t>(patchCount_) * patchCount_, 0);
    std::vector<std::uint8_t> seen(patchCount_);
    for (int start = 0; start < patchCount_; ++start) {
        if (!open[start]) continue;
        for (const Square heading : {Square{1, 1}, Square{1, -1}, Square{-1, 1}, Square{-1, -1}}) {
            for (int row = start / across; row >= 0 && row < down; row += heading.y) {
                for (int column = start % across; column >= 0 && column < across; column += heading.x) {
                    const int patch = row * across + column;
                    const bool fromBeside = column != start % across && seen[patch - heading.x];
                    const bool fromBefore = row != start / across && seen[patch - heading.y * across];
                    seen[patch] = open[patch] && (patch == start || fromBeside || fromBefore);
                    hidden_[start * patchCount_ + patch] = open[patch] && !seen[patch];
                }
            }
        }
    }
}

}  // namespace shopwright::layout::floor

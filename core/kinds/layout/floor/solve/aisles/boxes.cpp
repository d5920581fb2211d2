#include "core/kinds/layout/floor/solve/aisles/boxes.h"

#include "core/platform/vectorised.h"

namespace shopwright::layout::floor::aisle_search {

Boxes::Boxes(std::size_t count) : blocks_((count + lanes - 1) / lanes) {
    for (std::size_t index = 0; index < blocks_.size() * lanes; ++index) remove(index);
}

Boxes::Boxes(const std::vector<Box>& boxes) : Boxes(boxes.size()) {
    for (std::size_t index = 0; index < boxes.size(); ++index) set(index, boxes[index]);
}

SHOPWRIGHT_VECTORISED int Boxes::penetration(const Block* blocks, std::size_t count, const Box& box) {
    const auto narrow = [](int value) { return static_cast<std::int16_t>(value); };
    const std::int16_t left = narrow(box.left);
    const std::int16_t top = narrow(box.top);
    const std::int16_t right = narrow(box.right);
    const std::int16_t bottom = narrow(box.bottom);
    int sum = 0;
    for (const Block* block = blocks; block != blocks + count; ++block) {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            const std::int16_t inX = std::min(narrow(right - block->left[lane]), narrow(block->right[lane] - left));
            const std::int16_t inY = std::min(narrow(bottom - block->top[lane]), narrow(block->bottom[lane] - top));
            sum += std::max(std::min(inX, inY), narrow(0));
        }
    }
    return sum;
}

SquareCounter::SquareCounter(int width, int height, const std::vector<Box>& marked) : width_(width), height_(height) {
    if (marked.empty()) return;
    const std::size_t stride = width + 1;
    sums_.resize(stride * (height + 1));
    for (const Box& box : marked) {
        const Box inHall = box.within({0, 0, width, height});
        for (int y = inHall.top; y < inHall.bottom && !inHall.empty(); ++y) {
            std::fill_n(&sums_[(y + 1) * stride + inHall.left + 1], inHall.width(), 1);
        }
    }
    for (std::size_t index = stride + 1; index < sums_.size(); ++index) {
        if (index % stride != 0) sums_[index] += sums_[index - 1] + sums_[index - stride] - sums_[index - stride - 1];
    }
}

}  // namespace shopwright::layout::floor::aisle_search

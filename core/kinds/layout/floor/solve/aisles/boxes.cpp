#include "core/kinds/layout/floor/solve/aisles/boxes.h"

namespace shopwright::layout::floor::aisle_search {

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

#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace shopwright {

/// Row by row. Rows are padded with zeros to a multiple of `lanes`, so that vector loops need no tail.
template <class Number>
class Matrix {
public:
    static constexpr int lanes = 16;

    Matrix() = default;
    Matrix(int rows, int columns)
        : rows_(rows),
          columns_(columns),
          stride_((columns + lanes - 1) / lanes * lanes),
          values_(static_cast<std::size_t>(rows) * stride_) {}

    [[nodiscard]] int rows() const { return rows_; }
    [[nodiscard]] int columns() const { return columns_; }
    [[nodiscard]] int stride() const { return stride_; }
    [[nodiscard]] Number* operator[](int row) { return values_.data() + static_cast<std::ptrdiff_t>(row) * stride_; }
    [[nodiscard]] const Number* operator[](int row) const {
        return values_.data() + static_cast<std::ptrdiff_t>(row) * stride_;
    }
    void fill(Number value) { values_.assign(values_.size(), value); }

private:
    /// Rows start on a cache line.
    template <class Value>
    struct Aligned {
        using value_type = Value;
        static constexpr std::align_val_t line{64};
        Aligned() = default;
        template <class Other>
        explicit Aligned(const Aligned<Other>&) {}
        Value* allocate(std::size_t count) { return static_cast<Value*>(::operator new(count * sizeof(Value), line)); }
        void deallocate(Value* values, std::size_t) { ::operator delete(values, line); }
        bool operator==(const Aligned&) const = default;
    };

    int rows_ = 0;
    int columns_ = 0;
    int stride_ = 0;
    std::vector<Number, Aligned<Number>> values_;
};

}  // namespace shopwright

#include "ui/kinds/line/layering.h"

#include <QRectF>
#include <cmath>
#include <deque>

#include "core/algorithms/graphs.h"

namespace shopwright::ui::line_ui {
namespace {

constexpr int mostBends = 20'000;
constexpr double bendHeight = 0.3;  // of a node's

class LayeredGraph {
public:
    LayeredGraph(int nodes, const std::vector<std::pair<int, int>>& arcs)
        : nodes_(nodes), layers_(nodes), neighbours_(nodes) {
        assignLayers(arcs);
        for (const auto& [from, to] : arcs) {
            std::vector<int>& bends = bends_.emplace_back();
            int previous = from;
            for (int layer = layers_[from] + 1; layer < layers_[to] && std::ssize(layers_) < nodes + mostBends;
                 ++layer) {
                bends.push_back(static_cast<int>(layers_.size()));
                layers_.push_back(layer);
                neighbours_.emplace_back();
                link(std::exchange(previous, bends.back()), bends.back());
            }
            link(previous, to);
        }
        heights_.resize(layers_.size());
    }

    Layering layOut(QSizeF cell) {
        std::vector<std::vector<int>> parts = strongComponents(neighbours_);
        std::ranges::stable_sort(
            parts, {}, [](const std::vector<int>& part) { return std::pair(part.size() == 1, part.front()); });
        std::vector<QSizeF> sizes;
        double area = 0;
        double tallest = 0;
        for (const std::vector<int>& part : parts) {
            const QSizeF size = arrange(part);
            sizes.emplace_back(size.width() * cell.width(), (size.height() + 0.25) * cell.height());
            area += sizes.back().width() * sizes.back().height();
            tallest = std::max(tallest, sizes.back().height());
        }
        std::vector<QPointF> points(layers_.size());
        QPointF corner;
        double right = 0;
        for (std::size_t index = 0; index < parts.size(); ++index) {
            if (corner.y() + sizes[index].height() > std::max(tallest, 0.95 * std::sqrt(area)) + 1) corner = {right, 0};
            for (const int node : parts[index])
                points[node] = corner + QPointF(layers_[node] * cell.width(), heights_[node] * cell.height());
            right = std::max(right, corner.x() + sizes[index].width());
            corner.ry() += sizes[index].height();
        }
        Layering layering{{points.begin(), points.begin() + nodes_}, {}, onCycle_};
        for (const std::vector<int>& bends : bends_) {
            QPolygonF& path = layering.bends.emplace_back();
            for (const int bend : bends) path << points[bend];
        }
        return layering;
    }

private:
    void link(int one, int other) {
        neighbours_[one].push_back(other);
        neighbours_[other].push_back(one);
    }

    /// By longest path; within a cycle, an arc to a node that is already placed does not count.
    void assignLayers(const std::vector<std::pair<int, int>>& arcs) {
        Adjacency earlier(nodes_);
        Adjacency later(nodes_);
        for (const auto& [from, to] : arcs) {
            earlier[to].push_back(from);
            later[from].push_back(to);
        }
        std::vector<int> componentOf(nodes_, -1);
        std::vector<bool> placed(nodes_);
        for (const std::vector<int>& component : strongComponents(earlier)) {
            for (const int node : component) componentOf[node] = component.front();
            // A cycle is followed from its first node, so that only its closing arc points back.
            for (std::deque<int> queue{component.front()}; !queue.empty(); queue.pop_front()) {
                const int node = queue.front();
                if (placed[node]) continue;
                for (const int from : earlier[node])
                    layers_[node] = std::max(layers_[node], placed[from] ? layers_[from] + 1 : 0);
                placed[node] = true;
                for (const int to : later[node]) {
                    if (componentOf[to] == component.front() && !placed[to]) queue.push_back(to);
                }
            }
        }
        for (const auto& [from, to] : arcs) onCycle_.push_back(componentOf[from] == componentOf[to]);
        // A node that waits for nothing stands just before its first successor.
        for (int node = 0; node < nodes_; ++node) {
            if (!earlier[node].empty() || later[node].empty()) continue;
            layers_[node] = layers_[std::ranges::min(later[node], {}, [this](int to) { return layers_[to]; })] - 1;
        }
    }

    [[nodiscard]] double thickness(int node) const { return node < nodes_ ? 1 : bendHeight; }

    /// Stacks a layer in the order of its heights, as near to them on average as the room allows.
    void stack(std::vector<int>& layer) {
        std::ranges::stable_sort(layer, {}, [this](int node) { return heights_[node]; });
        double bottom = 0;
        double offset = 0;
        for (const int node : layer) {
            const double height = bottom + thickness(node) / 2;
            offset += (heights_[node] - height) / static_cast<double>(layer.size());
            heights_[node] = height;
            bottom += thickness(node);
        }
        for (const int node : layer) heights_[node] += offset;
    }

    /// Sweeps to and fro, moving each node to the mean height of its neighbours. Returns the size, in cells.
    QSizeF arrange(const std::vector<int>& part) {
        std::map<int, std::vector<int>> byLayer;
        for (const int node : part) byLayer[layers_[node]].push_back(node);
        std::vector<std::vector<int>> layers;
        for (auto& [number, layer] : byLayer) stack(layers.emplace_back(std::move(layer)));
        constexpr int sweeps = 9;
        for (int sweep = 0; sweep < sweeps; ++sweep, std::ranges::reverse(layers)) {
            for (std::vector<int>& layer : layers) {
                for (const int node : layer) {
                    double sum = 0;
                    int count = 0;
                    for (const int other : neighbours_[node]) {
                        if (sweep < sweeps - 2 && (layers_[other] < layers_[node]) != (sweep % 2 == 0)) continue;
                        sum += heights_[other];
                        ++count;
                    }
                    if (count > 0) heights_[node] = sum / count;
                }
                stack(layer);
            }
        }
        const auto [top, bottom] = std::ranges::minmax(part, {}, [this](int node) { return heights_[node]; });
        const double least = heights_[top];
        for (const int node : part) heights_[node] -= least;
        return {byLayer.rbegin()->first + 1.0, heights_[bottom] + 1};
    }

    int nodes_;  // those past them are bends
    std::vector<int> layers_;
    Adjacency neighbours_;
    std::vector<double> heights_;
    std::vector<std::vector<int>> bends_;
    std::vector<bool> onCycle_;
};

}  // namespace

Layering layOutInLayers(int nodes, const std::vector<std::pair<int, int>>& arcs, QSizeF cell) {
    return LayeredGraph(nodes, arcs).layOut(cell);
}

}  // namespace shopwright::ui::line_ui

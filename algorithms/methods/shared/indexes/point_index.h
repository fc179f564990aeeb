#pragma once

#include "methods/shared/geometry/geometry.h"

#include <cstdint>
#include <memory>

namespace clusterscope {

/// Nearest-neighbour search (nanoflann) over points that must outlive it. Queries may run on several threads.
class PointIndex {
public:
    struct Match {
        std::uint32_t index;
        double squaredDistance;
    };

    explicit PointIndex(std::span<const Point> points);
    ~PointIndex();

    /// Fills `matches` with the `count` points nearest to `centre`, nearest first; fewer if there are fewer. Which of
    /// several equally far points comes last is not defined. Coincident points cost no more than distinct ones.
    void nearest(Point centre, std::size_t count, std::vector<Match>& matches) const;
    /// Fills `matches` with the points at a squared distance of at most `squaredRadius`, in no order.
    void within(Point centre, double squaredRadius, std::vector<Match>& matches) const;

private:
    struct Tree;
    std::unique_ptr<Tree> mTree;
};

} // namespace clusterscope

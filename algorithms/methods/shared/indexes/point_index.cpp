#include "methods/shared/indexes/point_index.h"

#include <nanoflann.hpp>

namespace clusterscope {
namespace {

using Match = PointIndex::Match;

struct Cloud {
    std::span<const Point> points;

    std::size_t kdtree_get_point_count() const { return points.size(); }
    double kdtree_get_pt(std::size_t i, std::size_t axis) const { return axis == 0 ? points[i].x : points[i].y; }
    template <typename Bounds>
    bool kdtree_get_bbox(Bounds& /*bounds*/) const {
        return false;
    }
};

/// What nanoflann asks of every collector of results.
struct Collector {
    using DistanceType = double;
    using IndexType = std::uint32_t;

    std::vector<Match>& matches;

    static bool full() { return true; }
    static void sort() {}
    std::size_t size() const { return matches.size(); }
};

struct NearestCollector : Collector {
    std::size_t count;

    double worstDist() const {
        // Just under the farthest match, or the search would visit every branch that ties with it.
        return matches.size() < count ? std::numeric_limits<double>::max()
                                      : matches.back().squaredDistance * (1 - 0x1p-53);
    }
    /// Returns whether anything nearer can still be found.
    bool addPoint(double squared, std::uint32_t index) {
        matches.insert(std::ranges::upper_bound(matches, squared, {}, &Match::squaredDistance), {index, squared});
        if (matches.size() > count)
            matches.pop_back();
        return matches.size() < count || matches.back().squaredDistance > 0;
    }
};

struct RadiusCollector : Collector {
    double squaredRadius;

    // nanoflann compares strictly, and rounds the bounds of its branches.
    double worstDist() const { return squaredRadius * (1 + 1e-9) + std::numeric_limits<double>::min(); }
    bool addPoint(double squared, std::uint32_t index) {
        if (squared <= squaredRadius)
            matches.push_back({index, squared});
        return true;
    }
};

} // namespace

struct PointIndex::Tree {
    explicit Tree(std::span<const Point> points) : cloud{points}, tree(2, cloud, {16}) {}

    template <typename Results>
    void search(Point centre, Results results) const {
        results.matches.clear();
        const double query[] = {centre.x, centre.y};
        if (!cloud.points.empty())
            tree.findNeighbors(results, query, {});
    }

    Cloud cloud;
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Cloud>, Cloud, 2, std::uint32_t> tree;
};

PointIndex::PointIndex(std::span<const Point> points) : mTree(std::make_unique<Tree>(points)) {}

PointIndex::~PointIndex() = default;

void PointIndex::nearest(Point centre, std::size_t count, std::vector<Match>& matches) const {
    if (count == 0)
        matches.clear();
    else
        mTree->search(centre, NearestCollector{{matches}, count});
}

void PointIndex::within(Point centre, double squaredRadius, std::vector<Match>& matches) const {
    mTree->search(centre, RadiusCollector{{matches}, squaredRadius});
}

} // namespace clusterscope

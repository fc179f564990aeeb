#pragma once

#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/graph.h"

namespace clusterscope {

/// The distinct places among points, sorted, and the points at each. Those that are not finite are at none.
class DistinctPlaces {
public:
    explicit DistinctPlaces(std::span<const Point> points);

    std::span<const Point> places() const { return mPlaces; }
    std::span<const std::uint32_t> pointsAt(std::size_t place) const {
        return std::span(mPoints).subspan(mStart[place], mStart[place + 1] - mStart[place]);
    }
    /// Links the points at each place with one another and with those at the places linked to it.
    Graph linkPoints(std::span<const Graph::Link> placeLinks) const;

private:
    std::size_t mPointCount;
    std::vector<Point> mPlaces;
    std::vector<std::uint32_t> mStart;
    std::vector<std::uint32_t> mPoints;
};

} // namespace clusterscope

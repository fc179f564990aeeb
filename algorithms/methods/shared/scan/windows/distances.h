#pragma once

#include "methods/shared/indexes/point_index.h"
#include "methods/shared/scan/scan.h"

#include <array>

namespace clusterscope {

/// A circle, or an ellipse of any size.
struct WindowShape {
    double elongation = 1;
    /// The direction of the major axis, in degrees clockwise from north.
    double bearing = 0;
};

/// Distances between places in the plane or on the globe, as "reaches": squared straight distances, which are cheap
/// and order places just as true distances do. The reach of an ellipse is its squared semi-minor axis.
class PlaceDistances {
public:
    using Position = std::array<double, 3>;

    /// This is the Earth's mean radius in metres.
    static constexpr double earthRadius = 6'371'008.8;
    /// Reaches that differ by less than this share are equal, so that rounding does not part the points of a grid.
    static constexpr double reachTolerance = 1e-9;

    /// Ellipses need a plane: `isPlanar` ignores the degrees.
    PlaceDistances(const Places& places, bool isPlanar = false);

    std::size_t size() const { return mPositions.size(); }
    const Position& position(std::size_t place) const { return mPositions[place]; }
    /// The points of the grid if there is one, or else the places.
    std::span<const Position> centres() const { return mGrid.empty() ? mPositions : mGrid; }
    double reachBetweenCentres(std::uint32_t centre, WindowShape shape, std::uint32_t other) const;
    double reachOf(double radius) const;
    double radiusOf(double reach) const;

    struct Nearby {
        std::vector<std::uint32_t> places;
        std::vector<double> reaches;
        std::vector<PointIndex::Match> scratch;
    };

    /// Finds the places within `reach` of a centre, in no order. It may leave out those that are farther than the
    /// nearest `count` + 1.
    void find(std::uint32_t centre, WindowShape shape, double reach, std::size_t count, Nearby& nearby) const;
    /// Whether such a search has to look at every place.
    bool looksAtAll(double reach, std::size_t count) const;

    /// The index pays while a search wants at most one place in this many.
    static constexpr std::size_t indexedShare = 20;

private:
    Point flatCentre(std::uint32_t centre) const { return {centres()[centre][0], centres()[centre][1]}; }
    double guessReach(std::uint32_t centre, WindowShape shape, std::size_t count, Nearby& nearby) const;
    void keepWithin(std::uint32_t centre, WindowShape shape, double reach, Nearby& nearby) const;

    bool mIsOnGlobe;
    std::vector<Position> mPositions;
    std::vector<Position> mGrid;
    /// The positions seen from above. No two are farther apart than in space, so a search here misses nothing.
    std::vector<Point> mFlattened;
    double mSquaredExtent;
    PointIndex mIndex;
};

} // namespace clusterscope

#include "methods/shared/scan/windows/distances.h"

#include "methods/shared/control/errors.h"

#include <numbers>
#include <numeric>

namespace clusterscope {
namespace {

using Position = PlaceDistances::Position;

constexpr double radiansPerDegree = std::numbers::pi / 180;

std::vector<Position> positionsInPlane(std::span<const Point> points) {
    std::vector<Position> positions;
    for (const Point point : points) {
        if (!(std::abs(point.x) < 1e100 && std::abs(point.y) < 1e100))
            refuse(message("Area %1 has no usable coordinates. Correct or remove it.", positions.size() + 1));
        positions.push_back({point.x, point.y, 0});
    }
    return positions;
}

/// Turned so that one place is on top, which keeps the others apart when seen from above.
std::vector<Position> positionsOnGlobe(std::span<const Point> degrees, Point onTop) {
    std::vector<Position> positions = positionsInPlane(degrees);
    const Point top = onTop * radiansPerDegree;
    for (Position& position : positions) {
        const double longitude = position[0] * radiansPerDegree - top.x;
        const double latitude = position[1] * radiansPerDegree;
        const double outwards = PlaceDistances::earthRadius * std::cos(latitude) * std::cos(longitude);
        const double northwards = PlaceDistances::earthRadius * std::sin(latitude);
        position = {PlaceDistances::earthRadius * std::cos(latitude) * std::sin(longitude),
                    northwards * std::cos(top.y) - outwards * std::sin(top.y),
                    northwards * std::sin(top.y) + outwards * std::cos(top.y)};
    }
    return positions;
}

std::vector<Point> seenFromAbove(std::span<const Position> positions) {
    std::vector<Point> points(positions.size());
    std::ranges::transform(positions, points.begin(), [](const Position& at) { return Point{at[0], at[1]}; });
    return points;
}

double squaredExtentOf(std::span<const Point> points) {
    const Box bounds = boundsOf(points);
    return std::pow(std::max(bounds.width(), bounds.height()), 2);
}

class ReachFrom {
public:
    ReachFrom(const Position& centre, WindowShape shape) : mCentre(centre) {
        const Point major{std::sin(shape.bearing * radiansPerDegree), std::cos(shape.bearing * radiansPerDegree)};
        mAlong = major * (1 / shape.elongation);
        mAcross = {major.y, -major.x};
    }

    double operator()(const Position& place) const {
        const Point offset{place[0] - mCentre[0], place[1] - mCentre[1]};
        const Point squeezed{dot(offset, mAlong), dot(offset, mAcross)};
        const double drop = place[2] - mCentre[2];
        return dot(squeezed, squeezed) + drop * drop;
    }

private:
    Position mCentre;
    Point mAlong;
    Point mAcross;
};

} // namespace

PlaceDistances::PlaceDistances(const Places& places, bool isPlanar)
    : mIsOnGlobe(!isPlanar && !places.degrees.empty()),
      mPositions(mIsOnGlobe ? positionsOnGlobe(places.degrees, places.degrees.front())
                            : positionsInPlane(places.points)),
      mGrid(mIsOnGlobe ? positionsOnGlobe(places.gridDegrees, places.degrees.front())
                       : positionsInPlane(places.gridPoints)),
      mFlattened(seenFromAbove(mPositions)), mSquaredExtent(squaredExtentOf(mFlattened)), mIndex(mFlattened) {}

double PlaceDistances::reachBetweenCentres(std::uint32_t centre, WindowShape shape, std::uint32_t other) const {
    return ReachFrom(centres()[centre], shape)(centres()[other]);
}

double PlaceDistances::reachOf(double radius) const {
    if (mIsOnGlobe && radius >= std::numbers::pi * earthRadius)
        return std::numeric_limits<double>::infinity();
    const double straight = mIsOnGlobe ? 2 * earthRadius * std::sin(radius / (2 * earthRadius)) : radius;
    return straight * straight * (1 + reachTolerance);
}

double PlaceDistances::radiusOf(double reach) const {
    const double straight = std::sqrt(reach);
    return mIsOnGlobe ? 2 * earthRadius * std::asin(std::min(1.0, straight / (2 * earthRadius))) : straight;
}

bool PlaceDistances::looksAtAll(double reach, std::size_t count) const {
    return count > size() / indexedShare && indexedShare * reach > mSquaredExtent;
}

void PlaceDistances::find(std::uint32_t centre, WindowShape shape, double reach, std::size_t count,
                          Nearby& nearby) const {
    if (looksAtAll(reach, count)) {
        nearby.places.resize(size());
        std::iota(nearby.places.begin(), nearby.places.end(), 0U);
        return keepWithin(centre, shape, reach, nearby);
    }
    // One place more than asked for shows whether the last one ties with others.
    double tried = count < size() ? guessReach(centre, shape, count + 1, nearby) : reach;
    for (;; tried *= 2) {
        tried = std::min(tried, reach);
        // The circle around a long ellipse holds many times its places, and soon most of the map's.
        if (shape.elongation > 1 && shape.elongation * static_cast<double>(count) > static_cast<double>(size()) / 6) {
            nearby.places.resize(size());
            std::iota(nearby.places.begin(), nearby.places.end(), 0U);
        } else {
            mIndex.within(flatCentre(centre), tried * shape.elongation * shape.elongation * (1 + reachTolerance),
                          nearby.scratch);
            nearby.places.resize(nearby.scratch.size());
            std::ranges::transform(nearby.scratch, nearby.places.begin(), &PointIndex::Match::index);
        }
        keepWithin(centre, shape, tried, nearby);
        if (tried == reach || nearby.places.size() > count)
            return;
    }
}

double PlaceDistances::guessReach(std::uint32_t centre, WindowShape shape, std::size_t count, Nearby& nearby) const {
    constexpr std::size_t sample = 12;
    mIndex.nearest(flatCentre(centre), std::min(count, sample), nearby.scratch);
    const double eachPlace = nearby.scratch.back().squaredDistance / static_cast<double>(nearby.scratch.size());
    return std::max({1.3 * eachPlace * static_cast<double>(count) / shape.elongation, 1e-9 * mSquaredExtent, 1e-30});
}

void PlaceDistances::keepWithin(std::uint32_t centre, WindowShape shape, double reach, Nearby& nearby) const {
    const ReachFrom reachOfPlace(centres()[centre], shape);
    nearby.reaches.resize(nearby.places.size());
    std::size_t kept = 0;
    for (const std::uint32_t place : nearby.places) {
        const double needed = reachOfPlace(mPositions[place]);
        nearby.places[kept] = place;
        nearby.reaches[kept] = needed;
        kept += needed <= reach ? 1 : 0;
    }
    nearby.places.resize(kept);
    nearby.reaches.resize(kept);
}

} // namespace clusterscope

#include "methods/shared/places/crowds.h"

#include "methods/shared/places/distinct_places.h"

#include <array>

namespace clusterscope {
namespace {

double roundSideFrom(double least) {
    const double power = std::pow(10.0, std::floor(std::log10(least)));
    constexpr std::array steps{1.0, 1.5, 2.0, 3.0, 5.0, 7.0, 10.0};
    return power * *std::ranges::lower_bound(steps, least / power * (1 - 1e-9));
}

double nextRoundSide(double side) {
    return roundSideFrom(1.1 * side);
}

using SquareCounts = std::vector<std::pair<SquareIndex, std::size_t>>;

/// Puts the squares in order, each once with the sum of its counts.
SquareCounts addedUp(SquareCounts counts) {
    std::ranges::sort(counts);
    SquareCounts sums;
    for (const auto& [square, count] : counts) {
        if (sums.empty() || sums.back().first != square)
            sums.emplace_back(square, 0);
        sums.back().second += count;
    }
    return sums;
}

SquareCounts placesBySquare(std::span<const Point> places, double side) {
    SquareCounts counts;
    for (const Point place : places)
        counts.emplace_back(squareOf(place, side), 1);
    return addedUp(std::move(counts));
}

} // namespace

Crowds::Crowds(std::span<const Point> cases) {
    const DistinctPlaces distinct(cases);
    mPlaces.assign(distinct.places().begin(), distinct.places().end());
    const Box bounds = boundsOf(mPlaces);
    mSpan = mPlaces.size() < fewestPlaces ? 0 : std::max(bounds.width(), bounds.height());
}

std::vector<Point> Crowds::placesIn(const Box& box) const {
    std::vector<Point> found;
    std::copy_if(std::ranges::lower_bound(mPlaces, box.xMin, {}, &Point::x),
                 std::ranges::upper_bound(mPlaces, box.xMax, {}, &Point::x), std::back_inserter(found),
                 [&](Point place) { return box.contains(place); });
    return found;
}

std::optional<Box> Crowds::cellAround(Point place, double leastSide) const {
    for (double side = roundSideFrom(std::max(leastSide, 1e-6 * mSpan)); side < 4 * mSpan; side = nextRoundSide(side))
        if (const Box cell = boxOf(squareOf(place, side), side); placesIn(cell).size() >= fewestPlaces)
            return cell;
    return {};
}

double Crowds::sideForMap(double leastSide) const {
    for (double side = roundSideFrom(leastSide > 0 ? leastSide : 1);; side = nextRoundSide(side)) {
        std::size_t inCrowds = 0;
        for (const auto& [square, count] : placesBySquare(mPlaces, side))
            inCrowds += count >= fewestPlaces ? count : 0;
        if (4 * inCrowds >= 3 * mPlaces.size() || side > mSpan / 4)
            return side;
    }
}

CrowdedGround::CrowdedGround(const Crowds& crowds, double side) : mSide(side) {
    SquareCounts near;
    for (const auto& [square, count] : placesBySquare(crowds.places(), side))
        for (const int across : {-1, 0, 1})
            for (const int up : {-1, 0, 1})
                near.emplace_back(SquareIndex{square.first + across, square.second + up}, count);
    for (const auto& [square, count] : addedUp(std::move(near)))
        if (count >= Crowds::fewestPlaces)
            mSquares.push_back(square);
}

} // namespace clusterscope

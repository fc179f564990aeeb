#include "methods/shared/scan/windows/circles.h"

#include "methods/shared/control/errors.h"

#include <bit>
#include <numeric>

namespace clusterscope {
namespace {

std::vector<std::uint32_t> distinctInStrips(std::span<const PlaceDistances::Position> positions) {
    std::vector<std::uint32_t> centres(positions.size());
    std::iota(centres.begin(), centres.end(), 0U);
    const auto position = [&](std::uint32_t centre) { return positions[centre]; };
    std::ranges::stable_sort(centres, {}, position);
    const auto coincide = [&](std::uint32_t a, std::uint32_t b) { return position(a) == position(b); };
    centres.erase(std::unique(centres.begin(), centres.end(), coincide), centres.end());

    const auto strip =
        static_cast<std::ptrdiff_t>(std::sqrt(CircleMap::centresInTile(centres.size()) * centres.size()));
    for (auto first = centres.begin(); first != centres.end();) {
        const auto last = first + std::min(strip, centres.end() - first);
        std::ranges::stable_sort(first, last, {}, [&](std::uint32_t centre) { return position(centre)[1]; });
        first = last;
    }
    return centres;
}

} // namespace

CircleMap::CircleMap(const Places& places, std::size_t areas, bool isPlanar) : mPlaces(places), mAreas(areas) {
    if (places.haveRoundWindows())
        mDistances.emplace(places, isPlanar);
    else if (isPlanar || !places.gridPoints.empty())
        refuse(
            message("Ellipses and centres from a grid need straight distances, not a network or lists of neighbours."));
}

std::vector<std::uint32_t> CircleMap::centres() const {
    if (mDistances)
        return distinctInStrips(mDistances->centres());
    std::vector<std::uint32_t> all(mPlaces.network ? mAreas : mPlaces.neighbourLists.size());
    std::iota(all.begin(), all.end(), 0U);
    return all;
}

double CircleMap::reachOf(double radius) const {
    if (mDistances)
        return mDistances->reachOf(radius);
    return mPlaces.network ? radius * radius * (1 + PlaceDistances::reachTolerance)
                           : std::numeric_limits<double>::infinity();
}

double CircleMap::radiusOf(double reach) const {
    if (mDistances)
        return mDistances->radiusOf(reach);
    return mPlaces.network ? std::sqrt(reach) : std::numeric_limits<double>::quiet_NaN();
}

void CircleMap::find(std::uint32_t centre, WindowShape shape, double reach, std::size_t count, Nearby& nearby) const {
    if (mDistances)
        return mDistances->find(centre, shape, reach, count, nearby);
    nearby.places.clear();
    nearby.reaches.clear();
    const auto add = [&](std::uint32_t area, double needed) {
        nearby.places.push_back(area);
        nearby.reaches.push_back(needed);
    };
    if (!mPlaces.network) {
        for (const std::uint32_t area : mPlaces.neighbourLists[centre])
            if (const auto position = static_cast<double>(nearby.places.size()); position <= reach)
                add(area, position);
        return;
    }
    nearby.paths.start(*mPlaces.network, centre);
    while (const ShortestPaths::Reached* const reached = nearby.paths.next()) {
        const double needed = reached->distance * reached->distance;
        if (needed > reach)
            return;
        if (reached->node < mAreas)
            add(reached->node, needed);
        if (nearby.places.size() == count)
            reach = std::min(reach, nearby.reaches.back() * (1 + PlaceDistances::reachTolerance));
    }
}

double CircleMap::extraWork(double reach, std::size_t count) const {
    if (mDistances)
        return mDistances->looksAtAll(reach, count) ? static_cast<double>(mAreas) : 0;
    // Settling a node costs about as much as sorting ten places.
    return mPlaces.network && std::isinf(reach) && count >= mAreas ? 10 * static_cast<double>(mPlaces.network->size())
                                                                   : 0;
}

Point CircleMap::tieOrder(std::uint32_t area) const {
    return mPlaces.points.empty() ? Point{static_cast<double>(area), 0} : mPlaces.points[area];
}

std::vector<std::size_t> limitsOfFewerLargeCircles(std::span<const std::uint32_t> centres) {
    std::vector<std::size_t> limits(std::ranges::max(centres) + 1);
    for (std::size_t index = 0; index < centres.size(); ++index)
        limits[centres[index]] = areasAboutEveryCentre << std::countr_zero(index + 1);
    return limits;
}

std::span<const WindowStep> CircleGrower::grow(std::uint32_t centre, WindowShape shape,
                                               std::vector<WindowStep>& steps) {
    CircleLimits limits = mRules.limits;
    if (!mRules.maxAreasOfCentre.empty())
        limits.maxAreas = std::min(limits.maxAreas, mRules.maxAreasOfCentre[centre]);
    mMap.find(centre, shape, limits.maxReach, limits.maxAreas, mNearby);
    mOrder = mSorter(mNearby.reaches);
    const std::size_t start = steps.size();
    steps.resize(start + std::min(mOrder.size(), limits.maxAreas));
    const std::span<WindowStep> grown = std::span(steps).subspan(start);

    std::size_t kept = 0;
    double size = 0;
    for (std::size_t step = 0, written = 0; step < grown.size(); ++step) {
        if (step >= written) {
            grown[step] = WindowStep(mNearby.places[mOrder[step]], 0, !tiesWithNext(step));
            if (mRules.breaksDistanceTies && !grown[step].isJudged())
                written = partTies(step, grown);
        }
        size += mRules.sizes[grown[step].area()];
        if (size > limits.maxSize)
            break;
        kept = grown[step].isJudged() ? step + 1 : kept;
    }
    steps.resize(start + (mRules.weights.empty() ? kept : stepsWithin(grown.first(kept), limits)));
    return std::span(steps).subspan(start);
}

std::size_t CircleGrower::partTies(std::size_t first, std::span<WindowStep> steps) {
    mTied.assign(1, mNearby.places[mOrder[first]]);
    for (std::size_t step = first; tiesWithNext(step); ++step)
        mTied.push_back(mNearby.places[mOrder[step + 1]]);
    std::ranges::sort(mTied, {}, [&](std::uint32_t area) { return mMap.tieOrder(area); });
    for (std::size_t index = 0; index < std::min(mTied.size(), steps.size() - first); ++index)
        steps[first + index] =
            WindowStep(mTied[index], 0,
                       index + 1 == mTied.size() || mMap.tieOrder(mTied[index]) != mMap.tieOrder(mTied[index + 1]));
    return first + mTied.size();
}

std::size_t CircleGrower::stepsWithin(std::span<const WindowStep> steps, const CircleLimits& limits) const {
    std::size_t kept = 0;
    double size = 0;
    double weight = 0;
    for (std::size_t step = 0; step < std::min(steps.size(), limits.maxAreas); ++step) {
        size += mRules.sizes[steps[step].area()];
        weight += mRules.weights.empty() ? 0 : mRules.weights[steps[step].area()];
        if (size > limits.maxSize || weight > limits.maxWeight || reachAt(step) > limits.maxReach)
            break;
        kept = steps[step].isJudged() ? step + 1 : kept;
    }
    return kept;
}

std::vector<std::uint32_t> CircleGrower::areasOf(std::uint32_t centre, WindowShape shape, std::size_t steps,
                                                 double reach) {
    // All within its reach, unless it parts equally far areas. That spares the sorting.
    mMap.find(centre, shape, reach * (1 + PlaceDistances::reachTolerance), std::numeric_limits<std::size_t>::max(),
              mNearby);
    if (mNearby.places.size() == steps)
        return mNearby.places;
    std::vector<WindowStep> grown;
    std::vector<std::uint32_t> areas(steps);
    std::ranges::transform(grow(centre, shape, grown).first(steps), areas.begin(), &WindowStep::area);
    return areas;
}

} // namespace clusterscope

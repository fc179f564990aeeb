#pragma once

#include "methods/shared/scan/baseline.h"
#include "methods/shared/scan/windows/distances.h"
#include "methods/shared/scan/windows/windows.h"
#include "methods/shared/sorting/repeated_sort.h"

namespace clusterscope {

/// How large a circle may grow.
struct CircleLimits {
    /// For each area.
    std::vector<double> sizes;
    double maxSize;
    std::size_t maxAreas;
    double maxReach;
};

/// Grows circles or ellipses about one centre after another. Each thread needs its own.
class CircleGrower {
public:
    CircleGrower(const PlaceDistances& distances, const CircleLimits& limits)
        : mDistances(distances), mLimits(limits) {}

    /// Appends the windows about a centre to `steps`, from the smallest, and returns them.
    std::span<const WindowStep> grow(std::uint32_t centre, WindowShape shape, std::vector<WindowStep>& steps);
    /// The reach of one of the steps last returned.
    double reachAt(std::size_t step) const { return mNearby.reaches[mOrder[step]]; }

private:
    const PlaceDistances& mDistances;
    const CircleLimits& mLimits;
    PlaceDistances::Nearby mNearby;
    RepeatedSort mSorter;
    std::span<const std::uint32_t> mOrder;
};

/// One area of each place, since areas at one place have the same circles. They come in strips from south to north, so
/// that a dozen or two in a row are near one another.
std::vector<std::uint32_t> distinctCentres(const PlaceDistances& distances);

} // namespace clusterscope

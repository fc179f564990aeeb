#include "methods/shared/scan/windows/circles.h"

#include <numeric>

namespace clusterscope {

std::span<const WindowStep> CircleGrower::grow(std::uint32_t centre, WindowShape shape,
                                               std::vector<WindowStep>& steps) {
    mDistances.find(centre, shape, mLimits.maxReach, mLimits.maxAreas, mNearby);
    mOrder = mSorter(mNearby.reaches);
    const std::size_t start = steps.size();
    const std::size_t most = std::min(mOrder.size(), mLimits.maxAreas);
    steps.resize(start + most);

    std::size_t kept = 0;
    double size = 0;
    for (std::size_t step = 0; step < most; ++step) {
        const std::uint32_t area = mNearby.places[mOrder[step]];
        size += mLimits.sizes[area];
        if (size > mLimits.maxSize)
            break;
        const bool isWhole =
            step + 1 == mOrder.size() || reachAt(step + 1) > reachAt(step) * (1 + PlaceDistances::reachTolerance);
        steps[start + step] = WindowStep(area, 0, isWhole);
        kept = isWhole ? step + 1 : kept;
    }
    steps.resize(start + kept);
    return std::span(steps).subspan(start);
}

std::vector<std::uint32_t> distinctCentres(const PlaceDistances& distances) {
    std::vector<std::uint32_t> centres(distances.size());
    std::iota(centres.begin(), centres.end(), 0U);
    const auto position = [&](std::uint32_t area) { return distances.position(area); };
    std::ranges::stable_sort(centres, {}, position);
    const auto coincide = [&](std::uint32_t a, std::uint32_t b) { return position(a) == position(b); };
    centres.erase(std::unique(centres.begin(), centres.end(), coincide), centres.end());

    const auto strip = static_cast<std::ptrdiff_t>(4 * std::sqrt(centres.size()));
    for (auto first = centres.begin(); first != centres.end();) {
        const auto last = first + std::min(strip, centres.end() - first);
        std::ranges::stable_sort(first, last, {}, [&](std::uint32_t area) { return position(area)[1]; });
        first = last;
    }
    return centres;
}

} // namespace clusterscope

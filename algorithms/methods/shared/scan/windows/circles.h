#pragma once

#include "methods/shared/scan/windows/distances.h"
#include "methods/shared/scan/windows/windows.h"
#include "methods/shared/sorting/repeated_sort.h"

namespace clusterscope {

/// The centres of a map, and how far each area is from them: in the plane, on the globe, along a network, or by its
/// position in a list. All are "reaches", as PlaceDistances has them.
class CircleMap {
public:
    /// The places must outlive it. Ellipses need a plane: `isPlanar` ignores the degrees.
    CircleMap(const Places& places, std::size_t areas, bool isPlanar);

    /// Points of the grid, lists, or areas; of areas at one place, only the first. They come in strips from south to
    /// north, so that a dozen or two in a row are near one another.
    std::vector<std::uint32_t> centres() const;
    /// How many in a row make a square tile: more where the replicates' counts outgrow the processor's cache.
    static std::size_t centresInTile(std::size_t centres) { return centres > 8000 ? WindowStep::mostDepth : 16; }
    bool centresAreAreas() const { return mPlaces.gridPoints.empty() && mPlaces.neighbourLists.empty(); }
    double reachOf(double radius) const;
    double radiusOf(double reach) const;

    struct Nearby : PlaceDistances::Nearby {
        ShortestPaths paths;
    };
    /// Finds the places near a centre, as PlaceDistances::find does.
    void find(std::uint32_t centre, WindowShape shape, double reach, std::size_t count, Nearby& nearby) const;
    /// About how many places such a search sorts beyond those that it is asked for.
    double extraWork(double reach, std::size_t count) const;

    /// Returns null unless the windows are round.
    const PlaceDistances* distances() const { return mDistances ? &*mDistances : nullptr; }
    /// What orders equally far areas: west before east, then south before north. Areas at one place are equal.
    Point tieOrder(std::uint32_t area) const;

private:
    const Places& mPlaces;
    std::size_t mAreas;
    std::optional<PlaceDistances> mDistances;
};

/// How large a circle may grow.
struct CircleLimits {
    double maxSize;
    double maxWeight;
    std::size_t maxAreas;
    double maxReach;
};

/// How circles grow.
struct CircleRules {
    /// Each area has a size and, unless `weights` is empty, a weight.
    std::vector<double> sizes;
    std::vector<double> weights;
    CircleLimits limits;
    bool breaksDistanceTies;
    /// Empty, or for each centre a limit of its own on the areas.
    std::vector<std::size_t> maxAreasOfCentre = {};
};

/// A large circle is much like those about the next centres. So every centre grows circles of up to this many areas,
/// every second one of twice as many, every fourth of four times, and so on.
inline constexpr std::size_t areasAboutEveryCentre = 32;
/// Those limits for each centre, where `centres` are in CircleMap's order.
std::vector<std::size_t> limitsOfFewerLargeCircles(std::span<const std::uint32_t> centres);

/// Grows circles or ellipses about one centre after another. Each thread needs its own.
class CircleGrower {
public:
    CircleGrower(const CircleMap& map, const CircleRules& rules) : mMap(map), mRules(rules) {}

    /// Appends the windows about a centre to `steps`, from the smallest, and returns them.
    std::span<const WindowStep> grow(std::uint32_t centre, WindowShape shape, std::vector<WindowStep>& steps);
    /// The reach of one of the steps last returned.
    double reachAt(std::size_t step) const { return mNearby.reaches[mOrder[step]]; }
    /// How many of those steps are within narrower limits.
    std::size_t stepsWithin(std::span<const WindowStep> steps, const CircleLimits& limits) const;
    /// The areas of a window that was grown before, which had that many steps and that reach; in no order.
    std::vector<std::uint32_t> areasOf(std::uint32_t centre, WindowShape shape, std::size_t steps, double reach);

private:
    bool tiesWithNext(std::size_t step) const {
        // SaTScan compares distances exactly, so rounding decides the order of the points of a decimal grid.
        const double tolerance = mRules.breaksDistanceTies ? 0 : PlaceDistances::reachTolerance;
        return step + 1 < mOrder.size() && reachAt(step + 1) <= reachAt(step) * (1 + tolerance);
    }
    /// Rewrites the steps, from `first`, of the areas that are as far as that one, and returns the step after them.
    std::size_t partTies(std::size_t first, std::span<WindowStep> steps);

    const CircleMap& mMap;
    const CircleRules& mRules;
    CircleMap::Nearby mNearby;
    RepeatedSort mSorter;
    std::span<const std::uint32_t> mOrder;
    std::vector<std::uint32_t> mTied;
};

} // namespace clusterscope

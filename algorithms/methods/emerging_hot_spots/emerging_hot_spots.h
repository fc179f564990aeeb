#pragma once

#include "methods/hot_spots/hot_spots.h"

/// Hot spots in each of many periods, and each area's history in a word, as ArcGIS names them.
///
///     const EmergingSpots found = findEmergingSpots({counts}, neighbours, {});
namespace clusterscope {

enum class SpotBaseline {
    /// Each period has its own n, mean and deviation, so a rise everywhere makes no spot.
    EachPeriod,
    WholeCube,
};

struct EmergingSettings {
    SpotBaseline baseline = SpotBaseline::EachPeriod;
    /// With the whole cube: an area and its neighbours in this many earlier periods are neighbours too.
    std::size_t timeLag = 0;
    Simulation simulation{9999};
    SpotCorrection correction = SpotCorrection::FalseDiscoveryRate;
};

enum class SpotHistory : std::uint8_t {
    None,
    New,
    Consecutive,
    Sporadic,
    Oscillating,
    Intensifying,
    Persistent,
    Diminishing,
    Historical
};

struct SpotCategory {
    SpotHistory history = SpotHistory::None;
    /// 1 for hot, -1 for cold, and 0 without a pattern.
    int sign = 0;

    friend auto operator<=>(const SpotCategory&, const SpotCategory&) = default;
};

struct EmergingArea {
    SpotCategory category;
    /// Mann and Kendall's, of its Gi*. NaN for an area that is tested in no period.
    double trendZ = 0;
    double trendP = 1;
    /// The correction can hide a weak, lasting spot in most periods. So these go by the spots without it: whether a new
    /// spot was one in a quarter of the earlier periods, and whether an area with no pattern was hot in over half.
    bool wasSpotBefore = false;
    bool mayLast = false;
};

struct EmergingSpots {
    /// All the areas of the first period come first. They are one family for the false discovery rate.
    std::vector<LocalStatistic> cells;
    std::vector<EmergingArea> areas;
};

inline constexpr std::size_t fewestSpotPeriods = 10;

/// `values` has every area in each period. In a period where all have the same value, none is a spot.
EmergingSpots findEmergingSpots(AreaValues values, const Graph& neighbours, const EmergingSettings& settings,
                                const Progress& progress = {});

/// Values within 1e-9 tie, and NaN is passed over.
double mannKendallZ(std::span<const double> series);

/// From each period's spot and the direction of a significant trend, all as 1, 0 or -1.
SpotCategory categoryOf(std::span<const int> spots, int trend);

} // namespace clusterscope

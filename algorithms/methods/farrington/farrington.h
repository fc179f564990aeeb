#pragma once

#include "methods/shared/control/progress.h"

#include <cmath>
#include <limits>
#include <span>
#include <vector>

/// Is this week's count more than the same season of earlier years would lead one to expect? This is the improved
/// Farrington method of Noufaily and others (2013). docs/methods/surveillance.md defines it.
///
///     const std::vector<std::size_t> seasons{3, 55, 107, 159};
///     const SeasonalThreshold now = farringtonThreshold(weeklyCounts, seasons);
namespace clusterscope {

/// Lengths are in periods. The defaults are the paper's, for weeks.
struct FarringtonSettings {
    static constexpr std::size_t fewestYears = 2;
    static constexpr std::size_t mostYears = 5;

    /// The same lengths of time, for periods of that many days.
    static FarringtonSettings forPeriodsOf(double days);

    /// The share of the fitted distribution that lies above the threshold is at most this.
    double alpha = 0.005;
    /// The season is this far to each side of the same date.
    std::size_t halfWindow = 3;
    /// The season has one level, and the rest of the year is cut into the others.
    std::size_t levels = 10;
    /// So many periods before the one that is judged stay out of the fit, as an outbreak may have begun in them.
    std::size_t recentLeftOut = 26;
    /// A count whose Anscombe residual is above this is taken for a past outbreak, and weighs less.
    double outbreakResidual = 2.58;
    /// An alert needs that many cases in that many of the latest periods.
    double fewestCases = 5;
    std::size_t periodsForFewest = 4;
};

/// The expected count and the threshold are NaN where the earlier years have too few known counts.
struct SeasonalThreshold {
    double cases = std::numeric_limits<double>::quiet_NaN();
    double expected = std::numeric_limits<double>::quiet_NaN();
    /// The most cases that are no alert.
    double threshold = std::numeric_limits<double>::quiet_NaN();
    /// The variance over the mean, which is at least 1.
    double dispersion = std::numeric_limits<double>::quiet_NaN();
    bool hasTrend = false;
    bool isAlert = false;

    bool isJudged() const { return !std::isnan(cases) && !std::isnan(threshold); }
};

/// `counts` has NaN for a period that is unknown. `seasons` has the period of the same date in each earlier year, from
/// the earliest, and ends with the period to judge. The first is at least half a window into the counts.
SeasonalThreshold farringtonThreshold(std::span<const double> counts, std::span<const std::size_t> seasons,
                                      const FarringtonSettings& settings = {});

/// The same for each of several series, on all threads.
std::vector<SeasonalThreshold> farringtonThresholds(std::span<const std::vector<double>> series,
                                                    std::span<const std::size_t> seasons,
                                                    const FarringtonSettings& settings = {},
                                                    const Progress& progress = {});

} // namespace clusterscope

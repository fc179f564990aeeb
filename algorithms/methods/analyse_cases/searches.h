#pragma once

#include "methods/analyse_cases/case_patterns.h"

/// The searches of analyseCases. Replicate r of each is the pattern that is drawn from stream r.
namespace clusterscope {

/// Some zones, for some periods or for all time.
struct CaseWindow {
    std::vector<std::uint32_t> zones;
    std::optional<PeriodRun> periods;
    double llr = 0;
    /// The window's rank among those of its search.
    std::size_t rank = 0;
};

struct SearchResult {
    CaseSearch search;
    const ZonedCases* cases;
    /// The best statistic of the data, and then of each replicate.
    std::vector<double> bests;
    /// From the best; they do not overlap. The squares have none.
    std::vector<CaseWindow> windows;
    /// For each zone, the share of resampled maps in which the search puts it in one of the windows with those ranks.
    std::function<std::vector<double>(std::span<const std::size_t> ranks, const Progress&)> certaintyOf;
};

/// A scan statistic over zones as coarse as its windows allow. Nothing where it would add no windows to the others'.
std::optional<SearchResult> scanCases(CaseSearch search, const CasePatterns& patterns, const Simulation& simulation,
                                      const Progress& progress);

/// The deviance of the counts in squares of each size, from two grids half a square apart. Sets the profile's sizes and
/// scores; the best of a pattern is its highest score.
SearchResult compareSquares(const CasePatterns& patterns, const Region& area, const Simulation& simulation,
                            ScaleProfile& profile, const Progress& progress);

} // namespace clusterscope

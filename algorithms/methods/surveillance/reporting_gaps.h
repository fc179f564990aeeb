#pragma once

#include "methods/surveillance/surveillance.h"

namespace clusterscope {

/// The plainest gap within the last `history` periods, if chance would give it less than once in 365 lists. Places that
/// started within the last `leastHistory` periods are not taken for one: that is what an outbreak looks like.
std::optional<ReportingGap> findReportingGap(const AreaCounts& counts, const Places& places,
                                             const ScanSettings& settings, std::size_t history,
                                             std::size_t leastHistory, const Progress& progress);

/// How many half empty periods before the run its excess makes up for; 0 if it is no batch. `cases` and `expected`
/// are the course of a cluster's areas.
std::size_t periodsHeldBack(std::span<const double> cases, std::span<const double> expected, PeriodRun run);

} // namespace clusterscope

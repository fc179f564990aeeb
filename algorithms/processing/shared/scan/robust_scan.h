#pragma once

#include "methods/shared/scan/robust/robust_test.h"
#include "processing/shared/scan/scan_study.h"

namespace clusterscope {

/// Runs the classical scan, and if the study asks for them the robust test and each area's certainty. `neighbours` is
/// for scans whose clusters may have any shape. `scanAnyShape` is what finds those again in resampled maps.
ScanResult scanTwice(Run& run, const ScanStudy& study, const Scan& scan, const Progress& progress,
                     const Graph* neighbours = nullptr, const Scan& scanAnyShape = {});

/// Whether the areas are the addresses of cases alone, so that each should count once.
bool areAddresses(const ScanStudy& study);

/// Gives the result the certainty of circles, ellipses or cylinders, if an output shows it.
void addCertaintyOfCircles(const ScanStudy& study, ScanResult& result, const Progress& progress);

/// Doubts a classical result that has no second test, if the counts vary more than it assumes.
void doubtOverdispersion(const Run& run, const ScanStudy& study, const ScanResult& result);

} // namespace clusterscope

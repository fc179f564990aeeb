#pragma once

#include "methods/shared/scan/adjustments/adjustment.h"
#include "methods/shared/scan/models/evidence.h"
#include "methods/shared/scan/models/likelihood.h"

namespace clusterscope {

/// What "no cluster" means for one set of counts.
struct ScanHypothesis {
    const CountModel& model;
    std::unique_ptr<ScanAdjustment> adjustment;

    explicit ScanHypothesis(const ScanSettings& settings);
    /// For each cell; they add up to the total of cases.
    std::vector<double> expected(const AreaCounts& counts) const;
};

/// What counts look like without a cluster, and how large a window may grow.
struct ScanBaseline {
    /// For each cell; they add up to the total of cases. Where observations are compared, their number.
    std::vector<double> expected;
    /// What each cell adds to a window's size: its population, or else its expected cases.
    std::vector<double> sizes;
    double maxSize = 0;
    ScanLikelihood likelihood;
    /// Where cylinders are compared only with the map during them, the cases before each period and after the last.
    std::vector<double> casesBefore;
    /// Null where a window's cases and expected cases are all that its likelihood needs. Otherwise it stands in for the
    /// likelihood.
    std::shared_ptr<const Evidence> evidence;

    /// The likelihood of the windows that last for that run.
    ScanLikelihood during(PeriodRun run) const;
};

/// A share of a total, with an allowance that admits a window of exactly that share, however its sum was rounded.
inline double limitAt(double share, double total) {
    return share * total * (1 + 1e-12);
}

/// Refuses counts that do not suit the model, and settings out of range.
ScanBaseline scanBaseline(const AreaCounts& counts, const ScanSettings& settings, double leastHighCases = 0);

} // namespace clusterscope

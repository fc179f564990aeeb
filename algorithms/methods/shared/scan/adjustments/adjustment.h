#pragma once

#include "methods/shared/scan/models/count_model.h"
#include "methods/shared/scan/settings.h"

namespace clusterscope {

/// What a scan takes as known. The expected counts allow for it, and every replicate keeps it.
class ScanAdjustment {
public:
    virtual ~ScanAdjustment() = default;

    /// For each cell, what its expected cases are in proportion to.
    virtual std::vector<double> weights(const AreaCounts& counts) const = 0;
    /// The people by which a window's size is limited; empty where its expected cases are.
    virtual std::span<const double> people(const AreaCounts& counts) const = 0;
    /// Replicates of whole counts that expect `expected`. Refuses more work than the limits allow.
    virtual std::unique_ptr<CaseSampler> sampler(const AreaCounts& whole, std::span<const double> expected,
                                                 const Simulation& simulation, const Progress& progress) const = 0;
};

/// Those at risk, the total of cases, and whatever else is asked for.
std::unique_ptr<ScanAdjustment> forThoseAtRisk(const CountModel& model, const ScanAdjustments& adjustments);
/// Each area's total and each period's, so that no population is needed; within each part of the counts, and perhaps
/// each day of the week. Replicates shuffle the cases' periods.
std::unique_ptr<ScanAdjustment> forPlaceAndTime(bool forWeekdays);

} // namespace clusterscope

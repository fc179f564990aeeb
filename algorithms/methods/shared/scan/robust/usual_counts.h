#pragma once

#include "methods/shared/scan/baseline.h"
#include "methods/shared/scan/robust/robust_test.h"
#include "methods/shared/scan/robust/weighted_counts.h"

namespace clusterscope {

/// One set of counts, what is usual for its cells, and how far they stray from that.
struct UsualCounts {
    std::vector<double> cases;
    /// Over space and time they allow for each area's level and each period's.
    std::vector<double> expected;
    /// Whether that made them other than the model's.
    bool isRefitted = false;
    /// It is empty unless the counts are binomial.
    std::vector<double> people;
    Dispersion dispersion;

    /// Over time, the same without the cases of some cells, and fitted to what is left.
    UsualCounts without(std::span<const std::uint32_t> cells, std::size_t areas) const;
    std::shared_ptr<const WeightedCounts> weighted(const ScannedMap& map) const;
    /// The variance over the mean of the cells' total, and of their total with the best weights.
    double inflationOfSum(std::span<const std::uint32_t> cells) const;
    double inflationOfWeighted(std::span<const std::uint32_t> cells) const;
};

/// One for each data set or category. None under the normal model, whose replicates shuffle the real values.
std::vector<UsualCounts> usualCountsOf(const ScannedMap& map, const ScanBaseline& baseline);

Dispersion greatestDispersion(std::span<const UsualCounts> parts);

} // namespace clusterscope

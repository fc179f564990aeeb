#pragma once

#include "methods/shared/scan/baseline.h"

namespace clusterscope {

/// Which counts make an area stand out on its own: those with a one-sided mid-p-value under alpha, by the Poisson
/// distribution or, where people are given, the binomial (Tango 2008). Fractional counts are rounded.
class Restriction {
public:
    Restriction(const ScanBaseline& baseline, std::span<const double> people, double alpha, double countsPerCase,
                const Progress& progress);

    /// `direction` is high or low.
    bool admits(ScanDirection direction, std::size_t area, double cases) const {
        return direction == ScanDirection::High ? cases + 0.5 >= mLeastHigh[area] : cases + 0.5 < mLeastNotLow[area];
    }

private:
    std::vector<double> mLeastHigh;
    std::vector<double> mLeastNotLow;
};

} // namespace clusterscope

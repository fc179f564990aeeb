#pragma once

#include <span>
#include <vector>

namespace clusterscope {

/// A quantity that is known at some times, changes evenly between them, and not at all before and after them.
class Censuses {
public:
    /// From when to when each holds; the two may be equal. They must be in order and not overlap.
    explicit Censuses(std::span<const std::pair<double, double>> times);

    /// The integral from one time to another, given its value at each census.
    double integral(std::span<const double> values, double from, double to) const;

private:
    /// Two for each census.
    std::vector<double> mKnots;
};

} // namespace clusterscope

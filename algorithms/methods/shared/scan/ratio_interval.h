#pragma once

#include <span>

namespace clusterscope {

/// The range of a cluster's cases over its expected cases.
struct RatioInterval {
    double low;
    double high;
};

/// The log likelihood ratio that the search reaches by chance in one map of twenty.
double levelOfSearch(std::span<const double> maxima);

/// The search picked the cluster for being extreme, so toward 1 the interval reaches until the log likelihood ratio is
/// `levelOfSearch`. Away from 1 it ends as a plain 95% interval does. `total` is the cases of the whole map, and
/// `inflation` the variance of the cluster's count over its mean.
RatioInterval ratioInterval(double cases, double expected, double total, double levelOfSearch, double inflation = 1);

} // namespace clusterscope

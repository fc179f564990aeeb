#include "methods/analyse_cases/joint_test.h"

#include "methods/shared/simulation/simulation.h"

#include <algorithm>
#include <numeric>

namespace clusterscope {

ChanceScale::ChanceScale(std::vector<double> values) {
    std::ranges::sort(values);
    const auto upper = std::span(values).first(values.size() - 1).subspan(values.size() / 2);
    mMedian = values[values.size() / 2];
    const double excess =
        std::accumulate(upper.begin(), upper.end(), 0.0) / static_cast<double>(upper.size()) - mMedian;
    // With a handful of cases a likelihood ratio is nearly always the same, and a rare step must not count as immense.
    mUnit = excess > 0.1 ? excess : 0.1;
}

ChanceScale JointTest::add(std::span<const double> values) {
    const ChanceScale scale({values.begin(), values.end()});
    mHighest.resize(values.size(), -std::numeric_limits<double>::infinity());
    for (std::size_t row = 0; row < values.size(); ++row)
        mHighest[row] = std::max(mHighest[row], scale(values[row]));
    return scale;
}

double JointTest::pValueOf(double score) const {
    return monteCarloP(score, std::span(mHighest).subspan(1));
}

double JointTest::criticalScore(double alpha) const {
    std::vector<double> simulated(mHighest.begin() + 1, mHighest.end());
    std::ranges::sort(simulated, std::greater());
    const auto allowed = static_cast<std::size_t>(alpha * static_cast<double>(mHighest.size()) * (1 + 1e-12));
    return allowed > 0 ? simulated[allowed - 1] + tieTolerance : std::numeric_limits<double>::infinity();
}

} // namespace clusterscope

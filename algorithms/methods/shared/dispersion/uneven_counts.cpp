#include "methods/shared/dispersion/uneven_counts.h"

#include "methods/shared/counts/area_counts.h"

#include <numeric>

namespace clusterscope {
namespace {

/// Clumps of 1 + Poisson(m) cases give counts whose variance is (1 + 3m + m²) / (1 + m) times their mean.
double companionsFor(double clumping) {
    return (clumping - 3 + std::sqrt((clumping - 3) * (clumping - 3) + 4 * (clumping - 1))) / 2;
}

} // namespace

UnevenCounts::UnevenCounts(const Dispersion& dispersion)
    : mLogDeviation(std::sqrt(std::log1p(dispersion.riskVariance))), mPersistence(dispersion.persistence),
      mCompanions(companionsFor(dispersion.clumping)) {}

void UnevenCounts::applyRisks(std::span<double> expected, Random& random) const {
    if (mLogDeviation == 0)
        return;
    const double fresh = std::sqrt(1 - mPersistence * mPersistence);
    double score = random.normal();
    for (double& value : expected) {
        // A history that begins after a gap in reporting is mostly such cells.
        if (value == 0)
            continue;
        value *= std::exp(mLogDeviation * (score - mLogDeviation / 2));
        score = mPersistence * score + fresh * random.normal();
    }
}

void UnevenCounts::draw(std::span<double> counts, Random& random) const {
    const double total = totalOf(counts);
    if (!(total > 0))
        return;
    applyRisks(counts, random);
    if (total < std::max(100 * (1 + mCompanions), 2 * static_cast<double>(counts.size()))) {
        std::vector<double> upTo(counts.size());
        std::partial_sum(counts.begin(), counts.end(), upTo.begin());
        std::ranges::fill(counts, 0);
        for (double left = total; left > 1e-2;) {
            const double clump = std::min(left, 1 + static_cast<double>(random.poisson(mCompanions)));
            counts[std::upper_bound(upTo.begin(), upTo.end() - 1, random.uniform() * upTo.back()) - upTo.begin()] +=
                clump;
            left -= clump;
        }
        return;
    }
    const double clumpsPerWeight = total / totalOf(counts) / (1 + mCompanions);
    for (double& count : counts) {
        const auto clumps = static_cast<double>(random.poisson(count * clumpsPerWeight));
        count = clumps + static_cast<double>(random.poisson(clumps * mCompanions));
    }
    const double scale = total / std::max(totalOf(counts), 1.0);
    for (double& count : counts)
        count *= scale;
}

} // namespace clusterscope

#pragma once

#include "methods/shared/dispersion/uneven_counts.h"
#include "methods/shared/scan/models/count_model.h"

#include <optional>

namespace clusterscope {

/// Counts over their inflation, so that each varies about as much as a Poisson count does, and replicates of them. Any
/// scan can take these in place of the real ones.
class WeightedCounts final : public CaseSampler {
public:
    /// Replicates are judged as whole numbers, so a weighted case is counted in this many parts.
    static constexpr double countsPerCase = 4;

    /// Of one period. Each replicate estimates its own dispersion, as the data did. `people` is empty unless counts are
    /// binomial.
    WeightedCounts(const std::vector<double>& expected, const Dispersion& dispersion, NeighbourPairs pairs,
                   std::vector<double> people);
    /// Over time, about a fit to the margins, which replicates keep. `strata` is dispersionOverTime()'s.
    WeightedCounts(std::vector<double> fitted, const Dispersion& dispersion, std::size_t areas, std::size_t strata);

    std::span<const double> expected() const { return mWeightedExpected; }
    std::vector<double> weigh(std::vector<double> cases) const;
    void draw(Random& random, std::span<std::int32_t> cases) const override;

private:
    WeightedCounts(std::vector<double> expected, const Dispersion& dispersion, std::size_t areas);
    /// The estimates are a little low, as they pass over what is extreme. This raises the dispersion of the replicates
    /// until `estimate`, of a new replicate, gives what the data gave.
    void calibrate(const std::function<Dispersion(Random&)>& estimate);
    std::vector<double> drawRiskyAreas(Random& random) const;
    std::vector<double> drawAreas(Random& random) const;
    std::vector<double> drawOverTime(Random& random) const;
    /// Weighs the counts, and rounds them so that they keep the total.
    template <typename Count>
    void weighInto(std::span<double> cases, std::span<Count> weighted) const;

    std::vector<double> mExpected;
    Dispersion mDispersion;
    UnevenCounts mChance;
    std::size_t mAreas;
    std::optional<NeighbourPairs> mPairs;
    std::vector<double> mPeople;
    double mCaseShare = 0;
    std::vector<double> mWeights;
    std::vector<double> mWeightedExpected;
    double mTotal = 0;
    std::vector<double> mCasesOfPeriod;
};

} // namespace clusterscope

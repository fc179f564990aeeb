#pragma once

#include "methods/shared/scan/baseline.h"

namespace clusterscope {

/// Replicates of the counts without a cluster, each with the rounded total of cases.
class NullModel {
public:
    NullModel(const AreaCounts& counts, const ScanSettings& settings, double leastHighCases = 0,
              const Progress& progress = {});

    /// What replicates are judged against. It differs from the data's only where counts are fractional.
    const ScanBaseline& baseline() const { return mBaseline; }
    /// The people of each cell as a whole number, under the Bernoulli model.
    std::span<const double> people() const { return mWhole.population; }

    /// Fills `cases`, which has an entry for each cell. Only where the settings ask for simulations. Cells before
    /// `first`, which starts a period, may be left as they are.
    void draw(Random& random, std::span<std::int32_t> cases, std::size_t first = 0) const {
        mSampler->drawFrom(first, random, cases);
    }
    /// In its place where the baseline has evidence.
    void drawTerms(Random& random, std::span<double> terms) const { mDrawTerms(random, terms); }

private:
    AreaCounts mWhole;
    ScanBaseline mBaseline;
    std::shared_ptr<const CaseSampler> mSampler;
    Evidence::Draw mDrawTerms;
};

} // namespace clusterscope

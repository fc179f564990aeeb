#pragma once

#include "methods/shared/dispersion/dispersion.h"
#include "methods/shared/simulation/random.h"

namespace clusterscope {

/// Draws counts that have a dispersion and no cluster. Each cell's risk is lognormal, and follows that of the cell
/// before it as closely as the persistence says. Cases come in clumps of one and a Poisson number more.
class UnevenCounts {
public:
    explicit UnevenCounts(const Dispersion& dispersion);

    /// Multiplies each of `expected` by a random risk.
    void applyRisks(std::span<double> expected, Random& random) const;
    /// Replaces expected counts by counts with the same total. Where that is large they are scaled to it, and so are
    /// not whole.
    void draw(std::span<double> counts, Random& random) const;

private:
    double mLogDeviation;
    double mPersistence;
    double mCompanions;
};

} // namespace clusterscope

#pragma once

#include "methods/shared/scan/baseline.h"
#include "methods/shared/simulation/alias_tables.h"

namespace clusterscope {

/// Replicates of the counts without a cluster, each with the rounded total of cases: multinomial under the Poisson
/// model, hypergeometric under Bernoulli, and the cases' periods shuffled under permutation.
///
/// Independent Poisson or binomial counts have exactly those distributions once their total is known. So a replicate
/// takes one such count for each cell from a table, aiming a little under the total, and then places the few missing
/// cases one by one. Its cost follows the number of cells, not of cases.
class NullModel {
public:
    NullModel(const AreaCounts& counts, const ScanSettings& settings, double leastHighCases = 0,
              const Progress& progress = {});

    /// What replicates are judged against. It differs from the data's only where counts are fractional.
    const ScanBaseline& baseline() const { return mBaseline; }
    /// The people of each cell as a whole number, under the Bernoulli model.
    std::span<const double> people() const { return mWhole.population; }

    /// Fills `cases`, which has an entry for each cell.
    void draw(Random& random, std::span<std::int32_t> cases) const;

private:
    /// The distribution of a cell's independent count; without a table, it is drawn directly.
    struct CellDraw {
        AliasTables::Table table;
        std::int32_t least = 0;
    };

    void prepareCellDraws(const Progress& progress);
    void prepareShuffle(const Simulation& simulation);
    std::int64_t drawIndependently(Random& random, std::span<std::int32_t> counts) const;
    void placeSingly(std::int64_t missing, Random& random, std::span<std::int32_t> counts) const;
    void shufflePeriods(Random& random, std::span<std::int32_t> cases) const;

    ScanModel mModel;
    AreaCounts mWhole;
    ScanBaseline mBaseline;
    /// Where most people are cases, the controls are drawn instead.
    bool mDrawsControls = false;
    std::int64_t mToDraw = 0;
    /// A cell's independent count has its weight times this for a mean.
    double mRate = 0;
    std::vector<double> mWeights;
    AliasTables mTables;
    AliasTables::Table mAnyCell;
    std::vector<CellDraw> mCellDraws;
    /// For each case, period by period, its area.
    std::vector<std::uint32_t> mCaseAreas;
    std::vector<std::size_t> mPeriodEnds;
};

} // namespace clusterscope

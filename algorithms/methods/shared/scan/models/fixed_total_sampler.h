#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/scan/models/count_model.h"
#include "methods/shared/simulation/alias_tables.h"

namespace clusterscope {

/// Without replacement, the weights are whole numbers of people, and nobody is drawn twice.
enum class Replacement { With, Without };

/// How many of the `marked` are among that many `taken` at random from `all`. These are whole numbers.
double drawHypergeometric(double all, double marked, double taken, Random& random);

/// Shares a total of cases among cells in proportion to their weights: multinomial counts, or hypergeometric ones.
///
/// Independent Poisson or binomial counts have exactly those distributions once their total is known. So a replicate
/// takes one such count for each cell from a table, aiming a little under the total, and then places the few missing
/// cases one by one. Its cost follows the number of cells, not of cases.
class FixedTotalSampler final : public CaseSampler {
public:
    /// Where several samplers serve one map, each takes its `share` of the memory for tables.
    FixedTotalSampler(std::span<const double> weights, double total, Replacement replacement, const Progress& progress,
                      double share = 1);

    void draw(Random& random, std::span<std::int32_t> cases) const override;

private:
    /// The distribution of a cell's independent count; without a table, it is drawn directly.
    struct CellDraw {
        AliasTables::Table table;
        std::int32_t least = 0;
    };

    std::int64_t drawIndependently(Random& random, std::span<std::int32_t> counts) const;
    void placeSingly(std::int64_t missing, Random& random, std::span<std::int32_t> counts) const;

    bool mDrawsPeople;
    std::vector<double> mWeights;
    std::int64_t mToDraw;
    /// Where most people are cases, the controls are drawn instead.
    bool mDrawsControls = false;
    /// A cell's independent count has its weight times this for a mean.
    double mRate = 0;
    AliasTables mTables;
    AliasTables::Table mAnyCell;
    std::vector<CellDraw> mCellDraws;
};

} // namespace clusterscope

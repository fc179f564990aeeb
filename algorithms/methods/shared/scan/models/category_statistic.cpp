#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/scan/models/fixed_total_sampler.h"
#include "methods/shared/scan/models/likelihood.h"
#include "methods/shared/scan/models/observations.h"

#include <array>
#include <numeric>

namespace clusterscope {
namespace {

/// The multinomial model (Jung, Kulldorff and Richard 2010) and the ordinal one (Jung, Kulldorff and Klassen 2007). The
/// terms are the cases of each category that has any, and then those of all.
class CategoryStatistic final : public SetStatistic {
public:
    CategoryStatistic(const AreaCounts& counts, const ScanSettings& settings)
        : mIsOrdered(settings.model == ScanModel::Ordinal), mObservations(counts, settings) {
        checkShuffleWork(totalOf(counts.cases), settings.simulation);
        for (std::size_t category = 0; category < counts.parts.size(); ++category) {
            const std::vector<double>& cases = counts.parts[category].cases;
            if (totalOf(cases) == 0)
                continue;
            if (std::ranges::any_of(cases, [](double count) { return count != std::round(count); }))
                refuse(message("The ordinal and multinomial models need whole numbers of cases."));
            for (std::size_t cell = 0; cell < cases.size(); ++cell)
                mObservations.add(cell, static_cast<std::uint8_t>(mTotals.size()),
                                  static_cast<std::size_t>(cases[cell]));
            mCategories.push_back(category);
            mTotals.push_back(totalOf(cases));
        }
        if (mTotals.size() < 2 || mTotals.size() > limits::scanCategories)
            refuse(message("The ordinal and multinomial models need cases in 2 to %1 categories, and these are in %2.",
                           limits::scanCategories, std::max<std::size_t>(mTotals.size(), 1)));
        mTotal = totalOf(mTotals);
        // Drawing a count of a category costs about as much as shuffling a hundred cases.
        if (!settings.adjustments.forWeekdays &&
            mTotal > 100 * static_cast<double>(counts.cellCount() * mTotals.size())) {
            mCasesOfCells.resize(counts.cellCount());
            for (const AreaCounts& part : counts.parts)
                std::ranges::transform(mCasesOfCells, part.cases, mCasesOfCells.begin(), std::plus());
        }
        double before = 0;
        for (const double total : mTotals) {
            mMidRanks.push_back((before + total / 2) / mTotal);
            before += total;
        }
    }

    std::size_t width() const override { return mTotals.size() + 1; }

    void observe(TermRows rows) const override { tally(rows, nullptr); }

    TermDraw nullDraw(const Simulation& /*simulation*/, const Progress& /*progress*/) const override {
        if (!mCasesOfCells.empty())
            return [this](Random& random, TermRows rows) { drawTable(rows, random); };
        return [this](Random& random, TermRows rows) { tally(rows, &random); };
    }

    double ratio(const double* sums, PeriodRun /*run*/, ScanDirection side) const override {
        const double inside = cases(sums);
        if (inside <= 0 || inside >= mTotal || (!mIsOrdered && side == ScanDirection::Low))
            return 0;
        Pools pools;
        double sum = 0;
        for (const Pool& pool : pooled(sums, side, pools)) {
            const double expected = pool.total * inside / mTotal;
            sum += likelihoodTerm(pool.cases - expected, expected) +
                   likelihoodTerm(expected - pool.cases, pool.total - expected);
        }
        return std::max(sum, 0.0);
    }

    /// Pearson's chi-square of the table of categories inside and outside.
    double bound(const double* sums, PeriodRun /*run*/) const override {
        const double share = cases(sums) / mTotal;
        double sum = 0;
        for (std::size_t category = 0; category < mTotals.size(); ++category) {
            const double excess = sums[category] - share * mTotals[category];
            sum += excess * excess / mTotals[category];
        }
        return share > 0 && share < 1 ? sum / (share * (1 - share)) : 0;
    }

    /// Each category adds what a set of Poisson counts would, and pooling categories only lowers the ratio.
    void addParts(TermBound& bound, std::size_t offset) const override {
        bound.direction = ScanDirection::Both;
        for (std::size_t term = 0; term < mTotals.size(); ++term)
            bound.counts.push_back({offset + term, offset + mTotals.size(), mTotals[term] / mTotal, mTotals[term]});
    }

    TermCounts counts(const double* sums, PeriodRun /*run*/) const override { return {cases(sums)}; }
    double size(const double* sums) const override { return cases(sums); }

    TermLevel level(const double* sums) const override {
        return {std::inner_product(mMidRanks.begin(), mMidRanks.end(), sums, 0.0), cases(sums) / 2};
    }

    std::vector<WindowPart> describe(const double* sums, PeriodRun /*run*/, ScanDirection side) const override {
        const double inside = cases(sums);
        std::vector<WindowPart> parts;
        Pools pools;
        for (const Pool& pool : pooled(sums, side, pools)) {
            const double expected = pool.total * inside / mTotal;
            for (std::size_t term = parts.size(); term <= pool.last; ++term)
                parts.push_back({.category = mCategories[term],
                                 .cases = sums[term],
                                 .expected = mTotals[term] * inside / mTotal,
                                 .smr = pool.cases / expected,
                                 .relativeRisk = relativeRisk(pool.cases, expected, pool.total)});
        }
        return parts;
    }

private:
    struct Pool {
        double cases;
        double total;
        std::size_t last;
    };
    using Pools = std::array<Pool, limits::scanCategories>;

    double cases(const double* sums) const { return sums[mTotals.size()]; }

    /// Pools adjacent categories until the share of each that is inside never falls, or for low clusters never rises.
    std::span<const Pool> pooled(const double* sums, ScanDirection side, Pools& pools) const {
        const double sign = !mIsOrdered || side == ScanDirection::Both ? 0 : side == ScanDirection::High ? 1 : -1;
        std::size_t count = 0;
        for (std::size_t category = 0; category < mTotals.size(); ++category) {
            Pool pool{sums[category], mTotals[category], category};
            for (; count > 0 && sign * (pools[count - 1].cases * pool.total - pool.cases * pools[count - 1].total) > 0;
                 --count) {
                pool.cases += pools[count - 1].cases;
                pool.total += pools[count - 1].total;
            }
            pools[count++] = pool;
        }
        return std::span(pools).first(count);
    }

    void tally(TermRows rows, Random* random) const {
        mObservations.tally(rows, random, [all = mTotals.size()](double* row, std::uint8_t category) {
            ++row[category];
            ++row[all];
        });
    }

    /// Gives what a shuffle would: each cell takes its cases from those that the earlier cells have left.
    void drawTable(TermRows rows, Random& random) const {
        std::vector<double> left = mTotals;
        for (std::size_t cell = 0; cell < mCasesOfCells.size(); ++cell) {
            double all = totalOf(left);
            double wanted = rows[cell][left.size()] = mCasesOfCells[cell];
            for (std::size_t term = 0; term < left.size(); ++term) {
                const double taken = rows[cell][term] = drawHypergeometric(all, left[term], wanted, random);
                all -= left[term];
                wanted -= taken;
                left[term] -= taken;
            }
        }
    }

    bool mIsOrdered;
    Observations<std::uint8_t> mObservations;
    /// These three hold each term's category, total of cases and mid-rank.
    std::vector<std::size_t> mCategories;
    std::vector<double> mTotals;
    std::vector<double> mMidRanks;
    double mTotal = 0;
    /// It is empty unless replicates are drawn as tables.
    std::vector<double> mCasesOfCells;
};

} // namespace

std::unique_ptr<SetStatistic> categoryStatistic(const AreaCounts& counts, const ScanSettings& settings) {
    return std::make_unique<CategoryStatistic>(counts, settings);
}

} // namespace clusterscope

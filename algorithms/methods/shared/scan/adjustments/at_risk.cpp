#include "methods/shared/scan/adjustments/adjustment.h"
#include "methods/shared/scan/adjustments/trend.h"
#include "methods/shared/scan/models/fixed_total_sampler.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// The groups of cells that keep their totals: cell c is in group c / `run` % `count`.
struct Margin {
    std::size_t run = 1;
    std::size_t count = 1;

    static Margin ofAreas(const AreaCounts& counts) { return {1, counts.areas}; }
    static Margin ofPeriods(const AreaCounts& counts) { return {counts.areas, counts.periods}; }
    static Margin ofWeekdays(const AreaCounts& counts) { return {counts.areas, std::min(daysInWeek, counts.periods)}; }

    std::size_t groupOf(std::size_t cell) const { return cell / run % count; }

    std::vector<double> totals(std::span<const double> values) const {
        std::vector<double> sums(count);
        for (std::size_t cell = 0; cell < values.size(); ++cell)
            sums[groupOf(cell)] += values[cell];
        return sums;
    }

    void multiply(std::span<double> values, std::span<const double> factors) const {
        for (std::size_t cell = 0; cell < values.size(); ++cell)
            values[cell] *= factors[groupOf(cell)];
    }

    void scaleToCases(std::span<double> weights, std::span<const double> cases) const {
        std::vector<double> factors = totals(cases);
        std::ranges::transform(factors, totals(weights), factors.begin(),
                               [](double wanted, double had) { return had > 0 ? wanted / had : 0; });
        multiply(weights, factors);
    }
};

/// Shares each group's own cases among its cells.
class MarginSampler final : public CaseSampler {
public:
    MarginSampler(Margin margin, std::span<const double> weights, std::span<const double> cases,
                  Replacement replacement, const Progress& progress)
        : mCells(margin.count) {
        for (std::uint32_t cell = 0; cell < weights.size(); ++cell)
            mCells[margin.groupOf(cell)].push_back(cell);
        const std::vector<double> totals = margin.totals(cases);
        std::vector<double> ofGroup;
        for (std::size_t group = 0; group < margin.count; ++group) {
            progress.check();
            ofGroup.resize(mCells[group].size());
            std::ranges::transform(mCells[group], ofGroup.begin(), [&](std::uint32_t cell) { return weights[cell]; });
            mSamplers.emplace_back(ofGroup, totals[group], replacement, progress.part(0, 0),
                                   1 / static_cast<double>(margin.count));
        }
    }

    void draw(Random& random, std::span<std::int32_t> cases) const override {
        std::vector<std::int32_t> drawn;
        for (std::size_t group = 0; group < mCells.size(); ++group) {
            drawn.resize(mCells[group].size());
            mSamplers[group].draw(random, drawn);
            for (std::size_t index = 0; index < drawn.size(); ++index)
                cases[mCells[group][index]] = drawn[index];
        }
    }

private:
    std::vector<std::vector<std::uint32_t>> mCells;
    std::vector<FixedTotalSampler> mSamplers;
};

class ForThoseAtRisk final : public ScanAdjustment {
public:
    ForThoseAtRisk(const CountModel& model, const ScanAdjustments& adjustments) : mModel(model), mAsked(adjustments) {}

    std::vector<double> weights(const AreaCounts& counts) const override {
        const std::span<const double> atRisk = mModel.atRisk(counts);
        std::vector<double> weights(atRisk.begin(), atRisk.end());
        // People are what they are: their adjustments show only in the replicates and the likelihood.
        if (mModel.drawsPeople() || totalOf(counts.cases) == 0)
            return weights;
        // The last adjustment made is the only one that holds exactly, and the stratified likelihood needs its own to.
        const bool isStratified = mAsked.trend == TimeTrend::Stratified;
        if (!isStratified)
            allowForTrend(weights, counts);
        if (mAsked.forPlace)
            Margin::ofAreas(counts).scaleToCases(weights, counts.cases);
        if (mAsked.forWeekdays)
            Margin::ofWeekdays(counts).scaleToCases(weights, counts.cases);
        if (isStratified)
            allowForTrend(weights, counts);
        return weights;
    }

    std::span<const double> people(const AreaCounts& counts) const override { return counts.population; }

    std::unique_ptr<CaseSampler> sampler(const AreaCounts& whole, std::span<const double> expected,
                                         const Simulation& /*simulation*/, const Progress& progress) const override {
        const std::span<const double> weights = mModel.drawsPeople() ? std::span(whole.population) : expected;
        const Replacement replacement = mModel.drawsPeople() ? Replacement::Without : Replacement::With;
        const Margin margin = mAsked.trend == TimeTrend::Stratified ? Margin::ofPeriods(whole)
                              : mAsked.forPlace                     ? Margin::ofAreas(whole)
                              : mAsked.forWeekdays                  ? Margin::ofWeekdays(whole)
                                                                    : Margin();
        if (margin.count == 1)
            return std::make_unique<FixedTotalSampler>(weights, totalOf(whole.cases), replacement, progress);
        return std::make_unique<MarginSampler>(margin, weights, whole.cases, replacement, progress);
    }

private:
    void allowForTrend(std::span<double> weights, const AreaCounts& counts) const {
        const Margin periods = Margin::ofPeriods(counts);
        if (mAsked.trend == TimeTrend::Given) {
            std::vector<double> risks(counts.periods);
            for (std::size_t period = 0; period < risks.size(); ++period)
                risks[period] = std::pow(mAsked.growth, static_cast<double>(period));
            periods.multiply(weights, risks);
        } else if (mAsked.trend == TimeTrend::Linear || mAsked.trend == TimeTrend::Quadratic) {
            periods.multiply(weights, fittedTrend(periods.totals(counts.cases), periods.totals(weights),
                                                  mAsked.trend == TimeTrend::Linear ? 1 : 2));
        } else if (mAsked.trend != TimeTrend::None) {
            periods.scaleToCases(weights, counts.cases);
        }
    }

    const CountModel& mModel;
    ScanAdjustments mAsked;
};

} // namespace

std::unique_ptr<ScanAdjustment> forThoseAtRisk(const CountModel& model, const ScanAdjustments& adjustments) {
    return std::make_unique<ForThoseAtRisk>(model, adjustments);
}

} // namespace clusterscope

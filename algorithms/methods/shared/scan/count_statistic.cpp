#include "methods/shared/scan/baseline.h"

namespace clusterscope {
namespace {

/// The terms are cases and expected cases. Where a window is compared only with the map during it, a third is the cases
/// expected period by period, which is what is reported.
class CountStatistic final : public SetStatistic {
public:
    CountStatistic(const AreaCounts& counts, const ScanSettings& settings)
        : mCounts(counts), mHypothesis(settings), mExpected(mHypothesis.expected(counts)),
          mLikelihood(totalOf(counts.cases), mHypothesis.model.controls(counts), ScanDirection::Both, 0) {
        if (settings.adjustments.trend != TimeTrend::Stratified)
            return;
        mBefore.resize(counts.periods + 1);
        for (std::size_t period = 0; period < counts.periods; ++period) {
            const auto during = [&](std::span<const double> values) {
                return totalOf(values.subspan(counts.cell(0, period), counts.areas));
            };
            const double scale = during(counts.cases) > 0 ? during(counts.cases) / during(mExpected) : 0;
            for (std::size_t area = 0; area < counts.areas; ++area)
                mExpectedInPeriod.push_back(mExpected[counts.cell(area, period)] * scale);
            const Totals before = mBefore[period];
            mBefore[period + 1] = {before.cases + during(counts.cases), before.expected + during(mExpected),
                                   before.people + (mHypothesis.model.drawsPeople() ? during(counts.population) : 0)};
        }
    }

    std::size_t width() const override { return mBefore.empty() ? 2 : 3; }

    void observe(TermRows rows) const override { fill<double>(rows, mCounts.cases); }

    TermDraw nullDraw(const Simulation& simulation, const Progress& progress) const override {
        const std::shared_ptr sampler = mHypothesis.adjustment->sampler(mCounts, mExpected, simulation, progress);
        return [this, sampler](Random& random, TermRows rows) {
            std::vector<std::int32_t> cases(mExpected.size());
            sampler->draw(random, cases);
            fill<std::int32_t>(rows, cases);
        };
    }

    double ratio(const double* sums, PeriodRun run, ScanDirection side) const override {
        const auto [likelihood, scale] = during(run);
        return likelihood.towards(side)(sums[0], sums[1] * scale);
    }

    double bound(const double* sums, PeriodRun run) const override {
        if (mBefore.empty())
            return mLikelihood.bound(sums[0], sums[1]);
        const auto [likelihood, scale] = during(run);
        return likelihood.bound(sums[0], sums[1] * scale);
    }

    void addParts(TermBound& bound, std::size_t offset) const override {
        const double cases = mLikelihood.totalCases();
        const double controls = mHypothesis.model.controls(mCounts);
        bound.counts.push_back({offset, offset + 1, 1, cases, controls > 0 ? cases / controls : 0});
        for (const Totals& totals : mBefore)
            bound.counts.back().before.push_back(
                {totals.cases, totals.expected, mHypothesis.model.drawsPeople() ? totals.people - totals.cases : 0});
    }

    TermCounts counts(const double* sums, PeriodRun run) const override {
        const auto [likelihood, scale] = during(run);
        return {sums[0], sums[1] * scale, likelihood.totalCases()};
    }

    double size(const double* sums) const override { return sums[width() - 1]; }
    TermLevel level(const double* sums) const override { return {sums[0], size(sums)}; }

    std::vector<WindowPart> describe(const double* sums, PeriodRun run, ScanDirection /*side*/) const override {
        const auto [likelihood, scale] = during(run);
        return {{.cases = sums[0],
                 .expected = size(sums),
                 .smr = sums[0] / size(sums),
                 .relativeRisk = relativeRisk(sums[0], sums[1] * scale, likelihood.totalCases())}};
    }

private:
    struct Totals {
        double cases = 0;
        double expected = 0;
        double people = 0;
    };

    template <typename Count>
    void fill(TermRows rows, std::span<const Count> cases) const {
        for (std::size_t cell = 0; cell < cases.size(); ++cell) {
            rows[cell][0] = cases[cell];
            rows[cell][1] = mExpected[cell];
            if (!mBefore.empty())
                rows[cell][2] = mExpectedInPeriod[cell];
        }
    }

    /// The likelihood of a run, and what its expected cases are multiplied by.
    std::pair<ScanLikelihood, double> during(PeriodRun run) const {
        if (mBefore.empty())
            return {mLikelihood, 1};
        const Totals& from = mBefore[run.first];
        const Totals& to = mBefore[run.last + 1];
        const double cases = to.cases - from.cases;
        const double controls =
            mHypothesis.model.drawsPeople() ? to.people - from.people - cases : std::numeric_limits<double>::infinity();
        return {mLikelihood.among(cases, controls), cases > 0 ? cases / (to.expected - from.expected) : 0};
    }

    AreaCounts mCounts;
    ScanHypothesis mHypothesis;
    std::vector<double> mExpected;
    ScanLikelihood mLikelihood;
    /// For each period and after the last; empty unless a window is compared only with the map during it.
    std::vector<Totals> mBefore;
    std::vector<double> mExpectedInPeriod;
};

} // namespace

std::unique_ptr<SetStatistic> countStatistic(const AreaCounts& counts, const ScanSettings& settings) {
    return std::make_unique<CountStatistic>(counts, settings);
}

} // namespace clusterscope

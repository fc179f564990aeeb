#include "methods/shared/control/errors.h"
#include "methods/shared/scan/models/likelihood.h"
#include "methods/shared/scan/models/observations.h"

namespace clusterscope {
namespace {

double eventsIn(const AreaCounts& counts) {
    return static_cast<double>(std::ranges::count(counts.measurements, false, &Measurement::isCensored));
}

/// The exponential model (Huang, Kulldorff and Gregorio 2007): Poisson's likelihood, with the events expected in
/// proportion to the time survived. The terms are events, expected events and observations.
class SurvivalStatistic final : public SetStatistic {
public:
    SurvivalStatistic(const AreaCounts& counts, const ScanSettings& settings)
        : mObservations(counts, settings),
          mLikelihood(eventsIn(counts), std::numeric_limits<double>::infinity(), ScanDirection::Both, 0) {
        checkShuffleWork(static_cast<double>(counts.measurements.size()), settings.simulation);
        double time = 0;
        for (const Measurement& measurement : counts.measurements) {
            if (!(measurement.value > 0))
                refuse(message("The exponential model needs times above zero, and one is %1.", measurement.value));
            time += measurement.value;
        }
        if (mLikelihood.totalCases() == 0)
            refuse(message("The exponential model needs at least one time that is not censored."));
        for (const Measurement& measurement : counts.measurements)
            mObservations.add(measurement.cell, {measurement.isCensored ? 0.0 : 1.0,
                                                 measurement.value / time * mLikelihood.totalCases()});
    }

    std::size_t width() const override { return 3; }

    void observe(TermRows rows) const override { tally(rows, nullptr); }

    TermDraw nullDraw(const Simulation& /*simulation*/, const Progress& /*progress*/) const override {
        return [this](Random& random, TermRows rows) { tally(rows, &random); };
    }

    double ratio(const double* sums, PeriodRun /*run*/, ScanDirection side) const override {
        return sums[2] > 0 ? mLikelihood.towards(side)(sums[0], sums[1]) : 0;
    }

    double bound(const double* sums, PeriodRun /*run*/) const override { return mLikelihood.bound(sums[0], sums[1]); }
    void addParts(TermBound& bound, std::size_t offset) const override {
        bound.survival.push_back({offset, mLikelihood.totalCases()});
    }
    TermCounts counts(const double* sums, PeriodRun /*run*/) const override {
        return {sums[0], sums[1], mLikelihood.totalCases()};
    }
    double size(const double* sums) const override { return sums[2]; }
    TermLevel level(const double* sums) const override { return {sums[0], sums[1]}; }

    std::vector<WindowPart> describe(const double* sums, PeriodRun /*run*/, ScanDirection /*side*/) const override {
        return {{.cases = sums[0],
                 .expected = sums[1],
                 .smr = sums[0] / sums[1],
                 .relativeRisk = relativeRisk(sums[0], sums[1], mLikelihood.totalCases())}};
    }

private:
    struct Survival {
        double events;
        double expected;
    };

    void tally(TermRows rows, Random* random) const {
        mObservations.tally(rows, random, [](double* row, const Survival& survival) {
            row[0] += survival.events;
            row[1] += survival.expected;
            row[2] += 1;
        });
    }

    Observations<Survival> mObservations;
    ScanLikelihood mLikelihood;
};

} // namespace

std::unique_ptr<SetStatistic> survivalStatistic(const AreaCounts& counts, const ScanSettings& settings) {
    return std::make_unique<SurvivalStatistic>(counts, settings);
}

} // namespace clusterscope

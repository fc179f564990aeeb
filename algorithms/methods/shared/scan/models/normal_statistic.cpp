#include "methods/shared/control/errors.h"
#include "methods/shared/scan/models/observations.h"

#include <cmath>

namespace clusterscope {
namespace {

/// The normal model (Kulldorff, Huang and Konty 2009; with weights, Huang et al. 2009). The terms are observations,
/// weights, and the weighted and the plain sum of the values' departures from their weighted mean.
class NormalStatistic final : public SetStatistic {
public:
    NormalStatistic(const AreaCounts& counts, const ScanSettings& settings)
        : mObservations(counts, settings), mCount(static_cast<double>(counts.measurements.size())) {
        checkShuffleWork(mCount, settings.simulation);
        for (const Measurement& measurement : counts.measurements) {
            if (!(measurement.weight > 0))
                refuse(message("The normal model needs weights above zero, and one is %1.", measurement.weight));
            mWeight += measurement.weight;
            mMean += (measurement.value - mMean) * (measurement.weight / mWeight);
        }
        for (const Measurement& measurement : counts.measurements) {
            const double off = measurement.value - mMean;
            mObservations.add(measurement.cell, {measurement.weight, off});
            mSquares += measurement.weight * off * off;
            mPlainSum += off;
            mPlainSquares += off * off;
        }
        if (!(mSquares > 0 && std::isfinite(mSquares)))
            refuse(message(
                "The normal model needs values that differ from one another, and are not astronomically large."));
    }

    std::size_t width() const override { return 4; }

    void observe(TermRows rows) const override { tally(rows, nullptr); }

    TermDraw nullDraw(const Simulation& /*simulation*/, const Progress& /*progress*/) const override {
        return [this](Random& random, TermRows rows) { tally(rows, &random); };
    }

    double ratio(const double* sums, PeriodRun /*run*/, ScanDirection side) const override {
        return (sums[2] > 0) == (side == ScanDirection::High) ? mCount / 2 * std::log1p(betweenOverWithin(sums)) : 0;
    }

    double bound(const double* sums, PeriodRun /*run*/) const override { return mCount / 2 * betweenOverWithin(sums); }
    void addParts(TermBound& bound, std::size_t offset) const override {
        bound.means.push_back({offset + 1, mCount, mWeight, mWeight / mSquares});
    }
    TermCounts counts(const double* sums, PeriodRun /*run*/) const override { return {sums[0]}; }
    double size(const double* sums) const override { return sums[0]; }
    TermLevel level(const double* sums) const override { return {sums[2] + mMean * sums[1], sums[1]}; }

    std::vector<WindowPart> describe(const double* sums, PeriodRun /*run*/, ScanDirection /*side*/) const override {
        const auto means = [&](double weight, double sum, double allWeight, double allSum, double allSquares) {
            const double inside = sum / weight;
            const double outside = (allSum - sum) / (allWeight - weight);
            const double squares = allSquares - inside * sum - outside * (allSum - sum);
            return WindowMeans{mMean + inside, mMean + outside,
                               std::max(squares, 0.0) / allWeight * mCount / (mCount - 1)};
        };
        return {{.cases = sums[0],
                 .expected = sums[0],
                 .smr = 1,
                 .relativeRisk = 1,
                 .means = means(sums[0], sums[3], mCount, mPlainSum, mPlainSquares),
                 .weightedMeans = means(sums[1], sums[2], mWeight, 0, mSquares),
                 .weight = sums[1]}};
    }

private:
    struct Value {
        double weight;
        double off;
    };

    /// The sum of squares that two means explain, over what they leave.
    double betweenOverWithin(const double* sums) const {
        if (sums[0] <= 0 || sums[0] >= mCount)
            return 0;
        const double between = sums[2] * sums[2] * mWeight / (sums[1] * (mWeight - sums[1]));
        // Two means may explain everything, and the ratio must still be a number that replicates can tie with.
        return between < (1 - 1e-9) * mSquares ? between / (mSquares - between) : 1e9;
    }

    void tally(TermRows rows, Random* random) const {
        mObservations.tally(rows, random, [](double* row, const Value& value) {
            row[0] += 1;
            row[1] += value.weight;
            row[2] += value.weight * value.off;
            row[3] += value.off;
        });
    }

    Observations<Value> mObservations;
    double mCount;
    double mWeight = 0;
    double mMean = 0;
    double mSquares = 0;
    double mPlainSum = 0;
    double mPlainSquares = 0;
};

} // namespace

std::unique_ptr<SetStatistic> normalStatistic(const AreaCounts& counts, const ScanSettings& settings) {
    return std::make_unique<NormalStatistic>(counts, settings);
}

} // namespace clusterscope

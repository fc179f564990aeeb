#include "methods/shared/scan/models/evidence.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/scan/models/likelihood.h"

#include <algorithm>

namespace clusterscope {
namespace {

std::unique_ptr<SetStatistic> statisticOfSet(const AreaCounts& counts, const ScanSettings& settings) {
    if (comparesCounts(settings.model))
        return countStatistic(counts, settings);
    if (abilitiesOf(settings.model).takesCategories)
        return categoryStatistic(counts, settings);
    return settings.model == ScanModel::Normal ? normalStatistic(counts, settings)
                                               : survivalStatistic(counts, settings);
}

} // namespace

Evidence::Evidence(const AreaCounts& counts, const ScanSettings& settings, double leastHighCases)
    : mSubtractsOtherSide(settings.sets == DataSets::Adjusted), mHasDirection(abilitiesOf(settings.model).hasDirection),
      mRiskIsSmr(!abilitiesOf(settings.model).hasRelativeRisk), mRestrictions(settings.restrictions) {
    mRestrictions.leastHighCases = mHasDirection ? mRestrictions.leastHighCases.value_or(leastHighCases) : 0;
    if (settings.sets != DataSets::One && counts.parts.size() < 2)
        refuse(message("A scan of several data sets needs at least 2."));
    for (const AreaCounts& set : settings.sets == DataSets::One ? std::span(&counts, 1) : std::span(counts.parts)) {
        mSets.push_back({statisticOfSet(set, settings), mWidth});
        mWidth += mSets.back().statistic->width();
    }
    if (mWidth * counts.cellCount() > limits::countCells)
        refuse(message("This model keeps %1 numbers for each of %2 areas times periods, and the limit is %3. Use a "
                       "longer time step or fewer areas.",
                       mWidth, counts.cellCount(), limits::countCells));
    mObserved.resize(mWidth * counts.cellCount());
    mBound.direction = settings.direction;
    for (const Set& set : mSets) {
        set.statistic->observe({mObserved.data() + set.offset, mWidth});
        set.statistic->addParts(mBound, set.offset);
    }
}

Evidence::Draw Evidence::nullDraw(const Simulation& simulation, const Progress& progress) const {
    std::vector<TermDraw> draws;
    draws.reserve(mSets.size());
    for (const Set& set : mSets)
        draws.push_back(set.statistic->nullDraw(simulation, progress.part(0, 0)));
    return [this, draws = std::move(draws)](Random& random, std::span<double> terms) {
        std::ranges::fill(terms, 0);
        for (std::size_t set = 0; set < mSets.size(); ++set)
            draws[set](random, {terms.data() + mSets[set].offset, mWidth});
    };
}

Evidence::Departure Evidence::departure(const double* sums, PeriodRun run, ScanDirection sought, double easing) const {
    struct Side {
        double ratio = 0;
        TermCounts counts;
    };
    const bool seeksHigh = sought != ScanDirection::Low || !mHasDirection;
    const bool seeksLow = sought != ScanDirection::High && mHasDirection;
    const auto sumOf = [&](ScanDirection side, bool isSought) {
        Side sum;
        for (const Set& set : std::span(mSets).first(isSought || mSubtractsOtherSide ? mSets.size() : 0)) {
            const double ratio = set.statistic->ratio(sums + set.offset, run, side);
            const TermCounts counts = ratio > 0 ? set.statistic->counts(sums + set.offset, run) : TermCounts();
            sum = {sum.ratio + ratio,
                   {sum.counts.cases + counts.cases, sum.counts.expected + counts.expected,
                    sum.counts.total + counts.total}};
        }
        return sum;
    };
    const Side high = sumOf(ScanDirection::High, seeksHigh);
    const Side low = sumOf(ScanDirection::Low, seeksLow);
    const auto net = [&](const Side& one, const Side& other) {
        return std::max(one.ratio - (mSubtractsOtherSide ? other.ratio : 0), 0.0);
    };
    const double up = seeksHigh && admits(high.counts, ScanDirection::High, easing) ? net(high, low) : 0;
    const double down = seeksLow && admits(low.counts, ScanDirection::Low, easing) ? net(low, high) : 0;
    return down > up ? Departure{down, ScanDirection::Low} : Departure{up, ScanDirection::High};
}

bool Evidence::admits(const TermCounts& counts, ScanDirection side, double easing) const {
    const double eased = 1 + easing;
    const double risk =
        mRiskIsSmr ? counts.cases / counts.expected : relativeRisk(counts.cases, counts.expected, counts.total);
    if (side == ScanDirection::High)
        return counts.cases * eased >= mRestrictions.leastHighCases &&
               (counts.total == 0 || risk * eased >= mRestrictions.leastHighRisk);
    return counts.cases * eased >= mRestrictions.leastLowCases &&
           (counts.total == 0 || risk <= mRestrictions.mostLowRisk * eased);
}

TermLevel Evidence::level(const double* sums) const {
    TermLevel sum;
    for (const Set& set : mSets) {
        const TermLevel level = set.statistic->level(sums + set.offset);
        sum = {sum.above + level.above, sum.below + level.below};
    }
    return sum;
}

std::vector<double> Evidence::expectedOfCells() const {
    std::vector<double> expected(mObserved.size() / mWidth);
    for (std::size_t cell = 0; cell < expected.size(); ++cell)
        for (const Set& set : mSets)
            expected[cell] += set.statistic->size(&mObserved[cell * mWidth + set.offset]);
    return expected;
}

std::vector<double> Evidence::sumsOver(std::span<const std::uint32_t> cells) const {
    std::vector<double> sums(mWidth);
    for (const std::uint32_t cell : cells)
        std::ranges::transform(sums, observed().subspan(cell * mWidth, mWidth), sums.begin(), std::plus());
    return sums;
}

std::vector<WindowPart> Evidence::describe(const double* sums, PeriodRun run, ScanDirection side) const {
    std::vector<WindowPart> parts;
    for (std::size_t index = 0; index < mSets.size(); ++index) {
        const Set& set = mSets[index];
        const bool contributes = side == ScanDirection::Both || set.statistic->ratio(sums + set.offset, run, side) > 0;
        for (WindowPart& part :
             set.statistic->describe(sums + set.offset, run, contributes ? side : ScanDirection::Both)) {
            part.set = index;
            part.contributes = contributes;
            parts.push_back(part);
        }
    }
    return parts;
}

} // namespace clusterscope

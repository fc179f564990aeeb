#include "methods/quadrat/quadrat.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/scan/models/fixed_total_sampler.h"

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/students_t.hpp>

#include <numeric>

namespace clusterscope {
namespace {

double squareOf(std::int64_t count) {
    return static_cast<double>(count) * static_cast<double>(count);
}

/// The chi-square statistic is the sum of O^2 / E, less the number of points. Whole cells share their E, and their
/// squares add up without rounding, so tables that tie get exactly the same statistic.
class QuadratNull {
public:
    QuadratNull(const QuadratGrid& grid, std::int64_t points) : mPoints(points) {
        for (const QuadratGrid::Cell& cell : grid.cells()) {
            mCoverage += cell.coverage;
            if (cell.coverage == 1)
                ++mWholeCells;
            else
                mParts.push_back(cell.coverage);
        }
    }

    double expectedInWhole() const { return static_cast<double>(mPoints) / mCoverage; }

    double statistic(double wholeSquares, double partSquares) const {
        return std::max(0.0, (wholeSquares + partSquares) / expectedInWhole() - static_cast<double>(mPoints));
    }

    /// Counts of uniform points are multinomial, so they are drawn without placing any point.
    double draw(Random& random) const {
        std::int64_t left = mPoints;
        double coverageLeft = mCoverage;
        double partSquares = 0;
        for (const double& part : mParts) {
            const bool isLast = mWholeCells == 0 && &part == &mParts.back();
            const std::int64_t count = isLast ? left : random.binomial(left, part / coverageLeft);
            partSquares += squareOf(count) / part;
            left -= count;
            coverageLeft -= part;
        }
        return statistic(drawWholeSquares(left, random), partSquares);
    }

private:
    double drawWholeSquares(std::int64_t points, Random& random) const {
        double squares = 0;
        // One binomial draw costs about as much as dealing out this many points.
        constexpr std::int64_t pointsPerDraw = 16;
        if (points < pointsPerDraw * mWholeCells) {
            std::vector<std::uint32_t> counts(mWholeCells);
            for (; points > 0; --points)
                squares += 2.0 * counts[random.below(mWholeCells)]++ + 1;
        }
        for (std::uint32_t cells = mWholeCells; points > 0; --cells) {
            const std::int64_t count = random.binomial(points, 1.0 / cells);
            squares += squareOf(count);
            points -= count;
        }
        return squares;
    }

    std::int64_t mPoints;
    std::uint32_t mWholeCells = 0;
    std::vector<double> mParts;
    double mCoverage = 0;
};

void addAsymptoticTests(QuadratTest& test, double alpha) {
    const auto degrees = static_cast<double>(test.degreesOfFreedom);
    test.vmr = test.chiSquare / degrees;
    test.t = (test.vmr - 1) / std::sqrt(2 / degrees);
    test.tPValue = 2 * cdf(boost::math::students_t(degrees), -std::abs(test.t));
    // With many cells and a statistic near zero, Boost overflows on its way to a tail that is zero.
    const double statistic = degrees > 1000 ? std::max(test.chiSquare, 1.0) : test.chiSquare;
    test.pDispersed = cdf(boost::math::chi_squared(degrees), statistic);
    test.pClustered = cdf(complement(boost::math::chi_squared(degrees), statistic));
    test.pValue = std::min(1.0, 2 * std::min(test.pClustered, test.pDispersed));
    if (test.pValue <= alpha)
        test.pattern = test.pClustered < test.pDispersed ? QuadratPattern::Clustered : QuadratPattern::Dispersed;
}

void poolSlivers(QuadratTest& test, const QuadratGrid& grid, double alpha) {
    test.pooledVmr = test.vmr;
    test.pooledPValue = test.pValue;
    std::vector<bool> isSliver(test.counts.size());
    for (std::size_t cell = 0; cell < isSliver.size(); ++cell)
        isSliver[cell] = grid.cells()[cell].coverage < 0.25 && test.expected[cell] < 1;
    const auto kept = std::count(isSliver.begin(), isSliver.end(), false);
    if (kept < 2 || kept == std::ssize(isSliver))
        return;

    std::vector<double> excess(isSliver.size());
    std::vector<double> expected(isSliver.size());
    const std::vector<std::size_t> into = grid.pooledInto(isSliver);
    for (std::size_t cell = 0; cell < into.size(); ++cell) {
        excess[into[cell]] += static_cast<double>(test.counts[cell]) - test.expected[cell];
        expected[into[cell]] += test.expected[cell];
    }
    QuadratTest pooled{.degreesOfFreedom = kept - 1};
    for (std::size_t cell = 0; cell < into.size(); ++cell)
        pooled.chiSquare += isSliver[cell] ? 0 : excess[cell] * excess[cell] / expected[cell];
    addAsymptoticTests(pooled, alpha);
    test.slivers = isSliver.size() - kept;
    test.pooledVmr = pooled.vmr;
    test.pooledPValue = pooled.pValue;
    test.pattern = pooled.pattern;
}

/// Against people, or anything else that cells expect points in proportion to. The simulations decide. A `stratified`
/// grid draws them itself.
void testAgainstPeople(QuadratTest& test, std::span<const double> people, bool isLabelling, double points,
                       const Simulation& simulation, const Progress& progress,
                       const QuadratGrid* stratified = nullptr) {
    const double everyone = totalOf(people);

    const double narrowing = isLabelling ? 1 - points / everyone : 1;
    for (std::size_t cell = 0; cell < people.size(); ++cell) {
        const double expected = test.expected.emplace_back(points * people[cell] / everyone);
        test.residuals.push_back((static_cast<double>(test.counts[cell]) - expected) / std::sqrt(expected));
    }
    const auto chiSquareOf = [&](const auto& counts) {
        double sum = 0;
        for (std::size_t cell = 0; cell < counts.size(); ++cell) {
            const double excess = static_cast<double>(counts[cell]) - test.expected[cell];
            sum += excess * excess / test.expected[cell];
        }
        return sum / narrowing;
    };
    test.chiSquare = chiSquareOf(test.counts);
    addAsymptoticTests(test, simulation.alpha);
    if (stratified != nullptr) {
        test.simulated = simulate(simulation, progress, [&](Random& random) {
            return chiSquareOf(stratified->drawWithinStrata(static_cast<std::size_t>(points), random));
        });
    } else if (simulation.count > 0) {
        const FixedTotalSampler sampler(people, points, isLabelling ? Replacement::Without : Replacement::With,
                                        progress.part(0, 0));
        test.simulated = simulate(simulation, progress, [&](Random& random) {
            std::vector<std::int32_t> counts(people.size());
            sampler.draw(random, counts);
            return chiSquareOf(counts);
        });
    }
    test.monteCarloP = monteCarloP(test.chiSquare, test.simulated, Tail::Both);
    if (simulation.count > 0) {
        test.pValue = test.monteCarloP;
        const bool isHigh = monteCarloP(test.chiSquare, test.simulated) < 0.5;
        test.pattern = test.pValue > simulation.alpha ? QuadratPattern::Random
                       : isHigh                       ? QuadratPattern::Clustered
                                                      : QuadratPattern::Dispersed;
    }
    test.pooledVmr = test.vmr;
    test.pooledPValue = test.pValue;
}

} // namespace

bool QuadratTest::isSparse() const {
    // Under randomness the statistic's variance is 2 df + sum(1 / E) - (k^2 + 2k - 2) / n.
    const auto cells = static_cast<double>(expected.size());
    const double points = std::accumulate(expected.begin(), expected.end(), 0.0);
    double excess = -(cells * cells + 2 * cells - 2) / points;
    for (const double each : expected)
        excess += 1 / each;
    // It also takes some points, and some that share a cell, for the statistic to have more than a few values.
    return excess > 0.2 * 2 * static_cast<double>(degreesOfFreedom) || points < 10 || points * points / cells < 10;
}

QuadratTest testQuadrats(const QuadratGrid& grid, std::vector<std::int64_t> counts, const Simulation& simulation,
                         const Progress& progress) {
    const std::int64_t points = std::accumulate(counts.begin(), counts.end(), std::int64_t{0});
    if (points < 2)
        refuse(pluralMessage("The quadrat test needs at least 2 points in the study area, but there is %n.",
                             "The quadrat test needs at least 2 points in the study area, but there are %n.", points));
    QuadratTest test{std::move(counts)};
    test.degreesOfFreedom = std::ssize(test.counts) - 1;
    if (grid.populationKind()) {
        std::vector<double> people(test.counts.size());
        std::ranges::transform(grid.cells(), people.begin(), &QuadratGrid::Cell::people);
        testAgainstPeople(test, people, grid.populationKind() == Population::Kind::Labelled,
                          static_cast<double>(points), simulation, progress,
                          grid.stratifiedPeople() != nullptr ? &grid : nullptr);
        return test;
    }

    const QuadratNull null(grid, points);
    std::vector<std::int64_t> wholeCounts;
    double wholeSquares = 0;
    double partSquares = 0;
    for (std::size_t cell = 0; cell < test.counts.size(); ++cell) {
        const double coverage = grid.cells()[cell].coverage;
        const double expected = test.expected.emplace_back(coverage * null.expectedInWhole());
        test.residuals.push_back((static_cast<double>(test.counts[cell]) - expected) / std::sqrt(expected));
        (coverage == 1 ? wholeSquares : partSquares) += squareOf(test.counts[cell]) / coverage;
        if (coverage == 1)
            wholeCounts.push_back(test.counts[cell]);
    }
    test.chiSquare = null.statistic(wholeSquares, partSquares);
    addAsymptoticTests(test, simulation.alpha);
    poolSlivers(test, grid, simulation.alpha);
    test.frequencies = testFrequencies(wholeCounts);
    test.negativeBinomial = fitNegativeBinomial(wholeCounts);
    test.simulated = simulate(simulation, progress, [&](Random& random) { return null.draw(random); });
    test.monteCarloP = monteCarloP(test.chiSquare, test.simulated, Tail::Both);
    return test;
}

QuadratTest testIntervals(std::vector<std::int64_t> counts, std::span<const double> lengths,
                          const Simulation& simulation, const Progress& progress) {
    const double cases = std::accumulate(counts.begin(), counts.end(), 0.0);
    if (cases < 2 || counts.size() < 2)
        refuse(message("The test needs at least 2 cases and 2 intervals, but there are %1 in %2. Give a longer study "
                       "or shorter intervals.",
                       cases, counts.size()));
    QuadratTest test{std::move(counts)};
    test.degreesOfFreedom = std::ssize(test.counts) - 1;
    testAgainstPeople(test, lengths, false, cases, simulation, progress);
    return test;
}

double randomVmrQuantile(std::int64_t degreesOfFreedom, double probability) {
    const auto degrees = static_cast<double>(degreesOfFreedom);
    return quantile(boost::math::chi_squared(degrees), probability) / degrees;
}

} // namespace clusterscope

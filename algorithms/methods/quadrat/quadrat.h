#pragma once

#include "methods/quadrat/quadrat_grid.h"
#include "methods/shared/simulation/simulation.h"

namespace clusterscope {

enum class QuadratPattern { Random, Clustered, Dispersed };

/// How many whole cells hold each number of points, against a Poisson distribution with their mean.
struct FrequencyTest {
    /// The cells with `from` to `to` points. The last class is open above.
    struct Class {
        std::int64_t from = 0;
        std::int64_t to = 0;
        std::int64_t observed = 0;
        double expected = 0;
    };

    /// The end classes are pooled until every class expects 5 cells. Empty, and the rest NaN, if fewer than 3 remain.
    std::vector<Class> classes;
    double chiSquare = std::numeric_limits<double>::quiet_NaN();
    double pValue = std::numeric_limits<double>::quiet_NaN();

    int degreesOfFreedom() const { return static_cast<int>(classes.size()) - 2; }
};

struct QuadratTest {
    std::vector<std::int64_t> counts;
    std::vector<double> expected;
    /// (count - expected) / sqrt(expected).
    std::vector<double> residuals;
    double chiSquare = 0;
    std::int64_t degreesOfFreedom = 0;
    /// The variance-to-mean ratio, chiSquare / degreesOfFreedom.
    double vmr = 0;
    /// (vmr - 1) / sqrt(2 / degreesOfFreedom), and its two-sided p-value by Student's t.
    double t = 0;
    double tPValue = 1;
    /// The upper and lower tail of the chi-square distribution, and twice the smaller.
    double pClustered = 1;
    double pDispersed = 1;
    double pValue = 1;
    /// Two-sided; NaN without simulations.
    double monteCarloP = 1;
    std::vector<double> simulated;
    /// By pValue.
    QuadratPattern pattern = QuadratPattern::Random;
    FrequencyTest frequencies;

    /// Whether the cells are too few and too empty, or some too small, for the chi-square distribution to be trusted.
    bool isSparse() const;
};

/// Tests the counts of a grid's cells against complete spatial randomness, under which each cell expects points in
/// proportion to its area. Simulations keep the number of points.
QuadratTest testQuadrats(const QuadratGrid& grid, std::vector<std::int64_t> counts, const Simulation& simulation,
                         const Progress& progress = {});

FrequencyTest testFrequencies(std::span<const std::int64_t> counts);

/// The variance-to-mean ratio that a random pattern stays under with that probability.
double randomVmrQuantile(std::int64_t degreesOfFreedom, double probability);

} // namespace clusterscope

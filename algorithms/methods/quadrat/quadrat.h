#pragma once

#include "methods/shared/control/limits.h"
#include "methods/shared/population/population.h"
#include "methods/shared/simulation/simulation.h"

#include <optional>

/// The quadrat test: do the counts in equal cells vary as those of random points would?
///
///     const QuadratGrid grid = QuadratGrid::automatic(area, points.size());
///     const QuadratTest test = testQuadrats(grid, grid.count(points), Simulation{});
namespace clusterscope {

/// Equal cells from the lower left of a study area, clipped to it. Cells that hold none of the area are left out; the
/// others are numbered along the rows. The area must outlive the grid.
class QuadratGrid {
public:
    struct Cell {
        int column = 0;
        int row = 0;
        /// The share of it that is in the area: exactly 1 for a whole cell.
        double coverage = 1;
        /// It is set only in an inhabited grid.
        double people = 0;
    };

    static QuadratGrid withCellSize(const Region& area, double cellSize, std::int64_t mostCells = limits::gridCells);
    static QuadratGrid withDivisions(const Region& area, GridSize size);
    /// Nearly square cells that divide the area's box and expect two points each, but 2 x 2 to about 10,000 of them.
    static QuadratGrid automatic(const Region& area, std::size_t pointCount);

    /// The same without the cells in which nobody lives. Its test is against those people.
    QuadratGrid inhabitedBy(const Population& population, const Progress& progress = {}) const;

    std::optional<Population::Kind> populationKind() const { return mPopulationKind; }
    /// Null unless it is inhabited by cases and controls in strata.
    const Population* stratifiedPeople() const { return mStratified.get(); }
    /// The cases in each cell after those people were labelled at random.
    std::vector<std::int32_t> drawWithinStrata(std::size_t cases, Random& random) const;
    GridSize size() const { return mGrid.size; }
    double cellWidth() const { return mGrid.step.x; }
    double cellHeight() const { return mGrid.step.y; }
    const std::vector<Cell>& cells() const { return mCells; }

    /// The points in each cell, which must all lie in the area. A cell holds its left and lower edges; a point on the
    /// area's boundary goes to a cell that holds some of the area.
    std::vector<std::int64_t> count(std::span<const Point> points, const Progress& progress = {}) const;
    /// For each cell, itself or, if `isSliver` says so, the nearest that is none. There must be one.
    std::vector<std::size_t> pooledInto(const std::vector<bool>& isSliver) const;
    /// The shape of each cell within the area.
    std::vector<MultiPolygon> shapes(const Progress& progress = {}) const;

private:
    QuadratGrid(const Region& area, GridSize size, Point step);

    std::int32_t cellOf(Point place) const;
    std::int32_t nearestCell(Point point, int column, int row) const;

    const Region* mArea;
    CellGrid mGrid;
    std::optional<Population::Kind> mPopulationKind;
    std::shared_ptr<const Population> mStratified;
    std::vector<Cell> mCells;
    /// For each place of the whole grid, its cell or -1.
    std::vector<std::int32_t> mCellAt;
};

enum class QuadratPattern { Random, Clustered, Dispersed };

/// How many whole cells hold each number of points, against a distribution that was fitted to them.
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

    /// The parameters that were fitted.
    int fitted = 1;

    int degreesOfFreedom() const { return static_cast<int>(classes.size()) - 1 - fitted; }
};

/// The distribution of counts whose own means vary from cell to cell, as they do in clusters (Rogers 1974).
struct NegativeBinomialFit {
    /// By maximum likelihood. The variance is m + m^2 / k, so the smaller k, the stronger the clustering. NaN where the
    /// counts vary no more than Poisson counts.
    double k = std::numeric_limits<double>::quiet_NaN();
    /// Counts are pooled, from 0 up, into classes that expect 5 cells. It takes 4 classes.
    FrequencyTest frequencies{.fitted = 2};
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
    /// The ratio and the two-sided p-value with each sliver added to the nearest larger cell: one point in a sliver can
    /// otherwise outweigh the whole grid. A sliver has under a quarter of a cell and expects less than one point.
    std::size_t slivers = 0;
    double pooledVmr = 0;
    double pooledPValue = 1;
    /// By pooledPValue. Against a population that and pValue are the Monte Carlo one, if there is one.
    QuadratPattern pattern = QuadratPattern::Random;
    /// Against the Poisson distribution with their mean.
    FrequencyTest frequencies;
    NegativeBinomialFit negativeBinomial;

    /// Whether the cells are too few and too empty, or some too small, for the chi-square distribution to be trusted.
    bool isSparse() const;
};

/// Tests the counts of a grid's cells against complete spatial randomness, under which each cell expects points in
/// proportion to its area, or in an inhabited grid to its people. Simulations keep the number of points. Under random
/// labelling of n among N, chi-square is divided by 1 - n / N.
QuadratTest testQuadrats(const QuadratGrid& grid, std::vector<std::int64_t> counts, const Simulation& simulation,
                         const Progress& progress = {});

/// The same for intervals of time, which expect cases in proportion to their lengths. The simulations decide, if there
/// are any.
QuadratTest testIntervals(std::vector<std::int64_t> counts, std::span<const double> lengths,
                          const Simulation& simulation, const Progress& progress = {});

FrequencyTest testFrequencies(std::span<const std::int64_t> counts);

/// The counts between which a Poisson count lies, but for a share of at most `alpha`.
std::pair<double, double> usualCounts(double expected, double alpha);

NegativeBinomialFit fitNegativeBinomial(std::span<const std::int64_t> counts);

/// The variance-to-mean ratio that a random pattern stays under with that probability.
double randomVmrQuantile(std::int64_t degreesOfFreedom, double probability);

} // namespace clusterscope

#include "methods/kde/kde.h"

#include "methods/kde/edge_mass.h"
#include "methods/kde/kernel_sum.h"
#include "methods/shared/control/parallel.h"
#include "tests/methods/shared/patterns.h"

#include <numbers>
#include <numeric>

namespace clusterscope::test {
namespace {

using enum KernelShape;
using std::numbers::pi;

double plainKernel(const SmoothingKernel& kernel, double squared) {
    const double u = squared / (kernel.bandwidth * kernel.bandwidth);
    const double disc = pi * kernel.bandwidth * kernel.bandwidth;
    if (kernel.shape == Gaussian)
        return std::exp(-u / 2) / 2 / disc;
    if (u > 1)
        return 0;
    switch (kernel.shape) {
    case Quartic:
        return 3 * (1 - u) * (1 - u) / disc;
    case Epanechnikov:
        return 2 * (1 - u) / disc;
    case Triangular:
        return 3 * (1 - std::sqrt(u)) / disc;
    case Triweight:
        return 4 * (1 - u) * (1 - u) * (1 - u) / disc;
    default:
        return 1 / disc;
    }
}

double plainDensity(std::span<const Point> points, std::span<const double> weights, const SmoothingKernel& kernel,
                    Point at) {
    double sum = 0;
    for (std::size_t i = 0; i < points.size(); ++i)
        sum += (weights.empty() ? 1 : weights[i]) * plainKernel(kernel, squaredDistance(points[i], at));
    return sum;
}

/// The largest error over the cells, as a share of the highest value at a cell or a point; 1 if a cell is
/// negative, or out of every point's reach and not zero.
double errorOf(std::span<const float> cells, std::span<const Point> points, std::span<const double> weights,
               const DensitySettings& settings) {
    double highest = plainDensity(points, weights, settings.kernel, points[0]);
    double error = 0;
    const SmoothingKernel reached{Uniform, 1.000001 * settings.kernel.reach()};
    for (int row = 0; row < settings.grid.rows; ++row) {
        for (int column = 0; column < settings.grid.columns; ++column) {
            const Point centre = settings.grid.centreOf(column, row);
            const double exact = plainDensity(points, weights, settings.kernel, centre);
            const float value = cells[row * settings.grid.columns + column];
            if (!(value >= 0) || (exact == 0 && value > 0 && plainDensity(points, {}, reached, centre) == 0))
                return 1;
            highest = std::max(highest, exact);
            error = std::max(error, std::abs(value - exact));
        }
    }
    return error / highest;
}

/// The kernel's mass over the area by the midpoint rule, in thin rings about the point.
double plainMass(Point point, const SmoothingKernel& kernel, const Region& area) {
    constexpr int rings = 200;
    constexpr int rays = 720;
    const double step = kernel.reach() / rings;
    double inside = 0;
    double all = 0;
    for (int ring = 0; ring < rings; ++ring) {
        const double radius = (ring + 0.5) * step;
        const double mass = radius * plainKernel(kernel, radius * radius);
        for (int ray = 0; ray < rays; ++ray) {
            const double angle = 2 * pi * (ray + std::fmod(0.1 + ring * std::numbers::phi, 1)) / rays;
            inside += area.contains(point + Point{std::cos(angle), std::sin(angle)} * radius) ? mass : 0;
            all += mass;
        }
    }
    return inside / all;
}

class EachKernel : public testing::TestWithParam<KernelShape> {};

} // namespace

INSTANTIATE_TEST_SUITE_P(Kde, EachKernel,
                         testing::Values(Gaussian, Quartic, Epanechnikov, Triangular, Uniform, Triweight));

TEST(Kde, MergesCrowdedPointsUnderAWideSmoothKernel) {
    Random random(3);
    std::vector<Point> points = Region(Box{0, 0, 400, 300}).randomPoints(30'000, random);
    points.insert(points.end(), 20'000, {133.3, 207.7});
    std::vector<double> weights(points.size());
    std::ranges::generate(weights, [&] { return random.below(4); });
    for (const KernelShape shape : {Quartic, Triweight}) {
        const DensitySettings settings{{shape, 1000}, DensityGrid::covering({-1100, -1100, 1500, 1400}, 97)};
        const auto merged = mergedPoints({points, weights, settings.grid, {shape, 1000.0 / 97}}, {});
        EXPECT_LT(merged.value().points.size(), 9000U);
        const std::vector<float> cells = estimateDensity(points, weights, settings);
        const double highest = std::ranges::max(cells);
        for (int cell = 0; cell < std::ssize(cells); ++cell)
            ASSERT_NEAR(
                cells[cell],
                plainDensity(points, weights, settings.kernel,
                             settings.grid.centreOf(cell % settings.grid.columns, cell / settings.grid.columns)),
                3e-5 * highest);
    }
}

TEST_P(EachKernel, EqualsTheExactSumAtAnyBandwidth) {
    const std::vector<Point> points = awkwardPattern(250, 1);
    std::vector<double> weights;
    for (Random random(2); weights.size() < points.size();)
        weights.push_back(random.below(4) * 2.5);
    // The grid leaves out some points, and its centres are round, so that many lie at exactly the radius from one.
    const DensityGrid grid = DensityGrid::covering({180095, 2500300, 180900, 2500805}, 10);
    for (const double bandwidth : {2.0, 10.0, 25.0, 50.0, 130.0, 600.0, 1e5}) {
        const DensitySettings settings{{GetParam(), bandwidth}, grid};
        EXPECT_LT(errorOf(estimateDensity(points, weights, settings), points, weights, settings), 5e-5) << bandwidth;
    }
}

TEST_P(EachKernel, IsAccurateForCoincidentPoints) {
    const DensitySettings settings{{GetParam(), 300}, DensityGrid::covering(patternSquare, 12.5)};
    for (const Point place : awkwardPattern(4, 5)) {
        const std::vector<float> cells = estimateDensity(std::vector(50'000, place), {}, settings);
        EXPECT_LT(errorOf(cells, {&place, 1}, std::vector{50'000.0}, settings), 5e-5);
    }
}

TEST_P(EachKernel, HasMassOneAndItsStatedVariance) {
    const std::vector<Point> origin{{0, 0}};
    const SmoothingKernel kernel = SmoothingKernel::withSigma(GetParam(), 40);
    const DensityGrid grid = DensityGrid::covering(boundsOfKernels(origin, kernel), 1);
    const std::vector<float> cells = estimateDensity(origin, {}, {kernel, grid, 7});
    double variance = 0;
    for (int cell = 0; cell < std::ssize(cells); ++cell)
        variance += cells[cell] / 7 * std::pow(grid.centreOf(cell % grid.columns, 0).x, 2);
    EXPECT_NEAR(std::accumulate(cells.begin(), cells.end(), 0.0), 7, 0.01);
    EXPECT_NEAR(std::sqrt(variance), 40, 0.06);
    EXPECT_DOUBLE_EQ(kernel.sigma(), 40);
}

TEST_P(EachKernel, IsTheSameOnAnyThreadsAndInstructionSet) {
    const std::vector<Point> points = awkwardPattern(1500, 2);
    for (const double bandwidth : {8.0, 120.0}) {
        const DensitySettings settings{{GetParam(), bandwidth}, DensityGrid::covering(patternSquare, 9)};
        const std::vector<float> cells = estimateDensity(points, {}, settings);
        withThreads(1, [&] { EXPECT_TRUE(estimateDensity(points, {}, settings) == cells); });
        onEveryInstructionSet([&] { EXPECT_TRUE(estimateDensity(points, {}, settings) == cells); });
        EXPECT_THROW(estimateDensity(points, {}, settings, cancelledAt(0.01)), Cancelled);
    }
}

TEST_P(EachKernel, HasAQuarterInsideAtACornerAndAHalfAtAnEdge) {
    const std::vector<Point> points{{180000, 2500000}, {181000, 2500400}, {180500, 2500500}};
    EXPECT_THAT(kernelMassesInside(points, {GetParam(), 50}, Region(patternSquare)),
                testing::Pointwise(testing::DoubleNear(1e-6), {0.25, 0.5, 1.0}));
}

TEST_P(EachKernel, HasTheMassInsideOfAPlainIntegral) {
    const Region area = awkwardRegion();
    Random random(3);
    std::vector<Point> points = area.randomPoints(3, random);
    const Segment slanted = area.edges()[2];
    points.insert(points.end(), {slanted.from, slanted.from + (slanted.to - slanted.from) * 0.37});
    const SmoothingKernel kernel = SmoothingKernel::withSigma(GetParam(), 130);
    const std::vector<double> masses = kernelMassesInside(points, kernel, area);
    for (std::size_t i = 0; i < points.size(); ++i)
        EXPECT_NEAR(masses[i], plainMass(points[i], kernel, area), 2e-4) << i;
}

TEST_P(EachKernel, InterpolatesTheMassOfCrowdedPointsAccurately) {
    const Region area = awkwardRegion();
    std::vector<Point> points = awkwardPattern(12'000, 4);
    std::erase_if(points, [&](Point point) { return !area.contains(point); });
    for (const double sigma : {60.0, 400.0}) {
        const SmoothingKernel kernel = SmoothingKernel::withSigma(GetParam(), sigma);
        const std::vector<double> masses = kernelMassesInside(points, kernel, area);
        // So few points at a time are each integrated.
        for (std::size_t first = 0; first + 40 <= points.size(); first += 200) {
            const std::vector<double> exact = kernelMassesInside(std::span(points).subspan(first, 40), kernel, area);
            for (std::size_t i = 0; i < exact.size(); ++i)
                ASSERT_NEAR(masses[first + i] / exact[i], 1, 2e-5) << sigma;
        }
    }
}

TEST_P(EachKernel, KeepsAllMassInTheAreaWithEdgeCorrection) {
    const Region area = awkwardRegion();
    Random random(4);
    const std::vector<Point> points = area.randomPoints(200, random);
    const DensityGrid grid = DensityGrid::covering(area.bounds(), 4);
    const auto massInside = [&](bool corrected) {
        double mass = 0;
        for (const float value : estimateDensity(points, {}, {{GetParam(), 150}, grid, 1, &area, corrected}))
            mass += std::isnan(value) ? 0 : value * 16;
        return mass;
    };
    EXPECT_NEAR(massInside(true), 200, 0.1);
    EXPECT_LT(massInside(false), 180);
}

TEST(Kde, BothGaussianPathsEqualTheExactSum) {
    const std::vector<Point> points = awkwardPattern(60, 6);
    for (const double sigma : {10.0, 33.0, 170.0}) {
        const DensitySettings settings{{Gaussian, sigma}, DensityGrid::covering(patternSquare, 10)};
        const KernelSum sum{points, {}, settings.grid, {Gaussian, sigma / 10}, settings.kernel.peak()};
        for (const auto path : {sumInBands, sumOnLattice}) {
            std::vector<float> cells(settings.grid.cellCount());
            path(sum, cells, {});
            EXPECT_LT(errorOf(cells, points, {}, settings), 4e-5) << sigma;
        }
    }
}

TEST(Kde, FindsThePeakAndTheAreaThatHoldsHalfTheMass) {
    const std::vector<Point> one{{180401, 2500601}};
    const DensityGrid grid = DensityGrid::covering(patternSquare, 2);
    const SurfaceSummary summary = summariseSurface(estimateDensity(one, {}, {{Gaussian, 50}, grid}), grid);
    EXPECT_EQ(summary.peakPlace, one[0]);
    EXPECT_NEAR(summary.peak * 2 * pi * 50 * 50, 1, 1e-4);
    EXPECT_NEAR(summary.halfMassArea / (2 * pi * 50 * 50 * std::numbers::ln2), 1, 1e-3);
    EXPECT_EQ(summariseSurface(std::vector<float>(grid.cellCount()), grid).halfMassArea, 0);
}

TEST(Kde, AnchorsTheGridAtTheTopLeft) {
    const DensityGrid grid = DensityGrid::covering({0, 0, 0.9, 1}, 0.3);
    EXPECT_EQ(grid.topLeft, (Point{0, 1}));
    EXPECT_EQ(grid.columns, 3);
    EXPECT_EQ(grid.rows, 4);
}

TEST(Kde, ChoosesARoundCellSize) {
    EXPECT_EQ(automaticCellSize({0, 0, 13000, 9000}, {Gaussian, 25}), 10);
    EXPECT_EQ(automaticCellSize({0, 0, 13000, 9000}, {Gaussian, 5000}), 20);
    EXPECT_EQ(automaticCellSize({0, 0, 13000, 9000}, {Quartic, 0.1}), 5);
}

TEST(Kde, RefusesWhatCannotBeComputed) {
    const DensityGrid grid = DensityGrid::covering(patternSquare, 100);
    const std::vector<Point> one{patternSquare.centre()};
    EXPECT_THAT([] { DensityGrid::covering(patternSquare, 5e-324); }, refuses("Use a cell size of 0.05 or more"));
    EXPECT_THAT([] { DensityGrid::covering(patternSquare, 0); }, refuses("greater than zero"));
    EXPECT_THAT(([&] { estimateDensity(one, {}, {{Quartic, -1}, grid}); }), refuses("greater than zero"));
    EXPECT_THAT(([&] { estimateDensity(one, {}, {{Quartic, 1e-30}, grid}); }), refuses("cannot be stored"));
    EXPECT_THAT([&] { scottSigma(one); }, refuses("different places"));
    EXPECT_THAT([&] { silvermanSigma(std::vector(9, Point{0.1, 0.7})); }, refuses("different places"));
}

TEST(Kde, FollowsTheBandwidthRules) {
    // The variances are 1902.5 and 10, and the interquartile ranges 2 and 4.
    const std::vector<Point> points{{1, 0}, {2, 2}, {3, 4}, {4, 6}, {100, 8}};
    EXPECT_NEAR(scottSigma(points), std::sqrt(956.25) * std::pow(5, -1.0 / 6), 1e-12);
    EXPECT_NEAR(silvermanSigma(points), 0.9 * 3 / 1.34 * std::pow(5, -0.2), 1e-12);
    const std::vector<Point> mostlyCoincident{{0, 0}, {0, 0}, {0, 0}, {0, 0}, {5, 5}};
    EXPECT_NEAR(silvermanSigma(mostlyCoincident), 0.9 * std::sqrt(5) * std::pow(5, -0.2), 1e-12);
}

TEST_F(PublicData, DensityOfDengue2002) {
    const std::vector<Point> points = publicPoints("dengue_2002");
    const DensityGrid grid = DensityGrid::covering(publicRegion("dengue_area").bounds(), 50);
    const Point place{181025, 2501225};
    const int column = static_cast<int>((place.x - grid.topLeft.x) / 50);
    const int row = static_cast<int>((grid.topLeft.y - place.y) / 50);
    ASSERT_EQ(grid.centreOf(column, row), place);
    for (const auto& [shape, expected] : {std::pair{Gaussian, 1.08498e-4}, {Quartic, 2.73322e-4}}) {
        const std::vector<float> cells = estimateDensity(points, {}, {{shape, 101.5625}, grid});
        EXPECT_NEAR(plainDensity(points, {}, {shape, 101.5625}, place), expected, 5e-10);
        EXPECT_NEAR(cells[row * grid.columns + column], expected, 1e-4 * std::ranges::max(cells));
    }
}

} // namespace clusterscope::test

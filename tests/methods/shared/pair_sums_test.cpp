#include "methods/shared/pair_sums/circle_weights_simd.h"
#include "methods/shared/pair_sums/step_search_simd.h"
#include "tests/support/checks.h"

#include <numbers>

namespace clusterscope::test {
namespace {

using IndexAndStep = std::pair<std::size_t, std::size_t>;

std::vector<IndexAndStep> plainSteps(const PointGrid& grid, const DistanceSteps& steps, std::size_t centre,
                                     std::size_t firstStep) {
    std::vector<IndexAndStep> near;
    for (std::size_t other = 0; other < grid.size(); ++other) {
        const double apart = std::sqrt(squaredDistance(grid.point(other), grid.point(centre)));
        if (apart <= steps.reach() && steps.stepOf(apart) >= firstStep)
            near.emplace_back(other, steps.stepOf(apart));
    }
    return near;
}

void expectPlainSteps(std::span<const Point> points, double greatest, std::size_t count) {
    const DistanceSteps steps(greatest, count, distanceRounding(boundsOf(points)));
    const PointGrid grid = PointGrid::ofSimulated(points, steps.reach());
    const StepSearch search(grid, steps);
    SteppedPoints found;
    for (std::size_t centre = 0; centre < grid.size(); ++centre) {
        const std::size_t firstStep = centre % 2 == 0 ? 0 : centre % count;
        found.size = 0;
        search.append(grid.around(centre), grid.point(centre), firstStep, found);
        std::vector<IndexAndStep> near;
        for (std::size_t j = 0; j < found.size; ++j) {
            const auto step = static_cast<std::size_t>(found.steps[j]);
            ASSERT_LE(step, count);
            if (step >= firstStep && step < count)
                near.emplace_back(found.indices[j], step);
        }
        ASSERT_EQ(near, plainSteps(grid, steps, centre, firstStep)) << count << " steps, centre " << centre;
    }
}

/// In UTM metres: some at random, some repeated, and some on a lattice whose distances lie on the steps.
std::vector<Point> pointsWithTies() {
    Random random(3);
    std::vector<Point> points = Region(Box{0, 0, 20, 20}).randomPoints(250, random);
    for (int tie = 0; tie < 250; ++tie)
        points.push_back({0.5 * random.below(40), 0.5 * random.below(40)});
    for (Point& point : points)
        point = Point{747'000, 4'308'000} + point * 0.1;
    return points;
}

TEST(StepSearch, EqualsThePlainVersion) {
    onEveryInstructionSet([] {
        for (const std::size_t count : {1, 10, 10'000})
            expectPlainSteps(pointsWithTies(), 0.5, count);
    });
}

TEST(StepSearch, IsExactWhereSinglePrecisionCannotTellThePointsApart) {
    for (const double far : {1e2, 1e4, 1e5, 1e6, 1e9}) {
        std::vector<Point> points = pointsWithTies();
        points.push_back(points.front() + Point{far, -far});
        expectPlainSteps(points, 0.5, 50);
    }
}

TEST(CircleWeights, AreThoseOfTheArcCosineAtAStraightEdge) {
    const Region area(Box{0, 0, 1000, 1000});
    const BoundaryIndex boundary(area, 100);
    GatheredPoints radii{.size = 1000, .squaredDistances = std::vector<double>(1000 + PointGrid::padding)};
    for (std::size_t j = 0; j < radii.size; ++j)
        radii.squaredDistances[j] = std::pow(100, 2 * static_cast<double>(j) / 1000);
    BoundaryView view;
    CircleWeights circles;
    for (const double height : {1e-6, 0.01, 1.0, 7.0, 99.0}) {
        boundary.look({500, height}, view);
        const std::span<const double> weights = circles.of(radii, view, 100, 100);
        for (std::size_t j = 0; j < radii.size; ++j) {
            const double halfArc = std::acos(std::min(height / std::sqrt(radii.squaredDistances[j]), 1.0));
            EXPECT_NEAR(1 / weights[j], 1 - halfArc / std::numbers::pi, 1e-9);
        }
    }
}

} // namespace
} // namespace clusterscope::test

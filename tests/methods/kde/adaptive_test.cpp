#include "methods/kde/kde.h"
#include "tests/methods/shared/patterns.h"

#include <numeric>

namespace clusterscope::test {
namespace {

TEST(AdaptiveKde, BandwidthsAndSurfaceEqualPlainSums) {
    const std::vector<Point> points = awkwardPattern(120, 3);
    std::vector<double> weights(points.size());
    for (std::size_t i = 0; i < weights.size(); ++i)
        weights[i] = static_cast<double>(i % 4);
    const std::vector<double> own = adaptiveBandwidths(points, weights, 30);

    std::vector<double> pilots(points.size());
    double meanLog = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        for (std::size_t j = 0; j < points.size(); ++j)
            pilots[i] += weights[j] * std::exp(-squaredDistance(points[i], points[j]) / (2 * 30 * 30));
        meanLog += weights[i] > 0 ? weights[i] * std::log(pilots[i]) / 180 : 0;
    }
    for (std::size_t i = 0; i < points.size(); ++i)
        EXPECT_NEAR(weights[i] * own[i], weights[i] * 30 * std::min(std::sqrt(std::exp(meanLog) / pilots[i]), 5.0),
                    1e-5);

    const DensityGrid grid = DensityGrid::covering(patternSquare, 13);
    for (const KernelShape shape : {KernelShape::Gaussian, KernelShape::Quartic, KernelShape::Triangular}) {
        std::vector<float> plain(grid.cellCount());
        for (std::size_t i = 0; i < points.size(); ++i)
            std::ranges::transform(plain, estimateDensity({&points[i], 1}, {&weights[i], 1}, {{shape, own[i]}, grid}),
                                   plain.begin(), std::plus());
        EXPECT_THAT(estimateDensity(points, weights, {.kernel{shape, 30}, .grid = grid, .bandwidths = own}),
                    testing::Pointwise(testing::FloatNear(1e-4F * std::ranges::max(plain)), plain));
    }
}

TEST(AdaptiveKde, EdgeCorrectionKeepsEachPointsMassInside) {
    const Region area(patternSquare);
    const std::vector<Point> points = awkwardPattern(100, 1);
    const std::vector<double> own = adaptiveBandwidths(points, {}, 60);
    const std::vector<float> cells = estimateDensity(
        points, {}, {{KernelShape::Gaussian, 60}, DensityGrid::covering(patternSquare, 5), 1, &area, true, own});
    EXPECT_NEAR(25 * std::accumulate(cells.begin(), cells.end(), 0.0), 100, 0.02);
}

TEST(CrossValidation, RepeatedPlacesDoNotShrinkTheBandwidth) {
    Random random(1);
    std::vector<Point> points(200);
    for (Point& point : points)
        point = {100 * random.normal(), 100 * random.normal()};
    const ValidatedSigma once = crossValidatedSigma(points, 1000);
    EXPECT_THAT(once.sigma, testing::AllOf(testing::Gt(25), testing::Lt(60)));
    EXPECT_FALSE(once.isAtAnEnd);
    const std::vector<Point> again = points;
    points.insert(points.end(), again.begin(), again.end());
    EXPECT_NEAR(crossValidatedSigma(points, 1000).sigma, once.sigma, 1e-3);
    EXPECT_TRUE(crossValidatedSigma(points, 20).isAtAnEnd);
    EXPECT_THAT([] { crossValidatedSigma(std::vector<Point>(5), 10); }, refuses("two or more different places"));
}

class CrossValidationOfData : public PublicData {};

TEST_F(CrossValidationOfData, GivesTheReferenceScoresAndSigmas) {
    const auto bestIn = [](std::span<const Point> points, const Region& area) {
        return crossValidatedSigma(points, std::hypot(area.bounds().width(), area.bounds().height())).sigma;
    };
    const Region plot = publicRegion("scbi_plot");
    std::vector<Point> oaks = publicPoints("scbi_trees", "sp = 'qupr'");
    std::erase_if(oaks, [&](Point point) { return !plot.contains(point); });
    EXPECT_NEAR(crossValidationScore(oaks, 20), -1756.150686, 1e-5);
    EXPECT_NEAR(crossValidationScore(oaks, 40), -1863.42174, 1e-5);
    EXPECT_NEAR(bestIn(oaks, plot), 12.969718, 13e-4);
    EXPECT_NEAR(bestIn(publicPoints("chorley"), publicRegion("chorley_area")), 0.356298, 0.36e-4);
}

} // namespace
} // namespace clusterscope::test

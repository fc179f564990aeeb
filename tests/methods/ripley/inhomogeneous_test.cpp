#include "methods/kde/kde.h"
#include "methods/ripley/ripley.h"
#include "tests/methods/shared/patterns.h"
#include "tests/methods/shared/plain_ripley.h"
#include "tests/support/uneven_country.h"

#include <numbers>

namespace clusterscope::test {
namespace {

/// A sum over ordered pairs of count(distance), with weights v and the correction, scaled as K is.
double plainWeightedSum(std::span<const Point> points, std::span<const double> v, const Region& area,
                        EdgeCorrection correction, const std::function<double(double)>& count) {
    double sum = 0;
    double all = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        for (std::size_t j = 0; j < points.size(); ++j) {
            const double counted = i == j ? 0 : count(distance(points[i], points[j]));
            all += i == j ? 0 : v[i] * v[j];
            if (counted > 0)
                sum += v[i] * v[j] * counted * plainPairWeight(area, points[i], points[j], correction);
        }
    }
    return area.area() * sum / all;
}

std::vector<Point> awkwardPatternIn(const Region& area, std::size_t count, std::uint64_t seed) {
    std::vector<Point> points = awkwardPattern(count, seed);
    std::erase_if(points, [&](Point point) { return !area.contains(point); });
    return points;
}

TEST(InhomogeneousK, AndThePairCorrelationEqualPlainSums) {
    for (const auto& [area, correction] : {std::pair{awkwardRegion(), EdgeCorrection::Isotropic},
                                           {awkwardRegion(), EdgeCorrection::None},
                                           {Region(patternSquare), EdgeCorrection::Translation}}) {
        const std::vector<Point> points = awkwardPatternIn(area, 90, 4);
        Random random(5);
        std::vector<double> densities(points.size());
        std::vector<double> v(points.size());
        for (std::size_t i = 0; i < v.size(); ++i)
            v[i] = 1 / (densities[i] = std::exp(random.normal()));
        const RipleyCurve curve = ripleyCurve(
            points, area, {200, 40, correction, noSimulations, {}, densities, {}, RipleyStatistic::L, true});
        const double half = 0.15 * std::sqrt(area.area() / static_cast<double>(points.size()));
        for (const std::size_t step : {0, 4, 17, 39}) {
            const double r = curve.distances[step];
            const double k = plainWeightedSum(points, v, area, correction, [&](double d) { return d <= r; });
            EXPECT_NEAR(curve.k[step], k, 1e-6 * k);
            const double g = plainWeightedSum(points, v, area, correction, [&](double d) {
                return 0.75 / half * (1 - std::pow((r - d) / half, 2)) / (2 * std::numbers::pi * r);
            });
            EXPECT_THAT(curve.g[step], testing::NanSensitiveDoubleNear(r < half ? NAN : g, 1e-6 * g));
        }
    }
}

TEST(InhomogeneousK, AFlatDensityGivesThePlainKAndItsEnvelope) {
    const Region area = awkwardRegion();
    const std::vector<Point> points = awkwardPatternIn(area, 300, 1);
    const std::vector<double> flat(points.size(), 0.37);
    const auto drawFlat = [&](std::size_t count, Random& random, const Progress&) {
        return Replicate{area.randomPoints(count, random), {}, flat};
    };
    const RipleyCurve plain = ripleyCurve(points, area, {.simulation{19}});
    onEveryInstructionSet([&] {
        const RipleyCurve weighted = ripleyCurve(
            points, area, {.simulation{19}, .null = PointNull{drawFlat, area.area(), true}, .densities = flat});
        EXPECT_THAT(weighted.l, testing::Pointwise(testing::DoubleNear(1e-9), plain.l));
        EXPECT_THAT(weighted.envelope->mean, testing::Pointwise(testing::DoubleNear(1e-9), plain.envelope->mean));
    });
}

TEST(InhomogeneousK, AKernelIntensityLeavesEachPointOutAndCorrectsForTheEdge) {
    const Region area = awkwardRegion();
    const std::vector<Point> points = awkwardPatternIn(area, 150, 2);
    std::vector<double> v = kernelMassesInside(points, {KernelShape::Gaussian, 90}, area);
    for (std::size_t i = 0; i < v.size(); ++i) {
        double sum = -1;
        for (const Point other : points)
            sum += std::exp(-squaredDistance(points[i], other) / (2 * 90 * 90));
        v[i] /= sum;
    }
    const double k = plainWeightedSum(points, v, area, EdgeCorrection::Isotropic, [](double d) { return d <= 150; });
    EXPECT_NEAR(
        ripleyCurve(points, area, {.maxDistance = 150, .simulation = noSimulations, .intensityBandwidth = 90}).k.back(),
        k, 1e-5 * k);
}

TEST(InhomogeneousK, EstimatingTheIntensityAgainKeepsATrendFromLookingDispersed) {
    const Region area(Box{0, 0, 1, 1});
    const auto alarms = [&](double pairedShare) {
        return countMaps(100, [&](Random& random, std::uint64_t seed) {
            std::vector<Point> points;
            while (points.size() < 120) {
                const Point point = !points.empty() && random.uniform() < pairedShare
                                        ? points.back() + Point{random.normal(), random.normal()} * 0.004
                                        : Point{std::log(random.uniform(1, std::numbers::e)), random.uniform()};
                if (area.contains(point))
                    points.push_back(point);
            }
            const RipleySettings settings{
                .maxDistance = 0.1, .steps = 10, .simulation{39, seed}, .intensityBandwidth = 0.2};
            return ripleyCurve(points, area, settings).envelope->pValue <= 0.05;
        });
    };
    EXPECT_LE(alarms(0), 11);
    EXPECT_GE(alarms(0.25), 60);
}

TEST(InhomogeneousK, RefusesTheBorderCorrection) {
    const std::vector<Point> points = awkwardPattern(50, 1);
    EXPECT_THAT(
        [&] {
            ripleyCurve(points, Region(patternSquare),
                        {.correction = EdgeCorrection::Border, .intensityBandwidth = 99});
        },
        refuses("border correction cannot"));
}

} // namespace
} // namespace clusterscope::test

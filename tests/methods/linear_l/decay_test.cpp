#include "methods/basic_sections/basic_sections.h"
#include "methods/linear_l/linear_l.h"
#include "methods/shared/null_models/line_buffer.h"
#include "tests/support/checks.h"
#include "tests/support/uneven_country.h"

namespace clusterscope::test {
namespace {

class DistanceDecay : public testing::Test {
protected:
    /// Beside the one straight line, with a density that falls by e in every 20, within 100.
    static std::vector<Point> besideTheLine(std::size_t count, Random& random) {
        std::vector<Point> points;
        while (points.size() < count)
            if (const double apart = -20 * std::log1p(-random.uniform()); apart < 100)
                points.push_back({random.uniform(0, 1000), 500 + (points.size() % 2 == 0 ? apart : -apart)});
        return points;
    }

    const Region area{Box{0, 0, 1000, 1000}};
    const std::vector<BasicSection> sections = basicSections(std::vector<Line>{{{0, 500}, {1000, 500}}}, {});
    const SectionNetwork network{sections, area.bounds()};
};

TEST_F(DistanceDecay, TheFitInvertsTheMeanOfATruncatedExponential) {
    for (const double s : {0.5, 20.0, 300.0})
        EXPECT_NEAR(fitDecay(network, area, 100, s - 100 / std::expm1(100 / s)), s, 0.002 * s);
    EXPECT_TRUE(std::isinf(fitDecay(network, area, 100, 51)));
}

TEST_F(DistanceDecay, DrawsHaveThatMean) {
    Random random(1);
    double sum = 0;
    for (const Point point : decayingFromLines(network, area, 100, 40).draw(50'000, random, {}).points)
        sum += std::abs(point.y - 500);
    EXPECT_NEAR(sum / 50'000, 40 - 100 / std::expm1(2.5), 0.4);
}

TEST_F(DistanceDecay, NearnessToTheLinesIsNoClusterButClumpsAre) {
    const auto alarmsIn = [&](int maps, bool decays, std::size_t clumped) {
        return countMaps(maps, [&](Random& random, std::uint64_t seed) {
            std::vector<Point> points = besideTheLine(80, random);
            for (std::size_t i = 0; i < clumped; ++i)
                points[i] = {std::clamp(points[40 + i % 4].x + 8 * random.normal(), 0.0, 1000.0), points[i].y};
            const LinearSettings settings{
                .buffer = 100, .ellipses{{40, 80}, {0, 90}, {0.9}}, .simulation{39, seed}, .decays = decays};
            return linearL(points, sections, area, settings).envelope->pValue <= 0.05;
        });
    };
    EXPECT_GE(alarmsIn(20, false, 0), 18);
    const int alarms = alarmsIn(400, true, 0);
    RecordProperty("alarms", alarms);
    EXPECT_THAT(alarms, withinBinomialError(400));
    EXPECT_GE(alarmsIn(20, true, 40), 16);
}

} // namespace
} // namespace clusterscope::test

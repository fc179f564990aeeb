#include "methods/case_control_k/case_control_k.h"
#include "methods/shared/population/population.h"
#include "tests/methods/shared/patterns.h"
#include "tests/methods/shared/plain_ripley.h"

namespace clusterscope::test {
namespace {

std::vector<double> plainCaseControl(std::span<const Point> cases, std::span<const Point> controls, const Region& area,
                                     std::span<const double> distances, CaseControlStatistic statistic) {
    if (statistic == CaseControlStatistic::Difference) {
        std::vector<double> d = plainK(cases, area, distances, EdgeCorrection::Isotropic);
        std::ranges::transform(d, plainK(controls, area, distances, EdgeCorrection::Isotropic), d.begin(),
                               std::minus());
        return d;
    }
    std::vector<double> k(distances.size());
    for (const Point from : cases)
        for (const Point to : controls)
            for (std::size_t step = 0; step < k.size(); ++step)
                if (distance(from, to) <= distances[step])
                    k[step] += area.area() / static_cast<double>(cases.size() * controls.size()) *
                               plainPairWeight(area, from, to, EdgeCorrection::Isotropic);
    return k;
}

TEST(CaseControlK, DataAndReplicatesEqualPlainSumsOnEveryInstructionSet) {
    const Region area = awkwardRegion();
    std::vector<Point> all = awkwardPattern(140, 7);
    std::erase_if(all, [&](Point point) { return !area.contains(point); });
    const auto cases = std::span(all).first(all.size() / 3);
    const auto controls = std::span(all).subspan(cases.size());
    const Population pooled = Population::ofLabelled(cases, controls, area);
    const Simulation simulation{35, 2};
    const std::vector<double> distances{40, 80, 120, 160, 200};
    for (const auto statistic : {CaseControlStatistic::Difference, CaseControlStatistic::Cross}) {
        std::vector<double> mean(distances.size());
        for (int replicate = 0; replicate < simulation.count; ++replicate) {
            Random random = simulation.stream(replicate);
            const std::vector<Point> drawn = pooled.asNull().draw(cases.size(), random, {}).points;
            std::vector<Point> rest = all;
            for (const Point point : drawn)
                rest.erase(std::ranges::find(rest, point));
            const std::vector<double> values = plainCaseControl(drawn, rest, area, distances, statistic);
            for (std::size_t step = 0; step < mean.size(); ++step)
                mean[step] += values[step] / simulation.count;
        }
        const std::vector<double> observed = plainCaseControl(cases, controls, area, distances, statistic);
        onEveryInstructionSet([&] {
            const CaseControlCurve curve = caseControlK(cases, controls, area, {200, 5, statistic, simulation});
            EXPECT_THAT(curve.values, testing::Pointwise(testing::DoubleNear(0.05), observed));
            EXPECT_THAT(curve.envelope->mean, testing::Pointwise(testing::DoubleNear(0.05), mean));
        });
    }
}

TEST(CaseControlK, SeveralRoundsOfLabellingsAreTheSameAsOne) {
    const std::vector<Point> all = awkwardPattern(60, 1);
    const auto meanWith = [&](int steps) {
        return caseControlK(std::span(all).first(20), std::span(all).subspan(20), Region(patternSquare),
                            {.maxDistance = 200, .steps = steps, .simulation{99}})
            .envelope->mean.back();
    };
    EXPECT_NEAR(meanWith(5000), meanWith(5), 1e-6);
}

TEST(CaseControlK, RefusesOneControl) {
    const std::vector<Point> all = awkwardPattern(10, 1);
    EXPECT_THAT([&] { caseControlK(all, std::span(all).first(1), Region(patternSquare), {}); }, refuses("2 controls"));
}

} // namespace
} // namespace clusterscope::test

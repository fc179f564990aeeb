#include "methods/analyse_cases/analyse_cases.h"
#include "methods/case_control_k/case_control_k.h"
#include "methods/dbscan/dbscan.h"
#include "methods/quadrat/quadrat.h"
#include "methods/relative_risk/relative_risk.h"
#include "methods/ripley/ripley.h"
#include "tests/methods/shared/patterns.h"

namespace clusterscope::test {
namespace {

/// A town in which the old, stratum 1, mostly live in the south-west and have six times the risk. They fall ill in the
/// first half of the year, and the young in the second. Near a factory in the north-east everyone's risk is raised.
struct TownOfTwoAges {
    TownOfTwoAges(double riskAtFactory, std::uint64_t seed) {
        Random random(11, seed);
        for (int person = 0; person < 600; ++person) {
            const Point home = area.randomPoint(random);
            const std::uint32_t isOld = random.uniform() < (distance(home, {250, 250}) < 230 ? 0.9 : 0.08) ? 1 : 0;
            const double risk = (isOld == 1 ? 0.48 : 0.08) * (distance(home, {720, 720}) < 140 ? riskAtFactory : 1);
            const bool isCase = random.uniform() < risk;
            (isCase ? cases : controls).push_back(home);
            (isCase ? strata.ofCases : strata.ofControls).push_back(isOld);
            if (isCase)
                periods.ofCase.push_back(random.below(3) + 3 * (1 - isOld));
        }
    }

    Region area{Box{0, 0, 1000, 1000}};
    std::vector<Point> cases;
    std::vector<Point> controls;
    CaseStrata strata;
    CasePeriods periods{6};
};

/// The p-value of a test that relabels, with these strata or none.
double pValueInTown(const std::string& test, const TownOfTwoAges& town, const CaseStrata& strata,
                    const Simulation& simulation) {
    const Population people = Population::ofLabelled(town.cases, town.controls, town.area, strata);
    if (test == "CaseControlK")
        return caseControlK(town.cases, town.controls, town.area, {150, 10, {}, simulation, strata})
            .envelope.value()
            .pValue;
    if (test == "Ripley")
        return ripleyCurve(town.cases, town.area,
                           {.maxDistance = 150, .steps = 10, .simulation = simulation, .null = people.asNull()})
            .envelope.value()
            .pValue;
    if (test == "Risk")
        return relativeRisk(town.cases, people, town.area, {80, 50, simulation}).pOfPeak;
    if (test == "Quadrat") {
        const QuadratGrid grid = QuadratGrid::withDivisions(town.area, {4, 4}).inhabitedBy(people);
        return testQuadrats(grid, grid.count(town.cases), simulation).pValue;
    }
    if (test == "Dbscan") {
        double least = 1;
        for (const TestedCluster& cluster : testDensityClusters(town.cases, findDensityClusters(town.cases, 70, 5),
                                                                people, town.area, {70, 5, simulation}))
            least = std::min(least, cluster.pValue);
        return least;
    }
    const CaseNullModel nullModel{.controls = {strata.isEmpty() ? std::vector<Point>() : town.controls},
                                  .strata = strata};
    return analyseCases(town.cases, town.periods, &people, town.area, simulation, nullModel).pValue;
}

using WithinStrata = testing::TestWithParam<std::string>;

TEST_P(WithinStrata, AgeIsNoClusterButTheFactoryIs) {
    const auto alarms = [&](double riskAtFactory, bool allowsForAge, int maps) {
        int count = 0;
        for (int map = 0; map < maps; ++map) {
            const TownOfTwoAges town(riskAtFactory, map);
            count += pValueInTown(GetParam(), town, allowsForAge ? town.strata : CaseStrata(),
                                  {39, static_cast<std::uint64_t>(map)}) <= 0.05
                         ? 1
                         : 0;
        }
        RecordProperty(joinedText("risk_", riskAtFactory, allowsForAge ? "_strata" : "_crude"),
                       joinedText(count, " of ", maps));
        return count;
    };
    const int maps = GetParam() == "AnalyseCases" ? 60 : 200;
    EXPECT_GE(alarms(1, false, 20), 12);
    EXPECT_THAT(alarms(1, true, maps), withinBinomialError(maps));
    EXPECT_GE(alarms(8, true, 20), 10);
}

INSTANTIATE_TEST_SUITE_P(, WithinStrata,
                         testing::Values("CaseControlK", "Ripley", "Risk", "Quadrat", "Dbscan", "AnalyseCases"),
                         [](const auto& test) { return test.param; });

TEST(StratifiedPopulation, DrawsEachPersonAsOftenAsTheirStratumHasCases) {
    const std::vector<Point> cases{{0, 0}, {1, 0}, {2, 0}, {3, 0}};
    const std::vector<Point> controls{{0, 0}, {4, 0}, {5, 0}, {6, 0}, {7, 0}};
    const Population people =
        Population::ofLabelled(cases, controls, Region(Box{0, 0, 9, 9}), {{0, 0, 1, 2}, {1, 0, 1, 1, 3}});
    // The last case has no control, and the last control no case.
    const std::array expected{2 / 3.0 + 0.25, 2 / 3.0, 0.25, 1.0, 2 / 3.0, 0.25, 0.25};
    EXPECT_THAT(people.heads(), testing::ElementsAre(2, 1, 1, 1, 1, 1, 1));
    EXPECT_EQ(people.controlsBeside(4), 4);
    std::array<double, 7> drawn{};
    Random random(1);
    for (int replicate = 0; replicate < 10'000; ++replicate)
        for (const std::uint32_t piece : people.drawPieces(4, random))
            drawn.at(piece) += 1e-4;
    for (std::size_t piece = 0; piece < expected.size(); ++piece) {
        EXPECT_NEAR(4 * people.people()[piece] / people.total(), expected[piece], 1e-12);
        EXPECT_NEAR(drawn[piece], expected[piece], 0.02);
    }
}

TEST(StratifiedPopulation, OneStratumGivesTheSurfaceOfRiskThatNoneGives) {
    const TownOfTwoAges town(1, 0);
    const auto surfaceWith = [&](const CaseStrata& strata) {
        return relativeRisk(town.cases, Population::ofLabelled(town.cases, town.controls, town.area, strata), town.area,
                            {120, 50, noSimulations})
            .logRisk;
    };
    EXPECT_THAT(
        surfaceWith({std::vector<std::uint32_t>(town.cases.size()), std::vector<std::uint32_t>(town.controls.size())}),
        testing::Pointwise(testing::FloatNear(1e-5F), surfaceWith({})));
}

} // namespace
} // namespace clusterscope::test

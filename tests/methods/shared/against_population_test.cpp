#include "methods/case_control_k/case_control_k.h"
#include "methods/critical_scale/critical_scale.h"
#include "methods/dbscan/dbscan.h"
#include "methods/nearest_neighbour/nearest_neighbour.h"
#include "methods/quadrat/quadrat.h"
#include "methods/relative_risk/relative_risk.h"
#include "methods/ripley/ripley.h"
#include "tests/support/checks.h"
#include "tests/support/uneven_country.h"

#include <map>

namespace clusterscope::test {
namespace {

// Every test of points, on maps whose cases follow a very uneven population.

enum class AtRisk { Cells, Places, Controls };

struct CountryStudy {
    std::vector<Point> cases;
    std::vector<Point> controls;
    const Population& population;
    Simulation simulation;
    const Region& area = unevenCountry().area();
};

/// With ties broken at random. As they are, they count against a cluster, so the real p-value is no smaller.
double leastDbscanP(const CountryStudy& study, const ClusterTestSettings& settings) {
    const double maps = settings.simulation.count + 1;
    const double luck = Random(settings.simulation.seed, 1000).uniform();
    double least = 1;
    for (const TestedCluster& cluster : testDensityClusters(
             study.cases, findDensityClusters(study.cases, settings.eps, 3), study.population, study.area, settings))
        least = std::min(least, cluster.pValue - std::floor(luck * (maps * cluster.tiedShare + 1)) / maps - 1e-12);
    return least;
}

double ripleyPOf(const CountryStudy& study, RipleyStatistic statistic) {
    std::vector<double> densities;
    if (study.population.isSpread())
        for (const std::uint32_t piece : study.population.piecesAt(study.cases, study.area))
            densities.push_back(study.population.densities()[piece]);
    return ripleyCurve(study.cases, study.area,
                       {3000,
                        10,
                        EdgeCorrection::Isotropic,
                        study.simulation,
                        study.population.asNull(),
                        densities,
                        {},
                        statistic})
        .envelope->pValue;
}

CaseControlCurve caseControlOf(const CountryStudy& study, CaseControlStatistic statistic) {
    return caseControlK(study.cases, study.controls, study.area, {3000, 10, statistic, study.simulation});
}

const std::map<std::string, std::function<double(const CountryStudy&)>> pointTests{
    {"Quadrat",
     [](const CountryStudy& study) {
         const QuadratGrid grid = QuadratGrid::withCellSize(study.area, 4000).inhabitedBy(study.population);
         return testQuadrats(grid, grid.count(study.cases), study.simulation).pValue;
     }},
    {"Nearest",
     [](const CountryStudy& study) {
         return testNearestNeighbours(study.cases, study.area,
                                      {.simulation = study.simulation, .null = study.population.asNull()})
             .orders.front()
             .monteCarloP;
     }},
    {"RipleyL", [](const CountryStudy& study) { return ripleyPOf(study, RipleyStatistic::L); }},
    {"RipleyG", [](const CountryStudy& study) { return ripleyPOf(study, RipleyStatistic::PairCorrelation); }},
    {"Dbscan",
     [](const CountryStudy& study) {
         return leastDbscanP(study, {700, 3, study.simulation});
     }},
    {"DbscanAutomatic",
     [](const CountryStudy& study) {
         const auto epsOf = [frame = QuadtreeFrame::around(study.area.bounds())](std::span<const Point> points) {
             return frame.radius(findCriticalScale(points, frame).best.level);
         };
         return leastDbscanP(study, {epsOf(study.cases), 3, study.simulation, epsOf});
     }},
    {"Risk",
     [](const CountryStudy& study) {
         return relativeRisk(study.cases, study.population, study.area, {3000, 2000, study.simulation}).pValue;
     }},
    {"Difference",
     [](const CountryStudy& study) { return caseControlOf(study, CaseControlStatistic::Difference).envelope->pValue; }},
    {"Sum", [](const CountryStudy& study) { return caseControlOf(study, CaseControlStatistic::Difference).sumPValue; }},
    {"Cross",
     [](const CountryStudy& study) { return caseControlOf(study, CaseControlStatistic::Cross).envelope->pValue; }}};

class AgainstPopulation : public testing::TestWithParam<std::pair<std::string, AtRisk>> {
protected:
    /// Of the 100 cases, `planted` are in one square kilometre of the moor.
    static int alarmsIn(int maps, std::size_t planted) {
        const UnevenCountry& country = unevenCountry();
        const Population& cells = country.cells();
        const Population places = Population::atPlaces(cells.centres(), cells.people(), country.area());
        const auto& pValueOf = pointTests.at(GetParam().first);
        return countMaps(maps, [&](Random& random, std::uint64_t seed) {
            std::vector<Point> cases = country.cases(100, random);
            for (Point& place : std::span(cases).first(planted))
                place = UnevenCountry::moor + Point{random.uniform(0, 1000), random.uniform(0, 1000)};
            const Simulation simulation{39, seed};
            if (GetParam().second == AtRisk::Controls) {
                const std::vector<Point> controls = country.cases(200, random);
                return pValueOf({cases, controls, Population::ofLabelled(cases, controls, country.area()),
                                 simulation}) <= 0.05;
            }
            if (GetParam().second == AtRisk::Cells)
                return pValueOf({cases, {}, cells, simulation}) <= 0.05;
            for (Point& place : cases)
                place = Point{std::floor(place.x / 500) + 0.5, std::floor(place.y / 500) + 0.5} * 500;
            return pValueOf({cases, {}, places, simulation}) <= 0.05;
        });
    }
};

TEST_P(AgainstPopulation, AlarmsAtItsLevel) {
    const int alarms = alarmsIn(1000, 0);
    RecordProperty("alarms", alarms);
    EXPECT_THAT(alarms, aboutFiveInAHundred());
}

TEST_P(AgainstPopulation, FindsAPlantedCluster) {
    EXPECT_GE(alarmsIn(40, 70), 20);
}

std::vector<std::pair<std::string, AtRisk>> testsAndPopulations() {
    std::vector<std::pair<std::string, AtRisk>> all;
    for (const auto& [name, pValue] : pointTests) {
        all.emplace_back(name, AtRisk::Controls);
        if (name != "Difference" && name != "Sum" && name != "Cross")
            all.insert(all.end(), {{name, AtRisk::Cells}, {name, AtRisk::Places}});
    }
    return all;
}

std::string nameOfPairing(const testing::TestParamInfo<std::pair<std::string, AtRisk>>& info) {
    return info.param.first + std::array{"Cells", "Places", "Controls"}[static_cast<int>(info.param.second)];
}

INSTANTIATE_TEST_SUITE_P(, AgainstPopulation, testing::ValuesIn(testsAndPopulations()), nameOfPairing);

} // namespace
} // namespace clusterscope::test

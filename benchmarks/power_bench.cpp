// Usage: power_bench [MAPS [METHOD]]
// Prints how often each test of points raises an alarm on maps of the uneven country, as Markdown tables. The METHOD
// "When" is the table for dated cases.

#include "methods/analyse_cases/analyse_cases.h"
#include "methods/circular_scan/circular_scan.h"
#include "methods/critical_scale/critical_scale.h"
#include "methods/dbscan/dbscan.h"
#include "methods/echelon_scan/echelon_scan.h"
#include "methods/knox/knox.h"
#include "methods/nearest_neighbour/nearest_neighbour.h"
#include "methods/neighbours/neighbours.h"
#include "methods/quadrat/quadrat.h"
#include "methods/relative_risk/relative_risk.h"
#include "methods/ripley/ripley.h"
#include "tests/methods/shared/dated_cases.h"

#include <iostream>

namespace clusterscope {
namespace {

using test::UnevenCountry;
using Cases = std::vector<Point>;

constexpr std::size_t casesOnAMap = 400;

const UnevenCountry& country() {
    return test::unevenCountry();
}

/// A tenth of the cases lie within about 100 m of an earlier one.
Cases withSecondaryCases(Random& random) {
    Cases cases = country().cases(casesOnAMap * 9 / 10, random);
    for (std::size_t source = 0; cases.size() < casesOnAMap; ++source)
        if (const Point point = cases[source] + Point{random.normal(), random.normal()} * 60;
            country().area().contains(point))
            cases.push_back(point);
    return cases;
}

std::vector<std::pair<const char*, std::function<Cases(Random&)>>> scenes() {
    const auto raised = [](double risk, const UnevenCountry::Place& place) {
        return [=](Random& random) { return country().cases(casesOnAMap, random, risk, place); };
    };
    return {{"No cluster", raised(1, {})},
            {"Town", raised(2.5, test::discAbout(UnevenCountry::city + Point{1200, 600}, 800))},
            {"Empty country", raised(12, test::discAbout(UnevenCountry::moor, 4000))},
            {"Stream", raised(2.5, [](Point point) { return UnevenCountry::distanceToStream(point) < 400; })},
            {"Secondary cases", withSecondaryCases}};
}

double quadratP(const Cases& cases, const Simulation& simulation) {
    const QuadratGrid grid = QuadratGrid::automatic(country().area(), cases.size()).inhabitedBy(country().cells());
    return testQuadrats(grid, grid.count(cases), simulation).pValue;
}

double nearestP(const Cases& cases, const Simulation& simulation) {
    return testNearestNeighbours(cases, country().area(),
                                 {.simulation = simulation, .null = country().cells().asNull()})
        .orders.front()
        .monteCarloP;
}

double ripleyP(const Cases& cases, const Simulation& simulation) {
    const Population& people = country().cells();
    std::vector<double> densities;
    for (const std::uint32_t piece : people.piecesAt(cases, country().area()))
        densities.push_back(people.densities()[piece]);
    return ripleyCurve(cases, country().area(),
                       {.simulation = simulation, .null = people.asNull(), .densities = densities})
        .envelope->pValue;
}

double dbscanP(const Cases& cases, const Simulation& simulation) {
    const auto epsOf = [](std::span<const Point> points) {
        return automaticRadius(points, QuadtreeFrame::around(country().area().bounds()), 1).radius();
    };
    const double eps = epsOf(cases);
    double least = 1;
    for (const TestedCluster& cluster :
         testDensityClusters(cases, findDensityClusters(cases, eps, 3), country().cells(), country().area(),
                             {eps, 3, simulation, epsOf}))
        least = std::min(least, cluster.pValue);
    return least;
}

double riskP(const Cases& cases, const Simulation& simulation) {
    return relativeRisk(cases, country().cells(), country().area(), {.simulation = simulation}).pValue;
}

/// The scans of areas, on the counts in squares of 2 km.
template <typename Scan>
double scanP(const Cases& cases, const Scan& scan) {
    static const Population squares = country().districts(20);
    const std::vector people(squares.people().begin(), squares.people().end());
    AreaCounts counts{squares.size(), 1, std::vector<double>(squares.size()), people, people};
    counts.missing.resize(squares.size());
    for (const std::uint32_t square : squares.piecesAt(cases, country().area()))
        ++counts.cases[square];
    return scan(counts, squares).clusters.front().pValue;
}

double circularP(const Cases& cases, const Simulation& simulation) {
    return scanP(cases, [&](const AreaCounts& counts, const Population& squares) {
        return circularScan(counts, {{squares.centres().begin(), squares.centres().end()}}, {.simulation = simulation});
    });
}

double echelonP(const Cases& cases, const Simulation& simulation) {
    return scanP(cases, [&](const AreaCounts& counts, const Population& squares) {
        return echelonScan(counts, contiguousAreas(squares.shapes()), {.maxAreas = 20, .simulation = simulation});
    });
}

/// Of the joint test, robust and classical, and then of each search by itself.
std::vector<double> analysisPs(const Cases& cases, const Simulation& simulation) {
    const CaseAnalysis found = analyseCases(cases, {}, &country().cells(), country().area(), simulation);
    std::vector ps{analyseCases(cases, {}, &country().cells(), country().area(), simulation, {true}).pValue,
                   found.pValue};
    for (const auto& [search, p] : found.searches)
        ps.push_back(p);
    return ps;
}

struct Contender {
    std::vector<std::string> names;
    std::function<std::vector<double>(const Cases&, const Simulation&)> pValues;
};

std::vector<Contender> contenders() {
    const auto one = [](const char* name, double (*pValue)(const Cases&, const Simulation&)) {
        return Contender{{name}, [=](auto& cases, auto& simulation) { return std::vector{pValue(cases, simulation)}; }};
    };
    return {{{"Analyse cases", "with equal risks as chance", "its squares", "its small circles", "its circles",
              "its ellipses"},
             analysisPs},
            one("Quadrat test", quadratP),
            one("Nearest neighbours", nearestP),
            one("Inhomogeneous K", ripleyP),
            one("DBSCAN", dbscanP),
            one("Relative risk, T", riskP),
            one("Circular scan of 2 km squares", circularP),
            one("Echelon scan of 2 km squares", echelonP)};
}

/// With a date for each case: the search of circles for a stretch of time, against Knox's test at automatic limits.
void printWhen(int maps) {
    const auto outbreak = [](Random& random) {
        test::DatedCases cases = test::seasonalCases(casesOnAMap, 0, random);
        for (std::size_t i = 1; i < 8; ++i) {
            cases.places[i] = cases.places[0] + Point{random.normal(), random.normal()} * 400;
            cases.times[i] = cases.times[0] + random.below(21);
        }
        return cases;
    };
    const std::vector<std::pair<const char*, std::function<test::DatedCases(Random&)>>> dated{
        {"No cluster", [](Random& random) { return test::seasonalCases(casesOnAMap, 0, random); }},
        {"One outbreak", outbreak},
        {"Secondary cases", [](Random& random) { return test::seasonalCases(casesOnAMap, casesOnAMap / 20, random); }}};
    std::cout << "\n| Dated cases | Circles for a stretch of time | Knox's test |\n| --- | ---: | ---: |" << std::endl;
    for (const auto& scene : dated) {
        std::cout << "| " << scene.first;
        for (const bool isKnox : {false, true}) {
            const int alarms = test::countMaps(maps, [&](Random& random, std::uint64_t seed) {
                test::DatedCases cases = scene.second(random);
                CasePeriods periods{28};
                for (std::size_t i = 0; i < cases.places.size(); ++i) {
                    cases.places[i] = {std::clamp(cases.places[i].x, 1.0, 39'999.0),
                                       std::clamp(cases.places[i].y, 1.0, 39'999.0)};
                    periods.ofCase.push_back(static_cast<std::uint32_t>(cases.times[i] / 14));
                }
                return (isKnox ? findInteraction(cases.events(), {199, seed}).value().close.adjustedP
                               : analyseCases(cases.places, periods, &country().cells(), country().area(), {199, seed})
                                     .searches.back()
                                     .second) <= 0.05;
            });
            std::cout << " | " << std::lround(100.0 * alarms / maps) << '%';
        }
        std::cout << " |" << std::endl;
    }
}

void printRows(const Contender& contender, int maps) {
    std::vector<std::string> rows = contender.names;
    for (const auto& scene : scenes()) {
        std::vector<std::vector<double>> ps(maps);
        test::countMaps(maps, [&](Random& random, std::uint64_t seed) {
            ps[seed] = contender.pValues(scene.second(random), {199, seed});
            return true;
        });
        for (std::size_t row = 0; row < rows.size(); ++row) {
            const auto alarms = std::ranges::count_if(ps, [&](const auto& ofMap) { return ofMap[row] <= 0.05; });
            rows[row] += " | " + std::to_string(std::lround(100.0 * static_cast<double>(alarms) / maps)) + '%';
        }
    }
    for (const std::string& row : rows)
        std::cout << "| " << row << " |" << std::endl;
}

} // namespace
} // namespace clusterscope

int main(int count, char** arguments) {
    using namespace clusterscope;
    const int maps = count > 1 ? std::max(1, std::atoi(arguments[1])) : 200;
    std::cout << "| Test";
    for (const auto& scene : scenes())
        std::cout << " | " << scene.first;
    std::cout << " |\n| --- | ---: | ---: | ---: | ---: | ---: |" << std::endl;
    for (const Contender& contender : contenders())
        if (count < 3 || contender.names.front().starts_with(arguments[2]))
            printRows(contender, maps);
    if (count < 3 || std::string_view(arguments[2]) == "When")
        printWhen(maps);
}

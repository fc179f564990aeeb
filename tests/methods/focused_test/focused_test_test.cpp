#include "methods/focused_test/focused_test.h"
#include "methods/shared/counts/area_counts.h"
#include "tests/support/checks.h"
#include "tests/support/site_scenes.h"
#include "tests/support/uneven_country.h"

#include <numbers>

namespace clusterscope::test {
namespace {

/// The definition, for a site that is a point.
double plainFocusedZ(const FocusedMap& map, const auto& cases, std::span<const Point> sitePoints, double band) {
    double total = 0;
    for (const auto count : cases)
        total += count;
    double excess = 0;
    double first = 0;
    double second = 0;
    for (std::size_t place = 0; place < map.places.size(); ++place) {
        double g = 0;
        for (const Point site : sitePoints)
            g = std::max(g, std::exp(-distance(site, map.places[place]) / band));
        const double expected = map.expected[place] * total / totalOf(map.expected);
        excess += g * (cases[place] - expected);
        first += g * expected;
        second += g * g * expected;
    }
    return excess / std::sqrt(second - first * first / total);
}

FocusedMap scatteredCounts(Random& random, std::size_t areas, double riskNearMiddle = 1, double reach = 0) {
    std::vector<Point> centres;
    std::vector<double> cases;
    std::vector<double> expected;
    Random layout(1);
    while (centres.size() < areas) {
        centres.push_back({layout.uniform(-100, 100), layout.uniform(-100, 100)});
        expected.push_back(layout.uniform(0.5, 4));
        const double risk = distance(centres.back(), {}) <= reach ? riskNearMiddle : 1;
        cases.push_back(static_cast<double>(random.poisson(expected.back() * risk)));
    }
    return countedAreas(centres, cases, expected);
}

TEST(FocusedTest, IsThePlainTestOfTheLargestScore) {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        Random random(seed);
        const FocusedMap map = scatteredCounts(random, 150);
        const std::vector<double> bands{3, 8};
        std::vector<MixedShape> shapes(1 + seed % 3);
        for (MixedShape& shape : shapes)
            shape.points = {{random.uniform(-100, 100), random.uniform(-100, 100)}};
        const Sites sites(shapes);
        const Simulation simulation{.count = 49, .seed = seed};
        const FocusedTest test = focusedTest(map, {}, sites, bands, simulation);
        ASSERT_EQ(test.rings.size(), 2 * (shapes.size() + (shapes.size() > 1 ? 1 : 0)));

        const auto largestZ = [&](const auto& cases) {
            double largest = -1e9;
            for (const FocusRing& ring : test.rings)
                largest = std::max(largest, plainFocusedZ(map, cases, sites.shape(ring.site).points, ring.distance));
            return largest;
        };
        const std::vector<double> maxima = simulate(simulation, {}, [&](Random& stream) {
            std::vector<std::int32_t> cases(map.places.size());
            map.draw(stream, cases);
            return largestZ(cases);
        });
        EXPECT_EQ(test.pValue, monteCarloP(largestZ(map.cases), maxima));
        for (const FocusRing& ring : test.rings) {
            const double z = plainFocusedZ(map, map.cases, sites.shape(ring.site).points, ring.distance);
            EXPECT_NEAR(ring.z, z, 1e-9);
            EXPECT_EQ(ring.pValue, monteCarloP(z, maxima));
        }
    }
}

TEST(FocusedTest, GatheredPeopleGiveTheExactShareOfAnEvenPopulation) {
    const UnevenCountry& country = unevenCountry();
    const Population even = country.districts(1);
    const Sites sites({{.points = {{20'000, 20'000}}}, {.lines = {{{5000, 5000}, {5000, 9000}}}}});
    const std::vector<Point> cases{{20'300, 20'000}, {5000, 9900}, {39'000, 100}, {39'000, 100}};
    const FocusedTest test = focusedTest(casesAmongPeople(cases, even, sites), {}, sites, {1000, 4000}, {.count = 0});
    for (const FocusRing& ring : std::span(test.rings).first(4)) {
        const double ground = ring.distance * (std::numbers::pi * ring.distance + (ring.site == 1 ? 8000 : 0));
        EXPECT_NEAR(ring.within.expected / (4 * ground / country.area().area()), 1, 0.01) << ring.distance;
        const MultiPolygon own =
            sites.groundOfRings(ring.site, std::array{1000.0, 4000.0})[ring.innerDistance > 0 ? 1 : 0];
        EXPECT_NEAR(ring.own.expected / (4 * areaOf(own) / country.area().area()), 1, 0.01);
        EXPECT_EQ(ring.own.cases, ring.innerDistance > 0 ? 0 : 1);
    }
    EXPECT_EQ(test.rings.back().within.cases, 2);
}

TEST(FocusedTest, ControlsAreRelabelledWithinTheirStrata) {
    // The old live near the site, and are cases three times as often.
    const auto alarms = [](bool keepsStrata) {
        return countMaps(100, [&](Random& random, std::uint64_t seed) {
            std::array<std::vector<Point>, 2> places;
            std::array<std::vector<std::uint32_t>, 2> strata;
            for (int person = 0; person < 600; ++person) {
                const Point home{random.uniform(-10, 10), random.uniform(-10, 10)};
                const bool isOld = random.uniform() < (distance(home, {}) < 5 ? 0.8 : 0.1);
                const bool isControl = random.uniform() > (isOld ? 0.45 : 0.15);
                places[isControl].push_back(home);
                strata[isControl].push_back(isOld && keepsStrata);
            }
            strata[0].insert(strata[0].end(), strata[1].begin(), strata[1].end());
            return focusedTest(casesAmongControls(places[0], places[1], strata[0]), {},
                               Sites({MixedShape{.points = {Point()}}}), {2, 5}, {.count = 99, .seed = seed})
                       .pValue <= 0.05;
        });
    };
    EXPECT_GT(alarms(false), 80);
    EXPECT_LE(alarms(true), 10);
}

TEST(FocusedTest, FindsTheRiskThatItSaysItWouldFourTimesInFive) {
    const Sites sites({MixedShape{.points = {Point()}}});
    const std::vector<double> bands{20, 40};
    Random first(1);
    const double risk = focusedTest(scatteredCounts(first, 300), {}, sites, bands, {}).rings[0].detectable;
    const int found = countMaps(200, [&](Random& random, std::uint64_t seed) {
        return focusedTest(scatteredCounts(random, 300, risk, 20), {}, sites, bands, {.count = 99, .seed = seed})
                   .pValue <= 0.05;
    });
    EXPECT_THAT(found, withinBinomialError(200, 0.8)) << risk;
}

TEST(FocusedTest, TheUsualBandsAreRoundAndHoldPeople) {
    std::vector<Point> places;
    for (int step = 1; step <= 1000; ++step)
        places.push_back({100.0 * step, 0});
    const std::vector<double> people(places.size(), 300);
    const Sites site({MixedShape{.points = {Point()}}});
    EXPECT_THAT(usualBands(places, people, 2000, site), testing::ElementsAre(1000, 2000, 5000, 10'000));
    EXPECT_THAT(usualBands(std::span(places).first(20), std::span(people).first(20), 2000, site),
                testing::ElementsAre(500));
    EXPECT_THAT(usualBands(std::span(places).last(800), std::span(people).last(800), 2000, site),
                testing::ElementsAre(50'000));
}

TEST(FocusedTest, KeepsItsLevelOnUnevenDistrictsAndFindsAnExcess) {
    const FocusedAlarms uneven = alarmsNearSites({.deviation = 0.2}, 500);
    EXPECT_GT(uneven.classical, 75);
    EXPECT_LE(uneven.robust, 40);
    EXPECT_THAT(alarmsNearSites({.sites = 5}, 200).classical, withinBinomialError(200));
    EXPECT_GT(alarmsNearSites({.deviation = 0.2, .risk = 2}, 100).robust, 90);
}

} // namespace
} // namespace clusterscope::test

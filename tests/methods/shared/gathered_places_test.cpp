#include "methods/shared/places/gathered_places.h"
#include "methods/space_time_scan/space_time_scan.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

TEST(GatheredPlaces, AreEqualAndCompactWhateverTheOrderOfThePlaces) {
    Random random(1);
    std::vector<Point> places(1000);
    for (Point& place : places)
        place = {std::round(random.uniform(0, 100)), random.uniform(0, 100)};
    const GatheredPlaces zones = gatherPlaces(places, 96);
    ASSERT_EQ(zones.middles.size(), 96U);
    for (std::uint32_t zone = 0; zone < 96; ++zone) {
        EXPECT_THAT(std::ranges::count(zones.zoneOfPlace, zone), testing::AnyOf(10, 11));
        EXPECT_EQ(zones.zoneOfPlace[zones.middles[zone]], zone);
    }
    const std::vector<Point> reversed(places.rbegin(), places.rend());
    const GatheredPlaces same = gatherPlaces(reversed, 96);
    for (std::size_t place = 0; place < places.size(); ++place) {
        const Point middle = places[zones.middles[zones.zoneOfPlace[place]]];
        EXPECT_LT(distance(places[place], middle), 15);
        EXPECT_EQ(reversed[same.middles[same.zoneOfPlace[places.size() - 1 - place]]], middle);
    }
}

TEST(FewerLargeCircles, KeepEverySmallCircleAndNearlyTheBestLargeOne) {
    Random random(2);
    Places places{std::vector<Point>(900)};
    for (Point& place : places.points)
        place = {random.uniform(0, 30), random.uniform(0, 30)};
    for (const double radius : {2.0, 9.0}) {
        AreaCounts counts{900, 4};
        for (std::size_t cell = 0; cell < counts.cellCount(); ++cell) {
            const bool isRaised =
                counts.periodOf(cell) == 3 && distance(places.points[counts.areaOf(cell)], {12, 17}) < radius;
            counts.cases.push_back(static_cast<double>(random.poisson(isRaised ? 8 : 2)));
        }
        const ScanSettings settings{.model = ScanModel::Permutation, .simulation = {0}};
        const double best = spaceTimeScan(counts, places, settings, {2, true}).clusters.at(0).llr;
        const double found = spaceTimeScan(counts, places, settings,
                                           {.maxDuration = 2, .prospective = true, .hasFewerLargeCircles = true})
                                 .clusters.at(0)
                                 .llr;
        EXPECT_LE(found, best + 1e-9);
        EXPECT_GE(found, radius < 5 ? best - 1e-9 : 0.9 * best);
    }
}

TEST(SpaceTimeSize, IsRefusedFromTheNumbersAloneOnlyWhereNothingCouldHelp) {
    const auto check = [](const ScanSettings& settings, TimeWindows time) {
        return [=] { checkSpaceTimeSize(200'000, 365, 200'000, settings, time); };
    };
    EXPECT_THAT(check({}, {}), refuses("The simulations can hold"));
    EXPECT_THAT(check({}, {30, true}), refuses("hours or days"));
    EXPECT_NO_THROW(check({.maxAreas = 100}, {30, true})());
    EXPECT_NO_THROW(check({.maxRadius = 500}, {30, true})());
}

} // namespace
} // namespace clusterscope::test

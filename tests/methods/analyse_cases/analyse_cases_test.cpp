#include "methods/analyse_cases/analyse_cases.h"
#include "tests/support/checks.h"
#include "tests/support/uneven_country.h"

namespace clusterscope::test {
namespace {

/// Cases rise through the periods everywhere alike.
CasePeriods risingPeriods(std::size_t cases, Random& random, std::size_t count = 8) {
    CasePeriods periods{count};
    while (periods.ofCase.size() < cases)
        periods.ofCase.push_back(static_cast<std::uint32_t>(static_cast<double>(count) * std::sqrt(random.uniform())));
    return periods;
}

/// Whether anything in the answer would worry its reader.
bool raisesAlarm(const std::vector<Point>& cases, const CasePeriods& periods, const Population* population,
                 std::uint64_t seed) {
    const CaseAnalysis found = analyseCases(cases, periods, population, unevenCountry().area(), {39, seed});
    EXPECT_EQ(found.pValue <= 0.05, found.pValue <= 0.05 || !found.clusters.empty() || found.scale.isSignificant());
    return found.pValue <= 0.05;
}

TEST(AnalyseCases, AlarmsAtItsLevelWithTheTruePopulationAndDates) {
    const int alarms = countMaps(1000, [](Random& random, std::uint64_t seed) {
        const std::vector<Point> cases = unevenCountry().cases(100, random);
        return raisesAlarm(cases, risingPeriods(100, random), &unevenCountry().cells(), seed);
    });
    RecordProperty("alarms", alarms);
    EXPECT_THAT(alarms, aboutFiveInAHundred());
}

TEST(AnalyseCases, AlarmsAtItsLevelWithControls) {
    const int alarms = countMaps(1000, [](Random& random, std::uint64_t seed) {
        const std::vector<Point> cases = unevenCountry().cases(40, random);
        const Population pooled =
            Population::ofLabelled(cases, unevenCountry().cases(80, random), unevenCountry().area());
        return raisesAlarm(cases, risingPeriods(40, random), &pooled, seed);
    });
    RecordProperty("alarms", alarms);
    EXPECT_THAT(alarms, aboutFiveInAHundred());
}

TEST(AnalyseCases, VillagesWithinCoarseDistrictsRaiseNoAlarm) {
    const Population districts = unevenCountry().districts(5);
    const int alarms = countMaps(1000, [&](Random& random, std::uint64_t seed) {
        return raisesAlarm(unevenCountry().cases(400, random), {}, &districts, seed);
    });
    RecordProperty("alarms", alarms);
    EXPECT_THAT(alarms, aboutFiveInAHundred());
}

TEST(AnalyseCases, WithoutAPopulationEvenCasesAlarmAtItsLevel) {
    const int alarms = countMaps(200, [](Random& random, std::uint64_t seed) {
        const std::vector<Point> cases = unevenCountry().area().randomPoints(60, random);
        return raisesAlarm(cases, risingPeriods(60, random), nullptr, seed);
    });
    EXPECT_THAT(alarms, withinBinomialError(200));
}

TEST(AnalyseCases, OutlinesARaisedRiskInTownInEmptyCountryAndAlongAStream) {
    const UnevenCountry& country = unevenCountry();
    const auto alongStream = [](Point point) { return UnevenCountry::distanceToStream(point) < 400; };
    for (const auto& [risk, place] : {std::pair{5.0, discAbout(UnevenCountry::city, 800)},
                                      {25.0, discAbout(UnevenCountry::moor, 4000)},
                                      {5.0, alongStream}}) {
        const int hits = countMaps(10, [&, risk = risk, place = place](Random& random, std::uint64_t seed) {
            const std::vector<Point> cases = country.cases(400, random, risk, place);
            const CaseAnalysis found = analyseCases(cases, {}, &country.cells(), country.area(), {99, seed});
            if (found.clusters.empty())
                return false;
            const CaseCluster& best = found.clusters.front();
            const Region outline(best.outline);
            EXPECT_EQ(std::ranges::count_if(cases, [&](Point point) { return outline.contains(point); }),
                      best.cases.size());
            EXPECT_GE(best.pValue, found.pValue);
            const auto planted = std::ranges::count_if(best.cases, [&](auto index) { return place(cases[index]); });
            return 2 * planted > std::ssize(best.cases);
        });
        EXPECT_GE(hits, 9) << risk;
    }
}

TEST(AnalyseCases, DatesABriefOutbreakWithOrWithoutAPopulationAndInventsNoMirrorImage) {
    const UnevenCountry& country = unevenCountry();
    Random random(1);
    std::vector<Point> cases = country.cases(600, random);
    CasePeriods periods = risingPeriods(600, random, 20);
    periods.ofCase[0] = CasePeriods::undated;
    for (const Point place : country.cases(150, random, 1e4, discAbout({35'000, 20'000}, 900))) {
        cases.push_back(place);
        periods.ofCase.push_back(7 + random.below(2));
    }
    for (const Population* population : {&country.cells(), static_cast<const Population*>(nullptr)}) {
        std::vector<CaseCluster> dated = analyseCases(cases, periods, population, country.area(), {199}).clusters;
        std::erase_if(dated, [&](const CaseCluster& one) { return population == nullptr && !one.isAgainstOtherTimes; });
        ASSERT_EQ(dated.size(), 1);
        EXPECT_EQ(std::pair(dated[0].periods->first, dated[0].periods->last),
                  (std::pair<std::size_t, std::size_t>(7, 8)));
        EXPECT_GE(std::ranges::count_if(dated[0].cases, [](std::uint32_t index) { return index >= 600; }), 140);
    }
}

TEST(AnalyseCases, TheScaleFollowsTheSizeOfManySmallClusters) {
    const Region& area = unevenCountry().area();
    for (const double sigma : {150.0, 1200.0}) {
        Random random(2);
        const std::vector<Point> centres = Region(area.bounds().grown(-5000)).randomPoints(30, random);
        std::vector<Point> cases = area.randomPoints(1500, random);
        for (std::size_t i = 0; i < 500; ++i)
            cases[i] = centres[i % 30] + Point{random.normal(), random.normal()} * sigma;
        const ScaleProfile scale = analyseCases(cases, {}, nullptr, area, {99}).scale;
        EXPECT_TRUE(scale.isSignificant());
        EXPECT_THAT(scale.sizes[scale.strongest()] / sigma, testing::AllOf(testing::Gt(2), testing::Lt(10)));
    }
}

TEST(AnalyseCases, IsTheSameOnOneThreadAndRefusesWhatCannotBeTested) {
    const UnevenCountry& country = unevenCountry();
    Random random(1);
    const std::vector<Point> cases = country.cases(100, random);
    const auto searches = [&] { return analyseCases(cases, {}, &country.cells(), country.area(), {99}).searches; };
    const auto onAll = searches();
    withThreads(1, [&] { EXPECT_EQ(searches(), onAll); });

    const Population whole = country.districts(1);
    EXPECT_THAT([&] { analyseCases(cases, {}, &whole, country.area(), {}); }, refuses("all in one piece"));
    EXPECT_THAT([&] { analyseCases(cases, {}, nullptr, country.area(), {9}); }, refuses("at least 19"));
}

} // namespace
} // namespace clusterscope::test

#include "methods/analyse_cases/joint_test.h"
#include "methods/analyse_cases/searches.h"
#include "tests/support/checks.h"
#include "tests/support/uneven_country.h"

#include <map>
#include <numeric>

namespace clusterscope::test {
namespace {

/// Some places with several cases each, in three periods or undated.
struct CountedTestCases {
    CountedTestCases(std::size_t size, std::uint32_t mostAtAPlace) {
        Random random(1);
        places = unevenCountry().cases(size, random, 100, discAbout(UnevenCountry::moor, 3000));
        for (const Point place : places) {
            counts.push_back(1 + random.below(mostAtAPlace));
            periods.ofCase.push_back(random.below(10) == 0 ? CasePeriods::undated : random.below(3));
            singly.insert(singly.end(), static_cast<std::size_t>(counts.back()), place);
            periodsSingly.ofCase.resize(singly.size(), periods.ofCase.back());
        }
    }

    std::vector<Point> places;
    std::vector<double> counts;
    CasePeriods periods{3};
    std::vector<Point> singly;
    CasePeriods periodsSingly{3};
};

constexpr int patternsForMoments = 2000;

/// The mean and the variance of each count.
std::vector<std::pair<double, double>> momentsOfPatterns(const CasePatterns& patterns, std::uint64_t seed) {
    const CasePatterns::Pattern observed = patterns.observed();
    std::vector<std::pair<double, double>> moments(observed.size());
    for (int replicate = 0; replicate < patternsForMoments; ++replicate) {
        const CasePatterns::Pattern pattern = patterns.drawn(Random(seed, replicate));
        EXPECT_EQ(std::reduce(pattern.begin(), pattern.end()), std::reduce(observed.begin(), observed.end()));
        for (std::size_t cell = 0; cell < pattern.size(); ++cell) {
            moments[cell].first += 1.0 * pattern[cell] / patternsForMoments;
            moments[cell].second += 1.0 * pattern[cell] * pattern[cell] / patternsForMoments;
        }
    }
    for (auto& [mean, variance] : moments)
        variance -= mean * mean;
    return moments;
}

TEST(CasePatterns, DrawnByZonesVaryAsThoseDrawnCaseByCase) {
    const CountedTestCases cases(300, 9);
    const Population districts = unevenCountry().districts(4);
    for (const auto& [isUneven, isTimed] : {std::pair{false, false}, {false, true}, {true, true}}) {
        ZonedCases zoned({cases.places, cases.counts}, cases.periods, districts, unevenCountry().area(), {});
        // Cases in proportion to the people leave the risks so even that the households show.
        if (isUneven)
            zoned.uneven.emplace(zoned.zones, zoned.zones.people(), 0.3);
        const auto plain = momentsOfPatterns(CasePatterns(zoned, isTimed), 1);
        const auto quick = momentsOfPatterns(CasePatterns(zoned, isTimed, 0), 2);
        for (std::size_t cell = 0; cell < plain.size(); ++cell) {
            const auto [mean, variance] = plain[cell];
            EXPECT_NEAR(quick[cell].first, mean, 4 * std::sqrt(2 * variance / patternsForMoments)) << cell;
            EXPECT_NEAR(quick[cell].second / variance, 1, 0.25) << cell;
        }
    }
}

TEST(CasePatterns, OfManyCasesAreShuffledAndDrawnAsThoseOfFew) {
    const CountedTestCases cases(12, 4);
    const Region& area = unevenCountry().area();
    for (const Population& people : {Population::ofLabelled(cases.singly, {}, area), unevenCountry().districts(2)}) {
        const ZonedCases zoned(cases.singly, cases.periodsSingly, people, area, {});
        const auto plain = momentsOfPatterns(CasePatterns(zoned, true), 1);
        const auto quick = momentsOfPatterns(CasePatterns(zoned, true, 0), 2);
        for (std::size_t cell = 0; cell < plain.size(); ++cell) {
            const auto [mean, variance] = plain[cell];
            EXPECT_NEAR(quick[cell].first, mean, 4 * std::sqrt(2 * (variance + 1e-9) / patternsForMoments)) << cell;
            EXPECT_NEAR(quick[cell].second, variance, 0.25 * variance + 1e-9) << cell;
        }
    }
}

TEST(CasePatterns, AreTheSameWhenAskedForAgain) {
    const CountedTestCases cases(2000, 9);
    const Population districts = unevenCountry().districts(6);
    const ZonedCases zoned({cases.places, cases.counts}, cases.periods, districts, unevenCountry().area(), {});
    const CasePatterns patterns(zoned, true);
    const CasePatterns::Pattern first = patterns.drawn(Random(1, 5));
    EXPECT_THAT(first, testing::AllOf(testing::Contains(testing::Gt(255)), testing::Contains(testing::Lt(255))));
    EXPECT_NE(patterns.drawn(Random(1, 6)), first);
    EXPECT_EQ(patterns.drawn(Random(1, 5)), first);
}

TEST(CasePatterns, SquaresGatheredFromFinerOnesHaveThePlainDeviances) {
    const CountedTestCases cases(400, 3);
    const Region& area = unevenCountry().area();
    const ZonedCases zoned({cases.places, cases.counts}, cases.periods, unevenCountry().cells(), area, {});
    const CasePatterns patterns(zoned, false);
    const Simulation simulation{19};
    ScaleProfile profile;
    compareSquares(patterns, area, simulation, profile, {});
    ASSERT_GE(profile.sizes.size(), 5U);
    for (std::size_t size = 0; size < profile.sizes.size(); ++size) {
        const auto devianceOf = [&](const CasePatterns::Pattern& pattern) {
            double sum = 0;
            for (const double shift : {0.0, 0.5}) {
                std::map<Point, std::pair<double, double>> squares;
                for (std::size_t zone = 0; zone < pattern.size(); ++zone) {
                    const Point at = zoned.zones.centres()[zone] - Point{area.bounds().xMin, area.bounds().yMin};
                    auto& [count, people] = squares[{std::floor(at.x / profile.sizes[size] + shift),
                                                     std::floor(at.y / profile.sizes[size] + shift)}];
                    count += pattern[zone];
                    people += zoned.zones.people()[zone];
                }
                for (const auto& [corner, square] : squares)
                    sum += square.first > 0 ? square.first * std::log(square.first / square.second) : 0;
            }
            return sum;
        };
        std::vector deviances{devianceOf(patterns.observed())};
        for (int replicate = 0; replicate < simulation.count; ++replicate)
            deviances.push_back(devianceOf(patterns.drawn(simulation.stream(replicate))));
        EXPECT_NEAR(profile.scores[size], ChanceScale(deviances)(deviances.front()), 1e-6) << size;
    }
}

TEST(AnalyseCases, CountsGiveTheAnswerOfThatManyPoints) {
    const CountedTestCases cases(300, 4);
    const Population districts = unevenCountry().districts(12);
    enum class Chance { UnevenRisks, EqualRisks, EvenSpread };
    for (const Chance chance : {Chance::UnevenRisks, Chance::EqualRisks, Chance::EvenSpread}) {
        const Population* people = chance == Chance::EvenSpread ? nullptr : &districts;
        const auto analyse = [&](CasePlaces places, const CasePeriods& periods) {
            return analyseCases(places, periods, people, unevenCountry().area(), {39},
                                {chance == Chance::UnevenRisks, true});
        };
        const CaseAnalysis counted = analyse({cases.places, cases.counts}, cases.periods);
        const CaseAnalysis plain = analyse(cases.singly, cases.periodsSingly);
        EXPECT_EQ(counted.searches, plain.searches);
        EXPECT_EQ(counted.scale.scores, plain.scale.scores);
        ASSERT_EQ(counted.clusters.size(), plain.clusters.size());
        // Uneven risks take the clumps of cases for granted.
        EXPECT_TRUE(chance == Chance::UnevenRisks || !plain.clusters.empty());
        for (std::size_t cluster = 0; cluster < plain.clusters.size(); ++cluster) {
            EXPECT_EQ(counted.clusters[cluster].caseCount, plain.clusters[cluster].cases.size());
            EXPECT_EQ(counted.clusters[cluster].expected, plain.clusters[cluster].expected);
            EXPECT_EQ(counted.clusters[cluster].casesByPeriod, plain.clusters[cluster].casesByPeriod);
        }
    }
}

} // namespace
} // namespace clusterscope::test

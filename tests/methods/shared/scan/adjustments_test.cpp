#include "methods/shared/scan/adjustments/known_risks.h"
#include "methods/shared/scan/baseline.h"
#include "methods/space_time_scan/space_time_scan.h"
#include "tests/methods/shared/scan/plain_models.h"
#include "tests/support/checks.h"

#include <iostream>

namespace clusterscope::test {
namespace {

/// A pattern that is no cluster, with the adjustment that allows for it.
struct Nuisance {
    const char* name;
    ScanModel model;
    ScanAdjustments adjustments;
    double (*risk)(std::size_t area, std::size_t period, std::size_t stratum);
    /// Whether replicates keep all that was fitted to the data. If not, the test errs on the safe side.
    bool isExact = true;
    std::size_t strata = 1;
};

constexpr std::size_t daysAdjusted = 14;

double rising(std::size_t /*area*/, std::size_t period, std::size_t /*stratum*/) {
    return std::pow(1.15, static_cast<double>(period)) / 2;
}
double arching(std::size_t /*area*/, std::size_t period, std::size_t /*stratum*/) {
    return 2 * std::exp(-std::pow(static_cast<double>(period) - 10, 2) / 40);
}
double erratic(std::size_t /*area*/, std::size_t period, std::size_t /*stratum*/) {
    return period % 5 >= 2 ? 2 : 0.5;
}
double local(std::size_t area, std::size_t /*period*/, std::size_t /*stratum*/) {
    return area < 2 ? 3 : 1;
}
double localAndErratic(std::size_t area, std::size_t period, std::size_t stratum) {
    return local(area, period, stratum) * erratic(area, period, stratum);
}
double weekly(std::size_t /*area*/, std::size_t period, std::size_t /*stratum*/) {
    return period % 7 >= 5 ? 3 : 1;
}
double weeklyInPlaces(std::size_t area, std::size_t period, std::size_t stratum) {
    return area < 3 ? std::pow(weekly(area, period, stratum), 2) : 1;
}
double ofOneStratum(std::size_t area, std::size_t period, std::size_t stratum) {
    return stratum == 0 ? 1 : (area < 3 ? 2 : 0.1) * (period > 10 ? 8 : 0.2);
}

const std::array nuisances{
    Nuisance{"GivenTrend", ScanModel::Poisson, {TimeTrend::Given, 1.15}, rising},
    Nuisance{"LinearTrend", ScanModel::Poisson, {TimeTrend::Linear}, rising, false},
    Nuisance{"QuadraticTrend", ScanModel::Poisson, {TimeTrend::Quadratic}, arching, false},
    Nuisance{"EachPeriod", ScanModel::Poisson, {TimeTrend::EachPeriod}, erratic, false},
    Nuisance{"Stratified", ScanModel::Poisson, {TimeTrend::Stratified}, erratic},
    Nuisance{"StratifiedBernoulli", ScanModel::Bernoulli, {TimeTrend::Stratified}, erratic},
    Nuisance{"Place", ScanModel::Poisson, {.forPlace = true}, local},
    Nuisance{"PlaceAndPeriod", ScanModel::Poisson, {TimeTrend::Stratified, 1, true}, localAndErratic, false},
    Nuisance{"Weekdays", ScanModel::Poisson, {.forWeekdays = true}, weekly},
    Nuisance{"WeekdaysBernoulli", ScanModel::Bernoulli, {.forWeekdays = true}, weekly},
    Nuisance{"WeekdaysOfPlaces", ScanModel::Permutation, {.forWeekdays = true}, weeklyInPlaces},
    Nuisance{"Covariate", ScanModel::Permutation, {}, ofOneStratum, true, 2}};

class ScanAdjusted : public testing::TestWithParam<Nuisance> {
protected:
    /// Nine areas that expect a few cases a day. An outbreak multiplies those of the last area in the last three days.
    static ScanMap mapWith(Random& random, double outbreak = 1) {
        ScanMap map = squareMap(3, daysAdjusted);
        for (std::size_t cell = 0; cell < map.counts.cellCount(); ++cell)
            map.counts.population[cell] = 300 + 40 * static_cast<double>(map.counts.areaOf(cell));
        map.counts.expected = map.counts.population;
        std::vector<AreaCounts> strata;
        for (std::size_t stratum = 0; stratum < GetParam().strata; ++stratum) {
            drawCases(map, random, [&](std::size_t area, std::size_t period) {
                return 0.008 * GetParam().risk(area, period, stratum) *
                       (area == 8 && period + 3 >= daysAdjusted ? outbreak : 1);
            });
            strata.push_back(map.counts);
        }
        if (strata.size() > 1)
            map.counts = joinedCounts(std::move(strata));
        return map;
    }

    static ScanSettings settingsWith(int replicates, std::uint64_t seed) {
        return {.model = GetParam().model,
                .maxShare = 1,
                .maxAreas = 4,
                .simulation = {replicates, seed},
                .adjustments = GetParam().adjustments};
    }
};

TEST_P(ScanAdjusted, HasThePlainExpectedCasesStatisticAndMaxima) {
    Random random(1);
    const ScanMap map = mapWith(random);
    ScanSettings settings = settingsWith(4, 5);
    // The plain fit of a trend is good to about the square root of the precision of numbers.
    const auto isNear = testing::DoubleNear(1e-5);
    EXPECT_THAT(scanBaseline(map.counts, settings).expected,
                testing::Pointwise(isNear, plainExpected(map.counts, settings)));
    for (const ScanKind kind : {ScanKind::SpaceTime, ScanKind::Prospective, ScanKind::Echelon}) {
        if (kind == ScanKind::Echelon && settings.model == ScanModel::Bernoulli)
            continue;
        settings.direction = kind == ScanKind::Prospective ? ScanDirection::High : ScanDirection::Both;
        settings.restrictions = kind == ScanKind::SpaceTime ? ScanRestrictions{6, 1, 1.4, 0.7} : ScanRestrictions();
        const ScanResult result = scanWith(kind, map, settings);
        EXPECT_NEAR(result.clusters.at(0).llr, plainRanking(kind, map, settings).front().statistic, 1e-5)
            << nameOf(kind);
        EXPECT_THAT(result.maxima, testing::Pointwise(isNear, plainModelMaxima(kind, map, settings))) << nameOf(kind);
    }
}

TEST_P(ScanAdjusted, TakesItsPatternForChanceAndStillFindsAnOutbreak) {
    Random random(2);
    const auto alarmsIn = [&](int trials, double outbreak, bool isAdjusted) {
        int alarms = 0;
        withThreads(1, [&] {
            for (int seed = 0; seed < trials; ++seed) {
                ScanMap map = mapWith(random, outbreak);
                ScanSettings settings = settingsWith(19, seed);
                if (!isAdjusted) {
                    settings.adjustments = {};
                    map.counts.parts.clear();
                }
                alarms += scanWith(ScanKind::Prospective, map, settings).significant > 0 ? 1 : 0;
            }
        });
        return alarms;
    };
    const int alarms = alarmsIn(1000, 1, true);
    const int unadjusted = alarmsIn(50, 1, false);
    const int found = alarmsIn(50, 5, true);
    std::cout << alarms << " false alarms in 1000 trials; unadjusted, " << unadjusted << " in 50; " << found
              << " of 50 outbreaks found\n";
    EXPECT_THAT(alarms, testing::Le(70));
    EXPECT_GE(alarms, GetParam().isExact ? 30 : 5);
    EXPECT_GE(unadjusted, 35);
    EXPECT_GE(found, 40);
}

INSTANTIATE_TEST_SUITE_P(Scans, ScanAdjusted, testing::ValuesIn(nuisances),
                         [](const auto& trial) { return trial.param.name; });

TEST(StratifiedScan, HasThePlainMaximaWhereSomePeriodsHaveFewCasesOrNone) {
    Random random(3);
    ScanMap map = awkwardMap(4, 6, 50, random);
    drawCases(map, random,
              [](std::size_t, std::size_t period) { return std::array{0.0, 0.001, 0.2, 0.003, 0.0, 0.02}[period]; });
    const ScanSettings settings{
        .direction = ScanDirection::Both, .maxShare = 0.95, .simulation = {20}, .adjustments = {TimeTrend::Stratified}};
    const std::vector<double> plain = plainModelMaxima(ScanKind::SpaceTime, map, settings);
    onEveryInstructionSet([&] {
        EXPECT_THAT(scanWith(ScanKind::SpaceTime, map, settings).maxima,
                    testing::Pointwise(testing::DoubleNear(1e-8), plain));
    });
}

TEST(ScanAdjustmentsAsked, AreRefusedWhereTheyMeanNothing) {
    ScanMap map = squareMap(2, 3);
    map.counts.cases.back() = 5;
    const auto scanAs = [&](ScanModel model, ScanAdjustments adjustments) {
        return [&map, model, adjustments] {
            scanWith(ScanKind::SpaceTime, map, {.model = model, .adjustments = adjustments});
        };
    };
    EXPECT_THAT(scanAs(ScanModel::Poisson, {TimeTrend::Linear}), refuses("No trend can be fitted"));
    EXPECT_THAT(scanAs(ScanModel::Bernoulli, {TimeTrend::Linear}), refuses("Only the Poisson model"));
    EXPECT_THAT(scanAs(ScanModel::Permutation, {.forPlace = true}), refuses("each area's total"));
    EXPECT_THAT([&] { temporalScan(map.counts, {.adjustments = {TimeTrend::Stratified}}, {}); },
                refuses("nothing to find"));
}

TEST(KnownRisks, MultiplyOneAnotherDayByDay) {
    Random random(4);
    const std::vector<double> bounds{0, 10, 17, 24};
    std::vector<KnownRisk> risks{{1, 1.5}};
    for (int index = 0; index < 8; ++index) {
        const double from = random.below(30) - 3.0;
        risks.push_back({index % 3 == 2 ? std::nullopt : std::optional<std::uint32_t>(index % 3), random.uniform(0, 3),
                         from, from + 1 + random.below(9)});
    }
    AreaCounts counts{2, 3, {}, {}, std::vector<double>(6, 2)};
    applyKnownRisks(counts, risks, bounds);
    for (std::size_t cell = 0; cell < 6; ++cell) {
        double sum = 0;
        for (auto day = static_cast<int>(bounds[cell / 2]); day < bounds[cell / 2 + 1]; ++day) {
            double risk = 2;
            for (const KnownRisk& known : risks)
                risk *=
                    known.area.value_or(cell % 2) == cell % 2 && day >= known.from && day < known.to ? known.risk : 1;
            sum += risk;
        }
        EXPECT_NEAR(counts.expected[cell], sum / (bounds[cell / 2 + 1] - bounds[cell / 2]), 1e-12);
    }
}

TEST(KnownRisks, AreTakenForChance) {
    Random random(5);
    ScanMap map = squareMap(4);
    applyKnownRisks(map.counts, std::array{KnownRisk{5, 3}}, std::array{0.0, 1.0});
    int alarms = 0;
    for (std::uint64_t seed = 0; seed < 1000; ++seed) {
        drawCases(map, random, [](std::size_t area, std::size_t) { return area == 5 ? 0.03 : 0.01; });
        alarms += scanWith(ScanKind::Circular, map, {.simulation = {19, seed}}).significant > 0 ? 1 : 0;
    }
    std::cout << alarms << " false alarms in 1000 trials\n";
    EXPECT_THAT(alarms, withinBinomialError(1000));
}

} // namespace
} // namespace clusterscope::test

#include "methods/relative_risk/relative_risk.h"
#include "tests/methods/shared/patterns.h"
#include "tests/support/uneven_country.h"

#include <numbers>

namespace clusterscope::test {
namespace {

double plainKernelSum(std::span<const Point> points, Point place, double h) {
    double sum = 0;
    for (const Point point : points)
        sum += std::exp(-squaredDistance(point, place) / (2 * h * h));
    return sum;
}

double plainLogRisk(double ofCases, double ofOthers, double othersPerCase) {
    return ofCases + ofOthers < 1 ? NAN : std::clamp(std::log(ofCases * othersPerCase / ofOthers), -5.0, 5.0);
}

Point centreOfCell(const DensityGrid& grid, std::size_t cell) {
    return grid.centreOf(static_cast<int>(cell % grid.columns), static_cast<int>(cell / grid.columns));
}

TEST(RelativeRisk, ValuesAndPValuesEqualPlainSums) {
    const Region area = awkwardRegion();
    std::vector<Point> all = awkwardPattern(300, 3);
    std::erase_if(all, [&](Point point) { return !area.contains(point); });
    const auto cases = std::span(all).first(25);
    const Population pooled = Population::ofLabelled(cases, std::span(all).subspan(25), area);
    const Simulation simulation{19, 4};
    const RiskSurface risk = relativeRisk(cases, pooled, area, {25, 33, simulation});

    const auto plainAt = [&](std::span<const Point> some, Point place) {
        const double ofCases = plainKernelSum(some, place, 25);
        return plainLogRisk(ofCases, std::max(0.0, plainKernelSum(all, place, 25) - ofCases),
                            static_cast<double>(all.size() - 25) / 25);
    };
    double t = 0;
    for (std::size_t cell = 0; cell < risk.logRisk.size(); ++cell) {
        const Point place = centreOfCell(risk.grid, cell);
        const double r = area.contains(place) ? plainAt(cases, place) : NAN;
        ASSERT_THAT(risk.logRisk[cell], testing::NanSensitiveFloatNear(r, 1e-4));
        if (std::isnan(r))
            continue;
        t += r * r * 33 * 33;
        int surely = 1;
        int perhaps = 1;
        for (int replicate = 0; replicate < simulation.count; ++replicate) {
            Random random = simulation.stream(replicate);
            const double drawn = plainAt(pooled.asNull().draw(25, random, {}).points, place);
            surely += drawn > r + 1e-4 || r == -5;
            perhaps += drawn >= r - 1e-4;
        }
        ASSERT_THAT(std::lround(20 * risk.pHigh[cell]), testing::AllOf(testing::Ge(surely), testing::Le(perhaps)));
        ASSERT_GE(std::lround(20 * (risk.pHigh[cell] + risk.pLow[cell])), 21);
    }
    EXPECT_NEAR(risk.t, t, 1e-6 * t);
}

TEST(RelativeRisk, APopulationIsSmoothedAsItsExactIntegral) {
    const UnevenCountry& country = unevenCountry();
    Random random(1);
    const std::vector<Point> cases = country.cases(3000, random);
    for (const auto& [across, h] : {std::pair{4, 900.0}, {80, 400.0}, {80, 7000.0}}) {
        const Population people = country.districts(across);
        const RiskSurface risk = relativeRisk(cases, people, country.area(), {h, 2300, noSimulations});
        const double half = 20'000.0 / across;
        const auto along = [&, h = h](double offset) {
            const double scale = h * std::numbers::sqrt2;
            return h * std::sqrt(std::numbers::pi / 2) *
                   (std::erfc((std::abs(offset) - half) / scale) - std::erfc((std::abs(offset) + half) / scale));
        };
        for (std::size_t cell = 0; cell < risk.logRisk.size(); ++cell) {
            const Point place = centreOfCell(risk.grid, cell);
            double expected = 0;
            for (std::size_t piece = 0; piece < people.size(); ++piece) {
                const Point offset = people.centres()[piece] - place;
                expected += people.densities()[piece] * along(offset.x) * along(offset.y) * 3000 / people.total();
            }
            ASSERT_THAT(risk.logRisk[cell], testing::NanSensitiveFloatNear(
                                                plainLogRisk(plainKernelSum(cases, place, h), expected, 1), 1e-2));
        }
    }
}

TEST(RelativeRisk, ContoursHoldThePlantedPlace) {
    const UnevenCountry& country = unevenCountry();
    Random random(2);
    const RiskSurface risk = relativeRisk(country.cases(500, random, 30, discAbout(UnevenCountry::moor, 3000)),
                                          country.cells(), country.area(), {.cellSize = 500, .simulation{99}});
    const MultiPolygon high = outlineSignificant(risk.pHigh, risk.grid, 0.025);
    EXPECT_TRUE(Region(high).contains(UnevenCountry::moor));
    EXPECT_DOUBLE_EQ(areaOf(high), 500 * 500 * std::ranges::count_if(risk.pHigh, [](float p) { return p < 0.025; }));
}

TEST(RelativeRisk, TheSteadiedMapShowsNoVillageWithinADistrict) {
    const UnevenCountry& country = unevenCountry();
    const Population districts = country.districts(4);
    Random random(3);
    const std::vector<std::uint32_t> pieces = districts.piecesAt(country.cases(200'000, random), country.area());
    const DensityGrid grid = DensityGrid::covering(country.area().bounds(), 1000);
    EXPECT_THAT(steadiedRisk(pieces, districts, country.area(), grid, 1000), testing::Each(testing::FloatNear(1, 0.1)));
}

} // namespace
} // namespace clusterscope::test

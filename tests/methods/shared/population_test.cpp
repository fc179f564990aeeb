#include "methods/shared/geometry/geos.h"
#include "methods/shared/population/spread_people.h"
#include "tests/methods/shared/patterns.h"
#include "tests/support/uneven_country.h"

#include <numbers>

namespace clusterscope::test {
namespace {

double plainCommonArea(const MultiPolygon& a, const MultiPolygon& b) {
    return geos::areaOf(
        geos::own(GEOSIntersection_r(geos::context(), geos::fromPolygons(a).get(), geos::fromPolygons(b).get())).get());
}

/// Star-shaped, one to each square of a 4 x 4 grid that overhangs patternSquare. Some vertices share a level.
std::vector<MultiPolygon> jaggedDistricts(Random& random) {
    std::vector<MultiPolygon> districts;
    for (int square = 0; square < 16; ++square) {
        const int row = square / 4;
        const Point centre{patternSquare.xMin + 50 + 300 * (square % 4), patternSquare.yMin + 50 + 300 * row};
        Ring ring;
        for (int corner = 0; corner < 14; ++corner) {
            const Point way{std::cos(corner * std::numbers::pi / 7), std::sin(corner * std::numbers::pi / 7)};
            const Point vertex = centre + way * random.uniform(60, 145);
            ring.push_back({vertex.x, 5 * std::round(vertex.y / 5)});
        }
        ring.push_back(ring.front());
        districts.push_back({{ring, polygonOf(Box{centre.x, centre.y, centre.x, centre.y}.grown(20)).front()}});
    }
    return districts;
}

Population populationOfDistricts(const std::vector<MultiPolygon>& districts, const Region& area) {
    SpreadPeople spread(area);
    for (std::size_t district = 0; district < districts.size(); ++district)
        spread.addPolygon(districts[district], 100.0 * static_cast<double>(district % 5));
    return spread.finish();
}

TEST(Patches, FillPolygonsWithHolesAndIslandsExactlyOnce) {
    const Region area = awkwardRegion();
    const std::vector<Patch> patches = patchesOf(area.polygons());
    Random random(1);
    for (const Point point : Region(patternSquare).randomPoints(5000, random))
        ASSERT_EQ(std::ranges::count_if(patches, [&](const Patch& patch) { return patch.contains(point); }),
                  area.contains(point));
}

TEST(Population, PeopleInEachCellAreThoseOfPlainIntersections) {
    const Region area = awkwardRegion();
    const CellGrid grid{{patternSquare.xMin, patternSquare.yMin}, {170, 125}, {6, 8}};
    for (int seed = 0; seed < 10; ++seed) {
        Random random(seed);
        const std::vector<MultiPolygon> districts = jaggedDistricts(random);
        const std::vector<double> people = populationOfDistricts(districts, area).peopleIn(grid);
        for (int cell = 0; cell < 48; ++cell) {
            const MultiPolygon inside = geos::polygonsOf(
                geos::own(GEOSIntersection_r(geos::context(), geos::fromPolygons(area.polygons()).get(),
                                             geos::fromPolygon(polygonOf(grid.boxOf(cell % 6, cell / 6))).get()))
                    .get());
            double plain = 0;
            for (std::size_t district = 0; district < districts.size(); ++district)
                plain += 100.0 * static_cast<double>(district % 5) * plainCommonArea(districts[district], inside) /
                         areaOf(districts[district]);
            ASSERT_NEAR(people[cell], plain, 1e-6);
        }
    }
}

TEST(Population, DrawsFollowThePeopleAndKnowTheirDensity) {
    const Region area = awkwardRegion();
    Random random(3);
    const Population population = populationOfDistricts(jaggedDistricts(random), area);
    constexpr std::size_t count = 200'000;
    const Replicate drawn = population.asNull().draw(count, random, {});
    const std::vector<std::uint32_t> pieces = population.piecesAt(drawn.points, area);
    const CellGrid grid{{patternSquare.xMin, patternSquare.yMin}, {50, 50}, {20, 20}};
    std::vector<double> counts(grid.cellCount());
    for (std::size_t i = 0; i < count; ++i) {
        ASSERT_TRUE(area.contains(drawn.points[i]));
        ASSERT_EQ(drawn.densities[i], population.densities()[pieces[i]]);
        const Point at = grid.inCellUnits(drawn.points[i]);
        ++counts[20 * cellAlong(at.y, 20) + cellAlong(at.x, 20)];
    }
    const std::vector<double> people = population.peopleIn(grid);
    for (std::size_t cell = 0; cell < counts.size(); ++cell) {
        const double expected = count * people[cell] / population.total();
        EXPECT_NEAR(counts[cell], expected, 4.5 * std::sqrt(expected));
    }
}

TEST(Population, ACellHoldsItsLeftAndLowerEdgesAndThoseOfTheArea) {
    const Region area(Box{0, 0, 20, 20});
    const Population population = populationOnGrid({{}, {10, 10}, {2, 2}}, area, [](std::span<const Point>) {
        return std::vector<double>{1, 0, 3, 4};
    });
    const std::vector<Point> points{{10, 10}, {0, 10}, {10, 5}, {20, 20}, {0, 0}, {5, 20}};
    EXPECT_THAT(population.piecesAt(points, area), testing::ElementsAre(2, 1, Population::noPiece, 2, 0, 1));
}

TEST(Population, LabellingTakesEveryoneEquallyOftenAndNobodyTwice) {
    const std::vector<Point> cases{{1, 1}, {2, 2}};
    const Population pooled =
        Population::ofLabelled(cases, std::vector<Point>{{2, 2}, {3, 3}, {4, 4}}, Region(Box{0, 0, 5, 5}));
    Random random(1);
    std::vector<int> first(4);
    for (int draw = 0; draw < 10'000; ++draw) {
        const std::vector<std::uint32_t> pieces = pooled.drawPieces(3, random);
        for (std::uint32_t piece = 0; piece < 4; ++piece)
            ASSERT_LE(std::ranges::count(pieces, piece), pooled.people()[piece]);
        ++first[pieces.front()];
    }
    for (std::size_t piece = 0; piece < 4; ++piece)
        EXPECT_NEAR(first[piece], 2000 * pooled.people()[piece], 180);
}

TEST(Population, NoticesOverlapsAndRefusesAnEmptyArea) {
    const Region area(Box{0, 0, 10, 10});
    SpreadPeople twice(area);
    twice.addPolygon({polygonOf({0, 0, 10, 10})}, 100);
    twice.addPolygon({polygonOf({0, 0, 10, 5})}, 50);
    EXPECT_NEAR(twice.finish().overlapShare(), 2.0 / 3, 0.05);
    EXPECT_EQ(unevenCountry().districts(5).overlapShare(), 0);

    SpreadPeople beside(area);
    beside.addPolygon({polygonOf({10, 0, 20, 10})}, 100);
    EXPECT_THAT([&] { beside.finish(); }, refuses("Nobody lives"));
}

} // namespace
} // namespace clusterscope::test

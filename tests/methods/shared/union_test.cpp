#include "methods/shared/geometry/coverage_union.h"
#include "methods/shared/geometry/geos.h"
#include "tests/support/winding_districts.h"

#include <gmock/gmock.h>

namespace clusterscope::test {
namespace {

/// Any mix of shapes that touch at corners, enclose gaps and lie within one another's gaps. Half run each way.
MultiPolygon someDistricts(Random& random) {
    MultiPolygon districts = windingDistricts(9, 3);
    const double share = random.uniform(0.55, 0.9);
    std::erase_if(districts, [&](const Polygon&) { return random.uniform() > share; });
    for (Polygon& district : districts)
        if (random.below(2) == 0)
            std::ranges::reverse(district.front());
    random.shuffle(std::span(districts));
    return districts;
}

void expectUnionOfOverlay(const MultiPolygon& polygons) {
    const geos::Geometry ours = geos::unionOf(polygons);
    const geos::Geometry plain = geos::own(GEOSUnaryUnion_r(geos::context(), geos::fromPolygons(polygons).get()));
    ASSERT_EQ(GEOSisValid_r(geos::context(), ours.get()), 1);
    EXPECT_LT(geos::areaOf(geos::own(GEOSSymDifference_r(geos::context(), ours.get(), plain.get())).get()), 1e-10);
}

TEST(UnionOfPolygons, OfACoverageNeedsNoOverlayAndEqualsIt) {
    Random random(1);
    for (int map = 0; map < 60; ++map) {
        const MultiPolygon districts = someDistricts(random);
        std::vector<const Polygon*> all;
        for (const Polygon& district : districts)
            all.push_back(&district);
        const std::optional<MultiPolygon> outline = CoverageOutline(all).candidate;
        ASSERT_TRUE(outline);
        EXPECT_EQ(GEOSisValid_r(geos::context(), geos::fromPolygons(*outline).get()), 1);
        expectUnionOfOverlay(districts);
    }
}

TEST(UnionOfPolygons, GivesEachGapToTheIslandAroundIt) {
    MultiPolygon rings = windingDistricts(11, 1);
    std::erase_if(rings, [](const Polygon& square) {
        const Point centre = boundsOf(square.front()).centre();
        return std::lround(std::max(std::abs(centre.x - 5.5), std::abs(centre.y - 5.5))) % 2 == 0;
    });
    EXPECT_THAT(geos::polygonsOf(geos::unionOf(rings).get()),
                testing::AllOf(testing::SizeIs(3), testing::Each(testing::SizeIs(2))));
    expectUnionOfOverlay(rings);
}

TEST(UnionOfPolygons, IsRightWhereTheyAreNoCoverage) {
    Random random(2);
    for (int map = 0; map < 60; ++map) {
        MultiPolygon districts = someDistricts(random);
        const Polygon one = districts.front();
        Ring& ring = districts.front().front();
        const Point middle = boundsOf(ring).centre();
        switch (map % 6) {
        case 0: // Entered twice.
            districts.push_back(one);
            break;
        case 1: // A tiny one within another.
            districts.push_back(polygonOf(Box{middle.x, middle.y, middle.x, middle.y}.grown(1e-4)));
            break;
        case 2: // One across several.
            districts.push_back(polygonOf({2.3, 2.4, 5.1, 3.7}));
            break;
        case 3: // A sliver of gap or overlap.
            ring[1].y += 1e-7;
            ring[1].x += 1e-7;
            break;
        case 4: // A vertex that the neighbour lacks.
            ring.insert(ring.begin() + 1, (ring[0] + ring[1]) * 0.5);
            break;
        default: // The total beside its parts.
            districts.push_back(geos::polygonsOf(geos::unionOf(districts).get()).back());
        }
        expectUnionOfOverlay(districts);
    }
    EXPECT_THAT(geos::polygonsOf(geos::unionOf({}).get()), testing::IsEmpty());
}

} // namespace
} // namespace clusterscope::test

#include "methods/shared/geometry/region.h"

#include "methods/shared/geometry/geos.h"
#include "tests/support/checks.h"

#include <numbers>

namespace clusterscope::test {
namespace {

/// A jagged ring with whole-numbered vertices, so that many test points fall exactly on it.
Ring star(Random& random, double smallest, double largest) {
    Ring ring;
    for (int i = 0; i < 16; ++i) {
        const double radius = random.uniform(smallest, largest);
        const double angle = i * std::numbers::pi / 8;
        ring.push_back({std::round(radius * std::cos(angle)), std::round(radius * std::sin(angle))});
    }
    ring.push_back(ring.front());
    return ring;
}

TEST(Region, ContainsWhatGeosSaysItCovers) {
    for (int seed = 0; seed < 10; ++seed) {
        Random random(seed);
        const MultiPolygon shape{{star(random, 20, 40), star(random, 8, 14)}};
        const Region region(shape);
        const geos::Geometry oracle = geos::fromPolygons(shape);
        EXPECT_NEAR(region.area(), geos::areaOf(oracle.get()), 1e-9);
        for (int x = -41; x <= 41; ++x) {
            for (int y = -41; y <= 41; ++y) {
                const Point point{1.0 * x, 1.0 * y};
                ASSERT_EQ(region.contains(point),
                          GEOSIntersects_r(geos::context(), oracle.get(), geos::fromPoint(point).get()) == 1)
                    << x << ' ' << y;
            }
        }
    }
}

TEST(Region, RandomPointsFallInEachPartByItsArea) {
    const Region region({polygonOf({0, 0, 3, 1}), {{{10, 10}, {12, 10}, {10, 11}, {10, 10}}}});
    Random random(1);
    const std::vector<Point> points = region.randomPoints(20000, random);
    EXPECT_TRUE(std::ranges::all_of(points, [&](Point p) { return region.contains(p); }));
    EXPECT_THAT(std::ranges::count_if(points, [](Point p) { return p.x > 5; }), withinBinomialError(20000, 0.25));
}

TEST(Region, RefusesAShapeWithoutArea) {
    EXPECT_THAT([] { return Region(Box{0, 0, 5, 0}); }, refuses("no size"));
    EXPECT_THAT([] { return Region(MultiPolygon{}); }, refuses("no size"));
}

} // namespace
} // namespace clusterscope::test

#include "methods/shared/geometry/containing_polygons.h"
#include "methods/shared/simulation/random.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

bool isInFrame(Point point, const Box& outer, double width) {
    const bool inHole = point.x > outer.xMin + width && point.x < outer.xMax - width && point.y > outer.yMin + width &&
                        point.y < outer.yMax - width;
    return point.x >= outer.xMin && point.x <= outer.xMax && point.y >= outer.yMin && point.y <= outer.yMax && !inHole;
}

Ring ringWithin(const Box& box, double margin) {
    const double left = box.xMin + margin;
    const double right = box.xMax - margin;
    const double bottom = box.yMin + margin;
    const double top = box.yMax - margin;
    return {{left, bottom}, {right, bottom}, {right, top}, {left, top}, {left, bottom}};
}

// Whole coordinates put many points on borders and on one another, and make the frames overlap.
TEST(ContainingPolygons, AreTheFirstThatAPlainSearchFinds) {
    Random random(3);
    const auto below = [&](unsigned limit) { return static_cast<double>(random.below(limit)); };
    std::vector<Box> frames;
    std::vector<MultiPolygon> polygons;
    for (int index = 0; index < 60; ++index) {
        const Point corner{below(50), below(50)};
        frames.push_back({corner.x, corner.y, corner.x + 5 + below(10), corner.y + 5 + below(10)});
        polygons.push_back({{ringWithin(frames.back(), 0), ringWithin(frames.back(), 2)}});
    }
    std::vector<Point> points;
    std::vector<std::uint32_t> plain;
    for (int index = 0; index < 20000; ++index) {
        points.push_back({below(140) / 2, below(140) / 2});
        const auto first =
            std::ranges::find_if(frames, [&](const Box& box) { return isInFrame(points.back(), box, 2); });
        plain.push_back(first == frames.end() ? inNoPolygon : static_cast<std::uint32_t>(first - frames.begin()));
    }
    EXPECT_EQ(containingPolygons(points, polygons, {}), plain);
}

} // namespace
} // namespace clusterscope::test

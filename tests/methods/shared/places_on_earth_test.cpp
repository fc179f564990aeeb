#include "methods/shared/geometry/longitude_frame.h"
#include "methods/shared/places/crowds.h"
#include "methods/shared/places/far_points.h"
#include "methods/shared/simulation/random.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

std::vector<Point> normalTown(std::size_t count, Point centre, Random& random) {
    std::vector<Point> points(count);
    for (Point& point : points)
        point = centre + Point{random.normal(), random.normal()} * 1000;
    return points;
}

Box framedBounds(MultiPolygon polygons) {
    LongitudeFrame::around(LongitudeFrame::partsOf(polygons, 360), 360).place(polygons);
    return boundsOf(polygons);
}

TEST(LongitudeFrame, JoinsWhatIsCutAndLeavesTheRest) {
    EXPECT_EQ(framedBounds({polygonOf({177, 0, 180, 1}), polygonOf({-180, 0, -178, 1})}).width(), 5);
    EXPECT_EQ(framedBounds({polygonOf({358, 0, 360, 1}), polygonOf({0, 0, 1, 1})}).width(), 3);
    EXPECT_EQ(framedBounds({polygonOf({-179, 0, 179, 1})}).width(), 2);
    for (const double half : {180, 170, 3})
        EXPECT_EQ(framedBounds({polygonOf({-half, 0, half, 1})}).xMin, -half);
    const Ring aroundThePole{{-179, -80}, {-60, -70}, {60, -70}, {179, -80}, {-179, -80}};
    EXPECT_EQ(framedBounds({{aroundThePole}}).width(), 358);
}

TEST(FarPoints, AreAFewPlacesAndNotASecondTown) {
    Random random(1);
    std::vector<Point> points = normalTown(200, {5e5, 4e6}, random);
    EXPECT_THAT(farPoints(points), testing::IsEmpty());
    points.insert(points.end(), 30, {-9999, -9999});
    points.push_back({5e5, 4.4e6});
    EXPECT_EQ(farPoints(points).size(), 31);
    EXPECT_EQ(farPoints(points).front(), 200);
    points.resize(200);
    std::ranges::copy(normalTown(8, {9e5, 4e6}, random), std::back_inserter(points));
    EXPECT_THAT(farPoints(points), testing::IsEmpty());
}

TEST(Crowds, CellsAndGroundHoldFivePlacesByAPlainCount) {
    Random random(2);
    std::vector<Point> points = normalTown(300, {}, random);
    points.insert(points.end(), 50, {9000, 9000});
    const Crowds crowds(points);
    const auto placesIn = [&](const Box& box) {
        return std::ranges::count_if(crowds.places(), [&](Point place) { return box.contains(place); });
    };
    const CrowdedGround ground(crowds, 200);
    for (const Point point : points) {
        const Box cell = crowds.cellAround(point, 20).value_or(Box());
        EXPECT_TRUE(cell.contains(point));
        EXPECT_GE(placesIn(cell), 5);
        EXPECT_EQ(ground.contains(point), placesIn(boxOf(squareOf(point, 200), 200).grown(200)) >= 5);
    }
    EXPECT_FALSE(Crowds(std::span(points).last(52)).cellAround({9000, 9000}, 20));
}

} // namespace
} // namespace clusterscope::test

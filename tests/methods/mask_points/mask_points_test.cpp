#include "methods/mask_points/mask_points.h"
#include "methods/shared/population/spread_people.h"

#include <gtest/gtest.h>

#include <numbers>

namespace clusterscope::test {
namespace {

TEST(MaskPoints, SpreadsEvenlyOverTheRingInsideTheAreaAndKeepsHouseholdsTogether) {
    Random random(1);
    std::vector<Point> points(4000);
    for (std::size_t index = 0; index < points.size(); ++index)
        points[index] = {0, static_cast<double>(index - index % 2)};
    const Region east(Box{0, -500, 500, 5000});
    const std::vector<MaskedPoint> masked = maskByDistance(points, {.inner = 100, .outer = 300}, &east, random);
    double inInnerHalf = 0;
    for (std::size_t index = 0; index < points.size(); ++index) {
        const double moved = distance(masked[index].place, points[index]);
        ASSERT_TRUE(moved >= 100 && moved <= 300 && masked[index].place.x >= 0);
        ASSERT_EQ(masked[index].place, masked[index ^ 1].place);
        inInnerHalf += moved * moved < (100 * 100 + 300 * 300) / 2.0 ? 1 : 0;
    }
    EXPECT_NEAR(inInnerHalf / 4000, 0.5, 0.04);
}

TEST(MaskPoints, ARingHoldsThePeopleAskedForAsCountedOnAFineLattice) {
    Random random(2);
    const Region area(Box{0, 0, 1000, 1000});
    std::array<std::array<double, 10>, 10> people{};
    SpreadPeople cells(area);
    for (int column = 0; column < 10; ++column) {
        for (int row = 0; row < 10; ++row) {
            const Point at{100.0 * column, 100.0 * row};
            people[column][row] = random.below(3) * 100.0;
            cells.addCell({{at, at + Point{100, 0}, at + Point{100, 100}, at + Point{0, 100}}}, people[column][row]);
        }
    }
    const auto peopleAt = [&](Point at) { return people[static_cast<int>(at.x / 100)][static_cast<int>(at.y / 100)]; };
    const std::vector<Point> points = area.randomPoints(30, random);
    const std::vector<MaskedPoint> masked =
        maskAmongPeople(points, cells.finish(), {.inner = 40, .people = 500}, random);
    for (std::size_t index = 0; index < points.size(); ++index) {
        const auto isInRing = [&](Point at) {
            return distance(at, points[index]) > 40 && distance(at, points[index]) <= masked[index].reach;
        };
        double counted = 0;
        for (int x = 1; x < 1000; x += 2)
            for (int y = 1; y < 1000; y += 2)
                if (const Point at{static_cast<double>(x), static_cast<double>(y)}; isInRing(at))
                    counted += peopleAt(at) / 2500;
        EXPECT_NEAR(counted, 501, 4);
        ASSERT_TRUE(isInRing(masked[index].place));
        EXPECT_GT(peopleAt(masked[index].place), 0);
    }
}

TEST(MaskPoints, LeavesAHoleOfATenthOfThePeopleAndGivesUpBeyondTheLimit) {
    Random random(3);
    const Population even = evenPopulation(Region(Box{-1000, -1000, 1000, 1000}));
    const std::vector<Point> points = Region(Box{-100, -100, 100, 100}).randomPoints(500, random);
    const double people = 1e4 * std::numbers::pi;
    const std::vector<MaskedPoint> masked = maskAmongPeople(points, even, {.people = people}, random);
    for (std::size_t index = 0; index < points.size(); ++index) {
        ASSERT_NEAR(masked[index].reach, std::sqrt(1.1e4), 0.2);
        ASSERT_GT(distance(masked[index].place, points[index]), std::sqrt(1e3));
    }
    EXPECT_FALSE(isFinite(maskAmongPeople(points, even, {.outer = 100, .people = people}, random).front().place));
    EXPECT_FALSE(isFinite(maskAmongPeople(points, even, {.people = 5e6}, random).front().place));
}

TEST(MaskPoints, TakesOtherVillagesInProportionToTheirPeople) {
    Random random(4);
    const std::vector<Point> villages{{0, 0}, {10, 0}, {0, 20}, {90, 90}};
    const Population population =
        Population::atPlaces(villages, std::vector<double>{1000, 100, 300, 5000}, Region(Box{0, 0, 100, 100}));
    double inLarger = 0;
    for (int draw = 0; draw < 1000; ++draw) {
        const Point place = maskAmongPeople(std::span(villages).first(1), population, {.people = 400}, random)[0].place;
        ASSERT_TRUE(place == villages[1] || place == villages[2]);
        inLarger += place == villages[2] ? 1 : 0;
    }
    EXPECT_NEAR(inLarger / 1000, 0.75, 0.05);
}

} // namespace
} // namespace clusterscope::test

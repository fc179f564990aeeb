#include "methods/linear_l/linear_l.h"

#include <gtest/gtest.h>

namespace clusterscope::test {
namespace {

TEST(FullestEllipses, AreOneForEachGroupAndFollowTheirBearing) {
    LinearCurves curves;
    const auto addRow = [&](Point start, Point step, int count) {
        for (int index = 0; index < count; ++index)
            curves.strongestEllipses.push_back({start + step * index, 10, 1, 90});
    };
    addRow({0, 0}, {2, 0}, 5);
    addRow({100, 0}, {1, 0}, 8);
    addRow({200, 0}, {0, 2}, 8);
    const std::vector<FullEllipse> fullest = fullestEllipses(curves);
    ASSERT_EQ(fullest.size(), 2U);
    EXPECT_EQ(fullest[0].points, 8U);
    EXPECT_EQ(fullest[1].points, 5U);
    EXPECT_LT(fullest[1].index, 5U);
    EXPECT_EQ(fullestEllipses(curves, 1).size(), 1U);
}

} // namespace
} // namespace clusterscope::test

#include "methods/shared/indexes/point_index.h"

#include "methods/shared/simulation/random.h"

#include <gtest/gtest.h>

namespace clusterscope::test {
namespace {

TEST(PointIndex, AgreesWithSortingAllDistances) {
    Random random(5);
    std::vector<Point> points(400);
    for (Point& point : points)
        point = {0.1 * random.below(15), 0.1 * random.below(15)};
    const PointIndex index(points);
    std::vector<PointIndex::Match> matches;
    for (const Point centre : points) {
        std::vector<double> all(points.size());
        std::ranges::transform(points, all.begin(), [&](Point other) { return squaredDistance(centre, other); });
        std::ranges::sort(all);

        index.nearest(centre, 9, matches);
        ASSERT_EQ(matches.size(), 9U);
        for (std::size_t k = 0; k < matches.size(); ++k)
            EXPECT_DOUBLE_EQ(matches[k].squaredDistance, all[k]);
        index.within(centre, all[20], matches);
        EXPECT_EQ(std::ssize(matches), std::ranges::upper_bound(all, all[20]) - all.begin());
    }
}

} // namespace
} // namespace clusterscope::test

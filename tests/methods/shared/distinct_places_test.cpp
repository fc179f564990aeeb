#include "methods/shared/places/distinct_places.h"
#include "tests/methods/shared/patterns.h"

#include <map>

namespace clusterscope::test {
namespace {

TEST(DistinctPlaces, AreThoseOfAnOrderedMap) {
    std::vector<std::vector<Point>> inputs{{},
                                           {{1, 1}, {1, 1}},
                                           {{0, 3}, {-0.0, 1}, {0, 3}},
                                           {{std::nan(""), 0}},
                                           {{1e308, 0}, {-1e308, 0}, {0, 0}},
                                           awkwardPattern(100'000, 1),
                                           awkwardPattern(3000, 2)};
    // One far point puts all the others under one rounded x.
    inputs.back().insert(inputs.back().end(), {{1e18, 0}, {0, std::nan("")}});
    for (const std::vector<Point>& points : inputs) {
        std::map<Point, std::vector<std::uint32_t>> plain;
        for (std::uint32_t index = 0; index < points.size(); ++index)
            if (!std::isnan(points[index].x + points[index].y))
                plain[points[index]].push_back(index);
        const DistinctPlaces distinct(points);
        ASSERT_EQ(distinct.places().size(), plain.size());
        std::size_t place = 0;
        for (const auto& [point, indexes] : plain) {
            ASSERT_EQ(distinct.places()[place], point);
            ASSERT_TRUE(std::ranges::equal(distinct.pointsAt(place++), indexes));
        }
    }
}

} // namespace
} // namespace clusterscope::test

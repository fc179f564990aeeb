#include "methods/shared/counts/suppression.h"

#include <gtest/gtest.h>

#include <string>

namespace clusterscope::test {
namespace {

/// Gives an x for each cell that is blanked, and a dot for the others.
std::string blanksIn(std::vector<double> cases, std::size_t periods = 1) {
    std::string marks;
    for (const bool isBlank : cellsToSuppress({cases.size() / periods, periods, std::move(cases)}, 5))
        marks += isBlank ? 'x' : '.';
    return marks;
}

TEST(Suppression, BlanksSmallCountsAndWhatATotalWouldGiveAway) {
    EXPECT_EQ(blanksIn({0, 5, 9, 20}), "....");
    EXPECT_EQ(blanksIn({0, 2, 4, 9, 20}), ".xx..");
    EXPECT_EQ(blanksIn({0, 3, 20, 9}), ".x.x");
    EXPECT_EQ(blanksIn({1, 1, 20, 9}), "xx.x");
    EXPECT_EQ(blanksIn({4, 4, 20, 9}), "xx.x");
    EXPECT_EQ(blanksIn({1, 1, 1, 1, 1, 20, 9}), "xxxxx.x");
}

TEST(Suppression, ProtectsEachPeriodAndThenTheirSum) {
    EXPECT_EQ(blanksIn({2, 30, 9, 0, 8, 7}, 2), "x.x...");
    EXPECT_EQ(blanksIn({0, 2, 0, 0, 8, 7}, 2), "xxx..x");
}

} // namespace
} // namespace clusterscope::test

#include "methods/kde/kde.h"

#include <gtest/gtest.h>

namespace clusterscope::test {
namespace {

TEST(RampTop, LeavesASpikeAboveItButNotAHill) {
    const DensityGrid grid = DensityGrid::covering({0, 0, 100, 100}, 1);
    std::vector<float> cells;
    for (int row = 0; row < grid.rows; ++row)
        for (int column = 0; column < grid.columns; ++column)
            cells.push_back(
                static_cast<float>(std::exp(-squaredDistance(grid.centreOf(column, row), Point{50, 50}) / 450)));
    const SurfaceSummary hill = summariseSurface(cells, grid);
    EXPECT_EQ(hill.rampTop, hill.peak);
    cells.front() = 500;
    EXPECT_NEAR(summariseSurface(cells, grid).rampTop, 0.95, 0.05);
}

} // namespace
} // namespace clusterscope::test

#include "methods/echelon/echelon.h"

#include <gmock/gmock.h>

namespace clusterscope::test {
namespace {

// The rooted trees without a lone child, by their leaves: 1, 1, 2, 5, 12, 33.
TEST(Stages, HoldEveryShapeOnce) {
    std::vector<std::size_t> shapes;
    for (const std::vector<StageShape>& stage : shapesOfStages(6)) {
        shapes.push_back(stage.size());
        for (const StageShape& shape : stage) {
            EXPECT_EQ(shape.tree.peakCount(), shapes.size());
            EXPECT_EQ(shape.grownFrom.empty(), shapes.size() == 1);
        }
    }
    EXPECT_THAT(shapes, testing::ElementsAre(1, 1, 2, 5, 12, 33));
}

} // namespace
} // namespace clusterscope::test

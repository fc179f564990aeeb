#include "methods/echelon/echelon.h"
#include "tests/methods/echelon/plain_echelons.h"
#include "tests/support/checks.h"

#include <map>

namespace clusterscope::test {
namespace {

/// One step as the thesis states it: links the tops of the peaks, for the caller to analyse again.
Graph withDeepestPeaksLinked(const Surface& surface, const EchelonTree& tree) {
    const std::vector<std::uint32_t> cycles = cyclesOf(tree);
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::set<std::uint32_t>> parentsByCycleAndLevel;
    for (std::size_t peak = 0; peak < tree.peakCount(); ++peak)
        parentsByCycleAndLevel[{cycles[peak], tree.echelons[peak].level}].insert(tree.echelons[peak].parent);

    std::vector<Graph::Link> links = surface.graph.links();
    for (const std::uint32_t parent : parentsByCycleAndLevel.rbegin()->second) {
        std::vector<std::uint32_t> tops;
        for (std::uint32_t cell = 0; cell < surface.values.size(); ++cell)
            if (const std::uint32_t own = tree.echelonOf[cell]; own < tree.peakCount() &&
                                                                tree.echelons[own].parent == parent &&
                                                                tree.echelons[own].top == surface.values[cell])
                tops.push_back(cell);
        for (const std::uint32_t a : tops)
            for (const std::uint32_t b : tops)
                links.push_back({a, b});
    }
    return {surface.values.size(), links};
}

std::string plainShape(const EchelonTree& tree, std::uint32_t parent) {
    std::multiset<std::string> children;
    for (std::uint32_t child = 0; child < tree.size(); ++child)
        if (tree.echelons[child].parent == parent)
            children.insert(plainShape(tree, child));
    std::string shape = "[";
    for (const std::string& child : children)
        shape += child;
    return shape + "]";
}

TEST(EchelonCycles, FollowTheDefinitionOfLimbs) {
    Random random(1);
    for (int trial = 0; trial < 500; ++trial) {
        const Surface surface = randomSurface(random, 300);
        const EchelonTree tree = findEchelons(surface.values, surface.graph);
        ASSERT_EQ(cyclesOf(tree), plainCycles(tree));
    }
}

TEST(MergingPeaks, EqualsLinkingTheirTopsAndAnalysingAgain) {
    Random random(2);
    std::size_t stepsCompared = 0;
    for (int trial = 0; trial < 400; ++trial) {
        Surface surface = randomSurface(random, 400);
        const std::size_t maxCycles = 1 + trial % 3;
        EchelonTree tree = findEchelons(surface.values, surface.graph);
        const MergedEchelons merged = mergePeaks(tree, maxCycles);

        std::vector<EchelonComplexity> steps{complexityOf(tree)};
        while (steps.back().profile.size() > maxCycles) {
            surface.graph = withDeepestPeaksLinked(surface, tree);
            tree = findEchelons(surface.values, surface.graph);
            steps.push_back(complexityOf(tree));
        }
        ASSERT_EQ(merged.steps, steps) << "trial " << trial;
        ASSERT_EQ(merged.tree.echelons, tree.echelons);
        ASSERT_EQ(hierarchyOf(merged.tree), hierarchyOf(tree));
        stepsCompared += steps.size() - 1;
    }
    EXPECT_GT(stepsCompared, 1000);
}

TEST(ShapeCode, IsEqualExactlyForEqualShapes) {
    Random random(4);
    std::map<std::string, std::string> codeOfShape;
    std::map<std::string, std::string> shapeOfCode;
    for (int trial = 0; trial < 6000; ++trial) {
        const Surface surface = randomSurface(random, 50);
        const EchelonTree tree = findEchelons(surface.values, surface.graph);
        const std::string code = shapeCodeOf(tree);
        const std::string shape = plainShape(tree, noEchelon);
        ASSERT_EQ(codeOfShape.emplace(shape, code).first->second, code);
        ASSERT_EQ(shapeOfCode.emplace(code, shape).first->second, shape);
    }
    EXPECT_THAT(codeOfShape.size(), testing::AllOf(testing::Gt(500), testing::Lt(4000)));
}

} // namespace
} // namespace clusterscope::test

#include "methods/echelon/echelon.h"
#include "methods/shared/simulation/random.h"

#include <gtest/gtest.h>

namespace clusterscope::test {
namespace {

/// Along a line: how far one must descend from the summit, going the better way, to reach a peak with a lower number.
double plainProminence(std::span<const double> values, const EchelonTree& tree, std::uint32_t peak) {
    const auto summit = static_cast<std::ptrdiff_t>(summitsOf(tree, values)[peak]);
    double pass = std::ranges::min(values);
    for (const std::ptrdiff_t step : {-1, 1}) {
        double lowest = values[summit];
        for (std::ptrdiff_t cell = summit; cell >= 0 && cell < std::ssize(values); cell += step) {
            lowest = std::min(lowest, values[cell]);
            if (tree.echelonOf[cell] < peak)
                pass = std::max(pass, lowest);
        }
    }
    return values[summit] - pass;
}

TEST(PeakRelief, IsTheDescentToAHigherPeak) {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        Random random(seed);
        std::vector<double> values(40);
        for (double& value : values)
            value = std::floor(random.uniform(0, 25));
        const EchelonTree tree = findEchelons(std::span<const double>(values), Mesh{values.size()});
        const std::vector<PeakRelief> reliefs = reliefOfPeaks(tree);
        for (std::uint32_t peak = 0; peak < tree.peakCount(); ++peak)
            ASSERT_EQ(reliefs[peak].prominence, plainProminence(values, tree, peak)) << seed;
    }
}

TEST(PeakRelief, OnlyTheLowerOfTwinSummitsIsMinor) {
    const std::vector<double> values{0, 100, 98, 99, 0, 30, 0, 5, 0};
    std::vector<bool> areMinor;
    for (const PeakRelief& relief : reliefOfPeaks(findEchelons(std::span(values), Mesh{values.size()})))
        areMinor.push_back(relief.isMinor);
    EXPECT_EQ(areMinor, (std::vector{false, true, false, true}));
}

} // namespace
} // namespace clusterscope::test

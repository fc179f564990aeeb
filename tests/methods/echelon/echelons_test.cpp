#include "methods/echelon/echelon.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/sorting/sample_sort.h"
#include "tests/methods/echelon/plain_echelons.h"
#include "tests/support/checks.h"

#include <numeric>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

/// Few levels, some missing, and any links at all: loops and repeats too.
Surface tangledSurface(Random& random) {
    const std::uint32_t size = 1 + random.below(49);
    Surface surface;
    for (std::uint32_t cell = 0; cell < size; ++cell)
        surface.values.push_back(random.below(7) == 0 ? std::nan("") : random.below(6));
    std::vector<Graph::Link> links(random.below(100));
    for (Graph::Link& link : links)
        link = {random.below(size), random.below(size)};
    surface.graph = Graph(size, links);
    return surface;
}

template <typename Property>
void expectAlways(const Property& property) {
    for (std::uint64_t seed = 0; seed < 600 && !testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        property(tangledSurface(random));
        property(randomSurface(random, 80));
    }
}

TEST(Echelons, EqualTheLevelSets) {
    expectAlways([](const Surface& surface) {
        EXPECT_TRUE(hierarchyOf(findEchelons(surface.values, surface.graph)) == levelSetHierarchy(surface));
    });
}

TEST(Echelons, DoNotDependOnRowOrder) {
    expectAlways([](const Surface& surface) {
        std::vector<std::uint32_t> rowOf(surface.values.size());
        std::iota(rowOf.begin(), rowOf.end(), 0U);
        Random(rowOf.size()).shuffle(std::span(rowOf));
        std::vector<double> values(rowOf.size());
        for (std::size_t cell = 0; cell < rowOf.size(); ++cell)
            values[rowOf[cell]] = surface.values[cell];
        std::vector<Graph::Link> links = surface.graph.links();
        for (Graph::Link& link : links)
            link = {rowOf[link.from], rowOf[link.to]};

        const EchelonTree tree = findEchelons(surface.values, surface.graph);
        const EchelonTree shuffled = findEchelons(values, Graph(rowOf.size(), links));
        EchelonTree movedBack = shuffled;
        for (std::size_t cell = 0; cell < rowOf.size(); ++cell)
            movedBack.echelonOf[cell] = shuffled.echelonOf[rowOf[cell]];
        EXPECT_TRUE(shuffled.echelons == tree.echelons);
        EXPECT_TRUE(hierarchyOf(movedBack) == hierarchyOf(tree));
        EXPECT_TRUE(shapeCodeOf(shuffled) == shapeCodeOf(tree));
        EXPECT_TRUE(mergePeaks(shuffled, 2).tree.echelons == mergePeaks(tree, 2).tree.echelons);
    });
}

std::vector<RecordedCell> recordsOf(const EchelonTree& tree, std::span<const double> values) {
    std::vector<RecordedCell> records;
    for (const std::uint32_t echelon : tree.echelonOf) {
        const std::uint32_t parent = echelon == noEchelon ? noEchelon : tree.echelons[echelon].parent;
        records.push_back({echelonNumber(echelon), echelonNumber(parent), values[records.size()]});
    }
    return records;
}

TEST(Echelons, AreNumberedFromTheHighestAndRestoredFromTheirCells) {
    expectAlways([](const Surface& surface) {
        const EchelonTree tree = findEchelons(surface.values, surface.graph);
        const auto place = [](const Echelon& echelon) { return std::pair(!echelon.isPeak(), -echelon.top); };
        EXPECT_TRUE(std::ranges::is_sorted(tree.echelons, {}, place));
        const EchelonTree restored = restoreEchelons(recordsOf(tree, surface.values));
        EXPECT_TRUE(restored.echelons == tree.echelons);
        EXPECT_TRUE(restored.echelonOf == tree.echelonOf);
    });
}

TEST(Echelons, AreNotRestoredFromChangedCells) {
    const std::vector<std::vector<RecordedCell>> damaged = {
        {{1, 3, 5}, {2, 3, 4}},            // The root is filtered out.
        {{1, 3, 5}, {3, 0, 1}, {3, 0, 1}}, // A peak is.
        {{1, 1, 5}},                       // Its own parent.
        {{1, 3, 5}, {2, 3, 0}, {3, 0, 1}}, // A peak below its foundation.
        {{1, 0, std::nan("")}},
        {{4'000'000'000'000, 0, 1}}};
    for (const auto& cells : damaged)
        EXPECT_THAT([&] { restoreEchelons(cells); }, refuses("do not form a whole echelon tree"));
}

TEST(Echelons, OfARasterEqualThoseOfItsGraph) {
    Random random(3);
    for (int trial = 0; trial < 300; ++trial) {
        const std::uint32_t columns = 1 + random.below(14);
        const std::uint32_t rows = 1 + random.below(14);
        const Mesh mesh{columns, trial % 2 == 0};
        Surface surface{std::vector<double>(std::size_t{columns} * rows), meshGraph(columns, rows, mesh.diagonals)};
        for (double& value : surface.values)
            value = random.below(12) == 0 ? std::nan("") : random.below(2 + trial % 9);
        const std::vector<float> narrow(surface.values.begin(), surface.values.end());
        const Hierarchy expected = levelSetHierarchy(surface);
        ASSERT_EQ(hierarchyOf(findEchelons(surface.values, mesh)), expected);
        ASSERT_EQ(hierarchyOf(findEchelons(narrow, mesh)), expected);
    }
}

TEST(Echelons, LeaveOutWhatIsNotFinite) {
    const double infinity = std::numeric_limits<double>::infinity();
    const std::vector<double> values{2, std::nan(""), 3, infinity, -infinity};
    EXPECT_THAT(findEchelons(values, Mesh{5}).echelonOf, ElementsAre(1, noEchelon, 0, noEchelon, noEchelon));
    EXPECT_EQ(findEchelons(std::vector<double>(), Graph()).size(), 0);
}

TEST(Echelons, FormAVineFarDeeperThanAnyStack) {
    constexpr std::int64_t peaks = 300'000;
    std::vector<double> values(2 * peaks - 1);
    for (std::size_t cell = 0; cell < values.size(); ++cell)
        values[cell] = cell % 2 == 0 ? 1e7 : static_cast<double>(cell);
    const EchelonTree tree = findEchelons(values, Mesh{values.size()});
    EXPECT_EQ(indicatorsOf(tree).peakLevels, peaks * (peaks + 1) / 2 - 1);
    EXPECT_EQ(profileOf(tree).size(), 2);
    EXPECT_EQ(shapeCodeOf(tree).size(), 3 * (peaks - 1));
}

TEST(DescendingOrder, SortsTiesAndGapsAlikeOnAnyNumberOfThreads) {
    Random random(5);
    std::vector<double> values(100'000);
    for (double& value : values)
        value = std::array{0.0, std::nan(""), random.normal(), std::round(50 * random.normal())}[random.below(4)];
    std::vector<std::uint32_t> order = descendingOrder(values, {});
    EXPECT_TRUE(std::ranges::is_sorted(order, std::greater(), [&](std::uint32_t cell) { return values[cell]; }));
    withThreads(1, [&] { EXPECT_EQ(descendingOrder(values, {}), order); });

    std::vector<std::uint32_t> present;
    for (std::uint32_t cell = 0; cell < values.size(); ++cell)
        if (!std::isnan(values[cell]))
            present.push_back(cell);
    std::ranges::sort(order);
    EXPECT_EQ(order, present);
}

TEST(Echelons, CanBeCancelledInEachPhase) {
    Random random(6);
    std::vector<double> values(40'000);
    std::ranges::generate(values, [&] { return random.uniform(); });
    for (const double share : {0.1, 0.6, 0.9})
        EXPECT_THROW(findEchelons(values, Mesh{200}, cancelledAt(share)), Cancelled);
    EXPECT_THROW(mergePeaks(findEchelons(values, Mesh{200}), 2, cancelledAt(0.5)), Cancelled);
}

} // namespace
} // namespace clusterscope::test

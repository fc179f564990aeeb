#include "methods/echelon/echelon.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/sorting/sample_sort.h"
#include "tests/methods/echelon/plain_echelons.h"
#include "tests/support/checks.h"

#include <rapidcheck.h>

#include <numeric>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

/// RapidCheck draws the values and the links, so that a failure shrinks to a small surface.
Surface generatedSurface() {
    const auto size = *rc::gen::inRange<std::uint32_t>(1, 50);
    const auto levels = *rc::gen::container<std::vector<int>>(size, rc::gen::inRange(-1, 6));
    const auto cell = rc::gen::resize(100, rc::gen::inRange<std::uint32_t>(0, size));
    const auto ends =
        *rc::gen::container<std::vector<std::pair<std::uint32_t, std::uint32_t>>>(rc::gen::pair(cell, cell));
    Surface surface;
    for (const int level : levels)
        surface.values.push_back(level < 0 ? std::nan("") : level);
    std::vector<Graph::Link> links;
    links.reserve(ends.size());
    for (const auto& [from, to] : ends)
        links.push_back({from, to});
    surface.graph = Graph(size, links);
    return surface;
}

/// Runs a property, which must hold, on several batches of cases.
template <typename Property>
void expectAlways(const Property& property) {
    EXPECT_TRUE(rc::check([&] {
        property(generatedSurface());
        Random random(*rc::gen::arbitrary<std::uint64_t>());
        for (int batch = 0; batch < 10; ++batch)
            property(randomSurface(random, 80));
    }));
}

TEST(Echelons, EqualTheLevelSets) {
    expectAlways([](const Surface& surface) {
        RC_ASSERT(hierarchyOf(findEchelons(surface.values, surface.graph)) == levelSetHierarchy(surface));
    });
}

TEST(Echelons, DoNotDependOnRowOrder) {
    expectAlways([](const Surface& surface) {
        std::vector<std::uint32_t> rowOf(surface.values.size());
        std::iota(rowOf.begin(), rowOf.end(), 0U);
        Random(*rc::gen::arbitrary<std::uint64_t>()).shuffle(std::span(rowOf));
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
        RC_ASSERT(shuffled.echelons == tree.echelons);
        RC_ASSERT(hierarchyOf(movedBack) == hierarchyOf(tree));
        RC_ASSERT(shapeCodeOf(shuffled) == shapeCodeOf(tree));
        RC_ASSERT(mergePeaks(shuffled, 2).tree.echelons == mergePeaks(tree, 2).tree.echelons);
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
        RC_ASSERT(std::ranges::is_sorted(tree.echelons, {}, place));
        const EchelonTree restored = restoreEchelons(recordsOf(tree, surface.values));
        RC_ASSERT(restored.echelons == tree.echelons);
        RC_ASSERT(restored.echelonOf == tree.echelonOf);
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

#include "methods/echelon/echelon.h"
#include "methods/neighbours/neighbours.h"
#include "tests/methods/echelon/plain_echelons.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

#include <numeric>

// The tables of Kajinishi (2021).
namespace clusterscope::test {
namespace {

template <typename Items, typename Projection>
std::vector<double> listed(const Items& items, Projection project) {
    std::vector<double> values(items.size());
    std::ranges::transform(items, values.begin(), project);
    return values;
}

auto is(std::initializer_list<double> values) {
    return testing::ElementsAreArray(values);
}

auto roundsTo(std::initializer_list<double> values) {
    return testing::Pointwise(testing::DoubleNear(0.0005), values);
}

TEST(Thesis, Table3_1) {
    const std::vector<double> values{1, 2, 3, 4, 3, 4, 5, 4, 3, 2, 3, 2, 1, 2, 1};
    const EchelonTree tree = findEchelons(values, meshGraph(15, 1, false));

    std::vector<std::string> members(tree.size());
    for (std::size_t cell = 0; cell < values.size(); ++cell)
        members[tree.echelonOf[cell]] += static_cast<char>('A' + cell);
    EXPECT_THAT(members, testing::ElementsAre("FGH", "D", "K", "N", "CEI", "BJL", "AMO"));
    EXPECT_THAT(listed(tree.echelons, [](const Echelon& e) { return echelonNumber(e.parent); }),
                is({5, 5, 6, 7, 6, 7, 0}));
    EXPECT_THAT(listed(tree.echelons, &Echelon::order), is({1, 1, 1, 1, 2, 2, 2}));
    EXPECT_THAT(listed(tree.echelons, &Echelon::family), is({1, 1, 1, 1, 3, 5, 7}));
    EXPECT_THAT(listed(tree.echelons, &Echelon::level), is({3, 3, 2, 1, 2, 1, 0}));
    EXPECT_THAT(listed(std::array{0, 1, 2, 3, 4, 5, 6}, [&](int e) { return tree.length(e); }),
                is({2, 1, 1, 1, 1, 1, 0}));
    EXPECT_EQ(indicatorsOf(tree), (EchelonIndicators{7, 4, 5, 2, 3, 9}));
    EXPECT_EQ(shapeCodeOf(tree), "(((2)1)1)");
}

TEST(Thesis, Table6_1HoldsEveryPatternOfThe3By3Mesh) {
    using FiveIndicators = std::array<std::int64_t, 5>;
    std::vector<double> values(9);
    std::iota(values.begin(), values.end(), 1);
    std::set<std::string> codes;
    std::vector<FiveIndicators> patterns;
    do {
        const EchelonTree tree = findEchelons(values, Mesh{3, false});
        if (codes.insert(shapeCodeOf(tree)).second) {
            const EchelonIndicators of = indicatorsOf(tree);
            patterns.push_back({of.echelons, of.peaks, of.largestFamily, of.mostChildren, of.peakGroups});
        }
    } while (std::next_permutation(values.begin(), values.end()));

    const std::vector<FiveIndicators> table{{1, 1, 0, 1, 1}, {3, 2, 1, 2, 1}, {4, 3, 1, 3, 1}, {5, 3, 3, 2, 2},
                                            {6, 4, 4, 3, 2}, {7, 4, 5, 2, 3}, {6, 4, 3, 3, 3}, {7, 4, 3, 2, 2},
                                            {8, 5, 6, 3, 3}, {7, 5, 4, 3, 3}, {5, 4, 1, 4, 1}};
    EXPECT_THAT(patterns, testing::UnorderedElementsAreArray(table));
}

using InfantDeaths = PublicData;

TEST_F(InfantDeaths, GiveTheTableOfTheEchelonPackageForR) {
    const Dataset counties = readDataset(dataPath("nc_sids.gpkg"));
    std::vector<double> rates(counties.polygons.size());
    std::ranges::transform(counties.numbers.at("SID74"), counties.numbers.at("BIR74"), rates.begin(), std::divides());
    const std::vector<Echelon> table = findEchelons(rates, contiguousAreas(counties.polygons)).echelons;
    EXPECT_THAT(listed(table, [](const Echelon& e) { return echelonNumber(e.parent); }),
                is({27, 20, 20, 21, 22, 21, 29, 24, 24, 26, 32, 26, 25, 27, 34, 34, 34,
                    30, 31, 22, 23, 23, 27, 25, 29, 28, 28, 33, 30, 31, 32, 33, 34, 0}));
    EXPECT_THAT(listed(table, &Echelon::cells), is({3, 3, 1, 1, 4, 2, 1, 2, 1, 2, 1,  3, 1, 1, 3, 1,  1,
                                                    1, 1, 2, 6, 4, 2, 2, 2, 1, 3, 15, 1, 1, 2, 1, 12, 13}));
    EXPECT_THAT(listed(std::span(table).subspan(19), &Echelon::order),
                is({2, 2, 2, 3, 2, 2, 2, 3, 3, 2, 2, 2, 2, 3, 3}));
}

class Homicides : public PublicData {
protected:
    static EchelonTree treeOf(const std::string& field) {
        static const Dataset counties = readDataset(dataPath("us_homicides.gpkg"));
        static const Graph queen = contiguousAreas(counties.polygons);
        return findEchelons(counties.numbers.at(field), queen);
    }
};

TEST_F(Homicides, Tables8_1And8_2) {
    const auto [indicators, profile] = complexityOf(treeOf("HR60"));
    EXPECT_EQ(indicators, (EchelonIndicators{812, 433, 753, 34, 351, 32963}));
    EXPECT_THAT(listed(profile, &CycleScales::divergence), roundsTo({0.203, 0.600, 0.899, 0.990, 1}));
    EXPECT_THAT(listed(profile, &CycleScales::scope), roundsTo({0.594, 0.812, 0.954, 0.995, 1}));
    EXPECT_THAT(listed(profile, &CycleScales::bunching), roundsTo({0.478, 0.520, 0.166, 0.018, 0}));
    EXPECT_THAT(listed(profile, &CycleScales::stacking), roundsTo({0.000, 0.360, 0.822, 0.982, 1}));
    EXPECT_EQ(cyclesForScope(profile, 0.9), 3);
    EXPECT_EQ(cyclesForScope(profile, 1), 5);
}

TEST_F(Homicides, Tables8_3And8_4) {
    const auto [indicators, profile] = complexityOf(mergePeaks(treeOf("HR60"), 3).tree);
    EXPECT_EQ(indicators, (EchelonIndicators{707, 378, 648, 34, 323, 28291}));
    EXPECT_THAT(listed(profile, &CycleScales::divergence), roundsTo({0.233, 0.686, 1}));
    EXPECT_THAT(listed(profile, &CycleScales::scope), roundsTo({0.594, 0.811, 1}));
    EXPECT_THAT(listed(profile, &CycleScales::bunching), roundsTo({0.548, 0.587, 0}));
    EXPECT_THAT(listed(profile, &CycleScales::stacking), roundsTo({0.000, 0.413, 1}));
}

TEST_F(Homicides, Table8_5) {
    const std::array trees{treeOf("HR60"), treeOf("HR70"), treeOf("HR80"), treeOf("HR90")};
    EXPECT_THAT(listed(trees, &EchelonTree::peakCount), is({433, 454, 439, 449}));
    EXPECT_THAT(listed(trees, [](const EchelonTree& tree) { return mergePeaks(tree, 3).tree.peakCount(); }),
                is({378, 395, 391, 384}));
}

} // namespace
} // namespace clusterscope::test

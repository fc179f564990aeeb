#include "methods/neighbours/neighbours.h"
#include "methods/rates/rates.h"
#include "methods/shared/counts/area_counts.h"
#include "methods/shared/regression/graph_cholesky.h"
#include "tests/support/bym2_scenes.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

#include <numeric>

namespace clusterscope::test {
namespace {

struct SmoothedMap {
    SmoothedMap(const std::vector<double>& cases, const std::vector<double>& expected, const Graph& neighbours,
                const Design* design = nullptr)
        : areas(cases.size()), model(fitSpatialModel(cases, expected, neighbours, areas, design)) {}

    std::vector<AreaRate> areas;
    SpatialModel model;
};

using SpatialModelOnPublicData = PublicData;

// The figures are from 20,000 draws of Stan.
TEST_F(SpatialModelOnPublicData, NorthCarolinaIsAsStanHasIt) {
    const Dataset map = readDataset(dataPath("nc_sids.gpkg"));
    const std::vector<double>& cases = map.numbers.at("SID74");
    std::vector<double> expected = map.numbers.at("BIR74");
    const double rate = totalOf(cases) / totalOf(expected);
    std::ranges::for_each(expected, [&](double& births) { births *= rate; });
    const SmoothedMap fit(cases, expected, contiguousAreas(map.polygons));
    EXPECT_NEAR(fit.model.scalingFactor, 0.585979642, 1e-9);
    EXPECT_NEAR(fit.model.sigma, 0.433, 0.03 * 0.433);
    EXPECT_NEAR(fit.model.rho, 0.72, 0.03 * 0.72);
    const std::map<std::string, std::array<double, 4>> ofStan{{"Anson", {2.219, 1.243, 3.924, 0.997}},
                                                              {"Ashe", {0.597, 0.265, 1.229, 0.085}},
                                                              {"Wake", {0.696, 0.467, 0.980, 0.019}},
                                                              {"Scotland", {1.419, 0.832, 2.352, 0.903}}};
    const std::vector<std::string>& names = map.texts.at("NAME");
    for (const auto& [name, stan] : ofStan) {
        const AreaRate& area = fit.areas[std::ranges::find(names, name) - names.begin()];
        EXPECT_NEAR(area.bym.value / stan[0], 1, 0.03) << name;
        EXPECT_NEAR(area.bym.lower / stan[1], 1, 0.06) << name;
        EXPECT_NEAR(area.bym.upper / stan[2], 1, 0.06) << name;
        EXPECT_NEAR(area.bymExceedance, stan[3], 0.03) << name;
    }
}

TEST(GraphCholesky, SolvesAndInvertsAsADenseMatrixDoes) {
    const Graph graph = mainlandAndIslands();
    Random random(1);
    std::vector<double> diagonal;
    std::vector<double> values;
    std::vector dense(graph.size(), std::vector<double>(graph.size()));
    for (std::size_t area = 0; area < graph.size(); ++area) {
        diagonal.push_back(dense[area][area] = static_cast<double>(graph.neighbours(area).size()) + random.uniform());
        values.push_back(random.normal());
        for (const std::uint32_t other : graph.neighbours(area))
            dense[area][other] = -1;
    }
    GraphCholesky factor(graph);
    ASSERT_TRUE(factor.factorise(diagonal, -1));
    const std::vector<std::vector<double>> inverse = plainInverse(dense);
    std::vector<double> solved = values;
    factor.solve(solved);
    const std::vector<double> variances = factor.diagonalOfInverse();
    for (std::size_t area = 0; area < graph.size(); ++area) {
        EXPECT_NEAR(variances[area], inverse[area][area], 1e-11);
        EXPECT_NEAR(solved[area], std::inner_product(values.begin(), values.end(), inverse[area].begin(), 0.0), 1e-11);
    }
    EXPECT_FALSE(factor.factorise(diagonal, -2));
}

// Importance sampling from the prior needs no approximation, and is precise enough where the counts say little.
TEST(SpatialModel, AgreesWithPlainSamplingOnPiecesAndIslands) {
    const Graph graph(8, std::vector<Graph::Link>{{0, 1}, {1, 2}, {2, 3}, {0, 2}, {3, 4}, {5, 6}});
    const std::vector<double> cases{14, 9, 6, 0, 2, 8, 3, 9};
    const std::vector<double> expected{6, 5, 7, 0, 6, 5, 7, 5};
    const SmoothedMap fit(cases, expected, graph);
    const PlainBym2 plain(graph);
    EXPECT_NEAR(fit.model.scalingFactor, plain.scalingAt(0), 1e-12);

    Random random(2);
    std::vector<std::array<double, 4>> below(cases.size());
    double total = 0;
    for (int draw = 0; draw < 1'500'000; ++draw) {
        const double sigma = std::log(1 - random.uniform()) / std::log(0.01);
        const double intercept = random.uniform(-0.6, 0.9);
        std::vector<double> risks = plain.logRisks(sigma, random.uniform(), random);
        double logWeight = totalOf(expected);
        for (std::size_t area = 0; area < risks.size(); ++area) {
            risks[area] = std::exp(intercept + risks[area]);
            logWeight += cases[area] * std::log(risks[area]) - expected[area] * risks[area];
        }
        const double weight = std::exp(logWeight);
        total += weight;
        for (std::size_t area = 0; area < risks.size(); ++area) {
            const RiskEstimate& ours = fit.areas[area].bym;
            const std::array limits{ours.lower, ours.value, ours.upper, 1.0};
            for (std::size_t limit = 0; limit < limits.size(); ++limit)
                below[area][limit] += risks[area] < limits[limit] ? weight : 0;
        }
    }
    EXPECT_TRUE(std::isnan(fit.areas[3].bym.value));
    for (const std::size_t area : {0, 1, 2, 4, 5, 6, 7}) {
        EXPECT_NEAR(below[area][0] / total, 0.025, 0.008) << area;
        EXPECT_NEAR(below[area][1] / total, 0.5, 0.03) << area;
        EXPECT_NEAR(below[area][2] / total, 0.975, 0.008) << area;
        EXPECT_NEAR(1 - below[area][3] / total, fit.areas[area].bymExceedance, 0.03) << area;
    }
}

TEST(SpatialModel, ItsIntervalsCoverTheRisksOfItsOwnModel) {
    EXPECT_NEAR(bym2Coverage(mainlandAndIslands(), 200, 4), 0.95, 0.02);
    EXPECT_NEAR(bym2Coverage(mainlandAndIslands(), 100, 4, 0.5, 0.7), 0.95, 0.02);
}

TEST(SpatialModel, FindsTheEffectOfACovariate) {
    const Graph graph = mainlandAndIslands();
    Random random(3);
    Design design(2);
    std::vector<double> cases;
    for (const double logRisk : PlainBym2(graph).logRisks(0.2, 0.8, random)) {
        const double poverty = random.normal();
        design.addRow({{0, 1}, {1, poverty}});
        cases.push_back(static_cast<double>(random.poisson(30 * std::exp(logRisk + 0.4 * poverty))));
    }
    const SmoothedMap fit(cases, std::vector<double>(cases.size(), 30), graph, &design);
    EXPECT_THAT(fit.model.coefficients[1].lower, testing::AllOf(testing::Gt(0.3), testing::Lt(0.4)));
    EXPECT_THAT(fit.model.coefficients[1].upper, testing::AllOf(testing::Gt(0.4), testing::Lt(0.5)));
    EXPECT_NEAR(fit.model.sigma, 0.2, 0.07);
}

TEST(SpatialModel, ConvergesOnExtremeMaps) {
    const Graph graph = mainlandAndIslands();
    const auto smoothed = [&](double usual, double first, double expected) {
        std::vector<double> cases(graph.size(), usual);
        cases.front() = first;
        return SmoothedMap(cases, std::vector(graph.size(), expected), graph);
    };
    EXPECT_NEAR(smoothed(1e6, 1e6, 1e6).areas[5].bym.upper, 1, 1e-3);
    EXPECT_LT(smoothed(0, 1, 0.0125).areas[5].bym.lower, 0.3);
    EXPECT_NEAR(smoothed(0, 5000, 62.5).areas[0].bym.value, 80, 1);
    EXPECT_NEAR(smoothed(3, 3e5, 3).areas[0].bym.value, 1e5, 200);
    EXPECT_THAT([&] { smoothed(0, 0, 1); }, refuses("no cases"));
}

TEST(SpatialModel, APieceWithoutCountsChangesNothing) {
    const Graph whole = mainlandAndIslands();
    std::vector<Graph::Link> links = whole.links();
    std::erase_if(links, [](Graph::Link link) { return link.from >= 70; });
    Random random(4);
    std::vector<double> cases(70);
    std::ranges::generate(cases, [&] { return random.poisson(8 * std::exp(0.4 * random.normal())); });
    std::vector<double> expected(70, 8);
    const SmoothedMap alone(cases, expected, Graph(70, links));
    cases.resize(whole.size());
    expected.resize(whole.size());
    EXPECT_NEAR(SmoothedMap(cases, expected, whole).areas[9].bym.upper, alone.areas[9].bym.upper, 1e-4);
}

TEST(SpatialModel, AFitWithoutAFiniteModeIsRefused) {
    const Graph graph = mainlandAndIslands();
    Design design(2);
    std::vector<double> cases;
    for (std::size_t area = 0; area < graph.size(); ++area) {
        design.addRow({{0, 1}, {1, area < 10 ? 1.0 : 0.0}});
        cases.push_back(area < 10 ? 0 : 5);
    }
    EXPECT_THAT([&] { SmoothedMap(cases, std::vector<double>(cases.size(), 4), graph, &design); },
                refuses("did not converge"));
}

} // namespace
} // namespace clusterscope::test

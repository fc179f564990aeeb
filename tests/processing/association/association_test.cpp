#include "tests/processing/harness/area_layers.h"
#include "tests/processing/harness/point_runs.h"

#include <qgsrenderer.h>
#include <qgsvectorlayer.h>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

/// In the hectare, "oak" and "ivy" share six clumps, "fern" has others, and "yew" has two points.
QString woodOfFourSpecies() {
    Random random(2);
    std::vector<TestFeature> plants{{"POINT(500010 10)", {"yew"}}, {"POINT(500020 70)", {"yew"}}};
    for (int clump = 0; clump < 12; ++clump) {
        const Point centre{random.uniform(500'010, 500'090), random.uniform(10, 90)};
        for (int plant = 0; plant < 12; ++plant) {
            const Point place = centre + Point{random.normal(), random.normal()} * 2;
            plants.push_back({QString("POINT(%1 %2)").arg(place.x, 0, 'f', 2).arg(place.y),
                              {clump >= 6       ? "fern"
                               : plant % 2 == 0 ? "oak"
                                                : "ivy"}});
        }
    }
    return memoryLayer("Point?crs=EPSG:32626&field=species:string", plants).id();
}

Outcome associationInWood(const QVariantMap& parameters) {
    return runAlgorithm("association", with({{"INPUT", woodOfFourSpecies()},
                                             {"EXTENT", hectare},
                                             {"STEPS", 20},
                                             {"SUMMARY", temporary},
                                             {"NEAREST", temporary},
                                             {"REPORT", temporary}},
                                            parameters));
}

using AssociationOfPublicData = PublicData;

TEST_F(AssociationOfPublicData, GivesTheCrossKOfLansingAndTheDistancesOfBlackAsh) {
    const Outcome woods = runAlgorithm("association", {{"INPUT", publicPath("lansing.gpkg")},
                                                       {"GROUP_FIELD", "species"},
                                                       {"FILTER", "species IN ('hickory', 'maple')"},
                                                       {"EXTENT", "0,924,0,924"},
                                                       {"MAX_DISTANCE", 100.5},
                                                       {"STEPS", 5},
                                                       {"SIMULATIONS", 199}});
    EXPECT_NEAR(woods.numbers("k").back(), 21707.77882, 1e-2);
    EXPECT_EQ(woods.text("PATTERN"), "apart");
    const Outcome ash = runAlgorithm("association", {{"INPUT", publicPath("scbi_trees.gpkg") + "|subset=sp = 'frni'"},
                                                     {"OTHER", publicPath("scbi_streams.gpkg")},
                                                     {"AREA", publicPath("scbi_plot.gpkg")}});
    EXPECT_NEAR(ash.number("MEAN_DISTANCE"), 24.39311179, 1e-6);
}

TEST(AssociationAlgorithm, FindsNothingBetweenIndependentSpeciesWhereShuffledLabelsDo) {
    const QVariantMap species{{"INPUT", inputPath("casework/two_species.geojson")},
                              {"EXTENT", "500000,500250,5000000,5000250"},
                              {"REPORT", temporary}};
    const Outcome shifted = runAlgorithm("association", with(species, {{"GROUP_FIELD", "species"}}));
    EXPECT_GT(shifted.number("P_VALUE"), 0.05);
    EXPECT_EQ(shifted.text("PATTERN"), "independent");
    EXPECT_THAT(
        runAlgorithm(
            "casecontrolk",
            with(species, {{"CASE_FIELD", "species"}, {"CASE_VALUE", "A"}, {"STATISTIC", 1}, {"SIMULATIONS", 99}}))
            .file(),
        HasSubstr("Use Association"));
}

TEST(AssociationAlgorithm, ComparesEachPairAndNamesASpeciesWithTwoPoints) {
    const Outcome run = associationInWood({{"GROUP_FIELD", "species"}});
    EXPECT_THAT(run.texts("group", "SUMMARY"), testing::ElementsAre("fern", "fern", "ivy", "yew"));
    EXPECT_THAT(run.texts("pattern", "SUMMARY"), testing::ElementsAre("independent", "independent", "together", ""));
    EXPECT_DOUBLE_EQ(run.number("P_VALUE"), 3 * run.numbers("p_value", "SUMMARY")[2]);
    EXPECT_EQ(run.number("NUM_SIGNIFICANT"), 1);
    EXPECT_EQ(run.numbers("k").size(), 60);
    EXPECT_THAT(run.log(), testing::AllOf(HasSubstr("too few points to be tested"), HasSubstr("(2 points)"),
                                          HasSubstr("Together: ivy with oak.")));
    EXPECT_EQ(run.layer("NEAREST").renderer()->type(), "graduatedSymbol");
    EXPECT_THAT(associationInWood({{"GROUP_FIELD", "species"}, {"SIMULATIONS", 39}}).log(),
                HasSubstr("beat every shift"));
}

TEST(AssociationAlgorithm, TakesPolygonsAndLinesInALayerOfNoDeclaredType) {
    const auto otherLayer = [](const QByteArray& geometries) {
        return scratchFile(
            QString("other%1.geojson").arg(geometries.size()),
            R"({"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:32626"}}, "features": [)" +
                geometries + "]}");
    };
    const QByteArray line =
        R"({"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[500000, 0], [500100, 0]]}},)";
    const Outcome toLines = associationInWood(
        {{"OTHER",
          otherLayer(
              line +
              R"({"type": "Feature", "geometry": {"type": "MultiLineString", "coordinates": [[[500000, -5], [500100, -5]]]}})")}});
    EXPECT_NEAR(toLines.numbers("distance", "NEAREST")[1], 70, 1e-9);
    EXPECT_NEAR(toLines.numbers("area_distance", "SUMMARY")[0], 50, 1e-6);
    EXPECT_THAT(
        associationInWood(
            {{"OTHER",
              otherLayer(line + R"({"type": "Feature", "geometry": {"type": "Point", "coordinates": [500000, 0]}})")}})
            .log(),
        HasSubstr("skipped 1 feature without a line"));
    const Outcome toPolygons = associationInWood(
        {{"OTHER", memoryLayer("Polygon?crs=EPSG:32626",
                               {{QgsGeometry::fromRect(QgsRectangle(500000, 0, 500100, 30)).asWkt(), {}}})
                       .id()}});
    EXPECT_EQ(toPolygons.numbers("distance", "NEAREST")[0], 0);
    EXPECT_NEAR(toPolygons.numbers("distance", "NEAREST")[1], 40, 1e-9);
    EXPECT_THAT(toPolygons.log(), HasSubstr("are in a polygon"));
}

TEST(AssociationAlgorithm, RefusesWhatCannotBeCompared) {
    EXPECT_THAT(associationInWood({}), failsWith("nothing to compare the points with"));
    EXPECT_THAT(associationInWood({{"GROUP_FIELD", "species"}, {"FILTER", "species IN ('oak', 'yew')"}}),
                failsWith("(2 points)"));
    EXPECT_THAT(associationInWood({{"GROUP_FIELD", "species"}, {"FILTER", "species = 'oak'"}}), failsWith("no pair"));
    EXPECT_THAT(associationInWood({{"OTHER", pointLayer(std::vector<Point>{{500'001, 1}, {500'002, 2}})}}),
                failsWith("2 usable points"));
    EXPECT_THAT(associationInWood({{"OTHER", woodOfFourSpecies()}, {"SIMULATIONS", 0}}).log(),
                HasSubstr("for that reason alone"));
}

} // namespace
} // namespace clusterscope::test

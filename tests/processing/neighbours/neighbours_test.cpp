#include "tests/processing/harness/area_layers.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

QString shapesLayer(const QString& crs, const QStringList& shapes) {
    std::vector<TestFeature> features;
    for (const QString& shape : shapes)
        features.push_back({shape, {QString(QChar('A' + static_cast<int>(features.size())))}});
    return memoryLayer("MultiPolygon?crs=" + crs + "&field=name:string", features).id();
}

/// The links as text: "1-2 2-3".
std::string linksOf(const Outcome& run) {
    if (!run.error().empty())
        return run.error();
    const std::vector<double> from = run.numbers("from_row");
    const std::vector<double> to = run.numbers("to_row");
    QStringList links;
    for (std::size_t link = 0; link < from.size(); ++link)
        links << QString("%1-%2").arg(from[link]).arg(to[link]);
    return links.join(' ').toStdString();
}

std::string linksOf(const QVariantMap& parameters) {
    return linksOf(runAlgorithm("neighbours", parameters));
}

using PublicNeighbours = PublicData;

TEST_F(PublicNeighbours, NorthCarolinaInDegrees) {
    const QVariantMap counties{{"INPUT", publicPath("nc_sids.gpkg")}};
    const Outcome queen = runAlgorithm("neighbours", counties);
    EXPECT_EQ(queen.number("NUM_LINKS"), 490);
    EXPECT_EQ(queen.number("NUM_COMPONENTS"), 1);
    EXPECT_EQ(queen.layer().featureCount(), 245);
    EXPECT_EQ(runAlgorithm("neighbours", with(counties, {{"NEIGHBOURS", 1}})).number("NUM_LINKS"), 462);
}

TEST_F(PublicNeighbours, AGalFileWithoutLeadingZerosGivesTheQueenLinks) {
    const QVariantMap counties{{"INPUT", publicPath("us_homicides.gpkg")}, {"ID_FIELD", "FIPS"}};
    const Outcome listed =
        runAlgorithm("neighbours", with(counties, {{"NEIGHBOUR_FILE", publicPath("us_homicides_queen.gal")}}));
    EXPECT_EQ(listed.number("NUM_LINKS"), 18168);
    EXPECT_EQ(linksOf(listed), linksOf(counties));
}

TEST(Neighbours, EveryKindOnASquareOfFour) {
    const QVariantMap four{{"INPUT", shapesLayer("EPSG:32626", {boxWkt(0, 0, 10, 20), boxWkt(10, 0, 20, 20),
                                                                boxWkt(0, 20, 10, 40), boxWkt(10, 20, 20, 40)})}};
    EXPECT_EQ(linksOf(four), "1-2 1-3 1-4 2-3 2-4 3-4");
    EXPECT_EQ(linksOf(with(four, {{"NEIGHBOURS", 1}})), "1-2 1-3 2-4 3-4");
    EXPECT_EQ(linksOf(with(four, {{"NEIGHBOURS", 2}, {"NEIGHBOUR_DISTANCE", 20}})), "1-2 1-3 2-4 3-4");
    EXPECT_EQ(linksOf(with(four, {{"NEIGHBOURS", 2}})), "1-2 3-4");
    EXPECT_EQ(linksOf(with(four, {{"NEIGHBOURS", 3}, {"NEIGHBOUR_COUNT", 2}})), "1-2 1-3 2-4 3-4");
    EXPECT_EQ(runAlgorithm("neighbours", with(four, {{"NEIGHBOURS", 4}})).number("NUM_LINKS"), 10);
}

TEST(Neighbours, PointsGetDelaunay) {
    const Outcome run =
        runAlgorithm("neighbours", {{"INPUT", pointLayer(std::vector<Point>{{0, 0}, {60, 80}, {30, 40}})}});
    EXPECT_EQ(linksOf(run), "1-3 2-3");
    EXPECT_THAT(run.numbers("distance"), ElementsAre(50, 50));
    EXPECT_THAT(run.log(), HasSubstr("Delaunay"));
}

TEST(Neighbours, InDegreesTJunctionsHoldAndTheToleranceIsInMetres) {
    // At 60 degrees north, the gap of 0.001 degrees east of B is 56 m.
    const QVariantMap areas{{"INPUT", shapesLayer("EPSG:4326", {boxWkt(10, 59, 14, 60), boxWkt(11.9, 60, 12, 60.1),
                                                                boxWkt(12.001, 60.01, 12.1, 60.1)})},
                            {"NEIGHBOURS", 1}};
    EXPECT_EQ(linksOf(areas), "1-2");
    EXPECT_EQ(linksOf(with(areas, {{"TOLERANCE", 53}})), "1-2");
    EXPECT_EQ(linksOf(with(areas, {{"TOLERANCE", 59}})), "1-2 2-3");
}

TEST(Neighbours, TouchAcrossTheDateLine) {
    EXPECT_EQ(
        linksOf({{"INPUT", shapesLayer("EPSG:4326", {boxWkt(179, -17, 180, -16), boxWkt(-180, -17, -179, -16)})}}),
        "1-2");
}

TEST(Neighbours, InvalidPolygonsAreFoundAndIslandsNamedOrLinked) {
    const QVariantMap areas{{"INPUT", shapesLayer("EPSG:32626", {"POLYGON((0 0,10 10,10 0,0 10,0 0))",
                                                                 boxWkt(10, 2, 200, 8), boxWkt(0, 30, 10, 40), ""})},
                            {"NAME_FIELD", "name"},
                            {"AREAS", temporary}};
    const Outcome run = runAlgorithm("neighbours", areas);
    EXPECT_EQ(linksOf(run), "1-2");
    EXPECT_EQ(run.number("NUM_ISLANDS"), 2);
    EXPECT_THAT(run.numbers("component", "AREAS"), ElementsAre(1, 1, 2, 3));
    EXPECT_THAT(run.log(), HasSubstr("without a neighbour (2 areas: \"C\", \"D\")"));

    const Outcome linked = runAlgorithm("neighbours", with(areas, {{"LINK_ISLANDS", true}}));
    EXPECT_EQ(linksOf(linked), "1-2 1-3");
    EXPECT_THAT(linked.log(), HasSubstr("nearest area (1 area: \"C\")"));
}

TEST(Neighbours, RepeatOverPeriods) {
    const Outcome run = runAlgorithm(
        "neighbours", {{"INPUT", rowOfSquares({1, 2}).id()}, {"ID_FIELD", "id"}, {"PERIODS", 2}, {"GAL", temporary}});
    EXPECT_EQ(run.number("NUM_LINKS"), 8);
    EXPECT_THAT(run.numbers("to_time"), ElementsAre(1, 2, 2, 2));
    EXPECT_THAT(run.file("GAL"), testing::StartsWith("4\n01_1 2\n02_1 01_2\n"));
}

TEST(Neighbours, ReadTheirOwnGalFileAndLinks) {
    for (const QString idField : {"name", ""}) {
        const QVariantMap districts{{"INPUT", samplePath("districts.shp")}, {"ID_FIELD", idField}};
        const QString gal = scratchPath(idField + "near.gal");
        const QString links = scratchPath(idField + "near.shp");
        const std::string nearest = linksOf(with(districts, {{"NEIGHBOURS", 3}, {"GAL", gal}, {"OUTPUT", links}}));
        ASSERT_NE(nearest, linksOf(districts));
        EXPECT_EQ(linksOf({{"INPUT", districts["INPUT"]}, {"NEIGHBOUR_FILE", gal}}), nearest);
        EXPECT_EQ(linksOf(with(districts, {{"LINKS", links}})), nearest);
    }
}

Outcome threeSquaresWith(const QByteArray& neighbourFile, const QString& idField) {
    return runAlgorithm("neighbours", {{"INPUT", rowOfSquares({7, 7, 8}).id()},
                                       {"ID_FIELD", idField},
                                       {"NEIGHBOUR_FILE", scratchFile("neighbours.txt", neighbourFile)}});
}

TEST(NeighbourFiles, JoinByLooseIdsAndListTheUnmatched) {
    const Outcome run = threeSquaresWith("3\n3.0 2\n1 9\n1 1\n3.0\n9 1\n3.0\n", "id");
    EXPECT_EQ(linksOf(run), "1-3");
    EXPECT_THAT(run.log(), HasSubstr("1 area not in the layer: \"9\""));
    EXPECT_THAT(run.log(), HasSubstr("1 area of the layer: \"02\""));
}

TEST(NeighbourFiles, OfEcheScanJoinByNameOrElseByRow) {
    EXPECT_EQ(linksOf(threeSquaresWith("c\t2\nb\t1\na\n", "name")), "2-3");
    const Outcome byRow = threeSquaresWith("x\t2\ny\t1\nz\n", "");
    EXPECT_EQ(linksOf(byRow), "1-2");
    EXPECT_THAT(byRow.log(), HasSubstr("in the order of the layer's rows"));
}

TEST(NeighbourFiles, ThatDoNotFitAreRefused) {
    const QByteArray gal = "2\n7 1\n8\n8 1\n7\n";
    EXPECT_THAT(threeSquaresWith(gal, ""), failsWith("not the row numbers"));
    EXPECT_THAT(threeSquaresWith(gal, "name"), failsWith("has IDs such as \"7\", \"8\""));
    EXPECT_THAT(threeSquaresWith(gal, "h"), failsWith("repeats \"7\""));
    EXPECT_THAT(threeSquaresWith("2\n1 0\n01 0\n", "id"), failsWith("lists the area \"01\" twice"));
    EXPECT_THAT(threeSquaresWith("x 2\ny 1\n", ""), failsWith("lists 2 areas, but"));
    EXPECT_THAT(threeSquaresWith("3\n1 1\n9\n2 0\n3 0\n", "id"), failsWith("neighbours.txt\", line 3"));
}

TEST(NeighbourFiles, ATableOfLinksNeedsOnlyOneDirection) {
    const QVariantMap areas{{"INPUT", rowOfSquares({1, 2, 3}).id()},
                            {"ID_FIELD", "name"},
                            {"LINKS", scratchFile("links.csv", "here,there\nc,A\nB,Z\n")}};
    const Outcome run = runAlgorithm("neighbours", areas);
    EXPECT_EQ(linksOf(run), "1-3");
    EXPECT_THAT(run.log(), HasSubstr("\"Z\""));
    EXPECT_THAT(runAlgorithm("neighbours", with(areas, {{"NEIGHBOUR_FILE", areas["LINKS"]}})),
                failsWith("Leave one of them empty"));
}

} // namespace
} // namespace clusterscope::test

#include "tests/processing/harness/area_layers.h"

#include <QFileInfo>

namespace clusterscope::test {
namespace {

TEST(ImportEcheScan, GivesTablesThatAnalyseAsTheMapDoes) {
    const QString areas = scratchPath("areas.gpkg");
    const QString links = scratchPath("links.gpkg");
    const QString file = samplePath("echescan_neighbours.txt");
    const Outcome imported = runAlgorithm("importechescan", {{"NEIGHBOUR_FILE", file},
                                                             {"VALUE_FILE", samplePath("echescan_values.txt")},
                                                             {"CASE_FILE", samplePath("echescan_cases.txt")},
                                                             {"OUTPUT", areas},
                                                             {"LINKS", links}});
    const Outcome onMap = runAlgorithm("echelon", {{"INPUT", samplePath("districts.shp")}, {"FIELD", "cases"}});
    EXPECT_EQ(imported.numbers("expected"), onMap.numbers("expected"));
    EXPECT_THAT(imported.numbers("value")[0],
                testing::DoubleNear(onMap.numbers("cases")[0] / onMap.numbers("expected")[0], 1e-8));

    const QVariantMap table{{"INPUT", areas}, {"FIELD", "cases"}, {"NAME_FIELD", "name"}, {"REPORT", temporary}};
    EXPECT_EQ(runAlgorithm("echelon", with(table, {{"LINKS", links}})).numbers("echelon"), onMap.numbers("echelon"));
    EXPECT_EQ(runAlgorithm("echelon", with(table, {{"NEIGHBOUR_FILE", file}})).numbers("echelon"),
              onMap.numbers("echelon"));
    EXPECT_THAT(runAlgorithm("echelon", table), failsWith("no geometry to find neighbours by"));
}

TEST(ImportEcheScan, AShortFileIsRefusedAndNothingWritten) {
    const QString areas = scratchPath("areas.gpkg");
    EXPECT_THAT(runAlgorithm("importechescan", {{"NEIGHBOUR_FILE", scratchFile("nb.txt", "A 2\nB 1\n")},
                                                {"VALUE_FILE", scratchFile("h.txt", "1\n")},
                                                {"OUTPUT", areas}}),
                failsWith("h.txt\" ends at line 1"));
    EXPECT_FALSE(QFileInfo::exists(areas));
}

} // namespace
} // namespace clusterscope::test

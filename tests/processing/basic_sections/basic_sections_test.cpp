#include "tests/processing/harness/harness.h"

namespace clusterscope::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;

TEST(BasicSectionsAlgorithm, WritesEachSectionWithItsLinesAttributes) {
    QgsVectorLayer& lines =
        memoryLayer("MultiLineString?field=name:string&field=length:integer",
                    {{"MULTILINESTRING((1000 0, 1030 0, 1030 0, 1060 0, 1060 40), (1000 9, 1003 13))", {"brook", 7}},
                     {"", {"lost", 8}},
                     {"MULTILINESTRING((1005 5, 1005 5))", {"spring", 9}}});
    const Outcome run = runAlgorithm("basicsections", {{"INPUT", lines.id()}});
    EXPECT_THAT(run.numbers("length_2"), ElementsAre(60, 40, 5));
    EXPECT_THAT(run.numbers("bearing"), ElementsAre(90, 0, DoubleNear(36.87, 0.01)));
    EXPECT_THAT(run.texts("name"), testing::Each("brook"));
    EXPECT_EQ(run.geometries()[1].asWkt(), "LineString (1060 0, 1060 40)");
    EXPECT_EQ(run.number("LONGEST"), 60);
    EXPECT_EQ(runAlgorithm("basicsections", {{"INPUT", lines.id()}, {"SECTIONS", 1}}).number("NUM_SECTIONS"), 2);
    EXPECT_EQ(runAlgorithm("basicsections", {{"INPUT", lines.id()}, {"SECTIONS", 2}}).number("NUM_SECTIONS"), 4);
}

} // namespace
} // namespace clusterscope::test

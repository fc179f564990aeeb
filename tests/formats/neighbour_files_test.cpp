#include "io/formats/neighbours/echescan.h"
#include "io/formats/neighbours/gal.h"
#include "io/formats/text/text_file.h"
#include "tests/support/checks.h"
#include "tests/support/public_data.h"

namespace clusterscope::test {
namespace {

using testing::ElementsAre;

/// A chain of three areas, and an island.
Graph chainAndIsland() {
    return {4, std::vector<Graph::Link>{{0, 1}, {1, 2}}};
}

TEST(Gal, ReadsBothHeadersAndIslandsWithOrWithoutTheirBlankLine) {
    for (const QString text :
         {"4\n7 1\n08\n8 2\n7 9\n9 1\n8\nX 0\n\n", "0 4 my map CODE\n\n7 1\n8\n8\t3\n9 8 7\n9 1\n8\nX 0"}) {
        EXPECT_TRUE(looksLikeGal(text));
        EXPECT_EQ(parseGal(text).graph, chainAndIsland());
        EXPECT_THAT(parseGal(text).ids, ElementsAre("7", "8", "9", "X"));
    }
    EXPECT_FALSE(looksLikeGal("A 2\nB 1\n"));
    EXPECT_FALSE(looksLikeGal("0 2 3\n1 1\n2 1\n"));
}

TEST(Gal, NamesTheLineOfEachFault) {
    const std::pair<const char*, const char*> faults[] = {
        {"", "is empty"},
        {"areas\n", "line 1: a GAL file begins"},
        {"3\nA 1\nB\nB 1\nA\n", "line 1: 3 areas are announced, but 2 follow"},
        {"4000000000\n", "line 1: 4000000000 areas"},
        {"2\nA 2\nB\nB 1\nA\n", "line 2: \"A\" is said to have 2 neighbours, but 1 follow on line 3"},
        {"2\nA 1\nB\nB 1\n", "line 4: \"B\" is said to have 1 neighbours, but 0 follow"},
        {"2\nA 0\nB\nB 0\n", "line 3: expected an area's ID"},
        {"2\nA -1\n", "line 2: expected an area's ID"},
        {"2\nA 1\nC\nB 0\n", "line 3: the neighbour \"C\" has no entry"},
        {"2\nA 0\nA 0\n", "line 2: the ID \"A\" is listed again"}};
    for (const auto& fault : faults)
        EXPECT_THAT([&] { parseGal(fault.first); }, refuses(fault.second)) << fault.first;
}

TEST(Gal, LinksInOneDirectionAreMadeMutualAndCounted) {
    for (const NeighbourList& list : {parseGal("2\nA 0\n\nB 1\nA\n"), parseGwt("0 2 layer id\nB A 12.5\n")}) {
        EXPECT_EQ(list.graph.linkCount(), 2);
        EXPECT_EQ(list.oneWayLinks, 1);
    }
}

TEST(Gal, WritesWhatItReads) {
    const QByteArray text = galOf({{"01", "New Hanover", "高雄", "4"}, chainAndIsland(), "NAME"}, "my map");
    EXPECT_EQ(text, "0 4 mymap NAME\n01 1\nNewHanover\nNewHanover 2\n01 高雄\n高雄 1\nNewHanover\n4 0\n\n");
    const NeighbourList read = parseGal(QString::fromUtf8(text));
    EXPECT_EQ(read.graph, chainAndIsland());
    EXPECT_EQ(read.idField, "NAME");
    EXPECT_THAT([] { galOf({{"a", "b", "a", "c"}, chainAndIsland()}, ""); }, refuses("repeated: \"a\""));
    EXPECT_THAT([] { galOf({{"a", "b", " ", "c"}, chainAndIsland()}, ""); }, refuses("row 3 has none"));
}

using PublicGal = PublicData;

TEST_F(PublicGal, HasTheQueenLinksOfTheCounties) {
    const NeighbourList list = parseGal(readTextFile(QString::fromStdString(dataPath("us_homicides_queen.gal"))));
    EXPECT_EQ(list.ids.size(), 3085);
    EXPECT_EQ(list.graph.linkCount(), 18168);
}

TEST(EcheScanFiles, NeighboursAreReadWithAnySeparator) {
    const std::pair<const char*, const char*> spellings[] = {
        {"(1,1)\t2\t\nB\t1\t3\nC\t2\t\nD\t\t\n", "(1,1)"},
        {"(1,1) 2\nB  1 3\n\nC 2\n(4,1)", "(1,1)"},
        {"District 9\t2\nB\t1\t3\nC\t2\nD\n", "District 9"},
        {"New Hanover 2 NA\nB 1 3\nC 2 NA\nD NA NA\n", "New Hanover"},
        {"District 9,2,\nB,1,3\nC,2,\nD,,\n,,\n", "District 9"},
        {"\"Kent, East\",2,NA\n\"B\",1,3\n\"C\",2,NA\n\"D\",NA,NA\n", "Kent, East"},
        {"Kent, East;2\nB;1;3\nC;2\nD\n", "Kent, East"},
        {"37009 2\n37005 1 3\n37171 2\n37053\n", "37009"}};
    for (const auto& [text, firstName] : spellings) {
        const NeighbourList list = parseEcheScanNeighbours(text);
        EXPECT_EQ(list.graph, chainAndIsland()) << text;
        EXPECT_EQ(list.ids.front().toStdString(), firstName);
    }
}

TEST(EcheScanFiles, NeighbourFaultsNameTheLine) {
    EXPECT_THAT([] { parseEcheScanNeighbours("\n"); }, refuses("is empty"));
    EXPECT_THAT([] { parseEcheScanNeighbours("A 2\n\nB 1 3\n"); }, refuses("line 3: the neighbour \"3\" is not a row"));
    EXPECT_THAT([] { parseEcheScanNeighbours("A\tB\nB\t1\n"); }, refuses("line 1: the neighbour \"B\" is not a row"));
    EXPECT_THAT([] { parseEcheScanNeighbours("A 1.5\nB 1\n"); }, refuses("line 1: the neighbour \"1.5\""));
    EXPECT_THAT([] { parseEcheScanNeighbours("A\nB 1\n"); }, refuses("line 2: \"B\" lists \"A\""));
}

TEST(EcheScanFiles, ValuesMayHaveAHeadingGapsAndDecimalCommas) {
    EXPECT_THAT(parseEcheScanValues("1.234\n-2\n", 2), ElementsAre(1.234, -2));
    EXPECT_THAT(parseEcheScanValues("smr\n0,5\nNA\n", 2), ElementsAre(0.5, testing::IsNan()));
    EXPECT_THAT(parseEcheScanValues("NA\n3\n", 2), ElementsAre(testing::IsNan(), 3));
    EXPECT_THAT([] { parseEcheScanValues("1\n2\n3\n", 2); }, refuses("line 3: there are 3 rows"));
    EXPECT_THAT([] { parseEcheScanValues("1\n", 2); }, refuses("ends at line 1 after 1 rows"));
    EXPECT_THAT([] { parseEcheScanValues("1\n2 3\n", 2); }, refuses("line 2: expected one value"));
    EXPECT_THAT([] { parseEcheScanValues("1\nhigh\n", 2); }, refuses("line 2"));
}

TEST(EcheScanFiles, CountsHaveTwoColumns) {
    for (const char* text : {"310 324.5\n3\t3.25\n", "310,324.5\n3,3.25\n", "cases, expected\n310, 324.5\n3, 3.25\n",
                             "310;324,5\n3;3,25\n", "\"310\",\"324.5\"\n\"3\",\"3.25\"\n"}) {
        const EcheScanCounts counts = parseEcheScanCounts(text, 2);
        EXPECT_THAT(counts.cases, ElementsAre(310, 3)) << text;
        EXPECT_THAT(counts.expected, ElementsAre(324.5, 3.25)) << text;
    }
    EXPECT_THAT([] { parseEcheScanCounts("1 2\n-1 2\n", 2); }, refuses("line 2: cases and expected cases cannot be"));
    EXPECT_THAT([] { parseEcheScanCounts("1\n1 2\n", 2); }, refuses("line 1: expected the cases and"));
}

} // namespace
} // namespace clusterscope::test

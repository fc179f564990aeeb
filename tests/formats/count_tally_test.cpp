#include "tests/formats/count_tables.h"

namespace clusterscope::test {
namespace {

using testing::DoubleEq;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* widePeople = "id,young,old\na,300,100\nb,100,100\nc,0,100\n";

TEST_F(CountTables, WideTablesPairStrataByNameOrElseByPosition) {
    request.population = wide(widePeople);
    for (const char* cases :
         {"id,young,old\na,1,10\nb,3,20\nc,0,0", "id,OLD,Young\nC,0,0\nb ,20,3\na,10,1",
          "old,young,area\n10,1,a\n20,3,b\n0,0,c", "id,d1,d2\na,1,10\nb,3,20\nc,0,0",
          "old,young,code\n10,1,a\n20,3,b\n0,0,c", "id,name,young,old,Total\na,x,1,10,11\nb,y,3,20,23\nc,z,0,0,0"}) {
        request.cases = wide(cases);
        EXPECT_THAT(counts().cases, ElementsAre(11, 23, 0)) << cases;
        EXPECT_THAT(counts().expected, areNear({13, 11, 10})) << cases;
        EXPECT_THAT(counts().population, ElementsAre(400, 200, 100));
    }
    for (const QStringList& names : {QStringList{"x", "young"}, {"x", "y", "z"}}) {
        request.cases = {table("id,x,y,z,young\na,1,1,1,1"), names};
        EXPECT_THAT([&] { counts(); }, refuses("Give both the same strata"));
    }
}

TEST_F(CountTables, PairingOtherAgeGroupsGetsAWarning) {
    request.cases = wide("id,d0-14,d15+\na,1,1\nb,1,1\nc,1,1");
    request.population = wide("id,n0-14,n15+\na,9,9\nb,9,9\nc,9,9");
    counts();
    EXPECT_EQ(warnings, "");
    request.population = wide("id,n0-19,n20+\na,9,9\nb,9,9\nc,9,9");
    counts();
    EXPECT_THAT(warnings, HasSubstr("d0-14 with n0-19"));
}

TEST_F(CountTables, AColumnThatSumsTheOthersIsLeftOutIfThoseAreGroupsOfPeople) {
    ids.ids = {"a", "b", "c", "d", "e"};
    request.areaNames = ids.ids;
    request.cases = wide("id,n,x,y\na,3,1,2\nb,5,1,4\nc,0,0,0\nd,7,7,0\ne,2,1,1");
    // These could be the tested, the positive and the negative.
    EXPECT_THAT([&] { counts(); }, refuses("--TABLE_CASES=n"));
    request.cases = wide("id,n,men,women\na,3,1,2\nb,5,1,4\nc,0,0,0\nd,7,7,0\ne,2,1,1");
    EXPECT_THAT(counts().cases, ElementsAre(3, 5, 0, 7, 2));
    EXPECT_THAT(warnings, HasSubstr("\"n\" was left out as the total"));
}

TEST_F(CountTables, ALongTableGoesWithAWideOneAndNeedsNoRowsOfZero) {
    request.strataColumns = QStringList{"age"};
    request.population = wide(widePeople);
    request.cases = wide("id,age,cases\na,old,10\nb,old,20\nb,young,3\na,Young,1\na,All,11");
    EXPECT_THAT(counts().cases, ElementsAre(11, 23, 0));
    EXPECT_THAT(counts().expected, areNear({13, 11, 10}));
    EXPECT_THAT(warnings, HasSubstr("left out as totals"));
    EXPECT_THAT(warnings, HasSubstr("no row for 1 area(s), which were taken to have no cases"));
    request.cases = wide("id,age,d\na,middle,10");
    EXPECT_THAT([&] { counts(); }, refuses("stratum \"middle\""));
}

TEST_F(CountTables, AStratumThatSomeAreasLackIsNamed) {
    request.strataColumns = QStringList{"age"};
    both("id,age,d,n\na,young,1,10\na,old,1,10\nb,Young.,1,10\nb,old,1,10\nc,young,0,10");
    EXPECT_EQ(tallied().strata, QStringList({"young", "old"}));
    EXPECT_THAT(warnings, HasSubstr("lacks 1 row(s) for strata that other areas have, such as \"old\" in \"c\""));
}

TEST_F(CountTables, StrataOnOneSideOnlyAreAddedUpWithAWarning) {
    request.population = wide(widePeople);
    request.cases = wide("id,d\na,1\nb,2\nc,4");
    EXPECT_THAT(counts().expected, areNear({4, 2, 1}));
    EXPECT_THAT(warnings, HasSubstr("nothing is standardised"));
}

TEST_F(CountTables, ReferenceRatesComeFromAListOrATable) {
    request.population = wide(widePeople);
    request.cases = wide("id,d\na,1\nb,2\nc,4");
    request.reference = {.list = {10, 200}, .per = 1000};
    EXPECT_THAT(counts().expected, areNear({23, 21, 20}));
    request.reference = {.table = parseDelimitedText("age,r\nold,0.2\nyoung,0.01", "Rates")};
    EXPECT_THAT(counts().expected, areNear({23, 21, 20}));
    request.reference = {.list = {10, 200}};
    EXPECT_THAT([&] { counts(); }, refuses("REFERENCE_PER"));
    request.reference = {.list = {0.1}};
    EXPECT_THAT([&] { counts(); }, refuses("Give 2"));
}

TEST_F(CountTables, MissingIsNeverZero) {
    for (const char* text :
         {"id,d,n\na,2,100\nb,NA,100\nc,4,200", "id,d,n\na,2,100\nb,9,\nc,4,200", "id,d,n\na,2,100\nc,4,200"}) {
        warnings.clear();
        both(text);
        EXPECT_THAT(counts().missing, ElementsAre(false, true, false));
        EXPECT_THAT(counts().expected, areNear({2, 0, 4}));
        EXPECT_THAT(warnings, HasSubstr("missing or has no row: \"b\""));
    }
}

TEST_F(CountTables, AnAreaWithoutRowsIsMissingWhereSomeIdsAreMisspelt) {
    request.strataColumns = QStringList{"age"};
    request.population = wide(widePeople);
    request.cases = wide("id,age,d\na,old,1\nbb,old,2\nc,old,3");
    EXPECT_THAT(counts().missing, ElementsAre(false, true, false));
    EXPECT_THAT(warnings, HasSubstr("2 of 6 cases (33.3%) were left out because their IDs match no area: \"bb\""));
}

TEST_F(CountTables, RefusesIdsThatCannotBeJoined) {
    EXPECT_THAT([&] { table("id,d\nx,1"); }, refuses("none is in Layer"));
    ids.ids = {"01", "001", "c"};
    EXPECT_THAT([&] { table("id,d\n1,1"); }, refuses("line 2, column \"id\": the ID \"1\" fits several"));
    ids.ids = {"a", "a", "c"};
    EXPECT_THAT([&] { table("id,d\nc,1"); }, refuses("repeated IDs: \"a\""));
}

TEST_F(CountTables, RepeatedRowsAreAddedOnlyWhereAColumnTellsThemApart) {
    both("id,d,n\na,1,10\nb,1,10\na,1,10");
    EXPECT_THAT([&] { counts(); },
                refuses("line 4 repeats the ID, period and stratum of an earlier row. Repeated IDs: \"a\""));
    both("id,sex,d,n\na,f,1,10\nb,f,1,10\na,m,2,10\nc,f,0,5");
    EXPECT_THAT(counts().population, ElementsAre(20, 10, 5));
    EXPECT_THAT(warnings, HasSubstr("not adjusted for \"sex\""));
    both("id,sex,d,n\na,f,1,10\na,Total,1,10");
    EXPECT_THAT(counts().population, ElementsAre(10, 0, 0));
    EXPECT_THAT(warnings, HasSubstr("left out as totals"));
}

TEST_F(CountTables, NamesTheRowOfAnImpossibleCount) {
    const auto refusalOf = [&](const char* row) {
        return [&, row] {
            both(QStringLiteral("id,d,n\na,1,10\n") + row);
            counts();
        };
    };
    EXPECT_THAT(refusalOf("b,-1,10"), refuses("line 3, column \"d\": \"-1\" is negative"));
    EXPECT_THAT(refusalOf("b,<5,10"), refuses("line 3, column \"d\": \"<5\" is a suppressed value"));
    EXPECT_THAT(refusalOf("b,2,0"), refuses("line 3: \"b\" has 2 case(s) but a population of zero"));
    refusalOf("b,11.5,10")();
    EXPECT_THAT(warnings, HasSubstr("more than its population"));
    EXPECT_THAT(warnings, HasSubstr("not whole numbers"));
    request.needsControls = true;
    EXPECT_THAT(refusalOf("b,11,10"), refuses("line 3: \"b\" has 11 case(s) but a population of only 10"));
}

TEST_F(CountTables, ControlsAndPopulationGiveEachOther) {
    both("id,d,n\na,1,10\nb,2,5000000000\nc,0,0");
    request.needsControls = true;
    EXPECT_THAT(counts().controls, ElementsAre(9, 4999999998, 0));
    request.controls = std::exchange(request.population, {});
    EXPECT_THAT(counts().population, ElementsAre(11, 5000000002, 0));
}

TEST_F(CountTables, PeriodsAreStandardisedTogether) {
    request.timeColumn = "year";
    both("id,year,d,n\na,2002,3,200\na,2001,1,100\nb,2001,1,100\nb,2002,0,100\nc,2001,1,100");
    EXPECT_THAT(counts().cases, ElementsAre(1, 1, 1, 3, 0, 0));
    EXPECT_THAT(counts().expected, areNear({1, 1, 1, 2, 1, 0}));
    EXPECT_TRUE(counts().missing[5]);
}

TEST_F(CountTables, AListOfCasesIsBinnedAndItsPopulationRepeated) {
    request.timeColumn = "day";
    request.time.bins = {.start = "2024-01-01", .end = "2024-01-03", .step = 2};
    request.cases = wide("id,day\na,2024-01-02\na,2024-01-02\nb,2024-01-01\nb,2024-01-09");
    EXPECT_THAT(counts().cases, ElementsAre(0, 1, 0, 2, 0, 0));
    EXPECT_TRUE(counts().expected.empty());
    EXPECT_THAT(tallied().periodOfRow, ElementsAre(1, 1, 0, noIndex));
    request.population = wide("id,n\na,100\nb,100\nc,200");
    EXPECT_THAT(counts().population, ElementsAre(50, 50, 100, 100, 100, 200));
    request.expected = {std::exchange(request.population, {}).table, {"n"}};
    EXPECT_THAT(counts().expected[0] + counts().expected[3], DoubleEq(100));
}

TEST_F(CountTables, APopulationRepeatedOnEachCaseCountsOnce) {
    request.timeColumn = "day";
    both("id,day,n\na,1,100\na,1,100\na,2,100\nb,2,50\nc,1,10");
    request.cases.names.clear();
    EXPECT_THAT(counts().cases, ElementsAre(2, 0, 1, 1, 1, 0));
    EXPECT_THAT(counts().population, ElementsAre(100, 50, 10, 100, 50, 10));
}

TEST_F(CountTables, CensusYearsAreInterpolated) {
    request.timeColumn = "year";
    request.time.bins = TimeBins{};
    request.cases = wide("id,year,d\na,2000,1\nb,2002,1");
    request.population = wide("id,year,n\na,2000,100\na,2010,200\nb,1990,50\nc,2001,10\nc,2002,20");
    EXPECT_THAT(counts().population, areNear({100, 50, 10, 110, 50, 10, 120, 50, 20}));
    EXPECT_THAT(warnings, HasSubstr("interpolated"));
}

} // namespace
} // namespace clusterscope::test

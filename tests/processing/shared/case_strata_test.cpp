#include "tests/processing/harness/area_layers.h"
#include "tests/processing/harness/point_runs.h"

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

constexpr auto personFields =
    "Point?crs=EPSG:32626&field=ill:integer&field=age:string&field=id:integer&field=year:integer&field=day:integer";

/// In the hectare, the old mostly live in one corner and have seven times the risk. The place itself does nothing.
std::vector<TestFeature> peopleOfTwoAges() {
    Random random(4);
    std::vector<TestFeature> people;
    for (int person = 0; person < 700; ++person) {
        const Point home{random.uniform(0, 100), random.uniform(0, 100)};
        const bool isOld = random.uniform() < (distance(home, {25, 25}) < 23 ? 0.95 : 0.05);
        const int isIll = random.uniform() < (isOld ? 0.56 : 0.08) ? 1 : 0;
        people.push_back({QString("POINT(%1 %2)").arg(500'000 + home.x, 0, 'f', 4).arg(home.y),
                          {isIll, isOld ? "Old" : "Young", person, 2020 + person % 2, random.below(4)}});
    }
    return people;
}

QVariantMap studyOfPeople(const std::vector<TestFeature>& people) {
    return {{"INPUT", memoryLayer(personFields, people).id()},
            {"CASE_FIELD", "ill"},
            {"EXTENT", hectare},
            {"SIMULATIONS", 99}};
}

TEST(CaseStrata, EndTheAlarmOfEachTestThatRelabelsAndTheReportSaysSo) {
    std::vector<TestFeature> streets;
    for (int line = 0; line <= 100; line += 20)
        for (int block = 0; block < 100; block += 20)
            streets.insert(
                streets.end(),
                {{QString("LINESTRING(%1 %2, %1 %3)").arg(500'000 + line).arg(block).arg(block + 20), {}},
                 {QString("LINESTRING(%2 %1, %3 %1)").arg(line).arg(500'000 + block).arg(500'020 + block), {}}});
    const std::vector<std::pair<QString, QVariantMap>> runs{
        {"analysecases", {}},
        {"analysecases", {{"TIME_FIELD", "day"}}},
        {"casecontrolk", {}},
        {"relativerisk", {{"CELL_SIZE", 4}}},
        {"ripley", {{"GROUP_FIELD", "year"}}},
        {"quadrat", {{"CELL_SIZE", 25}, {"GROUP_FIELD", "year"}}},
        {"networkk",
         {{"LINES", memoryLayer("LineString?crs=EPSG:32626", streets).id()},
          {"SNAP_DISTANCE", 9},
          {"GROUP_FIELD", "year"}}}};
    for (const auto& [id, more] : runs) {
        SCOPED_TRACE(id.toStdString());
        const QVariantMap crude = with(studyOfPeople(peopleOfTwoAges()), more);
        EXPECT_LE(runAlgorithm(id, crude).number("P_VALUE"), 0.05);
        const Outcome adjusted = runAlgorithm(id, with(crude, {{"STRATA_FIELDS", "age"}, {"REPORT", temporary}}));
        EXPECT_GT(adjusted.number("P_VALUE"), 0.05);
        EXPECT_THAT(adjusted.file(), testing::AllOf(HasSubstr("This allows for"), HasSubstr("within strata of")));
    }
    for (const char* id : {"dbscan", "hdbscan", "nearestneighbour", "criticalscale"})
        EXPECT_THAT(runAlgorithm(id, with(studyOfPeople(peopleOfTwoAges()), {{"STRATA_FIELDS", "age"},
                                                                             {"GROUP_FIELD", "year"},
                                                                             {"SIMULATIONS", 19},
                                                                             {"REPORT", temporary}}))
                        .file(),
                    HasSubstr("within strata of"))
            << id;
}

TEST(CaseStrata, AreReadFromALayerOfControlsInAnyLetterCase) {
    std::vector<TestFeature> cases;
    std::vector<TestFeature> controls;
    for (TestFeature person : peopleOfTwoAges()) {
        if (person.second[0] == 0)
            person.second[1] = person.second[1].toString().toUpper();
        (person.second[0] == 1 ? cases : controls).push_back(person);
    }
    QVariantMap apart = with(studyOfPeople(cases), {{"CONTROL_POINTS", memoryLayer(personFields, controls).id()},
                                                    {"STRATA_FIELDS", "age, year"},
                                                    {"ROW_IS_CASE", true}});
    apart.remove("CASE_FIELD");
    EXPECT_EQ(runAlgorithm("casecontrolk", apart).numbers("sim_mean"),
              runAlgorithm("casecontrolk", with(studyOfPeople(peopleOfTwoAges()), {{"STRATA_FIELDS", "age,year"}}))
                  .numbers("sim_mean"));
    EXPECT_THAT(
        runAlgorithm("casecontrolk",
                     with(apart, {{"CONTROL_POINTS", pointLayer(std::vector<Point>{{500'001, 1}, {500'002, 2}})}})),
        failsWith("age"));
}

TEST(CaseStrata, ThatAreMissingOrTooFineGetAClearWord) {
    std::vector<TestFeature> people = peopleOfTwoAges();
    const double cases = runAlgorithm("casecontrolk", studyOfPeople(people)).number("NUM_CASES");
    people.insert(people.end(), {{"POINT(500001 1)", {1, QVariant(), 0, 0, 0}},
                                 {"POINT(500002 1)", {0, "NA", 0, 0, 0}},
                                 {"POINT(500003 1)", {1, "Infant", 0, 0, 0}},
                                 {"POINT(500004 1)", {0, "Ancient", 0, 0, 0}}});
    const Outcome run = runAlgorithm("casecontrolk", with(studyOfPeople(people), {{"STRATA_FIELDS", "age"}}));
    EXPECT_EQ(run.number("NUM_CASES"), cases + 1);
    EXPECT_THAT(run.log(), testing::AllOf(HasSubstr("Left out 1 case with a value missing"),
                                          HasSubstr("Left out 1 control with a value missing"),
                                          HasSubstr("1 case has no control"), HasSubstr("1 control has no case")));
    EXPECT_THAT(runAlgorithm("casecontrolk", with(studyOfPeople(people), {{"STRATA_FIELDS", "id"}})),
                failsWith("into bands"));
    EXPECT_THAT(runOnSample("ripley", {{"STRATA_FIELDS", "onset"}}), failsWith("needs controls"));
}

} // namespace
} // namespace clusterscope::test

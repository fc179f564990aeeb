#include "tests/processing/harness/walk.h"

#include <qgsvectorlayer.h>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

/// Ashby's 3 cases are few, and the total would give them away but for a blank in Colby.
QVariantMap wardsWithASmallCount() {
    std::vector<TestFeature> wards;
    for (const auto& [name, cases] :
         {std::pair{"Ashby", 3}, {"Bexley", 0}, {"Colby", 17}, {"Denby", 40}, {"Elton", 95}}) {
        const auto west = static_cast<double>(wards.size());
        wards.push_back(
            {QgsGeometry::fromRect(QgsRectangle(west, 0, west + 1, 1)).asWkt(), {name, cases, 1000, cases / 10.0}});
    }
    return {{"INPUT",
             memoryLayer("Polygon?field=name:string&field=ill:integer&field=people:integer&field=percent:double", wards)
                 .id()},
            {"CASES", "ill"},
            {"POPULATION", "people"},
            {"SUPPRESS_BELOW", 5},
            {"REPORT", temporary}};
}

TEST(SmallCounts, AreBlankWithAllThatWouldGiveThemAway) {
    for (const char* id : {"rates", "preparecounts"}) {
        SCOPED_TRACE(id);
        const Outcome run = runAlgorithm(id, wardsWithASmallCount());
        ASSERT_THAT(run, succeeds());
        const double blank = std::nan("");
        EXPECT_THAT(run.numbers("cases"),
                    testing::Pointwise(testing::NanSensitiveDoubleEq(), {blank, 0.0, blank, 40.0, 95.0}));
        EXPECT_EQ(run.number("TOTAL_CASES"), 155);
        EXPECT_EQ(run.texts("name").front(), "Ashby");
        for (const QString& field : run.layer().fields().names()) {
            if (!QStringList{"name", "population", "expected"}.contains(field)) {
                EXPECT_TRUE(std::isnan(run.numbers(field)[0]) && std::isnan(run.numbers(field)[2]))
                    << field.toStdString();
            }
        }
        EXPECT_THAT(run.log(), HasSubstr("2 counts are blank"));
        const auto quotesCounts = testing::AnyOf(HasSubstr(">17</td>"), HasSubstr(">3</td>"));
        EXPECT_THAT(run.file(), testing::Not(quotesCounts));
        EXPECT_THAT(runAlgorithm(id, with(wardsWithASmallCount(), "SUPPRESS_BELOW", QVariant())).file(), quotesCounts);
        EXPECT_THAT(runAlgorithm(id, with(wardsWithASmallCount(), "SUPPRESS_BELOW", 200)),
                    failsWith("would blank every"));
    }
}

TEST(SmallCounts, AreNotQuotedByTheDataCheck) {
    QVariantMap parameters = with(wardsWithASmallCount(), "CASES", QVariant());
    parameters.insert(
        {{"ID_FIELD", "name"},
         {"CASES_TABLE",
          scratchFile("cases.csv", "name,cases\nAshby,30\nBexley,9\nColby,17\nDenby,40\nElton,9\nQuorn,2\n")}});
    const Outcome run = runAlgorithm("rates", parameters);
    ASSERT_THAT(run, succeeds());
    EXPECT_THAT(run.log(), HasSubstr("Quorn"));
    EXPECT_THAT(run.file(), testing::AllOf(testing::Not(HasSubstr("Quorn")), HasSubstr("only in the log")));
}

} // namespace
} // namespace clusterscope::test

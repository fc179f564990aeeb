#include "tests/processing/harness/area_layers.h"

namespace clusterscope::test {
namespace {

using testing::DoubleNear;
using testing::HasSubstr;
using testing::Pointwise;

/// Twenty squares in a row, of which the first five are poor and have three times the cases.
QVariantMap poorAndRichSquares(const std::function<void(int, QVariantList&)>& edit = {}) {
    std::vector<TestFeature> features;
    for (int index = 0; index < 20; ++index) {
        QVariantList values{QString(QChar('A' + index)), (index < 5 ? 60 : 20) + index % 3, 1000,
                            index < 5 ? "poor" : "rich", index < 5 ? "2,5" : "0,5"};
        if (edit)
            edit(index, values);
        features.emplace_back(boxWkt(5e5 + 100 * index, 0, 5e5 + 100 * (index + 1), 100), values);
    }
    const QString fields =
        "field=name:string&field=n:integer&field=people:integer&field=kind:string&field=score:string";
    return {{"INPUT", memoryLayer("Polygon?crs=EPSG:32626&" + fields, features).id()},
            {"CASES", "n"},
            {"POPULATION", "people"}};
}

TEST(CovariatesInRuns, ExplainAClusterAwayInEveryToolThatComparesCounts) {
    for (const char* id : {"circularscan", "echelonscan", "flexiblescan", "moran"}) {
        EXPECT_LT(runAlgorithm(id, poorAndRichSquares()).number("P_VALUE"), 0.05) << id;
        const Outcome adjusted =
            runAlgorithm(id, with(poorAndRichSquares(), {{"COVARIATES", "kind"}, {"REPORT", temporary}}));
        EXPECT_GT(adjusted.number("P_VALUE"), 0.05) << id;
        EXPECT_THAT(adjusted.file(), HasSubstr("kind, poor against rich")) << id;
    }
}

TEST(CovariatesInRuns, NumbersAsTextAndCategoriesGiveTheSameFit) {
    const auto expectedWith = [](const char* id, const char* field) {
        return runAlgorithm(id, with(poorAndRichSquares(), {{"COVARIATES", field}})).numbers("expected");
    };
    const std::vector<double> expected = expectedWith("rates", "kind");
    EXPECT_NEAR(expected.front(), 60.8, 1e-6);
    EXPECT_THAT(expectedWith("preparecounts", "score"), Pointwise(DoubleNear(1e-6), expected));
}

TEST(CovariatesInRuns, MayChangeFromPeriodToPeriodInALongLayer) {
    const auto longLayer = [](bool hasTwoValues) {
        std::vector<TestFeature> rows;
        for (int row = 0; row < 24; ++row) {
            const int area = row / 4;
            const int year = row % 2;
            const int wet = (area + year + (hasTwoValues && row == 2 ? 1 : 0)) % 2;
            rows.push_back({boxWkt(5e5 + 100 * area, 0, 5e5 + 100 * (area + 1), 100),
                            {area, 2020 + year, row / 2 % 2 == 0 ? "m" : "f", wet == 1 ? 30 : 10, 1000, wet}});
        }
        return runAlgorithm(
            "rates",
            {{"INPUT", memoryLayer("Polygon?crs=EPSG:32626&field=id:integer&field=year:integer&field=sex:string&"
                                   "field=n:integer&field=people:integer&field=wet:integer",
                                   rows)
                           .id()},
             {"ID_FIELD", "id"},
             {"TIME_FIELD", "year"},
             {"STRATA_FIELDS", "sex"},
             {"CASES", "n"},
             {"POPULATION", "people"},
             {"COVARIATES", "wet"}});
    };
    const Outcome fitted = longLayer(false);
    EXPECT_THAT(fitted.numbers("expected"), Pointwise(DoubleNear(1e-6), fitted.numbers("cases")));
    EXPECT_THAT(longLayer(true), failsWith("differs from another row of the same area and period"));
}

TEST(StrataOfControls, KeepABernoulliScanFromMistakingAgeForACluster) {
    std::vector<TestFeature> rows;
    for (int place = 0; place < 20; ++place) {
        const int old = place < 5 ? 9 : 1;
        const QString shape = QString("POINT(%1 0)").arg(500'000 + 100 * place);
        rows.push_back({shape, {"old", 5 * old, 5 * old}});
        rows.push_back({shape, {"young", 10 - old, 9 * (10 - old)}});
    }
    const QVariantMap scan{
        {"INPUT", memoryLayer("Point?crs=EPSG:32626&field=age:string&field=ill:integer&field=well:integer", rows).id()},
        {"MODEL", 1},
        {"CASES", "ill"},
        {"CONTROLS", "well"}};
    EXPECT_LT(runAlgorithm("circularscan", scan).number("P_VALUE"), 0.01);
    const Outcome within = runAlgorithm("circularscan", with(scan, {{"STRATA_FIELDS", "age"}}));
    EXPECT_FALSE(within.number("P_VALUE") <= 0.05);
    EXPECT_THAT(within.log(), HasSubstr("Each stratum of the cases is compared with its own"));
}

TEST(CovariatesInRuns, BadOnesGetAClearWord) {
    const auto ratesWith = [](const QStringList& fields, const std::function<void(int, QVariantList&)>& edit = {}) {
        return runAlgorithm("rates", with(poorAndRichSquares(edit), {{"COVARIATES", fields}}));
    };
    const auto setting = [](int field, const QVariant& value) {
        return [=](int index, QVariantList& values) { values[field] = index == 7 ? value : values[field]; };
    };
    EXPECT_THAT(ratesWith({"kind"}, setting(3, {})), failsWith("is missing in 1 area: \"H\""));
    EXPECT_THAT(ratesWith({"score"}, setting(4, "NA")), failsWith("is missing in 1 area"));
    EXPECT_THAT(ratesWith({"score"}, setting(4, "high")), failsWith("high"));
    EXPECT_THAT(ratesWith({"people"}), failsWith("people is the same in every area"));
    EXPECT_THAT(ratesWith({"kind", "score"}), failsWith("follows from the other covariates"));
    EXPECT_THAT(ratesWith({"name"}), failsWith("too many"));
    EXPECT_THAT(ratesWith({"n"}), failsWith("holds the cases themselves"));
    EXPECT_THAT(runAlgorithm("circularscan", with(poorAndRichSquares(), {{"COVARIATES", "kind"}, {"MODEL", 1}})),
                failsWith("this analysis has none"));
    EXPECT_THAT(runAlgorithm("rates", with(poorAndRichSquares(), {{"COVARIATES", "kind"}, {"SUPPRESS_BELOW", 5}})),
                failsWith("could give a blank one away"));
    EXPECT_THAT(
        runAlgorithm("hotspots", {{"INPUT", poorAndRichSquares()["INPUT"]}, {"FIELD", "n"}, {"COVARIATES", "kind"}}),
        failsWith("COVARIATES"));
}

} // namespace
} // namespace clusterscope::test

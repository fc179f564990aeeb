#include "ui/styles/cluster_styles.h"
#include "ui/styles/echelon_style.h"
#include "ui/styles/period_styles.h"
#include "ui/styles/qml.h"
#include "ui/styles/raster_styles.h"

#include <QDomDocument>

#include <gtest/gtest.h>

namespace clusterscope::test {
namespace {

using Texts = std::vector<std::string>;

/// One attribute of each element with that tag, or without an attribute the text of each.
Texts inQml(const QString& qml, const QString& tag, const QString& attribute = {}) {
    QDomDocument document;
    EXPECT_TRUE(static_cast<bool>(document.setContent(qml))) << qml.toStdString();
    const QDomNodeList elements = document.elementsByTagName(tag);
    Texts texts;
    for (int i = 0; i < elements.size(); ++i) {
        const QDomElement element = elements.at(i).toElement();
        texts.push_back((attribute.isEmpty() ? element.text() : element.attribute(attribute)).toStdString());
    }
    return texts;
}

std::vector<Period> labelledPeriods(const QStringList& labels) {
    std::vector<Period> periods;
    for (const QString& label : labels)
        periods.push_back({label, label});
    return periods;
}

const WrittenLayer somePolygons{.rows = 10, .shape = DrawnShape::Polygon};

TEST(Qml, NoStyleIsNoText) {
    EXPECT_FALSE(VectorStyle());
    EXPECT_TRUE(singleStyle());
    EXPECT_TRUE(qmlOf(VectorStyle(), somePolygons).isEmpty());
}

TEST(Qml, EveryVectorStyleHasSymbolsOfItsShapeAndLeavesCustomPropertiesAlone) {
    const std::vector<RankedCluster> clusters{{0.001}, {0.4, false}};
    const auto periods = labelledPeriods({"before", "after"});
    for (const VectorStyle& style :
         {singleStyle(), outlineStyle(), graduatedStyle("a", riskClasses()), wideningStyle("a", riskClasses(), "km"),
          ratioStyle("a", riskClasses(), "SMR", "Sure"), idStyle("a", 25, "Section"),
          clusterMemberStyle(clusters, true), clusterOutlineStyle(clusters), peakOutlineStyle(),
          periodStyle(echelonKindStyle(), "a", periods), lastingStyle(singleStyle())})
        for (const auto& [shape, type] :
             {std::pair{DrawnShape::Point, "marker"}, {DrawnShape::Line, "line"}, {DrawnShape::Polygon, "fill"}}) {
            const QString qml = qmlOf(style, {.rows = 10, .shape = shape});
            EXPECT_EQ(inQml(qml, "symbol", "type").at(0), type);
            EXPECT_EQ(inQml(qml, "qgis", "styleCategories"), Texts{"Symbology|Labeling|Rendering|Temporal"});
            // QGIS replaces a layer's properties by this element even if its category is not listed.
            EXPECT_EQ(inQml(qml, "customproperties"), Texts{});
        }
}

TEST(Qml, ValuesAndLabelsStayText) {
    const QString odd = "<a b=\"c\">&amp; 'd' {e} %1\nż";
    const QString qml = qmlOf(categoryStyle("group", {{odd, odd, palette::red}}), somePolygons);
    EXPECT_EQ(inQml(qml, "category", "value"), Texts{odd.toStdString()});
    EXPECT_EQ(inQml(qml, "category", "label"), Texts{odd.toStdString()});
}

TEST(Qml, LettersThatXmlCannotHoldDoNotSpoilIt) {
    const QString qml =
        qmlOf(categoryStyle("group", {{1, "a\x01z", palette::red}, {2, "b", palette::red}}), somePolygons);
    EXPECT_EQ(inQml(qml, "category", "value"), (Texts{"1", "2"}));
}

TEST(Qml, FieldsGoByTheNamesThatTheyWereWrittenUnder) {
    const WrittenLayer written{10, {{"a", "<\"{b}\">"}, {"b", "b_2"}, {"{c}", "{c}"}}, {"a"}, DrawnShape::Point};
    const auto classifiedBy = [&](const VectorStyle& style) {
        return inQml(qmlOf(style, written), "renderer-v2", "attr");
    };
    EXPECT_EQ(classifiedBy(categoryStyle("a", {})), Texts{R"(<"{b}">)"});
    EXPECT_EQ(classifiedBy(categoryStyle("{c}", {})), Texts{"{c}"});
    EXPECT_EQ(classifiedBy(categoryStyle("{a} & {b}", {})), Texts{R"("<""{b}"">" & "b_2")"});
    EXPECT_EQ(classifiedBy(graduatedStyle("a", riskClasses())), Texts{R"(coalesce("<""{b}"">", -1e18))"});
    EXPECT_EQ(inQml(qmlOf(labelledStyle(singleStyle(), "b"), written), "text-style", "isExpression"), Texts{"0"});
    EXPECT_EQ(inQml(qmlOf(labelledStyle(singleStyle(), "{b}"), written), "text-style", "isExpression"), Texts{"1"});
}

TEST(Qml, ARatioHasAHeadingItsClassesAndADot) {
    const ColourClasses classes = divergingClasses({0, 1, std::numeric_limits<double>::infinity()}, 1);
    const QString qml = qmlOf(ratioStyle("r", classes, "SMR", "Sure"), {10, {}, {"r"}, DrawnShape::Polygon});
    EXPECT_EQ(inQml(qml, "rule", "label"), (Texts{"SMR", "0 – 1", "over 1", "No data", "Sure"}));
    EXPECT_EQ(inQml(qml, "rule", "symbol"), (Texts{"", "0", "1", "2", "3"}));
    EXPECT_EQ(inQml(qml, "rule", "filter"),
              (Texts{"", R"("r" > 0 AND "r" <= 1)", R"("r" > 1)", R"("r" IS NULL)", R"("r_low" > 1 OR "r_high" < 1)"}));
}

TEST(Qml, PeriodsWithoutDatesArePlayedAsYearsAndTheirLabelsStayText) {
    const VectorStyle style = periodStyle(singleStyle(), "period", labelledPeriods({"it's {a}", R"(b\)"}));
    const QString qml = qmlOf(style, somePolygons);
    EXPECT_EQ(inQml(qml, "temporal", "startExpression"),
              Texts{R"(to_datetime(map_get(map('it''s {a}', '1001-01-01T00:00:00', 'b\\', '1002-01-01T00:00:00'), )"
                    R"(to_string("period"))) /* ClusterScope */)"});
    EXPECT_EQ(inQml(qml, "text-style", "fieldName"), Texts{R"('Period: ' || "period")"});
    const QVariantMap properties = customPropertiesOf(style);
    EXPECT_EQ(properties["clusterscope/periods"].toStringList().join(' ').toStdString(),
              "1001-01-01T00:00:00 1001-12-31T23:59:59 1002-01-01T00:00:00 1002-12-31T23:59:59");
    EXPECT_EQ(properties["variableNames"].toStringList(), QStringList{"clusterscope_timed"});
    EXPECT_TRUE(customPropertiesOf(periodStyle(singleStyle(), "period", labelledPeriods({"only"}))).isEmpty());
}

TEST(Qml, ARasterOfPeriodsListsThemAndShowsOneBand) {
    const QString qml = qmlOf(bandStyle(densityStyle(5, 9, "per <km²>"), labelledPeriods({"a", "b"}), 1));
    EXPECT_EQ(inQml(qml, "rasterrenderer", "band"), Texts{"2"});
    EXPECT_EQ(inQml(qml, "rampLegendSettings", "maximumLabel"), Texts{"5 or more per <km²>"});
    EXPECT_EQ(inQml(qml, "end"), Texts{"1002-12-31T23:59:59"});
    EXPECT_EQ(inQml(qml, "Option", "name").at(1), "clusterscope/periods");
}

TEST(Qml, TheLastClassOfRiskIsOpen) {
    const QString qml = qmlOf(riskStyle(RiskScale::Ratio));
    EXPECT_EQ(inQml(qml, "item", "value"), (Texts{"0.25", "0.5", "0.8", "1.25", "2", "4", "inf"}));
    EXPECT_EQ(inQml(qml, "customproperties"), Texts{});
}

TEST(Stacking, FollowsHowMuchALayerHides) {
    const std::vector<RankedCluster> clusters{{0.001}};
    EXPECT_EQ(stackingOf(singleStyle(), DrawnShape::Line), Stacking::Outlines);
    EXPECT_EQ(stackingOf(clusterOutlineStyle(clusters), DrawnShape::Polygon), Stacking::Outlines);
    EXPECT_EQ(stackingOf(clusterMemberStyle(clusters), DrawnShape::Point), Stacking::Points);
    EXPECT_EQ(stackingOf(clusterMemberStyle(clusters), DrawnShape::Polygon), Stacking::Tints);
    EXPECT_EQ(stackingOf(singleStyle(palette::faded(palette::red, 0.5)), DrawnShape::Polygon), Stacking::Tints);
    EXPECT_EQ(stackingOf(graduatedStyle("a", riskClasses()), DrawnShape::Polygon), Stacking::Areas);
    EXPECT_EQ(stackingOf(riskStyle(RiskScale::Ratio)), Stacking::Surface);
    EXPECT_EQ(stackingOf(VectorStyle(), DrawnShape::Polygon), Stacking::Table);
}

} // namespace
} // namespace clusterscope::test

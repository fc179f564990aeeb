#include "methods/echelon/echelon.h"
#include "methods/neighbours/neighbours.h"
#include "tests/charts/pictures.h"
#include "tests/support/public_data.h"
#include "ui/charts/dendrogram.h"
#include "ui/charts/plot.h"

#include <QPainter>

namespace clusterscope::test {
namespace {

Dendrogram dendrogramOfRow(const std::vector<double>& values) {
    QStringList names;
    for (std::size_t i = 0; i < values.size() && i < 26; ++i)
        names << QString(QChar(static_cast<int>('A' + i)));
    return Dendrogram(findEchelons(values, Mesh{.columns = values.size()}), values, names);
}

Dendrogram fifteenCells() {
    return dendrogramOfRow({1, 2, 3, 4, 3, 4, 5, 4, 3, 2, 3, 2, 1, 2, 1});
}

Dendrogram::View viewOf(const Dendrogram& dendrogram, const DendrogramOptions& options = {}) {
    QImage image(600, 400, QImage::Format_RGB32);
    QPainter painter(&image);
    return dendrogram.draw(painter, image.rect(), options);
}

TEST(Dendrogram, NamesEveryCellOfASmallTree) {
    const Dendrogram dendrogram = fifteenCells();
    keepPicture(sideBySide({dendrogram.chart({.marks = {{"Cluster 1", palette::red, {5, 6, 7}}}}, {500, 400}),
                            dendrogram.chart({.patterned = true, .colourByCycle = true}, {500, 400})}));
    const QStringList shown = textsOf(dendrogram.chart()).join(", ").split(", ");
    for (const QString& name : dendrogram.names())
        EXPECT_TRUE(shown.contains(name)) << name.toStdString();
    EXPECT_FALSE(textsOf(dendrogram.chart({.names = false})).contains("G"));
}

TEST(Dendrogram, ChildrenStandOnTheirParentsBarAndNothingCrosses) {
    std::vector<double> values(300);
    for (int i = 0; i < 300; ++i)
        values[i] = i % 97 == 96 ? NAN : i * i * 31 % 23;
    const Dendrogram dendrogram = dendrogramOfRow(values);
    const auto& echelons = dendrogram.tree().echelons;
    for (const bool patterned : {false, true}) {
        const auto view = viewOf(dendrogram, {.patterned = patterned});
        for (std::uint32_t i = 0; i < echelons.size(); ++i) {
            const QLineF stem = dendrogram.stem(i, view);
            for (std::uint32_t j = 0; j < echelons.size(); ++j) {
                const QLineF bar = dendrogram.bar(j, view);
                const bool touches =
                    bar.x1() <= stem.x1() && stem.x1() <= bar.x2() && stem.y1() <= bar.y1() && bar.y1() <= stem.y2();
                ASSERT_EQ(touches, j == i || j == echelons[i].parent) << i << ' ' << j;
            }
        }
    }
}

TEST(Dendrogram, FindsTheEchelonUnderAClick) {
    const Dendrogram dendrogram = fifteenCells();
    const auto view = viewOf(dendrogram);
    for (std::uint32_t i = 0; i < dendrogram.tree().size(); ++i) {
        const QLineF stem = dendrogram.stem(i, view);
        if (stem.length() > 10) {
            EXPECT_EQ(dendrogram.echelonAt(stem.center() + QPointF(3, 0), view), i);
        }
    }
    EXPECT_EQ(dendrogram.echelonAt(view.frame.topRight() + QPointF(-2, 2), view), noEchelon);
}

TEST(Dendrogram, ShowsOnlyItsRanges) {
    const QStringList texts = textsOf(fifteenCells().chart({.xMax = 0.25, .yMin = 3.5}));
    EXPECT_TRUE(texts.contains("G"));
    EXPECT_FALSE(texts.contains("D"));
    EXPECT_FALSE(texts.contains("N"));
}

TEST(Dendrogram, ColoursOnlyTheMarkedPartOfAnEchelon) {
    const auto heightMarked = [](std::vector<std::uint32_t> cells) {
        const Chart chart = fifteenCells().chart({.marks = {{.cells = std::move(cells)}}});
        return extentOfColour(chart, palette::red).height();
    };
    EXPECT_LT(heightMarked({6}), 12);
    EXPECT_NEAR(heightMarked({5, 6, 7}), 110, 15);
}

TEST(Dendrogram, DrawsAVeryDeepTreeAndAnEmptyOne) {
    std::vector<double> comb(200'000);
    for (std::size_t i = 0; i < comb.size(); ++i)
        comb[i] = static_cast<double>(i + (i % 2) * 500);
    const Dendrogram deep = dendrogramOfRow(comb);
    EXPECT_GE(deep.tree().echelons[0].level, 99'000U);
    EXPECT_LT(svgOf(deep.chart({.colourByCycle = true})).size(), 300'000);
    EXPECT_TRUE(textsOf(Dendrogram(EchelonTree()).chart()).contains("Value"));
}

using DendrogramOfPublicData = PublicData;

TEST_F(DendrogramOfPublicData, NamesOnlyTheHighestOfManyCounties) {
    const Dataset counties = readDataset(dataPath("us_homicides.gpkg"));
    QStringList names;
    for (const std::string& name : counties.texts.at("NAME"))
        names << QString::fromStdString(name);
    const auto& rates = counties.numbers.at("HR90");
    const Chart chart = Dendrogram(findEchelons(rates, contiguousAreas(counties.polygons)), rates, names).chart();
    keepPicture(chart);
    const QStringList texts = textsOf(chart);
    EXPECT_TRUE(texts.contains(names[static_cast<int>(std::ranges::max_element(rates) - rates.begin())]));
    EXPECT_LT(texts.size(), 60);
}

} // namespace
} // namespace clusterscope::test

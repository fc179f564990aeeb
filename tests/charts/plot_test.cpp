#include "tests/charts/pictures.h"
#include "ui/charts/plot.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

namespace clusterscope::test {
namespace {

std::string tickLabels(const ChartAxis& axis) {
    QStringList labels;
    for (const AxisTick& tick : axis.ticks(5))
        labels << tick.label;
    return labels.join(' ').toStdString();
}

Plot::Values tabulated(std::size_t count, const std::function<double(double)>& function) {
    Plot::Values values(count);
    std::iota(values.begin(), values.end(), 0);
    return valuesOf(values, function);
}

TEST(Axis, TicksAreRound) {
    EXPECT_EQ(tickLabels({.range = {-0.23, 0.61}}), "−0.2 0 0.2 0.4 0.6");
    EXPECT_EQ(tickLabels({.range = {0, 2.2}, .wholeNumbers = true}), "0 1 2");
    EXPECT_EQ(tickLabels({.range = {0.5, 20'000}, .logarithmic = true}), "1 10 100 1,000 10,000");
    EXPECT_EQ(tickLabels({.range = {-3, -1}, .wholeNumbers = true, .negated = true}), "3 2 1");
    EXPECT_EQ(tickLabels({.range = {-0.5, 1.5}, .categories = {"a", "b"}}), "a b");
}

TEST(Plot, ShowsItsTitlesLegendAndNotes) {
    const auto r = tabulated(40, [](double i) { return 25 * i; });
    const auto high = tabulated(40, [](double i) { return 2 + std::sqrt(i); });
    const auto observed = tabulated(40, [](double i) { return 30 * std::sin(i / 11); });
    const auto skewed = tabulated(999, [](double i) { return 4 - 1.2 * std::log(-std::log((i + 1) / 1000)); });
    const Chart chart =
        panels({Plot("Distance (m)", "L(r)")
                    .title("Envelope")
                    .band(r, valuesOf(high, std::negate()), high, {.label = "95% envelope"})
                    .line(r, observed, {.label = "Observed"})
                    .horizontal(0)
                    .marker(425, 30, {.label = "Strongest"}),
                Plot("LLR", "Simulations").title("Null").histogram(skewed).vertical(19, {.label = "Most likely"}),
                Plot("Kind", "Count").title("Bars").bars({0, 1, 2}, {3, 8, 5}).xCategories({"Core", "Border", "Noise"}),
                Plot("Size", "Ratio").title("Logs").logX().line({1, 30, 900}, {2, 5, 70}, {.dots = true})});
    keepPicture(chart);
    const QStringList texts = textsOf(chart);
    for (const char* text : {"Envelope", "Distance (m)", "L(r)", "Observed", "Strongest", "Most likely", "Border"})
        EXPECT_EQ(texts.count(text), 1) << text;
}

TEST(Plot, DrawsAnyValues) {
    const std::vector<Plot::Values> awkward{
        {}, {0}, {7, 7, 7}, {NAN, NAN}, {1, NAN, 3, INFINITY, -2}, {1e-300, 1e300}, {1, 1 + 1e-15}, {-4, -4}};
    for (const Plot::Values& values : awkward) {
        Plot plot("x", "y");
        plot.line(values, values).points(values, values).band(values, values, values).bars(values, values);
        plot.intervals(values, values, values).histogram(values).horizontal(NAN).vertical(INFINITY).marker(NAN, 1);
        EXPECT_TRUE(textsOf(plot.chart()).contains("x"));
        EXPECT_TRUE(textsOf(plot.logX().chart()).contains("x"));
    }
}

TEST(Plot, ThinsAMillionValuesButKeepsASpike) {
    const auto x = tabulated(1'000'000, std::identity());
    auto y = tabulated(x.size(), [](double i) { return std::sin(i); });
    y[600'001] = 50;
    const Chart chart = Plot("x", "y").points(x, y).line(x, y, {.colour = palette::red, .size = 3}).chart();
    EXPECT_LT(svgOf(chart).size(), 200'000);
    EXPECT_LT(extentOfColour(chart, palette::red).top(), 40);
}

TEST(Plot, KeepsDataInsideAFixedRange) {
    const Chart chart = Plot("x", "y").yRange(0, 1).line({0, 1}, {-5, 5}, {.size = 4}).chart();
    const QRect drawn = extentOfColour(chart, palette::blue);
    EXPECT_GT(drawn.top(), 4);
    EXPECT_LT(drawn.bottom(), chart.size.height() - 40);
}

TEST(Plot, PanelsShareALegendOnlyWhereItMeansTheSame) {
    const auto plot = [](const QColor& colour) { return Plot("x", "y").line({0, 1}, {0, 1}, {"Observed", colour}); };
    EXPECT_EQ(textsOf(panels({plot(palette::red), plot(palette::red)})).count("Observed"), 1);
    EXPECT_EQ(textsOf(panels({plot(palette::red), plot(palette::blue)})).count("Observed"), 2);
}

TEST(Plot, RejectsCoordinatesOfDifferentLengths) {
    EXPECT_THROW(Plot("x", "y").line({1, 2}, {1}), std::logic_error);
}

} // namespace
} // namespace clusterscope::test

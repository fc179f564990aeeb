#include "ui/charts/spot_classes.h"

#include "io/wording/translation.h"

namespace clusterscope {

SpotClass plainSpotClass() {
    return {"0", tr("Not significant"), {247, 247, 242}};
}

SpotClass untestedSpotClass() {
    return {{}, tr("Not tested"), palette::silver};
}

SpotClass binClass(int bin) {
    if (bin == 0)
        return plainSpotClass();
    constexpr std::array<QColor, 7> colours{
        {{69, 117, 181}, {132, 158, 186}, {192, 204, 214}, {}, {250, 185, 132}, {237, 117, 81}, {214, 47, 39}}};
    const int confidence = std::array{90, 95, 99}[std::abs(bin) - 1];
    return {QString::number(bin),
            bin > 0 ? tr("Hot spot, %1% confidence", confidence) : tr("Cold spot, %1% confidence", confidence),
            colours[bin + 3]};
}

SpotClass quadrantClass(Quadrant quadrant) {
    const std::array<SpotClass, 4> classes{{{"HH", tr("High among high"), {227, 26, 28}},
                                            {"LL", tr("Low among low"), {33, 76, 214}},
                                            {"HL", tr("High among low"), {244, 173, 168}},
                                            {"LH", tr("Low among high"), {167, 173, 249}}}};
    return classes[static_cast<int>(quadrant)];
}

SpotClass untestedQuadrantClass(Quadrant quadrant) {
    const auto [value, label, colour] = quadrantClass(quadrant);
    const auto paler = [](int channel) { return (channel + 255) / 2; };
    return {value, tr("%1 (not tested)", label), {paler(colour.red()), paler(colour.green()), paler(colour.blue())}};
}

SpotClass historyClass(const EmergingArea& area) {
    const SpotCategory category = area.category;
    if (category.sign == 0)
        return {"no pattern", tr("No pattern"), plainSpotClass().colour};
    struct Look {
        /// The start of the value that is stored, which is never translated.
        const char* name;
        QColor hot;
        QColor cold;
        MessageText<0> hotLabel;
        MessageText<0> coldLabel;
    };
    constexpr std::array<Look, 8> looks{
        {{"new", {231, 41, 138}, {0, 200, 220}, translatable("New hot spot"), translatable("New cold spot")},
         {"consecutive",
          {240, 80, 40},
          {50, 130, 220},
          translatable("Consecutive hot spot"),
          translatable("Consecutive cold spot")},
         {"sporadic",
          {253, 174, 97},
          {150, 200, 235},
          translatable("Sporadic hot spot"),
          translatable("Sporadic cold spot")},
         {"oscillating",
          {254, 224, 110},
          {160, 220, 190},
          translatable("Oscillating hot spot"),
          translatable("Oscillating cold spot")},
         {"intensifying",
          {103, 0, 13},
          {8, 29, 88},
          translatable("Intensifying hot spot"),
          translatable("Intensifying cold spot")},
         {"persistent",
          {190, 20, 30},
          {30, 75, 165},
          translatable("Persistent hot spot"),
          translatable("Persistent cold spot")},
         {"diminishing",
          {205, 130, 120},
          {120, 135, 190},
          translatable("Diminishing hot spot"),
          translatable("Diminishing cold spot")},
         {"historical",
          {150, 115, 85},
          {95, 130, 135},
          translatable("Historical hot spot"),
          translatable("Historical cold spot")}}};
    constexpr Look seeming{"seemingly new",
                           {225, 175, 200},
                           {175, 215, 220},
                           translatable("Seemingly new hot spot"),
                           translatable("Seemingly new cold spot")};
    const Look& look = area.wasSpotBefore ? seeming : looks[static_cast<int>(category.history) - 1];
    const QString value = look.name + QString(category.sign > 0 ? " hot" : " cold");
    return {value, tr(category.sign > 0 ? look.hotLabel : look.coldLabel), category.sign > 0 ? look.hot : look.cold};
}

Plot moranScatter(std::span<const ScatterDot> dots) {
    // By quadrant, and then the unmarked.
    std::array<std::pair<Plot::Values, Plot::Values>, 5> series;
    ValueRange scores;
    double count = 0;
    double lags = 0;
    double products = 0;
    double squares = 0;
    for (const ScatterDot& dot : dots) {
        if (std::isnan(dot.score + dot.lag))
            continue;
        auto& [x, y] = series[dot.isMarked ? static_cast<int>(LocalStatistic{dot.score, dot.lag}.quadrant()) : 4];
        x.push_back(dot.score);
        y.push_back(dot.lag);
        scores.include(dot.score);
        ++count;
        lags += dot.lag;
        products += dot.score * dot.lag;
        squares += dot.score * dot.score;
    }
    Plot plot(tr("Own value, in standard deviations from the mean"), tr("Mean of the neighbours"));
    plot.horizontal(0, {.colour = palette::grey}).vertical(0, {.colour = palette::grey});
    const double radius = count > 1000 ? 1.8 : 3;
    if (!series[4].first.empty())
        plot.points(series[4].first, series[4].second, {plainSpotClass().label, palette::silver, radius});
    for (const Quadrant quadrant : allQuadrants)
        if (const auto& [x, y] = series[static_cast<int>(quadrant)]; !x.empty())
            plot.points(x, y, {quadrantClass(quadrant).label, quadrantClass(quadrant).colour, radius});
    const auto fitted = [&](double score) { return lags / count + score * products / squares; };
    return plot.line({scores.low, scores.high}, {fitted(scores.low), fitted(scores.high)},
                     {.colour = palette::ink, .size = 1.2});
}

} // namespace clusterscope

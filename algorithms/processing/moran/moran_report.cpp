#include "processing/moran/moran_report.h"

#include "processing/shared/points/point_maps.h"
#include "processing/shared/spots/spot_results.h"
#include "ui/report/risk_cells.h"

namespace clusterscope {
namespace {

void addMoranFront(Report& report, const SpotStudy& study, const MoranAnswer& found) {
    const MoranTest& test = found.test;
    const QString i = numberText(test.i, 2);
    const QString p = pValueText(test.pValue);
    QStringList wordings;
    for (const QString& subject : {study.subject, tr("the values")})
        wordings
            << (test.pValue > found.alpha
                    ? tr("On the map of %1, neighbours are no more alike than by chance (Moran's I %2, %3).", subject,
                         i, p)
                : test.i > test.expected
                    ? tr("The map of %1 is clustered: neighbours are more alike than by chance (Moran's I %2, %3).",
                         subject, i, p)
                    : tr("On the map of %1, neighbours differ more than by chance (Moran's I %2, %3).", subject, i, p));
    Row row{{tr("Places"), study.rows.size()}, {tr("Moran's I"), numberText(test.i, 3)}};
    if (std::vector<double> chance = test.scattered.empty() ? test.simulated : test.scattered; !chance.empty()) {
        std::ranges::sort(chance);
        const auto tail = static_cast<std::size_t>(found.alpha / 2 * static_cast<double>(chance.size()));
        row.emplace_back(tr("Chance gives (%1 of maps)", percentText(1 - found.alpha)),
                         rangeText(numberText(chance[tail], 2), numberText(chance[chance.size() - 1 - tail], 2)));
    }
    row.emplace_back(tr("p-value"), briefPValue(test.pValue));
    report.headline(wordings).frontTable(Table().addRow(row),
                                         tr("I is near 0 by chance, and near 1 where like lies by like. This is one "
                                            "test of the whole map, and does not tell where."));
    if (canBeMapped(study))
        report.frontChart(SpotMap::ofQuadrants(found.areas, {}).chart(study, {}, frontMapWidth),
                          tr("Whether each place, and its neighbours, are above or below the mean. This describes the "
                             "map, and is no test of any place."));
}

} // namespace

const MoranStep* MoranAnswer::peak() const {
    const MoranStep* best = nullptr;
    for (const MoranStep& step : course)
        if (!std::isnan(step.test.z) && (best == nullptr || step.test.z > best->test.z))
            best = &step;
    return best;
}

QStringList moranVerdict(const SpotStudy& study, const MoranAnswer& found) {
    const MoranTest& test = found.test;
    const bool isSignificant = test.pValue <= found.alpha;
    const bool areAlike = isSignificant && test.i > test.expected;
    const double byChance =
        test.scattered.empty() ? test.expected : totalOf(test.scattered) / static_cast<double>(test.scattered.size());
    const MessageText<4> finding =
        areAlike ? MessageText<4>(translatable("The map of %1 is clustered: neighbours are more alike than chance "
                                               "would have them (I = %2, where chance gives %3; %4)."))
        : isSignificant
            ? MessageText<4>(translatable("On the map of %1, neighbours differ more than chance would have them, as on "
                                          "a chequerboard (I = %2, where chance gives %3; %4)."))
            : MessageText<4>(translatable("On the map of %1, neighbours are no more alike than chance would have them "
                                          "(I = %2, where chance gives %3; %4)."));
    QStringList verdict{
        tr(finding, study.subject, numberText(test.i, 3), numberText(byChance, 2), pValueText(test.pValue))};
    if (!test.scattered.empty())
        verdict << tr("With so few cases, most rates only tell how many people live there. The p-value allows for "
                      "that; the z-scores do not.");
    else if (const MoranStep* peak = found.peak(); areAlike && peak != nullptr)
        verdict << (peak == &found.course.back() ? tr("The likeness still grows clearer at %1, the greatest distance "
                                                      "tried: that is a trend across the map more than local clusters.",
                                                      roughLengthText(study.places.plane, peak->distance))
                                                 : tr("The likeness is clearest within about %1.",
                                                      roughLengthText(study.places.plane, peak->distance)));
    verdict << (areAlike ? tr("To see where, run Hot spots.")
                         : tr("This is one figure for the whole map, and can miss a small cluster. Hot spots and the "
                              "scans look for those."));
    return verdict;
}

void reportMoran(Report& report, const SpotStudy& study, const MoranAnswer& found) {
    for (const QString& paragraph : moranVerdict(study, found))
        report.verdict(paragraph);
    addMoranFront(report, study, found);
    std::vector<ScatterDot> dots;
    dots.reserve(found.areas.size());
    for (const LocalStatistic& area : found.areas)
        dots.push_back({area.score, area.lag, true});
    report.figure(tr("Moran's I"), found.test.i)
        .figure(tr("z-score"), found.test.z)
        .figure(tr("p-value"), found.test.pValue)
        .chart(moranScatter(dots).chart({760, 460}),
               study.isGrid()      ? tr("Moran's scatter plot: each cell against its neighbours. With row-standardised "
                                             "weights the slope is I. The quadrants describe, and are not tested.")
               : study.isOfLines() ? tr("Moran's scatter plot: each line against its neighbours. With row-standardised "
                                        "weights the slope is I. The quadrants describe, and are not tested.")
                                   : tr("Moran's scatter plot: each area against its neighbours. With row-standardised "
                                        "weights the slope is I. The quadrants describe, and are not tested."));
    const auto chartChance = [&](const std::vector<double>& values, const QString& maps, const QString& caption) {
        if (!values.empty())
            report.chart(Plot(tr("Moran's I"), maps)
                             .histogram(values, {.colour = palette::silver})
                             .vertical(found.test.i, {tr("Observed"), palette::red})
                             .chart({760, 260}),
                         caption);
    };
    chartChance(found.test.simulated, tr("Shuffled maps"), tr("I of the same values, shuffled over the map."));
    chartChance(found.test.scattered, tr("Simulated maps"),
                tr("I when as many cases fall on the people at random. A pattern must stand out in both charts."));
    if (found.course.empty())
        return;
    const Plane& plane = study.places.plane;
    const double unit = plane.isMetric() && found.course.back().distance > 5000 ? 1000 : 1;
    const QString axis = unit > 1 ? tr("Distance (km)") : tr("Distance (%1)", plane.unit());
    const std::vector<double> distances =
        valuesOf(found.course, [&](const MoranStep& step) { return step.distance / unit; });
    const auto course = [&](const QString& title, double MoranTest::*member) {
        return Plot(axis, title)
            .line(distances, valuesOf(found.course, [&](const MoranStep& step) { return step.test.*member; }),
                  {.dots = true})
            .horizontal(0, {.colour = palette::grey});
    };
    report.heading(tr("Over distances"))
        .chart(panels({course(tr("Moran's I"), &MoranTest::i), course(tr("z-score"), &MoranTest::z)}),
               tr("With all centres within each distance as neighbours. A peak of the z-score is a distance to give "
                  "Hot spots. These are not separate tests."));
}

} // namespace clusterscope

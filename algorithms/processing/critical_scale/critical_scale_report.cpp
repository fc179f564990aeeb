#include "processing/critical_scale/critical_scale_report.h"

#include "processing/shared/envelopes/envelope_report.h"
#include "processing/shared/points/groups.h"
#include "ui/charts/plot.h"

#include <numeric>

namespace clusterscope {
namespace {

/// The three plots of Chin's Figure 5.
Chart fitPlots(const CriticalScale& scale) {
    const double critical = scale.best.level;
    const auto last = static_cast<double>(scale.occupied.size() - 1);
    std::vector<double> levels;
    std::vector<double> logBoxes;
    std::vector<double> logRatios;
    for (int level = 0; level <= last; ++level) {
        levels.push_back(level);
        logBoxes.push_back(std::log2(scale.occupied[level]));
        logRatios.push_back(std::log2(scale.occupiedRatio(level)));
    }
    const SeriesLook criticalLook{.colour = palette::grey};
    const SeriesLook observed{.label = tr("Observed"), .colour = palette::grey};
    const SeriesLook boxFit{.label = tr("Fit up to the cut-off"), .colour = palette::blue, .dashed = true};
    const SeriesLook ratioFit{.label = tr("Fit from the cut-off on"), .colour = palette::red, .dashed = true};

    Plot boxes(tr("Level"), tr("log2 occupied boxes"));
    boxes.points(levels, logBoxes, observed).vertical(critical, criticalLook);
    boxes.line({0, critical}, {scale.best.boxes.at(0), scale.best.boxes.at(critical)}, boxFit);
    Plot ratios(tr("Level"), tr("log2 occupied ratio"));
    ratios.points(levels, logRatios, observed).vertical(critical, criticalLook);
    ratios.line({critical, last}, {scale.best.ratio.at(critical), scale.best.ratio.at(last)}, ratioFit);

    const std::vector<double> cutOffs = valuesOf(scale.cutOffs, &CutOff::level);
    Plot fitness(tr("Cut-off level"), tr("Correlation"));
    fitness.line(cutOffs, valuesOf(scale.cutOffs, [](const CutOff& at) { return at.boxes.correlation; }), boxFit)
        .line(cutOffs, valuesOf(scale.cutOffs, [](const CutOff& at) { return at.ratio.correlation; }), ratioFit)
        .line(cutOffs, valuesOf(scale.cutOffs, &CutOff::fitness),
              {.label = tr("Fitness"), .colour = palette::ink, .dots = true})
        .vertical(critical, criticalLook);
    return panels({boxes, ratios, fitness});
}

Table readableLevels(const Plane& plane, const ScaleAnswer& found) {
    Table table;
    for (const CutOff& cutOff : found.scale.cutOffs)
        table.addRow({{tr("Level"), cutOff.level},
                      {tr("Box size (%1)", plane.unit()), found.frame.boxSize(cutOff.level)},
                      {tr("Radius (%1)", plane.unit()), found.frame.radius(cutOff.level)},
                      {tr("Occupied boxes"), found.scale.occupied[cutOff.level]},
                      {"S_OB", cutOff.boxSlope()},
                      {"S_OR", cutOff.ratioSlope()},
                      {tr("Fitness"), cutOff.fitness()}});
    return table;
}

void reportShifts(Report& report, const ScaleAnswer& found) {
    const int shifts = std::accumulate(found.wins.begin(), found.wins.end(), 0);
    Table table;
    for (int level = 1; level < std::ssize(found.wins); ++level)
        if (found.wins[level] > 0)
            table.addRow({{tr("Level"), level},
                          {tr("Shifts"), found.wins[level]},
                          {tr("Share (%)"), 100.0 * found.wins[level] / shifts}});
    report.verdict(trn("With the boxes shifted at random, the same level wins in %1 of %n shift.",
                       "With the boxes shifted at random, the same level wins in %1 of %n shifts.", shifts,
                       numberText(found.wins[found.scale.best.level])));
    report.heading(tr("Shifted boxes")).table(table, tr("How often each level is the critical one."));
}

QString boxTestVerdict(const CaseStudy& study, const ScaleAnswer& found, const BoxTest& test) {
    const QString p = globalTestText(test.envelope, found.simulation);
    if (test.envelope.pValue > found.simulation.alpha)
        return tr("Compared with %1, the points occupy as many boxes as chance would (%2). Random points have a "
                  "critical scale too, so this one shows no clustering.",
                  study.chanceName(), p);
    // From the finest level at which the data still change.
    std::vector<double> sizes;
    std::vector<double> counts;
    Band band;
    for (auto level = static_cast<int>(found.scale.occupied.size()) - 1; level > 0; --level) {
        sizes.push_back(roughly(found.frame.boxSize(level)));
        counts.push_back(test.occupied[level - 1]);
        band.lower.push_back(test.envelope.global.lower[level - 1]);
        band.upper.push_back(test.envelope.global.upper[level - 1]);
    }
    const auto where = [&](Departure side) { return stretchesText(sizes, counts, band, side, study.points().plane()); };
    const QString fewer = where(Departure::Below);
    const QString more = where(Departure::Above);
    const QString chance = study.chanceName();
    if (fewer.isEmpty())
        return more.isEmpty()
                   ? tr("Compared with %1, the points are not random (%2).", chance, p)
                   : tr("Compared with %1, the points keep apart: they occupy too many boxes, of sizes %2 (%3).",
                        chance, more, p);
    return more.isEmpty()
               ? tr("Compared with %1, the points are clustered: they occupy too few boxes, of sizes %2 (%3).", chance,
                    fewer, p)
               : tr("Compared with %1, the points are clustered: they occupy too few boxes, of sizes %2; and they keep "
                    "apart: they occupy too many boxes, of sizes %3 (%4).",
                    chance, fewer, more, p);
}

Chart boxTestPlot(const ScaleAnswer& found, const BoxTest& test) {
    std::vector<double> levels(found.scale.occupied.size() - 1);
    std::iota(levels.begin(), levels.end(), 1);
    const auto overChance = [&](const std::vector<double>& values) {
        return valuesOf(levels, [&](double level) {
            const auto at = static_cast<std::size_t>(level) - 1;
            return values[at] / test.envelope.mean[at];
        });
    };
    return Plot(tr("Level"), tr("Occupied boxes over those of chance"))
        .band(levels, overChance(test.envelope.global.lower), overChance(test.envelope.global.upper),
              {tr("Global envelope")})
        .line(levels, overChance(test.occupied), {.label = tr("Observed"), .colour = palette::red, .dots = true})
        .vertical(found.scale.best.level, {.label = tr("Critical level")})
        .chart({760, 320});
}

void addScaleFront(Report& report, const CaseStudy& study, const ScaleAnswer& found) {
    const PointSet& points = study.points();
    const Plane& plane = points.plane();
    const int level = found.scale.best.level;
    const bool isSteady = found.steady.contradicts(found.frame.radius(level));
    const QString radius = planeLengthText(plane, isSteady ? found.steady.radius : found.frame.radius(level));
    if (!found.test)
        report.headline(
            {trn("The %n point is best looked at with a radius of %1; whether it clusters was not tested.",
                 "The %n points are best looked at with a radius of %1; whether they cluster was not tested.",
                 points.size(), radius)});
    else if (const QString p = pValueText(found.test->envelope.pValue);
             found.test->envelope.pValue <= found.simulation.alpha)
        report.headline(
            {tr("The points are best looked at with a radius of %1, and compared with %2 they are not random (%3).",
                radius, study.chanceName(), p)});
    else
        report.headline(
            {tr("The points are best looked at with a radius of %1, but compared with %2 they look random (%3).",
                radius, study.chanceName(), p)});
    Table table;
    for (const CutOff& cutOff : found.scale.cutOffs)
        if (std::abs(cutOff.level - level) <= 1)
            table.addRow(
                {{tr("Level"), cutOff.level == level ? tr("%1 (critical)", level) : QString::number(cutOff.level)},
                 {tr("Radius"), planeLengthText(plane, found.frame.radius(cutOff.level))},
                 {tr("Occupied boxes"), found.scale.occupied[cutOff.level]},
                 {tr("Fitness"), cutOff.fitness()}});
    report.frontTable(table, isSteady ? tr("The critical level and those beside it. They depend much on where the "
                                           "boxes lie, so the radius above is the median over many frames.")
                                      : tr("The critical level and those beside it. The fitness is 1 at best."));
}

} // namespace

void reportCriticalScale(Report& report, const CaseStudy& study, const ScaleAnswer& found) {
    const PointSet& points = study.points();
    const CutOff& best = found.scale.best;
    const auto radius = [&](int offset) {
        return planeLengthText(points.plane(), found.frame.radius(best.level + offset));
    };
    const QString boxSize = planeLengthText(points.plane(), found.frame.boxSize(best.level));
    const std::size_t count = points.size();
    const auto steady = [&](double times) { return planeLengthText(points.plane(), times * found.steady.radius); };
    if (found.steady.contradicts(found.frame.radius(best.level)))
        report.verdict(trn("Look at this %n point with a radius of %1, the steady radius. Twice and half that, %2 and "
                           "%3, are also worth a look.",
                           "Look at these %n points with a radius of %1, the steady radius. Twice and half that, %2 "
                           "and %3, are also worth a look.",
                           count, steady(1), steady(2), steady(0.5)));
    else
        report.verdict(trn("Look at this %n point with a radius of %1. That is half the box size at the critical "
                           "level, %2. The levels on either side, with %3 and %4, are also worth a look.",
                           "Look at these %n points with a radius of %1. That is half the box size at the critical "
                           "level, %2. The levels on either side, with %3 and %4, are also worth a look.",
                           count, radius(0), numberText(best.level), radius(-1), radius(1)));
    if (!std::isnan(found.steady.radius))
        report.figure(tr("Steady radius"), steady(1));
    report.figure(tr("Critical level"), best.level)
        .figure(tr("Its radius"), radius(0))
        .figure(tr("Points"), static_cast<double>(points.size()));

    MapPicture map = blankMap(points, mapExtent(points));
    drawCrowdedCells(map, PlacePrivacy(points), found.boxes, found.boxCounts, found.classes);
    addScaleFront(report, study, found);
    report
        .frontChart(withStudyArea(map, points), points.weights().empty()
                                                    ? tr("Points in each occupied box of %1.", boxSize)
                                                    : tr("Weight in each occupied box of %1.", boxSize))
        .heading(tr("The fit"))
        .chart(fitPlots(found.scale),
               tr("Up to the critical level the occupied boxes multiply steadily; after it their "
                  "share falls steadily. Fitness is the product of the two correlations."))
        .table(readableLevels(points.plane(), found),
               tr("Each level as the cut-off. S_OB and S_OR are the slopes of the two lines."));
    if (!points.weights().empty())
        report.verdict(
            tr("A box with less than the mean weight of a point counts as only that share of an occupied box."));
    if (found.test)
        report.verdict(boxTestVerdict(study, found, *found.test))
            .verdict(study.chanceCaveat())
            .figure(tr("P-value"), found.test->envelope.pValue)
            .heading(tr("Against chance"))
            .chart(boxTestPlot(found, *found.test),
                   tr("Below the envelope the points are clustered in boxes of that level; above it they keep apart."));
    if (!found.wins.empty())
        reportShifts(report, found);
    reportGroups(report, points, found.summary,
                 {{"level", tr("Level")},
                  {"radius", tr("Radius (%1)", points.plane().unit())},
                  {"steady_radius", tr("Steady radius")},
                  {"s_ob", "S_OB"},
                  {"s_or", "S_OR"},
                  {"fitness", tr("Fitness")}});
}

} // namespace clusterscope

#include "processing/linear_l/linear_l_report.h"

#include "processing/shared/envelopes/envelope_report.h"

#include <numeric>

namespace clusterscope {
namespace {

constexpr std::size_t mostAnglesPlotted = 12;

QString directionText(double angle) {
    if (angle == 0)
        return tr("along the lines");
    return angle == 90 ? tr("across the lines") : tr("at %1° to the lines", numberText(angle));
}

QString ellipseText(const EllipseShape& shape, const Plane& plane) {
    if (shape.eccentricity == 0)
        return tr("circles %1 across", planeLengthText(plane, shape.length));
    return tr("ellipses %1 long and %2 wide (eccentricity %3) that lie %4", planeLengthText(plane, shape.length),
              planeLengthText(plane, shape.width()), numberText(shape.eccentricity), directionText(shape.angle));
}

/// Says how many combinations have this verdict, and at which lengths. It is empty if none has.
QString departuresText(const LinearCurves& curves, Departure side, const Plane& plane) {
    std::vector<double> lengths;
    for (std::size_t index = 0; index < curves.l.size(); ++index)
        if (curves.verdict(index) == side)
            lengths.push_back(curves.ellipses[index].length);
    if (lengths.empty())
        return {};
    const auto [shortest, longest] = std::ranges::minmax(lengths);
    const QString where = shortest == longest ? tr("at a length of %1", planeLengthText(plane, shortest))
                                              : tr("at lengths from %1 to %2", planeLengthText(plane, shortest),
                                                   planeLengthText(plane, longest));
    const std::size_t all = curves.l.size();
    if (curves.bonferroniResolved)
        return side == Departure::Above
                   ? trn("L is above the Bonferroni bounds in %1 of %n combination, %2.",
                         "L is above the Bonferroni bounds in %1 of %n combinations, %2.", all, lengths.size(), where)
                   : trn("L is below the Bonferroni bounds in %1 of %n combination, %2.",
                         "L is below the Bonferroni bounds in %1 of %n combinations, %2.", all, lengths.size(), where);
    return side == Departure::Above
               ? trn("L is above the global bounds in %1 of %n combination, %2.",
                     "L is above the global bounds in %1 of %n combinations, %2.", all, lengths.size(), where)
               : trn("L is below the global bounds in %1 of %n combination, %2.",
                     "L is below the global bounds in %1 of %n combinations, %2.", all, lengths.size(), where);
}

/// The score at each angle, for one eccentricity at the strongest length.
std::vector<double> scoresByAngle(const LinearCurves& curves, std::size_t eccentricity) {
    const EllipseFamily& family = curves.ellipses;
    std::vector<double> scores(family.angles.size());
    for (std::size_t angle = 0; angle < scores.size(); ++angle)
        scores[angle] = curves.score(family.indexOf(angle, eccentricity, curves.strongest % family.lengths.size()));
    return scores;
}

/// Round clusters exceed the bounds at every angle, so direction shows only in the contrast between angles.
QString contrastText(const LinearCurves& curves) {
    const EllipseFamily& family = curves.ellipses;
    const std::vector<double> scores = scoresByAngle(curves, family.eccentricities.size() - 1);
    const auto [weakest, strongest] = std::ranges::minmax_element(scores);
    if (*weakest == *strongest || !std::isfinite(*strongest))
        return {};
    return tr("At that length the narrowest ellipses score z = %1 %2 and z = %3 %4. The larger that gap, the more the "
              "clusters have a direction; the gap itself is not tested.",
              numberText(*strongest, 3), directionText(family.angles[strongest - scores.begin()]),
              numberText(*weakest, 3), directionText(family.angles[weakest - scores.begin()]));
}

QString strongestText(const LinearCurves& curves, const Plane& plane) {
    const EllipseShape best = curves.ellipses[curves.strongest];
    const std::vector<double>& lengths = curves.ellipses.lengths;
    QString text = tr("Clustering is strongest in %1.", ellipseText(best, plane));
    if (best.eccentricity > 0 && best.width() > 0.9 * best.length)
        text = tr(
            "Clustering is strongest in nearly round ellipses, %1 across (eccentricity %2), whose angle means little.",
            planeLengthText(plane, best.length), numberText(best.eccentricity));
    if (lengths.size() > 1 && best.length == lengths.back())
        text += ' ' + tr("No longer ones were tried, so the clusters may be larger.");
    return text;
}

void addLinearVerdict(Report& report, const LinearCurves& curves, const Plane& plane, const Simulation& simulation) {
    const std::size_t used = curves.used.size();
    const QString buffer = planeLengthText(plane, curves.buffer);
    const QString best = ellipseText(curves.ellipses[curves.strongest], plane);
    if (!curves.envelope) {
        report.verdict(trn("The %n point within %1 of the lines is described but, without simulations, not tested. L "
                           "is largest in %2.",
                           "The %n points within %1 of the lines are described but, without simulations, not tested. L "
                           "is largest in %2.",
                           used, buffer, best));
        return;
    }
    const QString pattern = patternOfCurve(curves.l, curves.envelope, simulation.alpha);
    const QString test = globalTestText(*curves.envelope, simulation);
    const std::map<QString, QString> findings{
        {"random", trn("The %n point within %1 of the lines cannot be told from random points in that zone (%2).",
                       "The %n points within %1 of the lines cannot be told from random points in that zone (%2).",
                       used, buffer, test)},
        {"clustered", trn("The %n point within %1 of the lines clusters more than random points in that zone do (%2).",
                          "The %n points within %1 of the lines cluster more than random points in that zone do (%2).",
                          used, buffer, test)},
        {"dispersed",
         trn("The %n point within %1 of the lines keeps further apart than random points in that zone do (%2).",
             "The %n points within %1 of the lines keep further apart than random points in that zone do (%2).", used,
             buffer, test)},
        {"mixed",
         trn("The %n point within %1 of the lines differs from random points in that zone (%2).",
             "The %n points within %1 of the lines differ from random points in that zone (%2).", used, buffer, test)}};
    const QStringList sentences{findings.at(pattern), departuresText(curves, Departure::Above, plane),
                                departuresText(curves, Departure::Below, plane)};
    report.verdict(sentences.join(' ').simplified());
    if (pattern != "random" &&
        curves.envelope->global.departure(curves.strongest, curves.l[curves.strongest]) == Departure::Above)
        report.verdict((strongestText(curves, plane) + ' ' + contrastText(curves)).trimmed());
    if (std::isfinite(curves.decay))
        report.verdict(tr(
            "The random points thin out from the lines, to 37% in every %1, so nearness to the lines is allowed for.",
            planeLengthText(plane, curves.decay)));
}

QString eccentricityLabel(double eccentricity) {
    return tr("Eccentricity %1", numberText(eccentricity));
}

/// A panel of the paper's Figure 3.
Plot plotAtAngle(const LinearCurves& curves, std::size_t angle, const Plane& plane) {
    const EllipseFamily& family = curves.ellipses;
    const auto curveOf = [&](const std::vector<double>& values, std::size_t eccentricity) {
        const auto part = std::span(values).subspan(family.indexOf(angle, eccentricity, 0), family.lengths.size());
        return std::vector(part.begin(), part.end());
    };
    Plot plot(tr("Length t (%1)", plane.unit()), tr("L (%1)", plane.unit()));
    for (std::size_t i = 0; i < family.eccentricities.size() && curves.envelope; ++i) {
        const Band& band = curves.bonferroniResolved ? curves.envelope->pointwise : curves.envelope->global;
        plot.band(family.lengths, curveOf(band.lower, i), curveOf(band.upper, i), {.colour = palette::series(i)});
    }
    for (std::size_t i = 0; i < family.eccentricities.size(); ++i)
        plot.line(family.lengths, curveOf(curves.l, i),
                  {.label = eccentricityLabel(family.eccentricities[i]), .colour = palette::series(i), .dots = true});
    return plot.line(family.lengths, curves.circularL,
                     {.label = tr("Ordinary L"), .colour = palette::ink, .size = 1.2, .dashed = true});
}

Chart figureByAngle(const LinearCurves& curves, const Plane& plane) {
    // One scale for all panels, which are there to be compared.
    std::vector<double> shown = curves.l;
    shown.insert(shown.end(), curves.circularL.begin(), curves.circularL.end());
    if (curves.envelope)
        for (const auto* bound : {&curves.envelope->pointwise.lower, &curves.envelope->pointwise.upper})
            shown.insert(shown.end(), bound->begin(), bound->end());
    const auto [low, high] = std::ranges::minmax(shown);
    const double margin = high > low ? 0.05 * (high - low) : 1;

    std::vector<Plot> plots;
    for (std::size_t angle = 0; angle < std::min(curves.ellipses.angles.size(), mostAnglesPlotted); ++angle) {
        const double degrees = curves.ellipses.angles[angle];
        const QString title = degrees == 0 || degrees == 90 ? tr("%1°: %2", numberText(degrees), directionText(degrees))
                                                            : tr("%1°", numberText(degrees));
        plots.push_back(plotAtAngle(curves, angle, plane).title(title).yRange(low - margin, high + margin));
    }
    const int columns = plots.size() == 4 ? 2 : 0;
    return panels(std::move(plots), columns);
}

Plot plotByDirection(const LinearCurves& curves) {
    const EllipseFamily& family = curves.ellipses;
    Plot plot(tr("Angle to the lines (degrees)"), curves.envelope ? tr("z") : tr("L"));
    QStringList names;
    for (const double angle : family.angles)
        names << numberText(angle);
    std::vector<double> places(family.angles.size());
    std::iota(places.begin(), places.end(), 0);
    for (std::size_t i = 0; i < family.eccentricities.size(); ++i)
        plot.line(places, scoresByAngle(curves, i),
                  {.label = eccentricityLabel(family.eccentricities[i]), .colour = palette::series(i), .dots = true});
    return plot.xCategories(names);
}

Chart mapOfEllipses(const PointSet& points, std::span<const Line> lines, const LinearCurves& curves) {
    const PlacePrivacy privacy(points);
    std::vector<Line> outlines;
    for (const FullEllipse& full : fullestEllipses(curves)) {
        // Each is centred on a point.
        Ellipse ellipse = curves.strongestEllipses[full.index];
        ellipse.centre = privacy.blurred(ellipse.centre);
        if (isFinite(ellipse.centre))
            outlines.push_back(ellipse.outline(72));
    }
    std::vector<Point> used(curves.strongestEllipses.size());
    std::ranges::transform(curves.strongestEllipses, used.begin(), &Ellipse::centre);
    MapPicture map = blankMap(points, points.area().bounds());
    drawCases(map, privacy, points.points(),
              {privacy.hides() ? tr("Points") : tr("Beyond the buffer"), palette::silver});
    map.outline(points.area().polygons(), {tr("Study area"), palette::grey})
        .lines(lines, {tr("Lines"), palette::blue, 2});
    if (!privacy.hides())
        map.points(used, MapLook{tr("Points used"), palette::ink});
    return map.lines(outlines, {outlines.empty() ? QString() : tr("The fullest ellipses"), palette::red, 1.8}).chart();
}

QStringList linearHeadlines(const LinearCurves& curves, const Plane& plane, const Simulation& simulation) {
    const QString buffer = planeLengthText(plane, curves.buffer);
    if (!curves.envelope)
        return {tr("The pattern of the points within %1 of the lines is described, but was not tested against chance.",
                   buffer)};
    const QString p = pValueText(curves.envelope->pValue);
    const QString pattern = patternOfCurve(curves.l, curves.envelope, simulation.alpha);
    if (pattern == "random")
        return {tr("The points within %1 of the lines show no clustering beyond chance (%2).", buffer, p)};
    if (pattern == "dispersed")
        return {tr("The points within %1 of the lines keep further apart than by chance (%2).", buffer, p)};
    if (pattern == "mixed")
        return {tr("The points within %1 of the lines differ from a random pattern (%2).", buffer, p)};
    const EllipseShape best = curves.ellipses[curves.strongest];
    const QString length = planeLengthText(plane, best.length);
    return {
        best.width() > 0.9 * best.length
            ? tr("The points within %1 of the lines cluster, most in round patches %2 across (%3).", buffer, length, p)
            : tr("The points within %1 of the lines cluster, most in patches %2 long that lie %3 (%4).", buffer, length,
                 directionText(best.angle), p),
        tr("The points within %1 of the lines cluster (%2).", buffer, p)};
}

Table strongestCombinations(const LinearCurves& curves, const Plane& plane) {
    std::vector<std::size_t> order(curves.l.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t index) {
        return std::pair(index == curves.strongest, std::fmax(curves.score(index), -1e300));
    });
    order.resize(std::min(order.size(), Report::mostFrontRows));
    Table table;
    for (const std::size_t index : order) {
        const EllipseShape shape = curves.ellipses[index];
        Row row{{tr("Length"), planeLengthText(plane, shape.length)},
                {tr("Width"), planeLengthText(plane, shape.width())},
                {tr("Direction"), directionText(shape.angle)},
                {tr("L (%1)", plane.unit()), numberText(curves.l[index], 3)}};
        if (curves.envelope)
            row.emplace_back(tr("Chance gives"), rangeText(numberText(curves.envelope->global.lower[index], 3),
                                                           numberText(curves.envelope->global.upper[index], 3)));
        table.addRow(row);
    }
    return table;
}

} // namespace

void reportLinearL(Report& report, const PointSet& points, std::span<const Line> lines,
                   const GroupedResults<LinearCurves>& found, const Simulation& simulation) {
    const LinearCurves& all = found.all.result;
    const Plane& plane = points.plane();
    const EllipseShape best = all.ellipses[all.strongest];
    addLinearVerdict(report, all, plane, simulation);
    report.figure(tr("Points used"), static_cast<double>(all.used.size()));
    if (all.envelope)
        report.figure(tr("Global p-value"), all.envelope->pValue);
    report.figure(tr("Strongest length"), planeLengthText(plane, best.length))
        .figure(tr("Angle"), numberText(best.angle) + "°")
        .figure(tr("Eccentricity"), best.eccentricity);

    QString caption = tr("L at each angle to the lines. The ordinary L uses circles of diameter t.");
    if (all.envelope)
        caption +=
            ' ' +
            (all.bonferroniResolved
                 ? tr("Where a curve is above the band of its own colour, its Bonferroni bounds, the points cluster.")
                 : tr("Where a curve is above the band of its own colour, its global bounds, the points cluster.")) +
            ' ' + tr("The bands lie above 0 when the buffer covers only part of the study area.");
    report.chart(figureByAngle(all, plane), caption);
    if (all.ellipses.angles.size() > 1)
        report.chart(plotByDirection(all).chart({760, 300}),
                     tr("Direction and shape at the strongest length, %1. z is the number of standard deviations by "
                        "which L exceeds its simulated mean.",
                        planeLengthText(plane, best.length)));
    report.headline(linearHeadlines(all, plane, simulation))
        .frontChart(mapOfEllipses(points, lines, all), tr("The strongest combination: %1.", ellipseText(best, plane)))
        .frontTable(
            strongestCombinations(all, plane),
            tr("The shapes of ellipse in which the points cluster most. An L above what chance gives is significant."));
    reportTestedGroups(report, points, found,
                       {{"num_used", tr("Used")},
                        {"best_length", tr("Length")},
                        {"best_angle", tr("Angle")},
                        {"best_eccentricity", tr("Eccentricity")},
                        {"p_value", tr("Global p")}},
                       plotByDirection);
}

} // namespace clusterscope

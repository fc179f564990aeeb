#include "processing/knox/knox_report.h"

#include "processing/shared/points/groups.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/robust_points.h"
#include "ui/charts/plot.h"
#include "ui/charts/table_chart.h"

namespace clusterscope {
namespace {

const KnoxTest& decidingTest(const KnoxAnswer& found) {
    return found.robust ? *found.robust : found.test;
}

QString knoxVerdict(const Plane& plane, const KnoxAnswer& found) {
    const KnoxCell& close = decidingTest(found).close;
    const QString counts =
        tr("%1 within %2 and %3 of each other, where chance would give %4")
            .arg(countText(close.pairs, "pair is", "pairs are"), planeLengthText(plane, found.settings.distance),
                 timeGapText(found.settings.window, found.areDates), numberText(close.expected, 3));
    if (found.test.simulated.empty())
        return tr("%1. Without simulations that is not tested.").arg(counts);
    const QString test = tr("%1, against %2 of the times")
                             .arg(pValueText(close.pValue), countText(found.settings.simulation.count, "shuffle"));
    if (close.pValue > found.settings.simulation.alpha)
        return tr("Cases that are close in space are no closer in time than by chance: %1 (%2).").arg(counts, test);
    return tr("Cases that are close in space are also close in time: %1. That is %2 times as many (%3).")
        .arg(counts, numberText(close.ratio(), 3), test);
}

QString distanceBandText(const Plane& plane, const KnoxAnswer& found, int band) {
    const double step = found.settings.distance;
    if (band < 2)
        return band == 0 ? tr("Same place") : tr("Up to %1").arg(planeLengthText(plane, step));
    return tr("%1 to %2").arg(planeLengthText(plane, (band - 1) * step), planeLengthText(plane, band * step));
}

QString timeBandText(const KnoxAnswer& found, int band) {
    const double step = found.settings.window;
    return tr("%1 to %2")
        .arg(numberText(band * step + (band > 0 && found.areDates && step == std::floor(step) ? 1 : 0)),
             found.areDates ? timeGapText((band + 1) * step, true) : numberText((band + 1) * step));
}

QString nearRepeatVerdict(const Plane& plane, const KnoxAnswer& found) {
    struct Place {
        int row;
        int column;
        double score;
    };
    std::vector<Place> standing;
    for (int row = 0; row < found.settings.distanceBands; ++row)
        for (int column = 0; column < found.settings.timeBands; ++column)
            if (const KnoxCell& cell = decidingTest(found).table[row][column];
                cell.adjustedP <= found.settings.simulation.alpha)
                standing.push_back({row, column, cell.score});
    if (standing.empty())
        return tr("No one cell of the near-repeat table stands out, allowing for all of them.");
    const Place best = std::ranges::max(standing, {}, &Place::score);
    const QString strongest =
        tr("%1, %2 apart").arg(distanceBandText(plane, found, best.row).toLower(), timeBandText(found, best.column));
    if (standing.size() == 1)
        return tr("One cell of the near-repeat table is more than chance, allowing for all of them: %1.")
            .arg(strongest);
    const int rows = standing.back().row + 1;
    const int columns = std::ranges::max(standing, {}, &Place::column).column + 1;
    return tr("In the near-repeat table %1 cells are more than chance, allowing for all of them. The strongest is %2. "
              "They reach to %3 and %4%5.")
        .arg(standing.size())
        .arg(strongest, planeLengthText(plane, (rows - 1) * found.settings.distance),
             timeGapText(columns * found.settings.window, found.areDates),
             rows == found.settings.distanceBands || columns == found.settings.timeBands
                 ? tr(", at the table's edge, so the excess may go farther")
                 : QString());
}

Chart nearRepeatChart(const Plane& plane, const KnoxAnswer& found) {
    constexpr double endless = std::numeric_limits<double>::infinity();
    const ColourClasses classes = divergingClasses({-endless, 0.33, 0.67, 0.9, 1.1, 1.5, 3, endless}, 1);
    ColouredTable table{found.areDates ? tr("Time apart") : tr("Time apart, in the field's units")};
    for (int column = 0; column < found.settings.timeBands; ++column)
        table.columns << timeBandText(found, column);
    for (const std::vector<KnoxCell>& row : found.test.table) {
        table.rows << distanceBandText(plane, found, static_cast<int>(table.rows.size()));
        for (const KnoxCell& cell : row) {
            const bool standsOut = cell.adjustedP <= found.settings.simulation.alpha;
            table.cells.push_back(
                {cell.expected > 0 ? QString::number(cell.ratio(), 'f', 2) + "×" : "–", countText(cell.pairs, "pair"),
                 cell.expected > 0 ? palette::faded(classes.colourOf(cell.ratio()), standsOut ? 0.75 : 0.25)
                                   : palette::paper,
                 standsOut});
        }
    }
    return chartOf(std::move(table));
}

} // namespace

const std::array<KnoxRole, 3>& knoxRoles() {
    static const std::array<KnoxRole, 3> roles{{{"first", tr("Has close cases, none earlier"), palette::blue},
                                                {"follows", tr("Follows a close case"), palette::red},
                                                {"alone", tr("No close case"), palette::silver}}};
    return roles;
}

const KnoxRole& roleOf(CloseCases close) {
    return knoxRoles()[close.all == 0 ? 2 : close.earlier > 0 ? 1 : 0];
}

void reportKnox(Report& report, const PointSet& points, const KnoxAnswer& found) {
    const Plane& plane = points.plane();
    const KnoxCell& close = found.test.close;
    const bool isTested = !found.test.simulated.empty();
    report.verdict(knoxVerdict(plane, found));
    const double pValue = decidingTest(found).close.pValue;
    if (isTested)
        report.verdict(classicalTestText(close.pValue, pValue, found.settings.simulation.alpha))
            .verdict(found.addresses)
            .verdict(decidingTest(found).table.empty() ? QString() : nearRepeatVerdict(plane, found));
    report.verdict(shuffledTimesText())
        .figure(tr("Close pairs"), close.pairs)
        .figure(tr("Expected"), close.expected)
        .figure(tr("Ratio"), close.ratio());
    if (isTested)
        report.figure(tr("P-value"), pValue);
    report.heading(tr("Near repeats"))
        .chart(nearRepeatChart(plane, found),
               tr("Pairs of cases, and their ratio to those expected. Framed cells are "
                  "more than chance by the classical test, allowing for the whole table."));
    MapPicture map = blankMap(points, mapExtent(points));
    const PlacePrivacy privacy(points);
    drawCasesByColour(map, privacy, found.cases.places, [&](std::size_t i) { return roleOf(found.close[i]).colour; });
    for (const KnoxRole& role : knoxRoles())
        if (!privacy.hides() || role.colour != palette::silver)
            map.legend({role.label, role.colour, privacy.hides() ? Swatch::Fill : Swatch::Dot});
    report.heading(tr("The cases"))
        .chart(withStudyArea(map, points),
               tr("Close is within both limits. Chance makes close pairs too, so this map tests nothing."));
    if (isTested)
        report.chart(Plot(tr("Close pairs"), tr("Shuffles"))
                         .histogram(found.test.simulated)
                         .vertical(close.pairs, {.label = tr("Observed")})
                         .chart({760, 280}),
                     tr("The close pairs when the times are shuffled."));
    reportGroups(report, points, found.summary,
                 {{"pairs", tr("Close pairs")},
                  {"expected_pairs", tr("Expected")},
                  {"ratio", tr("Ratio")},
                  {found.robust ? "p_robust" : "p_value", tr("p-value")}});
}

} // namespace clusterscope

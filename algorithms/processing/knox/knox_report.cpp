#include "processing/knox/knox_report.h"

#include "processing/shared/points/groups.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/robust_points.h"
#include "ui/charts/plot.h"
#include "ui/charts/table_chart.h"
#include "ui/report/risk_cells.h"

namespace clusterscope {
namespace {

const KnoxTest& decidingTest(const KnoxAnswer& found) {
    return found.robust ? *found.robust : found.test;
}

QString knoxVerdict(const Plane& plane, const KnoxAnswer& found) {
    const KnoxCell& close = decidingTest(found).close;
    const QString distance = planeLengthText(plane, found.settings.distance);
    const QString gap = timeGapText(found.settings.window, found.areDates);
    const QString expected = numberText(close.expected, 3);
    if (found.test.simulated.empty())
        return trn("%n pair is within %1 and %2 of each other, where chance would give %3. Without simulations that is "
                   "not tested.",
                   "%n pairs are within %1 and %2 of each other, where chance would give %3. Without simulations that "
                   "is not tested.",
                   close.pairs, distance, gap, expected);
    const QString test = trn("%1, against %n shuffle of the times", "%1, against %n shuffles of the times",
                             found.settings.simulation.count, pValueText(close.pValue));
    if (close.pValue > found.settings.simulation.alpha)
        return trn("Cases that are close in space are no closer in time than by chance: %n pair is within %1 and %2 of "
                   "each other, where chance would give %3 (%4).",
                   "Cases that are close in space are no closer in time than by chance: %n pairs are within %1 and %2 "
                   "of each other, where chance would give %3 (%4).",
                   close.pairs, distance, gap, expected, test);
    return trn("Cases that are close in space are also close in time: %n pair is within %1 and %2 of each other, where "
               "chance would give %3. That is %4 times as many (%5).",
               "Cases that are close in space are also close in time: %n pairs are within %1 and %2 of each other, "
               "where chance would give %3. That is %4 times as many (%5).",
               close.pairs, distance, gap, expected, numberText(close.ratio(), 3), test);
}

QString distanceBandText(const Plane& plane, const KnoxAnswer& found, int band) {
    const double step = found.settings.distance;
    if (band < 2)
        return band == 0 ? tr("Same place") : tr("Up to %1", planeLengthText(plane, step));
    return rangeText(planeLengthText(plane, (band - 1) * step), planeLengthText(plane, band * step));
}

QString timeBandText(const KnoxAnswer& found, int band) {
    const double step = found.settings.window;
    return rangeText(numberText(band * step + (band > 0 && found.areDates && step == std::floor(step) ? 1 : 0)),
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
    const QString gap = timeBandText(found, best.column);
    const QString strongest = best.row == 0 ? tr("same place, %1 apart", gap)
                              : best.row == 1
                                  ? tr("up to %1, %2 apart", planeLengthText(plane, found.settings.distance), gap)
                                  : tr("%1, %2 apart", distanceBandText(plane, found, best.row), gap);
    if (standing.size() == 1)
        return tr("One cell of the near-repeat table is more than chance, allowing for all of them: %1.", strongest);
    const int rows = standing.back().row + 1;
    const int columns = std::ranges::max(standing, {}, &Place::column).column + 1;
    const QString farthest = planeLengthText(plane, (rows - 1) * found.settings.distance);
    const QString longest = timeGapText(columns * found.settings.window, found.areDates);
    return tr("In the near-repeat table %1 cells are more than chance, allowing for all of them. The strongest is %2.",
              standing.size(), strongest) +
           ' ' +
           (rows == found.settings.distanceBands || columns == found.settings.timeBands
                ? tr("They reach to %1 and %2, at the table's edge, so the excess may go farther.", farthest, longest)
                : tr("They reach to %1 and %2.", farthest, longest));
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
            table.cells.push_back({cell.expected > 0 ? QString::number(cell.ratio(), 'f', 2) + "×" : "–",
                                   trn("%n pair", "%n pairs", cell.pairs),
                                   cell.expected > 0
                                       ? palette::faded(classes.colourOf(cell.ratio()), standsOut ? 0.75 : 0.25)
                                       : palette::paper,
                                   standsOut});
        }
    }
    return chartOf(std::move(table));
}

void addKnoxFront(Report& report, const Plane& plane, const KnoxAnswer& found) {
    const KnoxCell& close = decidingTest(found).close;
    const QString distance = planeLengthText(plane, found.settings.distance);
    const QString gap = timeGapText(found.settings.window, found.areDates);
    const QString ratio = numberText(close.ratio(), 3);
    const bool isTested = !found.test.simulated.empty();
    report.headline(
        {!isTested ? tr("Pairs of cases within %1 and %2 are %3 times as many as expected, which was not tested.",
                        distance, gap, ratio)
         : close.pValue <= found.settings.simulation.alpha
             ? tr("Cases cluster in space and time: pairs within %1 and %2 are %3 times as many as expected (%4).",
                  distance, gap, ratio, pValueText(close.pValue))
             : tr("Cases within %1 of each other are no more often within %2 than by chance (%3).", distance, gap,
                  pValueText(close.pValue)),
         tr("Cases that are close in space are close in time %1 times as often as expected (%2).", ratio,
            pValueText(isTested ? close.pValue : nullNumber))});
    Row row{{tr("Within"), tr("%1 and %2", distance, gap)},
            {tr("Pairs"), close.pairs},
            {tr("Expected"), roundedToTenths(close.expected)},
            {tr("Times expected"), ratio}};
    if (isTested)
        row.emplace_back(tr("p-value"), briefPValue(close.pValue));
    report.frontTable(Table().addRow(row), tr("This is one test of the whole map, and does not tell where. Contagion, "
                                              "a brief source and people who move all give such pairs."));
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
    addKnoxFront(report, plane, found);
    report.frontChart(withStudyArea(map, points),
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

#include "processing/hot_spots/hot_spots_report.h"

#include "ui/charts/map_picture.h"
#include "ui/report/risk_cells.h"

namespace clusterscope {
namespace {

Table spotTable(const SpotStudy& study, const SpotAnswer& found, std::span<const std::uint32_t> spots) {
    Table table;
    for (const std::uint32_t area : spots.first(std::min<std::size_t>(10, spots.size()))) {
        const LocalStatistic& one = found.areas[area];
        Row row{{tr("Place"), placeName(study, area)},
                {study.kind == SpotStudy::Kind::Field ? tr("Value") : tr("Cases"), study.values[area]}};
        if (!study.atRisk.empty())
            row.emplace_back(tr("Expected"), study.atRisk[area]);
        row.insert(row.end(), {{tr("Gi*"), one.giZ},
                               {tr("Quadrant"), quadrantClass(one.quadrant()).label},
                               {tr("p-value"), one.pValue},
                               {tr("q-value"), one.qValue}});
        table.addRow(row);
    }
    return table;
}

QStringList spotHeadlines(const SpotStudy& study, const SpotAnswer& found) {
    const std::vector<std::uint32_t> hot = found.spots(1);
    const std::vector<std::uint32_t> cold = found.spots(-1);
    const QString p = pValueText(leastQOf(found.areas));
    if (hot.empty() && cold.empty())
        return {tr("None of the %1 is a hot or a cold spot of %2 (whole map: %3).",
                   study.countedText(study.rows.size()), study.subject, p),
                tr("There is no hot or cold spot (whole map: %1).", p)};
    QStringList wordings;
    for (const int most : {3, 2, 1, 0}) {
        const QString subject = most > 0 ? study.subject : tr("the values");
        wordings << (hot.empty() ? trn("The map of %1 has no hot spot, and one cold spot, %2 (whole map: %3).",
                                       "The map of %1 has no hot spot, and %n cold spots, coldest %2 (whole map: %3).",
                                       cold.size(), subject, whereSpotsAre(study, cold, most), p)
                                 : trn("The map of %1 has one hot spot, %2 (whole map: %3).",
                                       "The map of %1 has %n hot spots, hottest %2 (whole map: %3).", hot.size(),
                                       subject, whereSpotsAre(study, hot, most), p));
    }
    return wordings;
}

void addSpotFrontTable(Report& report, const SpotStudy& study, const SpotAnswer& found) {
    std::vector<std::uint32_t> listed = found.spots(1);
    std::ranges::copy(found.spots(-1), std::back_inserter(listed));
    const bool hasSpots = !listed.empty();
    if (!hasSpots)
        listed.push_back(std::ranges::max_element(
                             found.areas, {}, [](const LocalStatistic& one) { return std::fmax(one.giZ, -1e300); }) -
                         found.areas.begin());
    listed.resize(std::min(listed.size(), Report::mostFrontRows));
    Table table;
    for (const std::uint32_t area : listed) {
        const LocalStatistic& one = found.areas[area];
        Row row{{tr("Place"), placeName(study, area)},
                {tr("Spot"), !hasSpots                                     ? tr("None")
                             : one.spot(found.alpha, found.correction) > 0 ? tr("Hot")
                                                                           : tr("Cold")},
                {study.kind == SpotStudy::Kind::Field ? tr("Value") : tr("Cases"), study.values[area]}};
        if (!study.atRisk.empty())
            row.insert(row.end(), {{tr("Expected"), roundedToTenths(study.atRisk[area])},
                                   ratioEntry(study.values[area] / study.atRisk[area], {})});
        row.insert(row.end(), {{tr("Gi*"), numberText(one.giZ, 3)}, {tr("q-value"), briefPValue(one.qValue)}});
        table.addRow(row);
    }
    report.frontTable(table, (hasSpots ? tr("The strongest spots, hot ones first.")
                                       : tr("The strongest candidate, which may well be chance.")) +
                                 ' ' +
                                 tr("Gi* is the z-score of a place together with its neighbours, so a hot one need not "
                                    "be high itself. The q-value is its p-value, "
                                    "allowing for the many tests."));
}

} // namespace

std::vector<std::uint32_t> SpotAnswer::spots(int sign) const {
    std::vector<std::uint32_t> chosen;
    for (std::uint32_t area = 0; area < areas.size(); ++area)
        if (areas[area].spot(alpha, correction) == sign)
            chosen.push_back(area);
    std::ranges::stable_sort(chosen, std::greater(), [&](std::uint32_t area) { return sign * areas[area].giZ; });
    return chosen;
}

QStringList hotSpotVerdict(const SpotStudy& study, const SpotAnswer& found) {
    const std::vector<std::uint32_t> hot = found.spots(1);
    const std::vector<std::uint32_t> cold = found.spots(-1);
    const QString tested = study.countedText(std::ranges::count_if(found.areas, &LocalStatistic::isTested));
    const auto fainter = std::ranges::count_if(found.areas, [&](const LocalStatistic& area) {
        return area.bin(found.correction) != 0 && !found.isSignificant(area);
    });
    const QString alsoShown =
        fainter == 0 ? QString() : ' ' + tr("The map also shows %1 with less confidence.", study.countedText(fainter));
    const QString scanHint = study.kind == SpotStudy::Kind::Rates && !study.isOfLines()
                                 ? ' ' + tr("A scan has more power to find one cluster of cases, and its extent.")
                                 : QString();
    if (hot.empty() && cold.empty())
        return {tr("None of the %1 is a hot or a cold spot of %2 (for the whole map, %3).", tested, study.subject,
                   pValueText(leastQOf(found.areas))) +
                alsoShown + scanHint};
    QString text = tr("The map of %1 has %2 and %3 among its %4.", study.subject, hotSpotsText(hot.size()),
                      cold.empty() ? tr("no cold spot") : trn("%n cold spot", "%n cold spots", cold.size()), tested);
    if (!hot.empty())
        text += ' ' + tr("The hottest is %1 (Gi* = %2).", placeName(study, hot.front()),
                         numberText(found.areas[hot.front()].giZ, 3));
    if (!cold.empty())
        text += ' ' + tr("The coldest is %1 (Gi* = %2).", placeName(study, cold.front()),
                         numberText(found.areas[cold.front()].giZ, 3));
    QStringList verdict{text + alsoShown + scanHint};
    if (const auto low = std::ranges::count_if(hot, [&](std::uint32_t area) { return found.areas[area].score <= 0; });
        low > 0)
        verdict << trn("Of the hot ones, %n is itself below the mean, and hot only through the neighbours.",
                       "Of the hot ones, %n are themselves below the mean, and hot only through the neighbours.", low);
    return verdict;
}

void reportHotSpots(Report& report, const QStringList& verdict, const SpotStudy& study, const SpotAnswer& found) {
    for (const QString& paragraph : verdict)
        report.verdict(paragraph);
    report.figure(tr("Hot spots"), static_cast<double>(found.spots(1).size()))
        .figure(tr("Cold spots"), static_cast<double>(found.spots(-1).size()))
        .figure(tr("Least q-value"), leastQOf(found.areas));
    addSpotFrontTable(report.headline(spotHeadlines(study, found)), study, found);
    if (canBeMapped(study))
        report
            .frontChart(found.bins().chart(study, {}, frontMapWidth, 0, found.spots(1)),
                        tr("Hot and cold spots by Gi*, and how sure each is."))
            .chart(found.quadrants().chart(study, tr("Local Moran"), frontMapWidth),
                   study.isGrid()      ? tr("The same test, by whether the cell itself agrees with its neighbours.")
                   : study.isOfLines() ? tr("The same test, by whether the line itself agrees with its neighbours.")
                                       : tr("The same test, by whether the area itself agrees with its neighbours."));
    for (const int sign : {1, -1})
        if (const std::vector<std::uint32_t> spots = found.spots(sign); !spots.empty())
            report.table(spotTable(study, found, spots),
                         sign > 0 ? tr("The hottest spots.") : tr("The coldest spots."));
    std::vector<ScatterDot> dots;
    dots.reserve(found.areas.size());
    for (const LocalStatistic& area : found.areas)
        dots.push_back({area.score, area.lag, found.isSignificant(area)});
    report.chart(
        moranScatter(dots).chart({760, 460}),
        study.isGrid()
            ? tr("Each cell against its neighbours. In QGIS, the Result Explorer links this plot to the map.")
        : study.isOfLines()
            ? tr("Each line against its neighbours. In QGIS, the Result Explorer links this plot to the map.")
            : tr("Each area against its neighbours. In QGIS, the Result Explorer links this plot to the map."));
}

} // namespace clusterscope

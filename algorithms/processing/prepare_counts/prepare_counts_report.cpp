#include "processing/prepare_counts/prepare_counts_report.h"

#include "io/wording/counted_nouns.h"
#include "processing/shared/algorithm/about.h"
#include "processing/shared/areas/area_maps.h"
#include "ui/charts/plot.h"
#include "ui/styles/class_breaks.h"

namespace clusterscope {
namespace {

Chart casesByPeriod(const CountData& data, const std::vector<double>& cases) {
    std::vector<double> places;
    QStringList labels;
    for (std::size_t period = 0; period < data.periods.size(); ++period) {
        places.push_back(static_cast<double>(period));
        labels << data.periods[period].start;
    }
    return Plot(tr("Period"), tr("Cases"))
        .bars(places, cases, {.colour = palette::sky})
        .xCategories(labels)
        .chart({760, 280});
}

std::vector<std::uint32_t> rankedByCases(const std::vector<double>& cases) {
    std::vector<std::uint32_t> areas = eachRowAnArea(cases.size()).firstRows;
    std::ranges::stable_sort(areas, std::greater(), [&](std::uint32_t area) { return std::fmax(cases[area], -1); });
    return areas;
}

Table areasByCases(const CountData& data, const std::vector<double>& cases) {
    const AreaCounts& counts = data.counts;
    const std::vector<std::uint32_t> areas = rankedByCases(cases);
    Table table;
    table.add(tr("Area"), areas, [&](std::size_t area) { return data.spokenNames[area]; })
        .add(tr("Cases"), areas, [&](std::size_t area) { return cases[area]; });
    const auto addTotals = [&](const QString& title, const std::vector<double>& ofCell, double divisor) {
        const std::vector<double> totals = sumOverPeriods(ofCell, counts.areas);
        if (!ofCell.empty())
            table.add(title, areas,
                      [&](std::size_t area) { return std::isnan(cases[area]) ? nullNumber : totals[area] / divisor; });
    };
    addTotals(tr("Population"), counts.population, data.hasPopulation ? lengthOfPeriods(data.periods) : 1);
    addTotals(tr("Expected"), counts.expected, 1);
    return table;
}

} // namespace

QStringList preparedVerdict(const CountData& data) {
    const QString cases = casesText(totalOf(data.counts.cases));
    const QString areas = areasText(data.counts.areas);
    QStringList verdict{data.periods.empty()
                            ? tr("The layer holds %1 in %2.", cases, areas)
                            : trn("The layer holds %1 in %2, in %n period from %3 to %4.",
                                  "The layer holds %1 in %2, in %n periods from %3 to %4.", data.periods.size(), cases,
                                  areas, data.periods.front().start, data.periods.back().end)};
    if (data.counts.expected.empty())
        verdict << tr("There is no population, so of the methods only the space-time scan can use it.");
    else if (!data.adjustment.isEmpty())
        verdict << data.adjustment;
    return verdict;
}

void reportPreparedCounts(Report& report, const AreaSet& places, const CountData& data,
                          const std::vector<bool>& isBlank) {
    const AreaCounts& counts = data.counts;
    for (const QString& paragraph : preparedVerdict(data))
        report.verdict(paragraph);
    report.figure(tr("Cases"), totalOf(counts.cases)).figure(tr("Areas"), static_cast<double>(counts.areas));
    if (!data.periods.empty())
        report.figure(tr("Periods"), static_cast<double>(counts.periods));

    std::vector<double> cases(counts.areas, nullNumber);
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
        if (double& sum = cases[counts.areaOf(cell)]; !counts.missing[cell])
            sum = std::fmax(sum, 0) + counts.cases[cell];
    std::vector<double> byPeriod = sumOverAreas(counts.cases, counts.areas);
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
        if (isBlank[cell])
            cases[counts.areaOf(cell)] = byPeriod[counts.periodOf(cell)] = nullNumber;
    const std::vector<std::uint32_t> ranked = rankedByCases(cases);
    const AreaMaps maps(places, data);
    MapPicture map = maps.of(tr("Cases"), cases, sequentialClasses(classBreaks(cases, ClassMethod::NaturalBreaks, 5)),
                             frontMapWidth);
    maps.name(map, ranked);
    const QString total = casesText(totalOf(counts.cases));
    const QString areas = areasText(counts.areas);
    QStringList wordings{tr("The data hold %1 in %2; these are counts, and nothing was tested.", total, areas)};
    if (std::find(isBlank.begin(), isBlank.end(), true) == isBlank.end())
        wordings.prepend(tr("The data hold %1 in %2, most of all in %3; these are counts, and nothing was tested.",
                            total, areas, data.spokenNames[ranked.front()]));
    report.headline(wordings)
        .frontChart(
            map.chart(),
            tr("Cases by area. This is a check of the reading, not a map of risk: more people have more cases."))
        .frontTable(areasByCases(data, cases), tr("The areas with the most cases."));
    if (!data.periods.empty())
        report.chart(casesByPeriod(data, byPeriod),
                     tr("Cases by period. A curve that only climbs, or has regular gaps, suggests a misreading."));
    report.table(areasByCases(data, cases), tr("The areas with the most cases. Compare a few with the source."));
}

} // namespace clusterscope

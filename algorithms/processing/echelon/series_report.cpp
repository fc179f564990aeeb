#include "processing/echelon/series_report.h"

#include "io/areas/counts.h"
#include "processing/echelon/echelon_report.h"
#include "processing/echelon/echelon_results.h"
#include "ui/charts/plot.h"
#include "ui/charts/stage_chart.h"

namespace clusterscope {
namespace {

std::int64_t stageOf(const EchelonSnapshot& snapshot) {
    return snapshot.merged.steps.back().indicators.peaks;
}

QString seriesVerdict(std::span<const EchelonSnapshot> series) {
    const auto [least, most] = std::ranges::minmax_element(series, {}, stageOf);
    if (stageOf(*least) == stageOf(*most))
        return tr("The surface has %1 in every field.", peaksText(stageOf(*most)));
    QString verdict = tr("The surface goes from %1 in %2 to %3 in %4.", peaksText(stageOf(series.front())),
                         series.front().field, peaksText(stageOf(series.back())), series.back().field);
    const auto [lowerEnd, higherEnd] = std::minmax({stageOf(series.front()), stageOf(series.back())});
    if (stageOf(*most) > higherEnd)
        verdict += ' ' + tr("It is at its most complex with %1 in %2.", peaksText(stageOf(*most)), most->field);
    if (stageOf(*least) < lowerEnd)
        verdict += ' ' + tr("It is at its simplest with %1 in %2.", peaksText(stageOf(*least)), least->field);
    return verdict;
}

Chart seriesPlots(std::span<const EchelonSnapshot> series, const Table& table) {
    QStringList fields;
    Plot::Values places;
    for (const EchelonSnapshot& snapshot : series) {
        places.push_back(static_cast<double>(places.size()));
        fields << snapshot.field;
    }
    std::vector<Plot> plots;
    for (const auto& [column, title] : {std::pair("stage", tr("Stage (peaks, NP)")),
                                        {"cycles", tr("Cycles")},
                                        {"ne", tr("Echelons (NE)")},
                                        {"mf", tr("Largest family (MF)")},
                                        {"mp", tr("Most children (MP)")},
                                        {"lu", tr("Groups of peaks (LU)")},
                                        {"lv", tr("Sum of levels (LV)")}}) {
        const auto& counts = std::get<std::vector<std::int64_t>>(table.column(column).values);
        plots.push_back(Plot("", "").title(title).xCategories(fields).line(places, valuesOf(counts), {.dots = true}));
    }
    return panels(std::move(plots), 2);
}

void drawSnapshots(Report& report, std::span<const EchelonSnapshot> series, const AreaSet& places,
                   const QStringList& names) {
    constexpr std::size_t mostDrawn = 12;
    constexpr std::size_t mostNamed = 500;
    const EchelonMaps maps(places);
    const std::vector<std::uint32_t> cells = eachRowAnArea(places.size()).firstRows;
    const std::size_t drawn = std::min(series.size(), mostDrawn);
    report.heading(drawn < series.size() ? tr("Twelve of the fields") : tr("Each field"));
    for (std::size_t step = 0; step < drawn; ++step) {
        const EchelonSnapshot& one = series[step * (series.size() - 1) / std::max<std::size_t>(drawn - 1, 1)];
        const Dendrogram dendrogram =
            places.size() <= mostNamed ? Dendrogram(one.merged.tree, one.values, names) : Dendrogram(one.merged.tree);
        const auto draw = [&](const auto& map, const DendrogramOptions& options, const QString& caption) {
            const Chart tree = dendrogram.chart(options, {450, 340});
            report.chart(maps.canBeDrawn() ? sideBySide({map(), tree}) : tree, caption);
        };
        draw([&] { return maps.ofValues(one.values, one.field); }, {.valueTitle = one.field},
             tr("%1: its values and their dendrogram.", one.field));
        draw([&] { return maps.ofEchelons(one.merged.tree, one.values, cells, tr("Its echelons")); },
             {.patterned = true, .names = false, .symbols = false, .colourByCycle = true},
             tr("%1: stage %2, with its echelons and their pattern.", one.field,
                numberText(static_cast<double>(stageOf(one)))));
    }
}

/// The front page has the map of the last field, and the latest fields first.
void addSeriesFront(Report& report, std::span<const EchelonSnapshot> series, const EchelonMaps& maps,
                    std::span<const QString> names) {
    const EchelonSnapshot& last = series.back();
    const QString first = peaksText(stageOf(series.front()));
    report.headline(
        {tr("The map goes from %1 in %2 to %3 in %4; this describes it, and tests nothing.", first,
            series.front().field, peaksText(stageOf(last)), last.field),
         tr("The map goes from %1 to %2; this describes it, and tests nothing.", first, peaksText(stageOf(last)))});
    Table table;
    for (std::size_t index = series.size(); index-- > 0;) {
        const EchelonSnapshot& one = series[index];
        const double top = one.merged.tree.echelons.front().top;
        table.addRow({{tr("Field"), one.field},
                      {tr("Peaks"), stageOf(one)},
                      {tr("Highest"), top},
                      {tr("Where"), names[std::ranges::find(one.values, top) - one.values.begin()]}});
    }
    report.frontTable(table, tr("The fields, from the last. More peaks make a more complex map."));
    if (maps.canBeDrawn())
        report.frontChart(maps.ofEchelons(last.merged.tree, last.values, eachRowAnArea(names.size()).firstRows, {}),
                          tr("The echelons of %1, with the numbers of the highest peaks.", inQuotes(last.field)));
}

} // namespace

Table seriesTable(std::span<const EchelonSnapshot> series) {
    Table table;
    for (const EchelonSnapshot& snapshot : series) {
        Row row = complexityRow(snapshot.merged.steps.back());
        row.insert(row.begin(), {{"period", table.rowCount() + 1}, {"field", snapshot.field}});
        row.emplace_back("unmerged", snapshot.merged.steps.front().indicators.peaks);
        table.addRow(row);
    }
    return table;
}

Chart stageChartOf(std::span<const EchelonSnapshot> series) {
    std::vector<StagedTree> trees;
    for (const EchelonSnapshot& one : series)
        trees.push_back({QString::number(trees.size() + 1), &one.merged.tree});
    return stageChart(trees);
}

void reportEchelonSeries(Report& report, std::span<const EchelonSnapshot> series, const AreaSet& places,
                         const NamedAreas& named) {
    const Table table = seriesTable(series);
    const std::vector<QString> names = named.labels();
    addSeriesFront(report, series,
                   EchelonMaps(places, named.areNamed() ? names : std::vector<QString>(), frontMapWidth), names);
    report.verdict(seriesVerdict(series))
        .figure(tr("Fields"), static_cast<double>(series.size()))
        .figure(tr("First stage"), static_cast<double>(stageOf(series.front())))
        .figure(tr("Last stage"), static_cast<double>(stageOf(series.back())))
        .chart(seriesPlots(series, table), tr("The stage and the cycles grow as the pattern becomes more complex."))
        .table(withHeadings(table), tr("The same as numbers. Unmerged is the stage before any merging of peaks."), 200);
    report.heading(tr("The stage chart"))
        .chart(stageChartOf(series),
               tr("The shape of each period, by its number in the table. Red lines join the periods "
                  "in order, and grey ones lead to the shapes that one more peak can make."));
    drawSnapshots(report, series, places, {names.begin(), names.end()});
}

} // namespace clusterscope

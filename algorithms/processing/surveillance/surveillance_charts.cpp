#include "processing/surveillance/surveillance_charts.h"

#include "processing/shared/areas/area_maps.h"
#include "processing/shared/scan/robust_scan.h"
#include "processing/shared/signals/signal_map.h"
#include "ui/charts/count_grid.h"
#include "ui/charts/plot.h"

#include <map>
#include <numeric>
#include <set>

namespace clusterscope {
namespace {

constexpr QColor alertFill{247, 196, 110};

/// Each cell by its row of the map, which is noIndex for the whole map, and its disease.
using DiseaseCells = std::map<std::pair<std::uint32_t, QString>, CountGrid::Cell>;

DiseaseCells latestCells(const Surveyed& found) {
    const CountData& data = found.watched.study().data;
    DiseaseCells cells;
    for (int part = 0; part < data.partNames.size() && !found.seasons; ++part) {
        const std::span<const double> latest = std::span(data.counts.parts[part].cases).last(data.counts.areas);
        cells[{noIndex, data.partNames[part]}].count = totalOf(latest);
        for (std::size_t area = 0; area < latest.size(); ++area)
            cells[{data.firstRows[area], data.partNames[part]}].count =
                data.counts.missing[data.counts.cell(area, data.counts.periods - 1)] ? nullNumber : latest[area];
    }
    if (found.seasons)
        for (const SeasonalCount& one : found.seasons->counts)
            cells[{one.mapRow, one.group}] = {one.cases, one.isAlert ? alertFill : QColor()};
    for (const Signal& signal : found.watched.current()) {
        const ScanStudy& study = signal.group->study;
        if (study.data.hidesPlaces || areAddresses(found.watched.study()))
            cells[{noIndex, signal.group->name}].frame = palette::violet;
        else if (signal.answer().mayLocate(signal.cluster()))
            for (const std::uint32_t area : study.areasOf(signal.cluster()))
                cells[{study.data.firstRows[area], signal.group->name}].frame = palette::violet;
    }
    return cells;
}

} // namespace

Chart surveillanceMap(const Surveyed& found, int width) {
    const ScanStudy& study = found.watched.study();
    const CountData& data = study.data;
    const PlacePrivacy& privacy = found.watched.groups().front().answer->privacy;
    std::vector<std::uint32_t> alerted;
    for (const SeasonalCount& alert : found.alerts())
        if (!alert.isOfWholeMap() && data.areaOfRow[alert.mapRow] != noIndex)
            alerted.push_back(data.areaOfRow[alert.mapRow]);
    std::set<std::uint32_t> signalled;
    for (const Signal& signal : found.watched.current())
        if (signal.answer().mayLocate(signal.cluster()))
            for (const std::uint32_t area : signal.group->study.areasOf(signal.cluster()))
                signalled.insert(signal.group->study.data.firstRows[area]);

    const AreaMaps maps(study.map, data.firstRows, privacy,
                        data.areNamed ? std::span(data.spokenNames) : std::span<const QString>());
    MapPicture map = maps.of(
        {},
        [&](std::size_t area) {
            if (std::ranges::find(alerted, area) != alerted.end())
                return study.map.arePolygons ? alertFill : palette::orange;
            if (signalled.contains(data.firstRows[area]))
                return fringeColour(palette::violet);
            return study.map.arePolygons ? palette::paper : palette::silver;
        },
        width);
    drawSignals(map, found.watched);
    maps.name(map, alerted);
    map.landmarks(privacy.names().centres(), privacy.names().names());
    if (!alerted.empty())
        map.legend({tr("Alert"), study.map.arePolygons ? alertFill : palette::orange});
    return map.chart();
}

Chart areaByDisease(const Surveyed& found, bool onlyFindings) {
    const ScanStudy& study = found.watched.study();
    const CountData& data = study.data;
    DiseaseCells cells = latestCells(found);
    std::map<std::uint32_t, int> findingsOfRow;
    std::map<std::uint32_t, double> casesOfRow;
    std::map<QString, int> findingsOfDisease;
    for (const auto& [key, cell] : cells) {
        const int findings = (cell.fill.isValid() ? 1 : 0) + (cell.frame.isValid() ? 1 : 0);
        findingsOfRow[key.first] += findings;
        casesOfRow[key.first] += findings > 0 ? std::fmax(cell.count, 0) : 0;
        findingsOfDisease[key.second] += findings;
    }

    std::vector<std::size_t> areas(data.hidesPlaces || areAddresses(study) ? 0 : data.counts.areas);
    std::iota(areas.begin(), areas.end(), 0);
    std::ranges::sort(areas, {}, [&](std::size_t area) {
        return std::tuple(-findingsOfRow[data.firstRows[area]], -casesOfRow[data.firstRows[area]],
                          data.spokenNames[area]);
    });
    std::vector<QString> diseases(data.partNames.begin(), data.partNames.end());
    std::ranges::stable_sort(diseases, {}, [&](const QString& name) { return -findingsOfDisease[name]; });
    if (onlyFindings) {
        std::erase_if(areas, [&](std::size_t area) { return findingsOfRow[data.firstRows[area]] == 0; });
        std::erase_if(diseases, [&](const QString& name) { return findingsOfDisease[name] == 0; });
    }
    areas.resize(std::min<std::size_t>(areas.size(), onlyFindings ? 15 : 50));
    diseases.resize(std::min<std::size_t>(diseases.size(), onlyFindings ? 6 : 16));

    CountGrid grid{.columns = {diseases.begin(), diseases.end()}};
    const auto addRow = [&](const QString& name, std::uint32_t mapRow) {
        grid.rows << name;
        for (const QString& disease : diseases) {
            // An exact small count would show where a signal is whose place is withheld.
            CountGrid::Cell& cell = grid.cells.emplace_back(cells[{mapRow, disease}]);
            if (mapRow != noIndex && cell.count > 0 && cell.count < PlacePrivacy::fewestCases && !cell.fill.isValid() &&
                !found.watched.groups().front().answer->locatesAll)
                cell = {PlacePrivacy::fewestCases, cell.fill, cell.frame, true};
        }
    };
    addRow(tr("The whole map"), noIndex);
    for (const std::size_t area : areas)
        addRow(data.spokenNames[area], data.firstRows[area]);
    return chartOf(std::move(grid));
}

Chart seasonalCurve(const SeasonalAlerts& seasons, const SeasonalCount& ofWholeMap) {
    const std::size_t periods = seasons.periods.size();
    const std::size_t shown = std::min(periods, 2 * seasons.settings.recentLeftOut);
    std::vector<double> places;
    std::vector<double> cases;
    std::vector<SeasonalThreshold> judged;
    QStringList labels;
    for (std::size_t period = periods - shown; period < periods; ++period) {
        places.push_back(static_cast<double>(places.size()));
        cases.push_back(ofWholeMap.course[period]);
        judged.push_back(seasons.judgedAt(ofWholeMap, period));
        labels << seasons.periods[period].start;
    }
    return Plot(tr("Period"), tr("Cases"))
        .bars(places, cases, {tr("Cases"), palette::silver})
        .bars(places, valuesOf(judged, [](const SeasonalThreshold& one) { return one.isAlert ? one.cases : 0; }),
              {tr("Alert"), palette::orange})
        .line(places, valuesOf(judged, &SeasonalThreshold::expected), {tr("Expected"), palette::ink})
        .line(places, valuesOf(judged, &SeasonalThreshold::threshold),
              {.label = tr("Threshold"), .colour = palette::red, .dashed = true})
        .xCategories(labels)
        .chart({760, 280});
}

} // namespace clusterscope

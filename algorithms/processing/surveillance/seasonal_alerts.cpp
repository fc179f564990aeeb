#include "processing/surveillance/seasonal_alerts.h"

#include "processing/shared/scan/robust_scan.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

/// The periods that hold the same date in each earlier year, as far back as a whole window fits, and then `now`.
std::vector<std::size_t> sameSeasons(std::span<const Period> periods, std::size_t now, std::size_t halfWindow) {
    const auto [first, last] = periods[now].days;
    const QDate middle = first.addDays(first.daysTo(last) / 2);
    std::vector<std::size_t> seasons{now};
    for (int back = 1; std::cmp_less_equal(back, FarringtonSettings::mostYears); ++back) {
        const QDate date = middle.addYears(-back);
        const auto holder =
            std::ranges::partition_point(periods, [&](const Period& one) { return one.days.second < date; });
        if (std::cmp_less(holder - periods.begin(), halfWindow))
            break;
        seasons.insert(seasons.begin(), holder - periods.begin());
    }
    return seasons;
}

/// The sum over these areas in each period. It is NaN where none of them is known, or the period is a stump.
std::vector<double> knownCourse(const CountData& data, const AreaCounts& part, std::size_t firstArea,
                                std::size_t endArea) {
    std::vector<double> course(part.periods, nullNumber);
    for (std::size_t period = 0; period < part.periods; ++period)
        for (std::size_t area = firstArea; area < endArea; ++area)
            if (!data.counts.missing[part.cell(area, period)])
                course[period] = std::fmax(course[period], 0) + part.cases[part.cell(area, period)];
    if (data.periods.front().share < 0.75)
        course.front() = nullNumber;
    return course;
}

} // namespace

std::span<const SeasonalCount> SeasonalAlerts::alerts() const {
    return std::span(counts).first(std::ranges::count_if(counts, &SeasonalCount::isAlert));
}

SeasonalThreshold SeasonalAlerts::judgedAt(const SeasonalCount& ofWholeMap, std::size_t period) const {
    const std::vector<std::size_t> seasons = sameSeasons(periods, period, settings.halfWindow);
    return seasons.size() > FarringtonSettings::fewestYears ? farringtonThreshold(ofWholeMap.course, seasons, settings)
                                                            : SeasonalThreshold();
}

std::optional<SeasonalAlerts> judgeAgainstSeasons(Run& run, const ScanInputs& inputs, const ScanStudy& study,
                                                  bool isGrouped, double alpha) {
    const PeriodInputs& time = inputs.counts.periods;
    const std::vector<Period>& scanned = study.data.periods;
    const double days = std::max(repetitionOf(study).interval, 7.0);
    // Unless the user shortened it, a history of under a year is all that there is.
    if (days > 32 || (!run.has(time.history) && scanned.front().days.first.daysTo(scanned.back().days.second) < 360))
        return std::nullopt;
    SeasonalAlerts result{.settings = FarringtonSettings::forPeriodsOf(days)};
    result.settings.alpha = alpha;
    QVariantMap changes{{time.end.name(), scanned.back().end},
                        {time.history.name(), static_cast<int>(366 * FarringtonSettings::mostYears / days +
                                                               static_cast<double>(result.settings.halfWindow + 2))}};
    if (days == 7)
        changes.insert({{time.step.name(), 1}, {time.unit.name(), static_cast<int>(TimeUnit::Weeks)}});
    // The first reading has told all that this one would.
    Log unheard(nullptr);
    Run again = run.aside(unheard, changes);
    const ScanStudy past = readScanStudy(again, inputs, study.map, ScanWindows::Cylinders, isGrouped);
    const CountData& data = past.data;
    result.periods = data.periods;
    const std::vector<std::size_t> seasons =
        sameSeasons(data.periods, data.periods.size() - 1, result.settings.halfWindow);
    result.years = seasons.size() - 1;
    if (result.years < FarringtonSettings::fewestYears)
        return std::nullopt;

    const std::size_t areas = study.data.hidesPlaces || areAddresses(study) ? 0 : data.counts.areas;
    const std::span<const AreaCounts> parts = isGrouped ? std::span(data.counts.parts) : std::span(&data.counts, 1);
    for (int part = 0; part < std::ssize(parts); ++part) {
        std::vector<std::vector<double>> series;
        for (std::size_t area = 0; area < areas; ++area)
            series.push_back(knownCourse(data, parts[part], area, area + 1));
        series.push_back(knownCourse(data, parts[part], 0, data.counts.areas));
        const std::vector<SeasonalThreshold> judged =
            farringtonThresholds(series, seasons, result.settings, run.reading().part(1, 1));
        const QString group = isGrouped ? data.partNames[part] : QString();
        result.counts.push_back({judged.back(), group, noIndex, tr("The whole map"), std::move(series.back())});
        for (std::size_t area = 0; area < areas; ++area)
            result.counts.push_back({judged[area], group, data.firstRows[area], data.spokenNames[area]});
    }
    std::ranges::stable_sort(result.counts, {}, [](const SeasonalCount& one) {
        const double excess = one.isAlert ? (one.cases - one.threshold) / std::sqrt(one.threshold + 1) : 0;
        return std::tuple(!one.isAlert, !one.isOfWholeMap(), -excess, one.group, one.area);
    });
    return result;
}

void writeAlertLayer(Run& run, const Output& output, const ScanStudy& study,
                     const std::optional<SeasonalAlerts>& alerts) {
    const std::span<const SeasonalCount> counts = alerts ? std::span(alerts->counts) : std::span<const SeasonalCount>();
    const auto days = alerts ? alerts->periods.back().days : std::pair<QDate, QDate>();
    Table table;
    table.add("group", counts, &SeasonalCount::group)
        .add("area", counts, [](const SeasonalCount& one) { return one.isOfWholeMap() ? QString("All") : one.area; })
        .add("start", counts, [&](const SeasonalCount&) { return days.first; })
        .add("end", counts, [&](const SeasonalCount&) { return days.second; })
        .add("cases", counts, &SeasonalCount::cases)
        .add("expected", counts, &SeasonalCount::expected)
        .add("threshold", counts, &SeasonalCount::threshold)
        .add("alert", counts,
             [](const SeasonalCount& one) { return one.isJudged() ? std::int64_t{one.isAlert} : nullInteger; });
    std::vector<Geometry> geometries;
    for (const SeasonalCount& one : counts)
        geometries.push_back(one.isOfWholeMap() ? Geometry() : study.map.geometries[one.mapRow]);
    const QColor colour = study.map.arePolygons ? palette::faded(palette::orange, 0.55) : palette::orange;
    run.write(output,
              layerOf(geometries, study.isPlacedByColumns ? wkbPoint : run.source().geometryType(),
                      study.map.plane.layerCrs(), table),
              labelledStyle(categoryStyle("alert", {{1, tr("Above its seasonal threshold"), colour,
                                                     study.map.arePolygons ? 0 : 4.0}}),
                            "if({alert} = 1, trim(concat({group}, ' ', {cases}, ' > ', {threshold})), NULL)"));
}

} // namespace clusterscope

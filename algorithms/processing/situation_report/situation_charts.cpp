#include "processing/situation_report/situation_charts.h"

#include "io/wording/time_text.h"
#include "processing/shared/areas/area_maps.h"
#include "processing/shared/signals/signal_map.h"
#include "ui/charts/plot.h"
#include "ui/styles/class_breaks.h"

#include <numeric>

namespace clusterscope {
namespace {

std::vector<double> placesOnAxis(std::size_t count, double first = 0) {
    std::vector<double> places(count);
    std::iota(places.begin(), places.end(), first);
    return places;
}

bool isInAgeAndSexChart(const CaseTraits& traits, const ListedCase& one) {
    return (traits.ageBands.isEmpty() || one.ageBand != noIndex) && (traits.sexes.isEmpty() || one.sex != noIndex);
}

} // namespace

Chart weeklyCurve(const Situation& situation, QSize size) {
    const std::vector<Period>& weeks = situation.weeks();
    const std::vector<double> places = placesOnAxis(weeks.size());
    const bool spansYears = weeks.front().days.second.year() != weeks.back().days.second.year();
    QStringList labels;
    for (const Period& week : weeks)
        labels << dateText(week.days.first, spansYears ? DateForm::DayAndYear : DateForm::Day);
    std::vector<double> complete = situation.casesByWeek;
    const double latest = isFullWeek(weeks.back()) ? 0 : std::exchange(complete.back(), 0);
    Plot plot(tr("First day of the week"), tr("Cases"));
    const bool hasLegend = !isFullWeek(weeks.back()) || situation.all.deaths > 0;
    plot.bars(places, complete, {hasLegend ? tr("Cases") : QString(), palette::blue, 0.9});
    if (const auto [first, last] = weeks.back().days; !isFullWeek(weeks.back()))
        plot.bars(
            {places.back()}, {latest},
            {trn("Incomplete week: %n day", "Incomplete week: %n days", first.daysTo(last) + 1), palette::orange, 0.9});
    if (situation.all.deaths > 0)
        plot.bars(places, situation.deathsByWeek, {tr("Of whom died"), palette::ink, 0.9});
    return plot.xCategories(labels).chart(size);
}

QString situationMapTitle(const Situation& situation) {
    return situation.all.people > 0 ? tr("Cases so far per %1 people", numberText(attackRateBase)) : tr("Cases so far");
}

std::optional<Chart> situationMap(const Situation& situation, const Signals* watched, const PlacePrivacy& privacy,
                                  int width) {
    const ScanStudy& study = situation.study;
    if (std::ranges::none_of(study.map.centres, isFinite))
        return std::nullopt;
    const auto finished = [&](MapPicture& map) {
        return map.landmarks(privacy.names().centres(), privacy.names().names()).chart();
    };
    if (!situation.hasAreas()) {
        const std::vector<Point> homes = situation.placesOfCases();
        MapPicture map(boundsOf(homes), width);
        drawCases(map.unit(study.map.plane.unit()), privacy, homes, {.colour = palette::red}, LegendCounts::Cases);
        if (watched != nullptr)
            drawSignals(map, *watched);
        return finished(map);
    }
    std::vector<double> values = valuesOf(situation.areas, [&](const CaseTotals& area) {
        return situation.all.people > 0 ? area.attackRate.value : area.cases;
    });
    for (std::size_t area = 0; area < values.size(); ++area)
        if (study.data.counts.missing[area])
            values[area] = nullNumber;
    // Classes of rounded values have breaks that are easy to read.
    const std::vector<double> breaks =
        classBreaks(valuesOf(values, [](double value) { return std::isnan(value) ? value : roughly(value); }),
                    ClassMethod::NaturalBreaks, 4);
    const AreaMaps maps(study.map, study.data);
    MapPicture map = maps.of({}, values, sequentialClasses(breaks), width);
    if (watched != nullptr)
        drawSignals(map, *watched);
    maps.name(map, situation.affectedAreas());
    return finished(map);
}

QString ageAndSexTitle(const CaseTraits& traits) {
    const QString title = traits.sexes.isEmpty()      ? tr("Cases by age")
                          : traits.ageBands.isEmpty() ? tr("Cases by sex")
                                                      : tr("Cases by age and sex");
    const auto unknown =
        std::ranges::count_if(traits.cases, [&](const ListedCase& one) { return !isInAgeAndSexChart(traits, one); });
    return unknown == 0 ? title : trn("%1 (%n not known)", "%1 (%n not known)", unknown, title);
}

std::optional<Chart> ageAndSexChart(const CaseTraits& traits, QSize size) {
    if (traits.ageBands.isEmpty() && traits.sexes.isEmpty())
        return std::nullopt;
    const QStringList bands = traits.ageBands.isEmpty() ? QStringList(tr("All ages")) : traits.ageBands;
    const QStringList sexes = traits.sexes.isEmpty() ? QStringList(QString()) : traits.sexes;
    std::vector<std::vector<double>> cases(sexes.size(), std::vector<double>(bands.size()));
    for (const ListedCase& one : traits.cases)
        if (isInAgeAndSexChart(traits, one))
            ++cases[traits.sexes.isEmpty() ? 0 : one.sex][traits.ageBands.isEmpty() ? 0 : one.ageBand];
    Plot plot(tr("Age in years"), tr("Cases"));
    const double width = 0.8 / static_cast<double>(sexes.size());
    for (int sex = 0; sex < sexes.size(); ++sex)
        plot.bars(placesOnAxis(bands.size(), width * (sex + 0.5) - 0.4), cases[sex],
                  {sexes[sex], sex == 0 ? palette::green : palette::purple, width});
    return plot.xCategories(bands).chart(size);
}

} // namespace clusterscope

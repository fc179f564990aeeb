#include "processing/shared/spots/spot_study.h"

#include "io/areas/line_places.h"
#include "io/formats/values/column_names.h"
#include "io/wording/counted_nouns.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/areas/area_methods.h"
#include "processing/shared/areas/area_surface.h"
#include "processing/shared/spots/spot_grid.h"

namespace clusterscope {
namespace {

/// A field of counts or of raw rates is tested against the wrong kind of chance.
void doubtField(const Run& run, const SpotInputs& inputs, std::span<const double> values, bool areOfLines) {
    const QString field = run[inputs.field];
    const QString cases = inputs.counts.cases.title();
    const QString population = inputs.counts.population.title();
    const auto isCount = [](double value) { return std::isnan(value) || (value >= 0 && value == std::floor(value)); };
    const bool areCounts = std::ranges::all_of(values, isCount);
    // Small areas often have no case, and a measurement is seldom exactly 0.
    const bool hasRatesZeros = !areCounts && std::ranges::none_of(values, [](double value) { return value < 0; }) &&
                               20 * std::ranges::count(values, 0.0) > std::ssize(values);
    if (areOfLines && field.startsWith("density", Qt::CaseInsensitive))
        run.log().doubt(
            tr("%1 may be a smoothed density, which is alike among neighbours whatever the points do. The result then "
               "shows where it is high, but its p-values are no test of the points: use Network K for that.",
               inQuotes(field)));
    else if (meaningOfName(field) == ColumnMeaning::Rate || hasRatesZeros)
        run.log().doubt(tr("%1 may be a rate. Rates of small areas vary most, which makes false patterns: if you can, "
                           "give %2 and %3 instead.",
                           inQuotes(field), cases, population));
    else if (areCounts && std::ranges::any_of(values, [](double value) { return value > 1; }))
        run.log().doubt(
            areOfLines
                ? tr("%1 holds whole numbers. If they count events, they are high on long or busy lines: give them as "
                     "%2 instead, with the length or the traffic as %3.",
                     inQuotes(field), cases, population)
                : tr("%1 holds whole numbers. If they count cases, they are high wherever many people live: give "
                     "%2 and %3 instead.",
                     inQuotes(field), cases, population));
}

/// Whether the values are whole numbers and mostly small, as are those that mark or count the cases at each address.
bool mayMarkCases(std::span<const double> values) {
    return std::ranges::all_of(values, [](double value) { return std::isnan(value) || value == std::floor(value); }) &&
           2 * std::ranges::count_if(values, [](double value) { return value >= 10; }) < std::ssize(values);
}

SpotStudy studyOfField(Run& run, const SpotInputs& inputs) {
    const PeriodInputs& periods = inputs.counts.periods;
    if (!inputs.overTime && run.has(inputs.counts.periods.field))
        refuse(tr("A value cannot be added up over %1. Filter the layer to one period, or use Emerging hot spots.",
                  inputs.counts.periods.field.title()));
    for (const Handle& input : std::initializer_list<Handle>{periods.step, periods.start, periods.end})
        if (run.has(input))
            refuse(tr("%1 is for cases. With %2 each time in the layer is a period: leave it empty, and filter the "
                      "layer if need be.",
                      input.title(), inputs.field.title()));
    AreaSurface surface = readAreaSurface(run, inputs.neighbours, run[inputs.field],
                                          inputs.overTime ? periods.fieldOfLayer(run) : QString());
    const bool isOfLines = areLines(surface.places);
    doubtField(run, inputs, surface.values, isOfLines);
    const NamedAreas spoken = inputs.counts.names.of(run, surface.firstRows).spoken(run.log());
    std::vector<QString> names = spoken.labels();
    const QString dataMethod = tr("The data were the values of %1 in %2.", inQuotes(run[inputs.field]),
                                  isOfLines ? trn("%n line", "%n lines", names.size()) : areasText(names.size()));
    const bool hidesPlaces = !surface.places.arePolygons && !isOfLines && !run[inputs.counts.privacy.showPoints] &&
                             mayMarkCases(surface.values);
    if (hidesPlaces) {
        inputs.counts.privacy.noteHiddenPlaces(run);
        names = NamedAreas{run.source(), surface.firstRows}.labels();
    }
    PlacePrivacy privacy(surface.places, hidesPlaces);
    return {SpotStudy::Kind::Field,
            inQuotes(run[inputs.field]),
            std::move(privacy),
            std::move(surface.places),
            std::move(surface.firstRows),
            std::move(names),
            std::move(surface.periods),
            std::move(surface.values),
            {},
            {},
            spoken.areNamed(),
            dataMethod};
}

SpotStudy studyOfCounts(Run& run, const SpotInputs& inputs) {
    AreaSet places = inputs.neighbours.readPlaces(run);
    CountData data = inputs.counts.read(run, places, Baseline::Any);
    AreaCounts& counts = data.counts;
    if (!inputs.overTime && counts.periods > 1) {
        run.log().read(trn("The %n period were added up.", "The %n periods were added up.", counts.periods));
        counts = regroupedCounts(counts, counts.areas, 1, [&](std::size_t cell) { return counts.areaOf(cell); });
    }
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
        if (counts.missing[cell])
            counts.cases[cell] = nullNumber;
    const bool areRates = !counts.expected.empty();
    const QString dataMethod = (countsMethod(data) + ' ' + expectedCasesMethod(run, inputs.counts, data)).trimmed();
    return {areRates ? SpotStudy::Kind::Rates : SpotStudy::Kind::Counts,
            areRates ? tr("the rates") : tr("the counts"),
            PlacePrivacy(places, data.hidesPlaces),
            std::move(places),
            std::move(data.firstRows),
            std::move(data.spokenNames),
            inputs.overTime ? std::move(data.periods) : std::vector<Period>(),
            std::move(counts.cases),
            std::move(counts.expected),
            {},
            data.areNamed,
            dataMethod};
}

/// Puts them in the order that orderOfAreas() gives.
void putSpotAreasInOrder(SpotStudy& study) {
    const std::vector<std::uint32_t> order = orderOfAreas(study.places, study.rows, study.names);
    std::vector<std::uint32_t> cells;
    for (std::uint32_t first = 0; first < study.values.size(); first += order.size())
        for (const std::uint32_t area : order)
            cells.push_back(first + area);
    study.rows = itemsAt(study.rows, order);
    study.names = itemsAt(study.names, order);
    study.values = itemsAt(study.values, cells);
    study.atRisk = itemsAt(study.atRisk, cells);
}

void keepWholePeriods(Log& log, const PeriodInputs& inputs, SpotStudy& study) {
    const auto areas = std::ssize(study.rows);
    for (const bool isLast : {true, false}) {
        const auto period = isLast ? std::ssize(study.periods) - 1 : 0;
        // A month of four weekly totals has a share of 0.92.
        if (study.periods.size() < 2 || study.periods[period].share > 0.9)
            continue;
        log.warn(isLast ? tr("Left out the last period, %1, which is shorter than the others.",
                             study.periods[period].label())
                        : tr("Left out the first period, %1, which is shorter than the others.",
                             study.periods[period].label()));
        study.periods.erase(study.periods.begin() + period);
        for (std::vector<double>* numbers : {&study.values, &study.atRisk})
            if (!numbers->empty())
                numbers->erase(numbers->begin() + period * areas, numbers->begin() + (period + 1) * areas);
    }
    const auto isEmpty = [&](std::size_t period) {
        return std::ranges::none_of(std::span(study.values).subspan(period * areas, areas),
                                    [](double count) { return count > 0; });
    };
    if (study.kind == SpotStudy::Kind::Field || study.periods.empty())
        return;
    std::size_t empty = 0;
    for (std::size_t period = 0; period < study.periods.size(); ++period)
        empty += isEmpty(period) ? 1 : 0;
    if (2 * empty > study.periods.size())
        log.doubt(tr("%1 of the %2 periods from %3 to %4 have no case. Look for a mistyped time, set %5 and %6, or "
                     "use longer periods.",
                     empty, study.periods.size(), study.periods.front().start, study.periods.back().end,
                     inputs.start.name(), inputs.end.name()));
    else if (isEmpty(study.periods.size() - 1))
        log.doubt(tr("The last period has no case, so no spot can be current. Set %1 to the last time with data.",
                     inputs.end.name()));
}

/// The readers have told of islands and of missing values; this says what becomes of them here.
void tellOfLeftOut(Log& log, const SpotStudy& study) {
    const std::size_t areas = study.rows.size();
    const AreaValues given = study.given();
    std::vector<bool> isKnown(areas);
    for (std::size_t cell = 0; cell < study.values.size(); ++cell)
        isKnown[cell % areas] = isKnown[cell % areas] || given.isKnown(cell);
    std::size_t alone = 0;
    for (std::size_t area = 0; area < areas; ++area)
        alone += isKnown[area] && std::ranges::none_of(study.neighbours.neighbours(area),
                                                       [&](std::uint32_t other) { return isKnown[other]; })
                     ? 1
                     : 0;
    QStringList kinds;
    if (const auto unknown = std::ranges::count(isKnown, false); unknown > 0)
        kinds << (study.atRisk.empty() ? tr("%1 without a value", study.countedText(unknown))
                                       : tr("%1 without a count or without people", study.countedText(unknown)));
    if (alone > 0)
        kinds << tr("%1 without a neighbour to compare with", study.countedText(alone));
    if (!kinds.isEmpty())
        log.warn(tr("Not tested, and left out of every mean and shuffle: %1.", listText(kinds)));
}

} // namespace

SpotStudy readSpotStudy(Run& run, const SpotInputs& inputs) {
    const bool hasCases = run.has(inputs.counts.cases) || run.has(inputs.counts.casesTable) ||
                          run.has(inputs.counts.casePoints) || run.has(inputs.counts.casesColumn);
    if (run.has(inputs.field) && (hasCases || run.has(inputs.counts.population) || run.has(inputs.counts.expected) ||
                                  run.has(inputs.counts.populationTable)))
        refuse(tr("%1 is given, and so are cases or a population. Give either a value, or cases with their population.",
                  inputs.field.title()));
    const bool isGrid = !hasCases && !run.has(inputs.field);
    if (isGrid && kindOf(run.source().geometryType()) != GeometryKind::Points)
        refuse(tr("There is nothing to compare in %1. Choose %2, or %3 with %4.", run.source().title(),
                  inputs.field.title(), inputs.counts.cases.title(), inputs.counts.population.title()));
    for (const Handle& input : std::initializer_list<Handle>{inputs.points.area, inputs.points.extent, inputs.cellSize})
        if (!isGrid && run.has(input))
            run.log().warn(tr("%1 is only for points that are counted in a grid, and was not used.", input.title()));
    SpotStudy study = isGrid     ? countInGrid(run, inputs)
                      : hasCases ? studyOfCounts(run, inputs)
                                 : studyOfField(run, inputs);
    if (study.kind == SpotStudy::Kind::Counts && study.isOfLines())
        run.log().doubt(tr("These are counts with no population, so they are high on long or busy lines. To find high "
                           "risk, give the length or the traffic as %1.",
                           inputs.counts.population.title()));
    else if (study.kind == SpotStudy::Kind::Counts || isGrid)
        run.log().doubt(isGrid ? tr("These are counts with no population, so they are high wherever many people live. "
                                    "To find high risk, give areas with their population, and the points as %1.",
                                    inputs.counts.casePoints.title())
                               : tr("These are counts with no population, so they are high wherever many people live. "
                                    "To find high risk, give %1.",
                                    inputs.counts.population.title()));
    if (inputs.overTime)
        keepWholePeriods(run.log(), inputs.counts.periods, study);
    if (!isGrid) {
        putSpotAreasInOrder(study);
        study.neighbours = inputs.neighbours.read(run, study.places, study.rows, run.reading().part(1, 1));
    }
    tellOfLeftOut(run.log(), study);
    return study;
}

bool SpotStudy::isOfLines() const {
    return areLines(places);
}

QString SpotStudy::countedText(std::size_t count) const {
    if (isOfLines())
        return trn("%n line", "%n lines", count);
    return isGrid() ? trn("%n cell", "%n cells", count) : areasText(count);
}

Table SpotStudy::countColumns(std::size_t cells) const {
    Table table;
    if (kind != Kind::Field)
        table.add(isGrid() ? "count" : "observed", std::span(values).first(cells));
    if (kind == Kind::Rates)
        table.add("expected", std::span(atRisk).first(cells));
    return table;
}

void SpotStudy::write(Run& run, const Output& output, const Table& results, const VectorStyle& style) const {
    std::vector<std::uint32_t> repeated;
    while (repeated.size() < results.rowCount())
        repeated.insert(repeated.end(), rows.begin(), rows.end());
    if (isGrid())
        run.write(output,
                  layerOf(itemsAt(places.geometries, repeated), wkbMultiPolygon, places.plane.layerCrs(), results),
                  style);
    else
        run.write(output, inputWith(run.source(), repeated, results), style);
}

} // namespace clusterscope

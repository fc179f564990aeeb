#include "processing/shared/spots/spot_study.h"

#include "io/formats/values/column_names.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/areas/area_surface.h"
#include "processing/shared/areas/count_parameters.h"
#include "processing/shared/areas/neighbour_parameters.h"
#include "processing/shared/spots/spot_grid.h"

namespace clusterscope {
namespace {

/// A field of counts or of raw rates is tested against the wrong kind of chance.
void doubtField(const Run& run, std::span<const double> values) {
    const QString field = run.text("FIELD");
    const QString remedy = phrase("give ", run.title("CASES"), " and ", run.title("POPULATION"), " instead.");
    const auto isCount = [](double value) { return std::isnan(value) || (value >= 0 && value == std::floor(value)); };
    const bool areCounts = std::ranges::all_of(values, isCount);
    // Small areas often have no case, and a measurement is seldom exactly 0.
    const bool hasRatesZeros = !areCounts && std::ranges::none_of(values, [](double value) { return value < 0; }) &&
                               20 * std::ranges::count(values, 0.0) > std::ssize(values);
    if (meaningOfName(field) == ColumnMeaning::Rate || hasRatesZeros)
        run.log().doubt(inQuotes(field),
                        " may be a rate. Rates of small areas vary most, which makes false patterns: if you can, ",
                        remedy);
    else if (areCounts && std::ranges::any_of(values, [](double value) { return value > 1; }))
        run.log().doubt(inQuotes(field),
                        " holds whole numbers. If they count cases, they are high wherever many people live: ", remedy);
}

/// Whether the values are whole numbers and mostly small, as are those that mark or count the cases at each address.
bool mayMarkCases(std::span<const double> values) {
    return std::ranges::all_of(values, [](double value) { return std::isnan(value) || value == std::floor(value); }) &&
           2 * std::ranges::count_if(values, [](double value) { return value >= 10; }) < std::ssize(values);
}

SpotStudy studyOfField(Run& run, bool overTime) {
    if (!overTime && run.has("TIME_FIELD"))
        refuse("A value cannot be added up over ", run.title("TIME_FIELD"),
               ". Filter the layer to one period, or use Emerging hot spots.");
    for (const char* name : {"TIME_STEP", "START", "END"})
        if (run.has(name))
            refuse(run.title(name), " is for cases. With ", run.title("FIELD"),
                   " each time in the layer is a period: leave it empty, and filter the layer if need be.");
    AreaSurface surface = readAreaSurface(run, overTime ? timeFieldOf(run, run.source()) : QString());
    doubtField(run, surface.values);
    std::vector<QString> names = namedAreas(run, surface.firstRows).spoken(run.log()).labels();
    const bool hidesPlaces = !surface.places.arePolygons && !run.flag("SHOW_POINTS") && mayMarkCases(surface.values);
    if (hidesPlaces) {
        run.notePrivacy();
        names = NamedAreas{run.source(), surface.firstRows}.labels();
    }
    PlacePrivacy privacy(surface.places, hidesPlaces);
    return {SpotStudy::Kind::Field,     inQuotes(run.text("FIELD")),  std::move(privacy),
            std::move(surface.places),  std::move(surface.firstRows), std::move(names),
            std::move(surface.periods), std::move(surface.values)};
}

SpotStudy studyOfCounts(Run& run, bool overTime) {
    AreaSet places = readLatticeAreas(run);
    CountData data = readCounts(run, places, Baseline::Any);
    AreaCounts& counts = data.counts;
    if (!overTime && counts.periods > 1) {
        run.log().read("The ", countText(counts.periods, "period"), " were added up.");
        counts = regroupedCounts(counts, counts.areas, 1, [&](std::size_t cell) { return counts.areaOf(cell); });
    }
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
        if (counts.missing[cell])
            counts.cases[cell] = nullNumber;
    const bool areRates = !counts.expected.empty();
    return {areRates ? SpotStudy::Kind::Rates : SpotStudy::Kind::Counts,
            areRates ? tr("the rates") : tr("the counts"),
            PlacePrivacy(places, data.hidesPlaces),
            std::move(places),
            std::move(data.firstRows),
            std::move(data.spokenNames),
            overTime ? std::move(data.periods) : std::vector<Period>(),
            std::move(counts.cases),
            std::move(counts.expected)};
}

/// See orderOfAreas().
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

void keepWholePeriods(Log& log, SpotStudy& study) {
    const auto areas = std::ssize(study.rows);
    for (const bool isLast : {true, false}) {
        const auto period = isLast ? std::ssize(study.periods) - 1 : 0;
        // A month of four weekly totals has a share of 0.92.
        if (study.periods.size() < 2 || study.periods[period].share > 0.9)
            continue;
        log.warn("Left out the ", isLast ? "last" : "first", " period, ", study.periods[period].label(),
                 ", which is shorter than the others.");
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
        log.doubt(empty, " of the ", study.periods.size(), " periods from ", study.periods.front().start, " to ",
                  study.periods.back().end,
                  " have no case. Look for a mistyped time, set START and END, or use longer periods.");
    else if (isEmpty(study.periods.size() - 1))
        log.doubt("The last period has no case, so no spot can be current. Set END to the last time with data.");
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
        kinds << countText(unknown, study.noun()) +
                     (study.atRisk.empty() ? " without a value" : " without a count or without people");
    if (alone > 0)
        kinds << countText(alone, study.noun()) + " without a neighbour to compare with";
    if (!kinds.isEmpty())
        log.warn("Not tested, and left out of every mean and shuffle: ", listText(kinds), ".");
}

} // namespace

void declareSpotStudy(ParameterSchema& schema, bool overTime) {
    schema.layer("INPUT", tr("Areas or points"), LayerKind::Table)
        .help(tr("Areas with a value or with cases. Points without either are cases, and are counted in a grid. With a "
                 "neighbour file or links, a table will do."));
    schema.field("FIELD", tr("Value"))
        .optional()
        .help(tr("A measurement, such as an income. For cases, give them with their population instead.") +
              (overTime ? ' ' + tr("The layer needs a row for each area and time.") : QString()));
    declareCounts(schema, {.binning = overTime ? TimeBinning::Chosen : TimeBinning::Summed, .orValues = true});
    declareCasePoints(schema).advanced();
    schema.studyArea().help(
        tr("For points that are counted in a grid: where they could have been. Only its whole cells count."));
    schema.distance("CELL_SIZE", tr("Cell size"))
        .optional()
        .advanced()
        .help(tr("For points that are counted in a grid.") + ' ' +
              (overTime ? tr("If empty, a cell expects about a point in each period.")
                        : tr("If empty, cells expect about two points.")));
    schema.repeats();
    declareNeighbours(schema);
}

SpotStudy readSpotStudy(Run& run, bool overTime) {
    const bool hasCases =
        run.has("CASES") || run.has("CASES_TABLE") || run.has("CASE_POINTS") || run.has("TABLE_CASES");
    if (run.has("FIELD") && (hasCases || run.has("POPULATION") || run.has("EXPECTED") || run.has("POPULATION_TABLE")))
        refuse(run.title("FIELD"),
               " is given, and so are cases or a population. Give either a value, or cases with their population.");
    const bool isGrid = !hasCases && !run.has("FIELD");
    if (isGrid && kindOf(run.source().geometryType()) != GeometryKind::Points)
        refuse("There is nothing to compare in ", run.source().title(), ". Choose ", run.title("FIELD"), ", or ",
               run.title("CASES"), " with ", run.title("POPULATION"), ".");
    for (const char* name : {"AREA", "EXTENT", "CELL_SIZE"})
        if (!isGrid && run.has(name))
            run.log().warn(run.title(name), " is only for points that are counted in a grid, and was not used.");
    SpotStudy study = isGrid     ? countInGrid(run, overTime)
                      : hasCases ? studyOfCounts(run, overTime)
                                 : studyOfField(run, overTime);
    if (study.kind == SpotStudy::Kind::Counts || isGrid)
        run.log().doubt(
            "These are counts with no population, so they are high wherever many people live. To find high risk, give ",
            isGrid ? "areas with their population, and the points as " + run.title("CASE_POINTS")
                   : run.title("POPULATION"),
            ".");
    if (overTime)
        keepWholePeriods(run.log(), study);
    if (!isGrid) {
        putSpotAreasInOrder(study);
        study.neighbours = readNeighbours(run, study.places, study.rows, run.reading().part(1, 1));
    }
    tellOfLeftOut(run.log(), study);
    return study;
}

Table SpotStudy::countColumns(std::size_t cells) const {
    Table table;
    if (kind != Kind::Field)
        table.add(isGrid() ? "count" : "observed", std::span(values).first(cells));
    if (kind == Kind::Rates)
        table.add("expected", std::span(atRisk).first(cells));
    return table;
}

void SpotStudy::write(Run& run, const QString& output, const Table& results, const VectorStyle& style) const {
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

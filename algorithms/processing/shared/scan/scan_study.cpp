#include "processing/shared/scan/scan_study.h"

#include "io/formats/counts/count_doubts.h"
#include "io/formats/values/column_names.h"
#include "io/layers/shapes.h"
#include "methods/shared/scan/baseline.h"

namespace clusterscope {
namespace {

std::array<std::vector<double>*, 4> countsIn(AreaCounts& counts) {
    return {&counts.cases, &counts.population, &counts.expected, &counts.controls};
}

void poolPeriods(CountData& data, Log& log) {
    log.read("The counts of ", countText(data.counts.periods, "period"),
             " were added up. To find clusters in time too, use the space-time or the echelon scan.");
    for (std::vector<double>* values : countsIn(data.counts))
        if (!values->empty())
            *values = sumOverPeriods(*values, data.counts.areas);
    data.counts.periods = 1;
    data.counts.missing.assign(data.counts.areas, false);
}

/// Keeps the items of the areas that have a new number, in each period that `values` covers.
template <typename Values>
void keepRenumbered(Values& values, std::span<const std::uint32_t> numbers) {
    Values kept;
    for (std::size_t index = 0; index < values.size(); ++index)
        if (numbers[index % numbers.size()] != noIndex)
            kept.push_back(values[index]);
    values = std::move(kept);
}

void leaveOutUnplaced(CountData& data, std::span<const Point> placeOfRow, const Run& run) {
    std::vector<std::uint32_t> numbers;
    std::uint32_t kept = 0;
    QStringList unplaced;
    double lostCases = 0;
    const std::vector<double> cases = sumOverPeriods(data.counts.cases, data.counts.areas);
    for (std::size_t area = 0; area < data.counts.areas; ++area) {
        numbers.push_back(isFinite(placeOfRow[data.firstRows[area]]) ? kept++ : noIndex);
        if (numbers.back() == noIndex) {
            unplaced << data.spokenNames[area];
            lostCases += cases[area];
        }
    }
    if (unplaced.isEmpty())
        return;
    run.log().doubt(run.source().title(), ": left out ", countText(unplaced.size(), "area"), " with no location",
                    lostCases > 0 ? ", and " + shareOfCases(lostCases, totalOf(cases)) : QString(), ": ",
                    listInQuotes(unplaced), ". Give them a geometry to keep them.");
    for (std::vector<double>* values : countsIn(data.counts))
        keepRenumbered(*values, numbers);
    keepRenumbered(data.counts.missing, numbers);
    keepRenumbered(data.names, numbers);
    keepRenumbered(data.spokenNames, numbers);
    keepRenumbered(data.firstRows, numbers);
    data.counts.areas = kept;
    for (std::uint32_t& area : data.areaOfRow)
        area = area == noIndex ? noIndex : numbers[area];
    for (std::size_t row = 0; row < data.periodOfRow.size(); ++row)
        if (data.areaOfRow[row] == noIndex)
            data.periodOfRow[row] = noIndex;
}

/// Empty unless X_FIELD and Y_FIELD are given.
std::vector<Point> ownCoordinates(const Run& run) {
    if (run.has("X_FIELD") != run.has("Y_FIELD"))
        refuse(run.title("X_FIELD"), " and ", run.title("Y_FIELD"), " go together. Give both or neither.");
    if (!run.has("X_FIELD"))
        return {};
    const std::vector<double> x = run.source().numbers(run.text("X_FIELD"));
    std::vector<Point> points(x.size());
    std::ranges::transform(x, run.source().numbers(run.text("Y_FIELD")), points.begin(), [](double east, double north) {
        return Point{east, north};
    });
    return points;
}

/// Whether X_FIELD and Y_FIELD are named as degrees, or lie where the areas do in degrees.
bool followDegrees(const ScanStudy& study, const Run& run) {
    if (wordsOfName(run.text("Y_FIELD")).contains("lat"))
        return true;
    if (!run.source().hasGeometry() || !study.map.plane.isMetric())
        return false;
    const std::uint32_t row = study.data.firstRows.front();
    return distance(study.map.plane.inDegrees(study.map.centres[row]), study.places.points.front()) < 1;
}

/// Own coordinates are planar, and the radius is in their units. But a radius that is larger than any in degrees shows
/// longitude and latitude to be meant as such.
void interpretOwnCoordinates(ScanStudy& study, const Run& run) {
    const Box bounds = boundsOf(study.places.points);
    const bool areDegrees = Box{-180, -90, 360, 90}.contains({bounds.xMin, bounds.yMin}) &&
                            Box{-180, -90, 360, 90}.contains({bounds.xMax, bounds.yMax}) && followDegrees(study, run);
    const double radius = run.optionalNumber("MAX_RADIUS").value_or(0);
    const QString fields = listText({inQuotes(run.text("X_FIELD")), inQuotes(run.text("Y_FIELD"))});
    if (areDegrees && radius > 360 && study.windows != ScanWindows::Ellipses) {
        study.places.degrees = study.places.points;
        run.log().warn(fields, " are longitude and latitude, so distances and ", run.title("MAX_RADIUS"),
                       " are metres on the globe.");
    } else if (areDegrees) {
        run.log().doubt(fields, " look like degrees, but were taken as planar: circles are squashed, and radii are in "
                                "degrees. Give projected coordinates, or leave both empty to use the centroids.");
    } else if (radius > std::hypot(bounds.width(), bounds.height())) {
        run.log().doubt(run.title("MAX_RADIUS"), " is in the units of ", fields,
                        ", and so larger than the whole map: it limits nothing. Give it in those units.");
    }
}

void placeAreas(ScanStudy& study, const Run& run) {
    const std::vector<Point> own = ownCoordinates(run);
    const std::vector<Point>& points = own.empty() ? study.map.centres : own;
    leaveOutUnplaced(study.data, points, run);
    for (const std::uint32_t row : study.data.firstRows) {
        study.places.points.push_back(points[row]);
        if (own.empty() && !study.map.lonLat.empty())
            study.places.degrees.push_back(study.map.lonLat[row]);
    }
    if (!own.empty() && !study.places.points.empty())
        interpretOwnCoordinates(study, run);
}

ScanSettings scanSettingsOf(const Run& run) {
    ScanSettings settings{.model = run.choice<ScanModel>("MODEL"),
                          .direction = run.choice<ScanDirection>("DIRECTION"),
                          .maxShare = run.number("MAX_SHARE"),
                          .simulation = run.checkedSimulation(),
                          .sharesExpected = run.integer("SHARE_OF") == 1};
    if (run.has("MAX_AREAS"))
        settings.maxAreas = static_cast<std::size_t>(run.integer("MAX_AREAS"));
    settings.maxRadius = run.optionalNumber("MAX_RADIUS").value_or(settings.maxRadius);
    return settings;
}

} // namespace

void declareScanInputs(Dialog& dialog, const ScanDialog& options) {
    dialog.layer("INPUT", tr("Areas"), LayerKind::Areas)
        .help(options.binnedTime
                  ? tr("Polygons or points. The layer may have a row for each case, or each place and date.")
                  : tr("Polygons, or points that stand for them."));
    declareCounts(dialog, {.controls = true, .binning = options.binnedTime ? TimeBinning::Always : TimeBinning::Never});
    QStringList models{tr("Poisson"), tr("Bernoulli")};
    QString modelHelp =
        tr("Poisson compares the cases with a population or with expected cases, and suits rare events. "
           "Bernoulli compares them with controls, or with the people who are not cases.");
    if (options.binnedTime) {
        models << tr("Space-time permutation");
        modelHelp += ' ' + tr("Permutation needs only cases, and replaces Poisson when there is nothing else.");
    }
    dialog.choice("MODEL", tr("Model"), models).advanced().help(modelHelp);
    Declared direction = dialog.choice("DIRECTION", tr("Look for"), {tr("High rates"), tr("Low rates"), tr("Both")});
    direction.help(tr("Both is one test, in which high and low clusters compete."));
    dialog.number("MAX_SHARE", tr("Largest share of the population in a cluster"), 0.5)
        .between(1e-6, 1)
        .advanced()
        .help(tr("From 0 to 1; of the expected cases where there is no population. Choose it before seeing results."));
    dialog.choice("SHARE_OF", tr("That share is of"), {tr("People"), tr("Expected cases")})
        .advanced()
        .help(tr("They differ where the expected cases are adjusted. SaTScan takes the share of expected cases."));
    Declared maxAreas = dialog.integer("MAX_AREAS", tr("Most areas in a cluster"), options.maxAreas);
    maxAreas.atLeast(1).help(options.maxAreasHelp);
    if (!options.maxAreas.isValid())
        maxAreas.optional();
    // The settings for time take their place in the short form of the dialog.
    if (options.binnedTime) {
        direction.advanced();
        maxAreas.advanced();
    }
    dialog.distance("MAX_RADIUS", tr("Largest radius of a cluster")).optional().advanced().help(options.maxRadiusHelp);
}

void declareOwnCoordinates(Dialog& dialog) {
    dialog.field("X_FIELD", tr("X coordinate"))
        .optional()
        .advanced()
        .help(tr("With the Y coordinate, replaces the centroids: by population centres, say. The two are taken as "
                 "planar, and radii are then in their units."));
    dialog.field("Y_FIELD", tr("Y coordinate")).optional().advanced().help(tr("In the units of the X coordinate."));
}

AreaSet readScanMap(Run& run, Plane::Measuring measuring) {
    if (run.source().hasGeometry() || !run.has("X_FIELD"))
        return readAreas(run.source(), run.log(), run.reading(), measuring);
    AreaSet map{.centres = ownCoordinates(run)};
    requireRows(run.source(), map.centres.size());
    for (const Point centre : map.centres)
        map.geometries.push_back(geometryOf(centre, map.plane));
    return map;
}

ScanStudy readScanStudy(Run& run, AreaSet map, ScanWindows windows) {
    ScanStudy study{.map = std::move(map), .windows = windows, .settings = scanSettingsOf(run)};
    ScanModel& model = study.settings.model;
    const Baseline baseline = model == ScanModel::Poisson     ? Baseline::Expected
                              : model == ScanModel::Bernoulli ? Baseline::Controls
                                                              : Baseline::None;
    study.data = readCounts(run, study.map, baseline);
    const AreaCounts& counts = study.data.counts;
    if (model == ScanModel::Poisson && counts.expected.empty()) {
        model = ScanModel::Permutation;
        run.log().read("There are only cases, so the space-time permutation model is used.");
    }
    if (model == ScanModel::Poisson && !counts.controls.empty())
        run.log().doubt("Controls are given, but the model is Poisson. For a case-control study, choose Bernoulli as ",
                        run.title("MODEL"), ".");
    if (windows != ScanWindows::Echelons && windows != ScanWindows::Cylinders && study.hasPeriods())
        poolPeriods(study.data, run.log());
    if (windows != ScanWindows::Echelons || run.has("MAX_RADIUS"))
        placeAreas(study, run);
    if (counts.areas < 2)
        refuse(run.source().title(), " has ", countText(counts.areas, "area"),
               ", and a scan compares areas with one another. Give at least 2.");
    return study;
}

std::vector<std::uint32_t> ScanStudy::areasOf(const ScanCluster& cluster) const {
    std::vector<std::uint32_t> areas = cluster.cells;
    for (std::uint32_t& area : areas)
        area = static_cast<std::uint32_t>(data.counts.areaOf(area));
    std::ranges::sort(areas);
    areas.erase(std::unique(areas.begin(), areas.end()), areas.end());
    return areas;
}

std::vector<std::uint32_t> ScanStudy::areasByExcess(const ScanCluster& cluster) const {
    const std::vector<double> expected = scanBaseline(data.counts, settings).expected;
    std::map<std::uint32_t, double> excess;
    for (const std::uint32_t cell : cluster.cells)
        if (expected[cell] > 0)
            excess[static_cast<std::uint32_t>(data.counts.areaOf(cell))] += data.counts.cases[cell] - expected[cell];
    std::vector<std::uint32_t> areas;
    areas.reserve(excess.size());
    for (const auto& entry : excess)
        areas.push_back(entry.first);
    std::ranges::stable_sort(areas, {},
                             [&](std::uint32_t area) { return cluster.isHigh() ? -excess[area] : excess[area]; });
    return areas;
}

double ScanStudy::peopleIn(const ScanCluster& cluster) const {
    // Cases and controls are events, which do add up over time.
    if (data.periods.size() < 2 || !data.hasPopulation)
        return cluster.population;
    std::map<std::size_t, std::pair<double, double>> peopleAndLength;
    for (const std::uint32_t cell : cluster.cells) {
        auto& [people, length] = peopleAndLength[data.counts.areaOf(cell)];
        people += data.counts.population[cell];
        length += data.counts.missing[cell] ? 0
                  : hasPeriods()            ? data.periods[data.counts.periodOf(cell)].share
                                            : lengthOfPeriods(data.periods);
    }
    double people = 0;
    for (const auto& [area, sums] : peopleAndLength)
        people += sums.second > 0 ? sums.first / sums.second : 0;
    return people;
}

std::size_t ScanStudy::sizeOf(const ScanCluster& cluster) const {
    return windows == ScanWindows::Echelons ? cluster.cells.size() : areasOf(cluster).size();
}

QStringList ScanStudy::namesIn(const ScanCluster& cluster, std::span<const std::uint32_t> areas,
                               std::span<const QString> names) const {
    const bool namesPeriods = windows == ScanWindows::Echelons && hasPeriods();
    QStringList named;
    for (const std::uint32_t area : areas) {
        QStringList periods;
        for (std::size_t period = 0; namesPeriods && period < data.periods.size(); ++period)
            if (std::ranges::binary_search(cluster.cells, data.counts.cell(area, period)))
                periods << data.periods[period].label();
        named << (periods.isEmpty() ? names[area] : names[area] + " (" + periods.join("; ") + ")");
    }
    return named;
}

const Period& ScanStudy::firstPeriodOf(const ScanCluster& cluster) const {
    return data.periods[data.counts.periodOf(cluster.cells.front())];
}

const Period& ScanStudy::lastPeriodOf(const ScanCluster& cluster) const {
    return data.periods[data.counts.periodOf(cluster.cells.back())];
}

} // namespace clusterscope

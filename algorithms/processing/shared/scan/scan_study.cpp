#include "processing/shared/scan/scan_study.h"

#include "io/layers/shapes.h"

namespace clusterscope {
namespace {

std::array<std::vector<double>*, 4> countsIn(AreaCounts& counts) {
    return {&counts.cases, &counts.population, &counts.expected, &counts.controls};
}

void poolPeriods(CountData& data, Log& log) {
    log.info("The counts of ", countText(data.counts.periods, "period"),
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
    for (std::size_t area = 0; area < data.counts.areas; ++area) {
        numbers.push_back(isFinite(placeOfRow[data.firstRows[area]]) ? kept++ : noIndex);
        if (numbers.back() == noIndex)
            unplaced << data.names[area];
    }
    if (unplaced.isEmpty())
        return;
    run.log().warn(run.source().title(), ": left out ", countText(unplaced.size(), "area"),
                   " with no location, and the cases there: ", listInQuotes(unplaced), ".");
    for (std::vector<double>* values : countsIn(data.counts))
        keepRenumbered(*values, numbers);
    keepRenumbered(data.counts.missing, numbers);
    keepRenumbered(data.names, numbers);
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

void placeAreas(ScanStudy& study, const Run& run) {
    const std::vector<Point> own = ownCoordinates(run);
    const std::vector<Point>& points = own.empty() ? study.map.centres : own;
    leaveOutUnplaced(study.data, points, run);
    for (const std::uint32_t row : study.data.firstRows) {
        study.places.points.push_back(points[row]);
        if (own.empty() && !study.map.lonLat.empty())
            study.places.degrees.push_back(study.map.lonLat[row]);
    }
}

ScanSettings scanSettingsOf(const Run& run) {
    ScanSettings settings{.model = run.choice<ScanModel>("MODEL"),
                          .direction = run.choice<ScanDirection>("DIRECTION"),
                          .maxShare = run.number("MAX_SHARE"),
                          .simulation = run.checkedSimulation()};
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
    declareCounts(dialog, {.controls = true, .binnedTime = options.binnedTime});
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
        run.log().info("There are only cases, so the space-time permutation model is used.");
    }
    if (model == ScanModel::Poisson && !counts.controls.empty())
        run.log().warn("Controls are given, but the model is Poisson. For a case-control study, choose Bernoulli as ",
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

std::size_t ScanStudy::sizeOf(const ScanCluster& cluster) const {
    return windows == ScanWindows::Echelons ? cluster.cells.size() : areasOf(cluster).size();
}

QStringList ScanStudy::namesIn(const ScanCluster& cluster) const {
    const bool namesPeriods = windows == ScanWindows::Echelons && hasPeriods();
    QStringList names;
    for (const std::uint32_t area : areasOf(cluster)) {
        QStringList periods;
        for (std::size_t period = 0; namesPeriods && period < data.periods.size(); ++period)
            if (std::ranges::binary_search(cluster.cells, data.counts.cell(area, period)))
                periods << data.periods[period].label();
        names << (periods.isEmpty() ? data.names[area] : data.names[area] + " (" + periods.join("; ") + ")");
    }
    return names;
}

const Period& ScanStudy::firstPeriodOf(const ScanCluster& cluster) const {
    return data.periods[data.counts.periodOf(cluster.cells.front())];
}

const Period& ScanStudy::lastPeriodOf(const ScanCluster& cluster) const {
    return data.periods[data.counts.periodOf(cluster.cells.back())];
}

} // namespace clusterscope

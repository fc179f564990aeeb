#include "processing/focused_test/enquiry.h"

#include "io/layers/shapes.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/areas/covariate_adjustment.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/points/robust_points.h"

namespace clusterscope {
namespace {

/// The first of the usual bands need hold no more than so many residents, or cases and controls, or expected cases.
constexpr double enoughResidents = 2000;
constexpr double enoughSubjects = 50;
constexpr double enoughExpected = 3;

std::vector<Point> outerVertices(const MultiPolygon& polygons) {
    std::vector<Point> vertices;
    for (const Polygon& polygon : polygons)
        vertices.insert(vertices.end(), polygon.front().begin(), polygon.front().end());
    return vertices;
}

} // namespace

void EnquiryInputs::declare(ParameterSchema& schema) {
    schema.layer(mainInputName, tr("Areas with counts, or cases as points"), LayerKind::Areas)
        .help(tr("Areas count at their centroids. Points need a population raster, population areas or controls."));
    sites =
        schema.layer("SITES", tr("Sites"), LayerKind::Any)
            .section(Section::Data)
            .help(tr("Points, lines or polygons, such as factories or a road. Each feature is one site. Choose them "
                     "before looking at the cases."));
    siteName = schema.field("SITE_FIELD", tr("Name of each site"), sites)
                   .optional()
                   .advanced()
                   .section(Section::MoreData)
                   .help(tr("If empty, a field that looks like names."));
    bands =
        schema.text("BANDS", tr("Distances"))
            .optional()
            .section(Section::Distances)
            .help(tr("In metres, separated by commas: 2000, 5000, 10000. If empty, round ones are chosen from where "
                     "the people live, without a look at the cases."));
    counts.declare(schema, {.controls = true, .binning = TimeBinning::Summed});
    counts.names.name.advanced();
    counts.periods.field.advanced();
    counts.strata.help(tr("The columns to standardise for, such as age,sex. With controls, chance shuffles who is a "
                          "case only among those who share their values."));
    counts.cases.help(tr("The field with the cases of each area; several are strata, such as age groups. For points it "
                         "may be empty, and each is then one case."));

    PopulationInputs& people = cases.people;
    // These parameters serve areas and points alike.
    people.strata = counts.strata;
    static_cast<Handle&>(people.caseCounts) = counts.cases;
    people.declare(schema);
    people.declareCaseField(schema, false);
    for (const Input<Source>& layer : {people.areas, people.controls})
        layer.onlyWith(!anyGiven({counts.population, counts.expected, counts.casesTable}));
    people.areasField.advanced();
    const Condition arePoints = anyGiven({people.raster, people.areas, people.controls, people.caseField});
    cases.points.declareStudyArea(schema)
        .advanced()
        .section(Section::MoreData)
        .onlyWith(arePoints)
        .help(tr("For points: where cases were collected. If empty, the ground that the people cover."));
    cases.points.extent.onlyWith(arePoints);
    counts.covariates.onlyWith(!arePoints);

    cases.simulation.declare(schema);
    cases.points.shareSeed(cases.simulation);
    cases.simulation.declareRobust(schema).help(
        tr("Lets the risk differ from district to district as much as neighbours show that it does, and for points "
           "counts each address once. It decides the verdict."));
}

Enquiry::Enquiry(Run& run, const EnquiryInputs& inputs) : isRobust(inputs.cases.simulation.isRobust(run)) {
    const PopulationInputs& people = inputs.cases.people;
    if (run.has(people.raster) || run.has(people.areas) || run.has(people.controls) || run.has(people.caseField))
        readCasePoints(run, inputs);
    else
        readAreaCounts(run, inputs);
}

void Enquiry::readCasePoints(Run& run, const EnquiryInputs& inputs) {
    const CountInputs& counts = inputs.counts;
    for (const Handle& ofAreas : std::initializer_list<Handle>{
             counts.population, counts.expected, counts.controls, counts.covariates, counts.casesTable,
             counts.populationTable, counts.referenceRates, counts.referenceTable, counts.periods.field})
        if (run.has(ofAreas))
            refuse(
                tr("%1 is for counts by area, but the cases are points with their own people at risk. Leave it empty.",
                   ofAreas.title()));
    if (run[counts.cases].size() > 1)
        refuse(tr("%1 takes one field where the cases are points.", counts.cases.title()));
    CaseInputs cases = inputs.cases;
    cases.points.privacy = counts.privacy;
    study = std::make_unique<CaseStudy>(run, cases, 1);
    const PointSet& points = study->points();
    const Population& people = *study->population();
    privacy = PlacePrivacy(points);
    readSites(run, inputs, people.centres(), [&] { return outerVertices(points.area().polygons()); });
    if (study->source() == RiskSource::Controls) {
        map = casesAmongControls(points.points(), study->controls(), study->strata().ofEveryone());
        readBands(run, inputs, std::vector<double>(map.places.size(), 1), enoughSubjects);
    } else {
        map = casesAmongPeople(points.points(), people, *sites, run.reading().part(1, 1));
        readBands(run, inputs, map.expected, enoughResidents * static_cast<double>(points.size()) / people.total());
    }
}

void Enquiry::readAreaCounts(Run& run, const EnquiryInputs& inputs) {
    const PopulationInputs& people = inputs.cases.people;
    if (!run.has(inputs.counts.cases) && !run.has(inputs.counts.casesTable) &&
        kindOf(run.source().geometryType()) == GeometryKind::Points)
        refuse(
            tr("Cases as points need the people at risk: give %1, %2 or %3. For points that stand for areas, give %4.",
               people.raster.title(), people.areas.title(), people.controls.title(), inputs.counts.cases.title()));
    for (const Handle& ofPoints :
         std::initializer_list<Handle>{inputs.cases.points.area, inputs.cases.points.extent, people.areasField,
                                       people.caseValue, people.locationError})
        if (run.has(ofPoints))
            refuse(tr("%1 is for cases as points with their own people at risk. For counts by area, leave it empty.",
                      ofPoints.title()));
    areas = readAreas(run.source(), run.log(), run.reading());
    data = inputs.counts.read(run, areas);
    privacy = PlacePrivacy(areas, data.hidesPlaces);
    const AreaCounts& counts = data.counts;
    std::vector<std::uint32_t> kept = orderOfAreas(areas, data.firstRows, data.names);
    QStringList unplaced;
    for (; !isFinite(areas.centres[data.firstRows[kept.back()]]); kept.pop_back())
        unplaced.prepend(data.spokenNames[kept.back()]);
    if (!unplaced.isEmpty())
        run.log().doubt(trn("Left out %n area without a location, with its cases: %1.",
                            "Left out %n areas without a location, with their cases: %1.", unplaced.size(),
                            listInQuotes(unplaced)));
    const auto ofKept = [&](const std::vector<double>& ofCell) {
        return ofCell.empty() ? ofCell : itemsAt(sumOverPeriods(ofCell, counts.areas), kept);
    };
    if (totalOf(ofKept(counts.cases)) == 0)
        refuse(tr("%1 has no cases, so there is nothing to test. Check %2 or the table of cases.", run.source().title(),
                  inputs.counts.cases.title()));
    // Relabelling would ignore what the expected cases are adjusted for.
    const bool relabels = data.strata.isEmpty() && !data.covariates;
    map = countedAreas(itemsAt(areas.centres, itemsAt(data.firstRows, kept)), ofKept(counts.cases),
                       ofKept(counts.expected), relabels ? ofKept(counts.controls) : std::vector<double>());
    readSites(run, inputs, map.places, [&] {
        std::vector<Point> vertices = map.places;
        for (const MultiPolygon& area : areas.workingPolygons())
            std::ranges::copy_if(outerVertices(area), std::back_inserter(vertices), isFinite);
        return vertices;
    });
    if (counts.population.empty())
        readBands(run, inputs, ofKept(data.covariates ? data.covariates->unadjusted : counts.expected), enoughExpected);
    else
        readBands(run, inputs, ofKept(counts.population),
                  data.hasPopulation ? enoughResidents * lengthOfPeriods(data.periods) : enoughSubjects);
}

void Enquiry::readSites(Run& run, const EnquiryInputs& inputs, std::span<const Point> people,
                        const std::function<std::vector<Point>()>& outline) {
    const Source& layer = run[inputs.sites];
    std::vector<MixedShape> shapes = readMixedShapes(layer, plane(), run.log(), run.reading().part(1, 1));
    const std::vector<std::uint32_t> rows = eachRowAnArea(shapes.size()).firstRows;
    Log silent({});
    const NamedAreas named = NamedAreas{layer, rows, {}, run[inputs.siteName]}.spoken(silent);
    const std::vector<QString> labels = named.labels();

    const std::vector<Point> ofPeople = hullVertices(people);
    std::vector<Point> ofMap;
    std::vector<MixedShape> kept;
    QStringList outside;
    QStringList remote;
    for (std::size_t row = 0; row < shapes.size(); ++row) {
        const QString name = named.areNamed() ? labels[row] : tr("Site %1", row + 1);
        double gap = shapes[row].isEmpty() ? std::numeric_limits<double>::infinity() : gapToHull(shapes[row], ofPeople);
        if (gap > 0 && ofMap.empty())
            ofMap = hullVertices(outline());
        if (gap > 0 && std::isfinite(gap))
            gap = gapToHull(shapes[row], ofMap);
        if (const Box bounds = boundsOf(ofMap); gap > 0 && gap > std::max(bounds.width(), bounds.height()) / 4) {
            remote << name;
            continue;
        }
        if (gap > 0)
            outside << tr("%1 (by %2)", inQuotes(name), roughLengthText(plane(), gap));
        kept.push_back(std::move(shapes[row]));
        siteNames << name;
    }
    if (kept.empty())
        refuse(tr("%1 has no site on the map or near it: %2 lies far outside. Check that both layers cover the same "
                  "place, and that each has the right CRS.",
                  layer.title(), inQuotes(remote.front())));
    if (!remote.isEmpty())
        run.log().doubt(trn("%1: left out %n site that lies far outside the map, or has no location: %2.",
                            "%1: left out %n sites that lie far outside the map, or have no location: %2.",
                            remote.size(), layer.title(), listInQuotes(remote)));
    if (!outside.isEmpty())
        run.log().doubt(trn("%n site lies outside the map: %1. The people nearest to it may not be in the data.",
                            "%n sites lie outside the map: %1. The people nearest to them may not be in the data.",
                            outside.size(), listText(outside)));
    if (kept.size() > 1)
        siteNames << tr("Any site");
    sites = std::make_unique<const Sites>(std::move(kept));
}

void Enquiry::readBands(Run& run, const EnquiryInputs& inputs, std::span<const double> people, double enough) {
    constexpr std::size_t mostBands = 20;
    bands = run.numberList(inputs.bands);
    std::ranges::sort(bands);
    bands.erase(std::unique(bands.begin(), bands.end()), bands.end());
    if (bands.size() > mostBands || (!bands.empty() && bands.front() <= 0))
        refuse(tr("%1 takes at most %2 distances, each more than 0.", inputs.bands.title(), mostBands));
    areBandsChosen = bands.empty();
    if (!areBandsChosen)
        return;
    // A ring of half a cell's width is about as large as the cell.
    const double finest = study ? study->population()->pieceWidth() / 2 : 0;
    bands = usualBands(map.places, people, enough, *sites, finest, run.reading().part(1, 1));
    QStringList lengths;
    for (const double band : bands)
        lengths << planeLengthText(plane(), band);
    run.log().read(tr("The distances were chosen from where the people live: %1.", listText(lengths)));
}

std::optional<FocusedMap> Enquiry::robustMap(const Progress& progress) const {
    if (!isRobust)
        return std::nullopt;
    if (!study)
        return unevenAreas(map);
    const std::span<const Point> all = study->points().points();
    const std::vector<Point> counted = itemsAt(all, study->counted(all));
    if (study->source() == RiskSource::Controls)
        return casesAmongControls(counted, study->controls(), study->strataFor(counted).ofEveryone());
    return casesInUnevenZones(counted, *study->robustPopulationFor(counted), study->points().area(), progress);
}

} // namespace clusterscope

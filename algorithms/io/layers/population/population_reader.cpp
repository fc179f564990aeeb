#include "io/layers/population/population_reader.h"

#include "io/formats/values/column_names.h"
#include "io/layers/population/raster_people.h"
#include "methods/shared/places/distinct_places.h"

namespace clusterscope {
namespace {

/// Reads the people of each row. A row without a value gets NaN.
std::vector<double> peopleByRow(const Source& source, const QString& field, Log& log) {
    std::vector<double> people = source.numbers(field);
    const auto isNegative = [](double value) { return value < 0; };
    if (const auto first = std::ranges::find_if(people, isNegative); first != people.end())
        refuse(trn("%1 is %2 (%n negative value in all). People cannot be negative: correct it, or empty it if it "
                   "means unknown.",
                   "%1 is %2 (%n negative values in all). People cannot be negative: correct it, or empty it if it "
                   "means unknown.",
                   std::ranges::count_if(people, isNegative), source.where(first - people.begin(), field), *first));
    if (const auto unknown = std::ranges::count_if(people, [](double value) { return std::isnan(value); }))
        log.doubt(trn(
            "%1 has no value in %2 for %n feature, where nobody is then taken to live. Fill them in if that is wrong.",
            "%1 has no value in %2 for %n features, where nobody is then taken to live. Fill them in if that is wrong.",
            unknown, source.title(), inQuotes(field)));
    if (meaningOfName(field) == ColumnMeaning::Rate)
        log.doubt(tr("%1: the name %2 suggests a rate or a density, but it was taken for the number of people.",
                     source.title(), inQuotes(field)));
    return people;
}

/// The square metres in which a band counts people, if it holds densities.
std::optional<double> groundOfValues(const RasterSource& raster, int band, Log& log) {
    const QString unit = raster.unitOf(band);
    const std::optional<double> ground = groundOfDensityUnit(unit);
    if (ground)
        log.read(tr("%1 holds densities, in %2, so each was multiplied by its cell's ground.", raster.title(),
                    inQuotes(unit)));
    // Some rasters that are called densities hold counts, so the name proves nothing.
    else if (unit.isEmpty() && meaningOfName(raster.name()) == ColumnMeaning::Rate)
        log.doubt(tr("%1: the name suggests a density, but it was taken for the people in each cell. If it is one, "
                     "give the band a unit such as persons/km2.",
                     raster.title()));
    return ground;
}

Population finishPopulation(SpreadPeople& spread, const QString& title, const PopulationSite& site, Log& log) {
    if (spread.isEmpty())
        refuse(tr(
            "%1 has no people in the study area. Check that both cover the same place and that each has the right CRS.",
            title));
    if (const double missed = 1 - spread.coveredShare(); missed > 0.001)
        log.add({tr("%1 has no data for %2 of the study area, where nobody is then taken to live.", title,
                    percentText(missed)),
                 site.isGiven && missed > 0.02 ? Finding::Weight::Doubt : Finding::Weight::Reading});
    if (spread.cutShare() > 0.05)
        log.doubt(tr("The study area cuts through the population's cells or polygons, so %1 of its people were "
                     "reckoned by area. An excess at its edge may come from that alone.",
                     percentText(spread.cutShare())));
    return spread.finish();
}

} // namespace

Population readPopulation(const RasterSource& raster, int band, const PopulationSite& site, Log& log,
                          const Progress& progress) {
    const Reprojection reprojection(raster.crs(), site.plane.layerCrs(), raster.title(), log);
    const std::optional<double> ground = groundOfValues(raster, band, log);
    SpreadPeople spread(site.area, progress.part(0, 0));
    RasterPeople people(raster, band, ground, reprojection, site, spread);
    people.read(progress);
    people.watch().report(raster, log);
    if (people.hasBlocks())
        log.read(tr("%1 has far more cells than the search can tell apart. Where few people live, they were joined "
                    "into larger cells.",
                    raster.title()));
    return finishPopulation(spread, raster.title(), site, log);
}

Population readPopulation(const Source& polygons, const QString& field, const PopulationSite& site, Log& log,
                          const Progress& progress) {
    std::vector<MultiPolygon> shapes = readPolygons(polygons, site.plane, log, progress.part(0, 0.4));
    const std::vector<double> people = peopleByRow(polygons, field, log);
    const Progress cutting = progress.part(0.4, 1);
    SpreadPeople spread(site.area, cutting.part(0, 0));
    std::size_t repaired = 0;
    std::vector<Point> middles(shapes.size());
    std::ranges::transform(shapes, middles.begin(), [](const MultiPolygon& shape) { return boundsOf(shape).centre(); });
    for (double done = 0; const std::uint32_t row : orderOfPlaces(middles)) {
        cutting.report(done++ / static_cast<double>(shapes.size()));
        if (!std::isnan(people[row]) && std::isfinite(boundsOf(shapes[row]).area()))
            repaired += spread.addPolygon(std::move(shapes[row]), people[row]);
    }
    if (repaired > 0)
        log.warn(trn("%1: repaired %n invalid polygon for this run.", "%1: repaired %n invalid polygons for this run.",
                     repaired, polygons.title()));
    Population population = finishPopulation(spread, polygons.title(), site, log);
    if (const double twice = population.overlapShare(cutting.part(1, 1)); twice > 0.02)
        refuse(tr("%1 has polygons that overlap: %2 of its people lie in two. Keep one polygon for each area, with all "
                  "its people, and no totals.",
                  polygons.title(), percentText(twice)));
    return population;
}

std::vector<double> peopleAt(const PointSet& places, const QString& field, Log& log) {
    const std::vector<double> ofRow = peopleByRow(places.source(), field, log);
    const auto partsOf = [&](std::uint32_t row) {
        return std::ranges::upper_bound(places.rows(), row) - std::ranges::lower_bound(places.rows(), row);
    };
    std::vector<double> people;
    for (const std::uint32_t row : places.rows())
        people.push_back(std::fmax(ofRow[row], 0) / static_cast<double>(partsOf(row)));
    return people;
}

QString populationFieldOf(const Source& source) {
    QStringList names = source.fields().names();
    names.erase(std::remove_if(names.begin(), names.end(),
                               [](const QString& name) { return meaningOfName(name) != ColumnMeaning::Population; }),
                names.end());
    return names.size() == 1 ? names.front() : QString();
}

} // namespace clusterscope

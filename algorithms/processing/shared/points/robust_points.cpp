#include "processing/shared/points/robust_points.h"

#include "io/wording/counted_nouns.h"
#include "methods/shared/counts/area_counts.h"
#include "methods/shared/places/distinct_places.h"
#include "processing/shared/points/crowded_addresses.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

namespace {

StoredCoordinates storedCoordinatesOf(const Plane& plane) {
    return {[&](std::span<Point> places) { plane.toLayer(places); },
            [&](std::span<Point> places) { plane.toWorking(places); }};
}

} // namespace

void declareRobustPoints(ParameterSchema& schema, SimulationInputs& simulation, bool isPublished) {
    simulation.declareRobust(schema).help(
        tr("Counts each address once, and allows for rounded coordinates, for centroids, for uneven "
           "districts and for a part of the map without reports. It decides the verdict."));
    if (isPublished)
        schema.numberOutput("P_ROBUST", tr("P-value of the robust test"));
}

Geocoding readGeocodingOfCases(const PointSet& points) {
    return geocodingOf(points.points(), storedCoordinatesOf(points.plane()));
}

Geocoding readGeocoding(const Run& run, const PointInputs& pointInputs, const PopulationInputs& people,
                        const PointSet& points, const Population* population) {
    const Plane& plane = points.plane();
    Geocoding geocoding = geocodingOf(points.points(), population, points.area(), !pointInputs.hasStudyArea(run),
                                      storedCoordinatesOf(plane), points.weights(), run.reading().part(1, 1));
    Log& log = run.log();
    if (geocoding.shareLeftOut > 0)
        log.doubt(tr("No case lies where %1 of the people live, beyond the outermost cases. Cases do not seem to be "
                     "collected there, so the test keeps to the hull of the cases and a margin. If they are, give the "
                     "whole as %2: their absence is then a finding.",
                     percentText(geocoding.shareLeftOut), pointInputs.area.title()));
    if (geocoding.kind == Geocoding::Kind::Lattice)
        log.doubt(tr("The cases lie on a lattice of %1 by %2: their coordinates are rounded, or are the centroids of "
                     "squares. Chance puts people on its nodes too, so nothing finer can show. If they are centroids, "
                     "give the polygons as %3.",
                     planeLengthText(plane, geocoding.latticeStep.x), planeLengthText(plane, geocoding.latticeStep.y),
                     people.areas.title()));
    if (geocoding.kind == Geocoding::Kind::Centroids)
        log.doubt(trn("The %1 share %n place, which must be the centroids of districts or streets. Each was given the "
                      "people nearest to it, which is rough: give the polygons of those districts as %2.",
                      "The %1 share %n places, which must be the centroids of districts or streets. Each was given the "
                      "people nearest to it, which is rough: give the polygons of those districts as %2.",
                      geocoding.population->size(),
                      casesText(std::max(static_cast<double>(points.size()), totalOf(points.weights()))),
                      people.areas.title()));
    return geocoding;
}

QString addressesText(const PointSet& points, const Geocoding& geocoding) {
    if (!geocoding.countsOnce)
        return {};
    const DistinctPlaces distinct(points.points());
    std::vector<CrowdedAddress> crowded;
    const std::vector<double> cases = distinct.totals(points.weights());
    for (std::size_t place = 0; place < cases.size(); ++place)
        if (cases[place] > 1)
            crowded.push_back(
                {static_cast<std::size_t>(cases[place]), points.rows()[distinct.pointsAt(place).front()]});
    return crowdedAddressesText(std::move(crowded));
}

QString classicalTestText(double classicalP, double robustP, double alpha) {
    if ((classicalP <= alpha) == (robustP <= alpha))
        return {};
    const QString p = pValueText(classicalP);
    return classicalP <= alpha ? tr("The classical test is significant (%1), but it takes every case's place at face "
                                    "value, and all districts to be alike.",
                                    p)
                               : tr("The classical test misses this (%1).", p);
}

} // namespace clusterscope

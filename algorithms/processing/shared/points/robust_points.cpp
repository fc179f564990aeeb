#include "processing/shared/points/robust_points.h"

#include "methods/shared/geometry/distinct_places.h"
#include "processing/shared/points/crowded_addresses.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {

void declareRobustPoints(ParameterSchema& schema, bool isPublished) {
    schema.robust().help(tr("Counts each address once, and allows for rounded coordinates, for centroids, for uneven "
                            "districts and for a part "
                            "of the map without reports. It decides the verdict."));
    if (isPublished)
        schema.numberOutput("P_ROBUST", tr("P-value of the robust test"));
}

Geocoding readGeocoding(const Run& run, const PointSet& points, const Population* population, bool needsPeople) {
    const Plane& plane = points.plane();
    const StoredCoordinates stored{[&](std::span<Point> places) { plane.toLayer(places); },
                                   [&](std::span<Point> places) { plane.toWorking(places); }};
    Geocoding geocoding = needsPeople
                              ? geocodingOf(points.points(), population, points.area(),
                                            !run.has("AREA") && !run.has("EXTENT"), stored, run.reading().part(1, 1))
                              : geocodingOf(points.points(), stored);
    Log& log = run.log();
    if (geocoding.shareLeftOut > 0)
        log.doubt("No case lies where ", percentText(geocoding.shareLeftOut),
                  " of the people live, beyond the outermost cases. Cases do not seem to be collected there, so the "
                  "test keeps to the hull of the cases and a margin. If they are, give the whole as ",
                  run.title("AREA"), ": their absence is then a finding.");
    if (geocoding.kind == Geocoding::Kind::Lattice && needsPeople)
        log.doubt("The cases lie on a lattice of ", planeLengthText(plane, geocoding.latticeStep.x), " by ",
                  planeLengthText(plane, geocoding.latticeStep.y),
                  ": their coordinates are rounded, or are the centroids of squares. Chance puts people on its nodes "
                  "too, so nothing finer can show. If they are centroids, give the polygons as ",
                  run.title("POPULATION_AREAS"), ".");
    if (geocoding.kind == Geocoding::Kind::Centroids)
        log.doubt("The ", countText(points.size(), "case"), " share ", countText(geocoding.population->size(), "place"),
                  ", which must be the centroids of districts or streets. Each was given the people nearest to it, "
                  "which is rough: give the polygons of those districts as ",
                  run.title("POPULATION_AREAS"), ".");
    return geocoding;
}

QString addressesText(const PointSet& points, const Geocoding& geocoding) {
    if (!geocoding.countsOnce)
        return {};
    const DistinctPlaces distinct(points.points());
    std::vector<CrowdedAddress> crowded;
    for (std::size_t place = 0; place < distinct.places().size(); ++place)
        if (const std::span<const std::uint32_t> there = distinct.pointsAt(place); there.size() > 1)
            crowded.push_back({there.size(), points.rows()[there.front()]});
    return crowdedAddressesText(std::move(crowded));
}

QString classicalTestText(double classicalP, double robustP, double alpha) {
    if ((classicalP <= alpha) == (robustP <= alpha))
        return {};
    return (classicalP <= alpha ? tr("The classical test is significant (%1), but it takes every case's place at face "
                                     "value, and all districts to be alike.")
                                : tr("The classical test misses this (%1)."))
        .arg(pValueText(classicalP));
}

} // namespace clusterscope

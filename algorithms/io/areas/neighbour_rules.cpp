#include "io/areas/neighbour_rules.h"

#include "io/areas/line_places.h"
#include "io/layers/shapes.h"
#include "methods/neighbours/neighbours.h"
#include "methods/shared/places/distinct_places.h"

namespace clusterscope {
namespace {

std::vector<Point> centresOfRows(const AreaSet& places, std::span<const std::uint32_t> rows) {
    std::vector<Point> centres(rows.size());
    std::ranges::transform(rows, centres.begin(), [&](std::uint32_t row) { return places.centres[row]; });
    return centres;
}

/// `adapt` gets each area's polygons in the layer's coordinates.
std::vector<MultiPolygon> polygonsOfRows(const AreaSet& places, std::span<const std::uint32_t> rows,
                                         const Progress& progress, const std::function<void(MultiPolygon&)>& adapt) {
    std::vector<MultiPolygon> areas(rows.size());
    for (std::size_t area = 0; area < rows.size(); ++area) {
        progress.step(area, rows.size());
        areas[area] = places.polygonsOfRow(rows[area]);
        adapt(areas[area]);
    }
    return areas;
}

/// A linear map from layer coordinates to metres that is true in the middle of the map. Unlike a projection it keeps
/// edges straight, so a vertex that lies on another area's edge stays on it.
struct Stretching {
    Point east{1, 0};
    Point north{0, 1};

    static Stretching toMetres(const AreaSet& places) {
        Box bounds;
        for (const Point centre : places.centres)
            if (isFinite(centre))
                bounds.include(centre);
        const Point middle = places.plane.inLayer(bounds.centre());
        const double step = places.plane.layerCrs().isGeographic() ? 0x1p-14 : 16;
        std::array corners{middle, middle + Point{step, 0}, middle + Point{0, step}};
        places.plane.toWorking(corners);
        return {(corners[1] - corners[0]) * (1 / step), (corners[2] - corners[0]) * (1 / step)};
    }
    Point operator()(Point point) const { return east * point.x + north * point.y; }
};

/// A map of the whole world is cut in any frame. This repeats the parts that reach its western end at the eastern one,
/// where the areas that they touch are.
void bridgeDateLine(MultiPolygon& area, double period) {
    for (std::size_t part = 0, count = area.size(); part < count; ++part)
        if (boundsOf(area[part].front()).xMin < -0.499997 * period) {
            area.push_back(area[part]);
            for (Ring& ring : area.back())
                std::ranges::for_each(ring, [&](Point& vertex) { vertex.x += period; });
        }
}

Graph touchingRows(const AreaSet& places, std::span<const std::uint32_t> rows, const NeighbourRule& rule,
                   const Progress& progress) {
    const Stretching stretching = rule.tolerance > 0 ? Stretching::toMetres(places) : Stretching();
    const auto adapt = [&](MultiPolygon& area) {
        if (places.plane.isLocal() && places.plane.period() > 0)
            bridgeDateLine(area, places.plane.period());
        for (Polygon& polygon : area)
            for (Ring& ring : polygon)
                std::ranges::transform(ring, ring.begin(), stretching);
    };
    return contiguousAreas(polygonsOfRows(places, rows, progress.part(0, 0.2), adapt),
                           rule.kind == NeighbourRule::Kind::Rook ? Contiguity::Rook : Contiguity::Queen,
                           rule.tolerance, progress.part(0.2, 1));
}

Graph touchingLinesOfRows(const AreaSet& places, std::span<const std::uint32_t> rows, double tolerance,
                          const Progress& progress) {
    const Stretching stretching = tolerance > 0 ? Stretching::toMetres(places) : Stretching();
    const auto placed = std::ranges::find_if(places.centres, isFinite);
    const double middle = placed != places.centres.end() ? places.plane.inLayer(*placed).x : 0;
    std::vector<std::vector<Line>> features(rows.size());
    for (std::size_t feature = 0; feature < rows.size(); ++feature) {
        progress.part(0, 0.2).step(feature, rows.size());
        if (isFinite(places.centres[rows[feature]]))
            features[feature] = linesOf(places.geometries[rows[feature]]);
        // Lines meet across the 180th meridian too.
        for (Line& line : features[feature])
            for (Point& vertex : line)
                vertex = stretching({nearestTurn(vertex.x, middle, places.plane.period()), vertex.y});
    }
    return touchingLines(features, tolerance, progress.part(0.2, 1));
}

} // namespace

Graph neighboursOnMap(const AreaSet& places, std::span<const std::uint32_t> rows, const NeighbourRule& rule, Log& log,
                      const Progress& progress) {
    using Kind = NeighbourRule::Kind;
    const std::vector<Point> centres = centresOfRows(places, rows);
    if (const std::size_t repeats = std::ranges::count_if(centres, isFinite) - DistinctPlaces(centres).places().size();
        repeats > 0)
        log.warn(trn("The layer has %n row at the same place as an earlier one, each taken as an area of its own. If "
                     "they are periods of one area, set the period or filter the layer to one.",
                     "The layer has %n rows at the same place as an earlier one, each taken as an area of its own. If "
                     "they are periods of one area, set the period or filter the layer to one.",
                     repeats));
    if (rule.kind == Kind::Queen || rule.kind == Kind::Rook) {
        if (places.arePolygons)
            return touchingRows(places, rows, rule, progress);
        if (areLines(places))
            return touchingLinesOfRows(places, rows, rule.tolerance, progress);
        log.info(tr("Points have no boundaries, so their neighbours are those of the Delaunay triangulation."));
    }
    if (rule.kind == Kind::Nearest)
        return nearestNeighbours(centres, rule.count, progress);
    if (rule.kind != Kind::Distance)
        return delaunayNeighbours(centres, progress);
    if (rule.distance)
        return neighboursWithin(centres, *rule.distance, progress);
    const double reach = reachForAll(centres, progress.part(0, 0.4));
    log.info(tr("The neighbour distance is %1 %2, the least that leaves no area alone.", reach, places.plane.unit()));
    return neighboursWithin(centres, reach, progress.part(0.4, 1));
}

Graph withIslandsLinked(const Graph& graph, const AreaSet& places, std::span<const std::uint32_t> rows,
                        const Progress& progress) {
    if (areLines(places)) {
        std::vector<std::vector<Line>> features(rows.size());
        std::ranges::transform(rows, features.begin(), std::bind_front(workingLinesOf, std::cref(places)));
        return withIslandsLinked(graph, features, progress);
    }
    if (!places.arePolygons)
        return withIslandsLinked(graph, centresOfRows(places, rows), progress);
    const auto project = [&](MultiPolygon& area) { area = places.plane.inWorking(std::move(area)); };
    return withIslandsLinked(graph, polygonsOfRows(places, rows, progress.part(0, 0.5), project),
                             progress.part(0.5, 1));
}

} // namespace clusterscope

#include "methods/focused_test/focused_test.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/counts/area_counts.h"
#include "methods/shared/geometry/geos.h"
#include "methods/shared/grids/grid_size.h"

#include <map>

namespace clusterscope {
namespace {

std::vector<geos::Geometry> geometriesOfShape(const MixedShape& shape) {
    std::vector<geos::Geometry> parts;
    if (!shape.points.empty())
        parts.push_back(geos::fromPoints(shape.points));
    for (const Line& line : shape.lines)
        parts.push_back(geos::fromLine(line));
    if (!shape.polygons.empty())
        parts.push_back(geos::fromPolygons(shape.polygons));
    return parts;
}

/// The least of 1, 2, 5, 10, 20 and so on that is at least `length`.
double roundDistanceFrom(double length) {
    const double below = roundSizeBelow(length);
    // Each round size is 2 or 2.5 times the one before.
    return below >= length ? below : roundSizeBelow(2.6 * below);
}

} // namespace

Sites::Sites(std::vector<MixedShape> shapes) : mShapes(std::move(shapes)) {
    if (mShapes.size() > 1) {
        MixedShape all;
        for (const MixedShape& one : mShapes) {
            all.points.insert(all.points.end(), one.points.begin(), one.points.end());
            all.lines.insert(all.lines.end(), one.lines.begin(), one.lines.end());
            all.polygons.insert(all.polygons.end(), one.polygons.begin(), one.polygons.end());
        }
        if (!all.polygons.empty())
            all.polygons = geos::polygonsOf(geos::unionOf(all.polygons).get());
        mShapes.push_back(std::move(all));
    }
    for (const MixedShape& one : mShapes)
        mDistances.emplace_back(one);
}

std::vector<MultiPolygon> Sites::groundOfRings(std::size_t site, std::span<const double> bands) const {
    constexpr int edgesInQuarter = 24;
    const std::vector<geos::Geometry> parts = geometriesOfShape(mShapes[site]);
    std::vector<MultiPolygon> rings;
    geos::Geometry inner;
    for (const double band : bands) {
        MultiPolygon buffers;
        for (const geos::Geometry& part : parts)
            std::ranges::move(
                geos::polygonsOf(geos::own(GEOSBuffer_r(geos::context(), part.get(), band, edgesInQuarter)).get()),
                std::back_inserter(buffers));
        geos::Geometry whole = geos::unionOf(buffers);
        rings.push_back(geos::polygonsOf(
            inner ? geos::own(GEOSDifference_r(geos::context(), whole.get(), inner.get())).get() : whole.get()));
        inner = std::move(whole);
    }
    return rings;
}

std::vector<Point> hullVertices(std::span<const Point> places) {
    const geos::Geometry hull = geos::hullOf(places);
    const MultiPolygon polygons = geos::polygonsOf(hull.get());
    return polygons.empty() ? geos::verticesOf(hull.get()) : polygons.front().front();
}

double gapToHull(const MixedShape& shape, std::span<const Point> places) {
    const geos::Geometry hull = geos::hullOf(places);
    double least = std::numeric_limits<double>::infinity();
    for (const geos::Geometry& part : geometriesOfShape(shape))
        if (double gap = 0; GEOSDistance_r(geos::context(), hull.get(), part.get(), &gap) == 1)
            least = std::min(least, gap);
    return least;
}

std::vector<double> usualBands(std::span<const Point> places, std::span<const double> people, double enough,
                               const Sites& sites, double finest, const Progress& progress) {
    constexpr std::size_t mostBands = 4;
    constexpr std::size_t fewestPlaces = 3;
    std::vector<double> distances(places.size());
    parallelBlocks(places.size(), 4096, progress, [&](std::size_t begin, std::size_t end) {
        for (std::size_t place = begin; place < end; ++place)
            distances[place] = people[place] > 0 ? sites.distanceToNearest(places[place]) : 0;
    });
    // People who live on a site are in every ring, so they must not make the first one vanish.
    const double farthest = std::ranges::max(distances);
    const double leastBand = std::max(farthest > 0 ? farthest / 2000 : 1, finest);
    std::map<double, std::pair<double, std::size_t>> peopleAndPlaces;
    for (std::size_t place = 0; place < places.size(); ++place) {
        if (people[place] > 0) {
            auto& [living, count] = peopleAndPlaces[roundDistanceFrom(std::max(distances[place], leastBand))];
            living += people[place];
            ++count;
        }
    }
    const double everyone = totalOf(people);
    const double fewestPeople = std::min(everyone / 100, enough * static_cast<double>(sites.ownCount()));
    std::vector<double> bands;
    double peopleWithin = 0;
    std::size_t placesWithin = 0;
    for (const auto& [band, added] : peopleAndPlaces) {
        peopleWithin += added.first;
        placesWithin += added.second;
        if (!bands.empty() && (bands.size() == mostBands || peopleWithin > everyone / 4))
            break;
        if ((peopleWithin >= fewestPeople && placesWithin >= fewestPlaces) || peopleWithin > everyone / 4)
            bands.push_back(band);
    }
    return bands;
}

} // namespace clusterscope

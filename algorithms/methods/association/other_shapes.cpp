#include "methods/association/other_shapes.h"

#include "methods/shared/control/errors.h"

namespace clusterscope {
namespace {

/// Makes each line one section, since only the distance to it matters here.
std::vector<BasicSection> wholeLinesAsSections(std::span<const Line> lines) {
    std::vector<BasicSection> sections;
    for (Line vertices : lines) {
        vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
        if (const double length = lengthOf(vertices); length > 0)
            sections.push_back({.vertices = std::move(vertices), .length = length});
    }
    if (sections.empty())
        refuse(message("None of the lines has a length. Choose another layer, or repair its geometries."));
    return sections;
}

std::vector<Line> ringsOfRegion(const Region& region) {
    std::vector<Line> rings;
    for (const Polygon& polygon : region.polygons())
        rings.insert(rings.end(), polygon.begin(), polygon.end());
    return rings;
}

} // namespace

ShapeDistances::ShapeDistances(std::span<const Line> lines, const Box& bounds, const Progress& progress)
    : mSections(wholeLinesAsSections(lines)), mNetwork(mSections, bounds, progress) {}

ShapeDistances::ShapeDistances(const Region& polygons, const Box& bounds, const Progress& progress)
    : ShapeDistances(ringsOfRegion(polygons), bounds, progress) {
    mPolygons = &polygons;
}

std::vector<double> ShapeDistances::from(std::span<const Point> places, const Progress& progress) const {
    std::vector<double> distances(places.size());
    parallelBlocks(places.size(), 1024, progress, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            distances[i] = from(places[i]);
    });
    return distances;
}

void OtherShapes::addRises(std::span<const Point> places, std::span<double> rises, const Progress& progress) const {
    for (std::size_t i = 0; i < places.size(); ++i) {
        if (i % 1024 == 1023)
            progress.check();
        if (const double away = mShapes.from(places[i]); away <= mSteps.reach())
            ++rises[mSteps.stepOf(away)];
    }
}

} // namespace clusterscope

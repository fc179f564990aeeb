#include "methods/points/line_buffer.h"

#include "methods/support/errors.h"
#include "methods/support/geos.h"

namespace clusterscope {
namespace {

Region coverOfBuffer(std::span<const BasicSection> sections, const Region& area, double width) {
    const Box& bounds = area.bounds();
    const double thinnest = 1e-5 * std::max(bounds.width(), bounds.height());
    if (width < thinnest)
        refuse("A buffer of ", width,
               " is too thin to simulate points in; this happens when the points lie on the lines. "
               "Give a buffer of at least ",
               thinnest, ".");

    // GEOS simplifies the lines by up to 1% of the width before it buffers them.
    const double wider = 1.02 * width;
    const Box reach = bounds.grown(wider);
    std::vector<Line> lines;
    for (const BasicSection& section : sections) {
        const Box box = boundsOf(section.vertices);
        if (box.xMax < reach.xMin || box.xMin > reach.xMax || box.yMax < reach.yMin || box.yMin > reach.yMax)
            continue;
        // Whole lines are buffered much faster than their sections one by one.
        if (!lines.empty() && lines.back().back() == section.vertices.front())
            lines.back().insert(lines.back().end(), section.vertices.begin() + 1, section.vertices.end());
        else
            lines.push_back(section.vertices);
    }
    return Region(geos::bufferWithin(lines, wider, area.polygons()));
}

} // namespace

LineBuffer::LineBuffer(const SectionNetwork& network, const Region& area, double width)
    : mNetwork(network), mWidth(width), mCover(coverOfBuffer(network.sections(), area, width)) {}

LineBuffer::Pattern LineBuffer::draw(std::size_t count, Random& random, const Progress& progress) const {
    Pattern pattern;
    pattern.points.reserve(count);
    pattern.nearestSections.reserve(count);
    for (std::size_t attempts = 1; pattern.points.size() < count; ++attempts) {
        if (attempts % 1024 == 0)
            progress.check();
        if (attempts > 10'000 * (pattern.points.size() + 10))
            refuse("A buffer of ", mWidth, " barely touches the study area. Give a wider one.");
        const Point point = mCover.randomPoint(random);
        const SectionNetwork::Nearest nearest = mNetwork.nearest(point);
        if (isWithinBuffer(nearest.squaredDistance, mWidth)) {
            pattern.points.push_back(point);
            pattern.nearestSections.push_back(nearest.section);
        }
    }
    return pattern;
}

} // namespace clusterscope

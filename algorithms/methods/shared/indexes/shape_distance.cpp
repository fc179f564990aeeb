#include "methods/shared/indexes/shape_distance.h"

namespace clusterscope {

ShapeDistance::ShapeDistance(const MixedShape& shape) {
    constexpr std::size_t mostWithoutIndex = 32;
    std::vector<Segment> edges;
    const auto addEdges = [&](const Line& line) {
        for (std::size_t vertex = 1; vertex < line.size(); ++vertex) {
            edges.push_back({line[vertex - 1], line[vertex]});
            mReach += distance(line[vertex - 1], line[vertex]);
        }
    };
    std::ranges::for_each(shape.lines, addEdges);
    for (const Polygon& polygon : shape.polygons)
        std::ranges::for_each(polygon, addEdges);
    mReach /= static_cast<double>(std::max<std::size_t>(edges.size(), 1));
    for (const auto [start, end] : edges) {
        const double parts = mReach > 0 ? std::max(std::ceil(distance(start, end) / (2 * mReach)), 1.0) : 1;
        for (int part = 0; part < parts; ++part)
            mPieces.push_back({start + (end - start) * (part / parts), start + (end - start) * ((part + 1) / parts)});
    }
    for (const Point point : shape.points)
        mPieces.push_back({point, point});
    for (const Segment& piece : mPieces)
        mMiddles.push_back((piece.from + piece.to) * 0.5);
    if (mPieces.size() > mostWithoutIndex)
        mIndex = std::make_unique<PointIndex>(mMiddles);
    if (areaOf(shape.polygons) > 0)
        mInside.emplace(shape.polygons);
}

// A piece that is nearer than the one with the nearest middle has its own middle at most `mReach` farther than that.
double ShapeDistance::from(Point place) const {
    if (mInside && mInside->contains(place))
        return 0;
    double least = std::numeric_limits<double>::infinity();
    if (!mIndex) {
        for (const Segment& piece : mPieces)
            least = std::min(least, squaredDistance(place, piece));
        return std::sqrt(least);
    }
    thread_local std::vector<PointIndex::Match> matches;
    mIndex->nearest(place, 1, matches);
    least = squaredDistance(place, mPieces[matches.front().index]);
    if (mReach > 0) {
        const double reach = std::sqrt(least) + mReach;
        mIndex->within(place, reach * reach, matches);
        for (const PointIndex::Match match : matches)
            least = std::min(least, squaredDistance(place, mPieces[match.index]));
    }
    return std::sqrt(least);
}

} // namespace clusterscope

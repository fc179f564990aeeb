#include "methods/shared/indexes/section_network.h"

#include <map>
#include <numeric>

namespace clusterscope {

SectionNetwork::SectionNetwork(std::span<const BasicSection> sections, const Box& bounds, const Progress& progress)
    : mSections(sections), mTouching(sections.size()), mFirstPieces{0}, mNodes(1) {
    double length = 0;
    for (std::uint32_t section = 0; section < sections.size(); ++section) {
        const Line& vertices = sections[section].vertices;
        for (std::size_t i = 1; i < vertices.size(); ++i)
            mPieces.push_back({DirectedSegment({vertices[i - 1], vertices[i]}), section});
        mFirstPieces.push_back(static_cast<std::uint32_t>(mPieces.size()));
        length += sections[section].length;
    }
    const auto pieces = static_cast<double>(mPieces.size());
    mTrim = 1e-8 * length / pieces;
    linkEnds();

    const double side = std::max(bounds.width(), bounds.height());
    mRoot = {bounds.xMin, bounds.yMin, bounds.xMin + side, bounds.yMin + side};
    mLevels = std::min(10, static_cast<int>(std::log2(pieces) / 2) + 3);
    std::vector<std::uint32_t> all(mPieces.size());
    std::iota(all.begin(), all.end(), 0U);
    subdivide(0, mRoot, all, mLevels, progress);
}

void SectionNetwork::linkEnds() {
    std::map<Point, std::vector<std::uint32_t>> sectionsAt;
    for (std::uint32_t section = 0; section < mSections.size(); ++section) {
        sectionsAt[mSections[section].vertices.front()].push_back(section);
        sectionsAt[mSections[section].vertices.back()].push_back(section);
    }
    for (const auto& [vertex, sections] : sectionsAt)
        for (const std::uint32_t one : sections)
            for (const std::uint32_t other : sections)
                if (one != other)
                    mTouching[one].push_back(other);
}

/// The distance to a segment is convex, so it is nowhere below its tangent plane at the square's centre. If that plane
/// is above the distance to the centre's nearest segment at all four corners, it is so throughout the square.
std::vector<std::uint32_t> SectionNetwork::candidatesIn(const Box& square,
                                                        std::span<const std::uint32_t> pieces) const {
    const Point centre = square.centre();
    const auto distanceTo = [&](std::uint32_t piece, Point point) {
        return distance(offsetFrom(mPieces[piece], point, 0), {});
    };
    const std::uint32_t best =
        *std::ranges::min_element(pieces, {}, [&](auto piece) { return distanceTo(piece, centre); });
    const double half = square.width() / 2;
    const std::array<Point, 4> corners{{{-half, -half}, {half, -half}, {-half, half}, {half, half}}};
    std::array<double, 4> limits{};
    for (std::size_t i = 0; i < 4; ++i)
        limits[i] = distanceTo(best, centre + corners[i]) + 4 * mTrim + 1e-6 * half;

    std::vector<std::uint32_t> kept;
    for (const std::uint32_t piece : pieces) {
        const Point offset = offsetFrom(mPieces[piece], centre, 0);
        const double atCentre = distance(offset, {});
        bool beaten = atCentre > 1e-3 * half;
        for (std::size_t i = 0; i < 4 && beaten; ++i)
            beaten = atCentre + dot(offset, corners[i]) / atCentre > limits[i];
        if (!beaten)
            kept.push_back(piece);
    }
    return kept;
}

void SectionNetwork::subdivide(std::size_t node, const Box& square, std::span<const std::uint32_t> pieces,
                               int levelsLeft, const Progress& progress) {
    progress.check();
    const std::vector<std::uint32_t> kept = candidatesIn(square, pieces);
    if (kept.size() <= 6 || levelsLeft == 0) {
        mNodes[node] = {static_cast<std::uint32_t>(mCandidates.size()), static_cast<std::uint32_t>(kept.size())};
        mCandidates.insert(mCandidates.end(), kept.begin(), kept.end());
        return;
    }
    const auto first = static_cast<std::uint32_t>(mNodes.size());
    mNodes[node].first = first;
    mNodes.resize(first + 4);
    const Point centre = square.centre();
    for (std::uint32_t child = 0; child < 4; ++child) {
        Box quarter = square;
        (child % 2 == 0 ? quarter.xMax : quarter.xMin) = centre.x;
        (child / 2 == 0 ? quarter.yMax : quarter.yMin) = centre.y;
        subdivide(first + child, quarter, kept, levelsLeft - 1, progress);
    }
}

SectionNetwork::Nearest SectionNetwork::nearest(Point point) const {
    const int cells = 1 << mLevels;
    const double perUnit = cells / mRoot.width();
    const int column = std::clamp(static_cast<int>((point.x - mRoot.xMin) * perUnit), 0, cells - 1);
    const int row = std::clamp(static_cast<int>((point.y - mRoot.yMin) * perUnit), 0, cells - 1);
    Node node = mNodes[0];
    for (int bit = mLevels - 1; node.count == 0; --bit)
        node = mNodes[node.first + (column >> bit & 1) + 2 * (row >> bit & 1)];

    std::uint32_t best = 0;
    double least = std::numeric_limits<double>::infinity();
    for (const std::uint32_t piece : std::span(mCandidates).subspan(node.first, node.count)) {
        const Point offset = offsetFrom(mPieces[piece], point, mTrim);
        const double squared = dot(offset, offset);
        best = squared < least ? piece : best;
        least = std::min(least, squared);
    }
    const Point offset = offsetFrom(mPieces[best], point, 0);
    return {mPieces[best].section, dot(offset, offset)};
}

} // namespace clusterscope

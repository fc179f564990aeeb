#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/grids/basic_section.h"
#include "methods/shared/indexes/boundary_index.h"

namespace clusterscope {

/// Basic sections, which must outlive it, with what touches what and a search for the nearest.
///
/// A point outside a bend is equally near the two sections that meet there. It goes to the one that leads away from it
/// less directly, which depends neither on the order of the lines nor on how the map is turned. That is had by leaving
/// a hundred-millionth of the mean segment off both ends of each segment when sections are compared.
class SectionNetwork {
public:
    struct Nearest {
        std::uint32_t section = 0;
        /// Exact: nothing is left off.
        double squaredDistance = 0;
    };

    /// nearest() will be asked only about points within `bounds`.
    SectionNetwork(std::span<const BasicSection> sections, const Box& bounds, const Progress& progress = {});

    std::span<const BasicSection> sections() const { return mSections; }
    Nearest nearest(Point point) const;
    /// A squared distance, for comparing sections.
    double remoteness(Point point, std::uint32_t section) const;
    /// The other sections that share an end vertex with this one.
    std::span<const std::uint32_t> touching(std::uint32_t section) const { return mTouching[section]; }

private:
    struct Piece : DirectedSegment {
        std::uint32_t section;
    };
    /// A square of a quadtree: four children from `first` on if `count` is 0, or else that many candidates.
    struct Node {
        std::uint32_t first = 0;
        std::uint32_t count = 0;
    };

    static Point offsetFrom(const Piece& piece, Point point, double trim);
    void linkEnds();
    std::vector<std::uint32_t> candidatesIn(const Box& square, std::span<const std::uint32_t> pieces) const;
    void subdivide(std::size_t node, const Box& square, std::span<const std::uint32_t> pieces, int levelsLeft,
                   const Progress& progress);

    std::span<const BasicSection> mSections;
    std::vector<std::vector<std::uint32_t>> mTouching;
    std::vector<Piece> mPieces;
    std::vector<std::uint32_t> mFirstPieces;
    double mTrim = 0;
    Box mRoot;
    int mLevels = 0;
    std::vector<Node> mNodes;
    std::vector<std::uint32_t> mCandidates;
};

inline Point SectionNetwork::offsetFrom(const Piece& piece, Point point, double trim) {
    const Point fromStart = point - piece.start;
    return fromStart - piece.along * std::min(std::max(dot(fromStart, piece.along), trim), piece.length - trim);
}

inline double SectionNetwork::remoteness(Point point, std::uint32_t section) const {
    double least = std::numeric_limits<double>::infinity();
    for (std::uint32_t piece = mFirstPieces[section]; piece < mFirstPieces[section + 1]; ++piece) {
        const Point offset = offsetFrom(mPieces[piece], point, mTrim);
        least = std::min(least, dot(offset, offset));
    }
    return least;
}

} // namespace clusterscope

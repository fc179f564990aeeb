#pragma once

#include "methods/shared/indexes/section_network.h"

namespace clusterscope {

/// Whether a squared distance from the lines is within a buffer. The data and the null model both use this one test.
inline bool isWithinBuffer(double squaredDistance, double width) {
    return squaredDistance <= width * width * (1 + 1e-9);
}

/// The Matern-Cox null model: uniform points in the part of the study area within some distance of the lines.
/// They are drawn from equal squares that cover it and kept by their exact distance, so no arc is approximated.
/// (GEOS takes many seconds to buffer a street grid, and cannot be cancelled.)
class LineBuffer {
public:
    struct Pattern {
        std::vector<Point> points;
        std::vector<std::uint32_t> nearestSections;
    };

    /// The network, made for the area's bounds, and the area must outlive this. Refuses a buffer too thin to draw in.
    LineBuffer(const SectionNetwork& network, const Region& area, double width, const Progress& progress = {});

    /// Somewhat more than the buffer's.
    double roughArea() const { return static_cast<double>(mCentres.size()) * mSide * mSide; }
    Pattern draw(std::size_t count, Random& random, const Progress& progress = {}) const;

private:
    void halveSquares(const Progress& progress);

    const SectionNetwork& mNetwork;
    const Region& mArea;
    double mWidth;
    double mSide;
    std::vector<Point> mCentres;
};

} // namespace clusterscope

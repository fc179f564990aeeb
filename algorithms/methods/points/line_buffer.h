#pragma once

#include "methods/points/section_network.h"

namespace clusterscope {

/// Whether a squared distance from the lines is within a buffer. The data and the null model both use this one test.
inline bool isWithinBuffer(double squaredDistance, double width) {
    return squaredDistance <= width * width * (1 + 1e-9);
}

/// The Matern-Cox null model: uniform points in the part of the study area within some distance of the lines.
/// They are drawn from a slightly wider polygon and kept by their exact distance, so no arc is approximated.
class LineBuffer {
public:
    struct Pattern {
        std::vector<Point> points;
        std::vector<std::uint32_t> nearestSections;
    };

    /// The network must outlive this. Refuses a buffer too thin to draw points in.
    LineBuffer(const SectionNetwork& network, const Region& area, double width);

    /// A few percent more than the buffer's.
    double roughArea() const { return mCover.area(); }
    Pattern draw(std::size_t count, Random& random, const Progress& progress = {}) const;

private:
    const SectionNetwork& mNetwork;
    double mWidth;
    Region mCover;
};

} // namespace clusterscope

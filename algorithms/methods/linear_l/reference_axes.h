#pragma once

#include "methods/shared/indexes/section_network.h"

#include <unordered_map>

namespace clusterscope {

/// Finds the direction of the lines at a point. It remembers earlier answers, so each thread needs its own; they are
/// the same whatever was asked before.
class ReferenceAxes {
public:
    /// `lengths` rise. Both arguments must outlive this.
    ReferenceAxes(const SectionNetwork& network, std::span<const double> lengths);

    /// A unit vector for each length. From the point's nearest section on, while the chosen sections are shorter than
    /// the length, the nearest that shares an end vertex with them is added. One section gives its own axis, and
    /// several the long axis of their least-area rectangle.
    std::span<const Point> at(Point point, std::uint32_t nearestSection);

private:
    struct Adjacent {
        double remoteness;
        std::uint32_t section;
    };

    void choose(std::uint32_t section);
    bool chooseNext(Point point);
    Point axisOfChosen();

    const SectionNetwork& mNetwork;
    std::span<const double> mLengths;
    std::vector<Point> mAxes;

    std::vector<std::uint32_t> mChosen;
    double mChosenLength = 0;
    std::vector<Adjacent> mAdjacent;
    /// The number of the last query that met each section.
    std::vector<std::uint64_t> mMetIn;
    std::uint64_t mQuery = 0;

    /// A set of sections is known by the sum of their random 64-bit keys.
    std::vector<std::uint64_t> mKeys;
    std::uint64_t mChosenKey = 0;
    std::unordered_map<std::uint64_t, Point> mKnownAxes;
};

} // namespace clusterscope

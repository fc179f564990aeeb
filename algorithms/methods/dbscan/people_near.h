#pragma once

#include "methods/shared/indexes/point_index.h"
#include "methods/shared/population/population.h"

#include <optional>

namespace clusterscope {

/// Counts the people within a distance of any of some points: exactly where they are at places, and otherwise to a few
/// percent. The population must outlive it.
class PeopleNear {
public:
    /// More cases, or a finer population, get a finer grid.
    PeopleNear(const Population& population, const Region& area, std::size_t cases, const Progress& progress);

    /// Each thread needs its own.
    struct Scratch {
        std::vector<std::pair<double, double>> chords;
        std::vector<PointIndex::Match> matches;
        std::vector<bool> isCounted;
        std::vector<std::uint32_t> counted;
    };

    /// For the core points of one cluster, which it sorts. Never zero.
    double within(double radius, std::span<Point> centres, Scratch& scratch, const Progress& progress) const;

private:
    double atPlaces(double radius, std::span<const Point> centres, Scratch& scratch, const Progress& progress) const;
    double inStrips(double radius, std::span<const Point> centres, Scratch& scratch, const Progress& progress) const;
    double belowAndLeftOf(Point point) const;

    const Population& mPopulation;
    std::optional<PointIndex> mPlaces;
    CellGrid mGrid;
    /// For each corner of the grid's cells, the people below and left of it.
    std::vector<double> mRunningTotals;
};

} // namespace clusterscope

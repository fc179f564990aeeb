#pragma once

#include "methods/association/area_lattice.h"
#include "methods/association/other_features.h"
#include "methods/shared/indexes/point_index.h"
#include "methods/shared/pair_sums/edge_correction.h"
#include "methods/shared/pair_sums/step_search_simd.h"

namespace clusterscope {

/// Ripley's isotropic correction in a study area: exactly, and as a table that all patterns and shifts share. The table
/// has the weight at the middle of each step, about each node of a lattice. The arguments must outlive it.
class EdgeWeightTable {
public:
    EdgeWeightTable(const Region& area, const AreaLattice& lattice, const DistanceSteps& steps,
                    const Progress& progress);

    double area() const { return mArea; }
    const DistanceSteps& steps() const { return mSteps; }
    const StudyEdges& exact() const { return mExact; }
    /// A weight for each step, and for a spare one after the last.
    const float* near(Point place) const { return &mWeights[mStartOfNode[mLattice.nodeNear(place)]]; }

private:
    double mArea;
    const AreaLattice& mLattice;
    DistanceSteps mSteps;
    StudyEdges mExact;
    /// The nodes that are out of reach of the edge share the first row.
    std::vector<std::uint32_t> mStartOfNode;
    std::vector<float> mWeights;
};

/// The curve of a place is the cross K that it would have alone: the other points within each distance, weighted for
/// the edge, over their density. The arguments must outlive it.
class OtherPoints final : public OtherFeatures {
public:
    OtherPoints(std::span<const Point> points, const EdgeWeightTable& weights);

    void addRises(std::span<const Point> places, std::span<double> rises, const Progress& progress) const override;
    double ceiling() const override { return std::numeric_limits<double>::infinity(); }
    std::vector<double> distancesFrom(std::span<const Point> places, const Progress& progress) const override;
    std::vector<double> exactCurve(std::span<const Point> pattern, const Progress& progress) const override;

private:
    const EdgeWeightTable& mWeights;
    double mAreaPerPoint;
    PointGrid mGrid;
    StepSearch mSearch;
    PointIndex mIndex;
};

} // namespace clusterscope

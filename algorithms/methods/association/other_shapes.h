#pragma once

#include "methods/association/other_features.h"
#include "methods/shared/indexes/section_network.h"
#include "methods/shared/pair_sums/pair_sums.h"

namespace clusterscope {

/// Measures from places in a study area to the nearest of some lines, or to polygons.
class ShapeDistances {
public:
    /// Refuses lines of which none has a length.
    ShapeDistances(std::span<const Line> lines, const Box& bounds, const Progress& progress);
    /// The polygons must outlive it.
    ShapeDistances(const Region& polygons, const Box& bounds, const Progress& progress);
    ShapeDistances(const ShapeDistances&) = delete;
    ShapeDistances& operator=(const ShapeDistances&) = delete;

    double from(Point place) const {
        return mPolygons != nullptr && mPolygons->contains(place) ? 0
                                                                  : std::sqrt(mNetwork.nearest(place).squaredDistance);
    }
    std::vector<double> from(std::span<const Point> places, const Progress& progress) const;

private:
    std::vector<BasicSection> mSections;
    SectionNetwork mNetwork;
    const Region* mPolygons = nullptr;
};

/// The curve of a place is 0 short of its distance from the shapes, and 1 from there on. They must outlive it.
class OtherShapes final : public OtherFeatures {
public:
    OtherShapes(const ShapeDistances& shapes, const DistanceSteps& steps) : mShapes(shapes), mSteps(steps) {}

    void addRises(std::span<const Point> places, std::span<double> rises, const Progress& progress) const override;
    double ceiling() const override { return 1; }
    std::vector<double> distancesFrom(std::span<const Point> places, const Progress& progress) const override {
        return mShapes.from(places, progress);
    }

private:
    const ShapeDistances& mShapes;
    DistanceSteps mSteps;
};

} // namespace clusterscope

#pragma once

#include "io/layers/points/point_reader.h"
#include "methods/critical_scale/critical_scale.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// A distance, and in a few words where it came from.
struct ChosenDistance {
    double value = 0;
    QString origin;
};

/// Declares how often the automatic distance is halved.
Input<int> declareLevelOffset(ParameterSchema& schema);

/// Puts it in the verdict if the steady radius of all the points contradicts the critical one.
void doubtCriticalRadius(const Run& run, const PointSet& points, double critical, const SteadyRadius& steady);

/// The radius at the critical level within the study area, or the steady radius if that contradicts it, halved
/// `levelOffset` times.
class AutomaticDistance {
public:
    AutomaticDistance(const PointSet& all, int seed, int levelOffset);

    /// The distance for all the points, which also calls doubtCriticalRadius().
    ChosenDistance ofAll(const Run& run, const PointSet& all, const Progress& progress) const;
    /// The distance for a group or a replicate. Any thread may ask.
    ChosenDistance of(std::span<const Point> points, const Progress& progress) const;

private:
    ChosenDistance chosen(const AutomaticRadius& found) const;

    QuadtreeFrame mFrame;
    std::uint64_t mSeed;
    int mOffset;
};

} // namespace clusterscope

#pragma once

#include "methods/shared/pair_sums/circle_weights_simd.h"

namespace clusterscope {

/// A boundary of very many edges, as circles up to one radius need it: chords, each with the area by which the true
/// boundary bulges beyond it.
///
/// The share of a circle that is inside is the winding number of its centre, less the angle that the boundary within
/// the circle takes up. So one pass over the chords, adding their angles by distance, serves every radius.
class CoarseBoundary {
public:
    /// Chords are about `reach` over `fineness` long.
    CoarseBoundary(const Region& area, double reach, double fineness);

    double reach() const { return mReach; }
    /// Sets `shares` at equal steps of the squared radius, from 0 to just beyond the reach. Returns false, and leaves
    /// them, if no chord is near.
    bool sharesAbout(Point centre, std::vector<double>& shares) const;
    /// Reads those between their steps.
    double shareAt(double squaredRadius, std::span<const double> shares) const;

private:
    struct Chord {
        Point from;
        Point to;
        /// What the study area has beyond it.
        double bulge;
    };
    /// Some chords in a row, and a circle round them.
    struct Stretch {
        Point centre;
        double radius;
        std::size_t begin;
        std::size_t end;
    };

    void addRing(const Ring& ring);
    void gatherStretches();
    double windingAt(Point centre) const;

    double mReach;
    double mLength;
    std::size_t mSteps;
    double mStepsPerSquare;
    std::vector<Chord> mChords;
    /// From south to north.
    std::vector<Stretch> mStretches;
    double mWidest = 0;
};

/// The isotropic correction for simulated patterns in such a study area, which must outlive it. The fewer pairs a
/// distance has, the finer its chords, so that K is within 1e-3 throughout; the closest pairs are weighed exactly.
class CoarseCircles {
public:
    CoarseCircles(const Region& area, double reach, std::size_t points);

    /// Whether the exact weights would be slow.
    static bool pays(const Region& area) { return area.edges().size() > 4000; }

    /// Each thread needs its own.
    struct Scratch {
        std::vector<double> shares;
        GatheredPoints closest;
        BoundaryView view;
        CircleWeights circles;
    };
    /// As CircleWeights::of().
    void weigh(Point centre, const GatheredPoints& neighbours, double greatest, Scratch& scratch,
               std::vector<double>& weights) const;

private:
    /// Each reaches a quarter as far as the one before, and so does the exact boundary. A level has ever finer
    /// ones, for circles that are mostly outside, where an error in the share is a large one in the weight.
    std::vector<std::vector<CoarseBoundary>> mLevels;
    double mExactReach;
    BoundaryIndex mExact;
};

} // namespace clusterscope

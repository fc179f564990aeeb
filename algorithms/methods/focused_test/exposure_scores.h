#pragma once

#include "methods/focused_test/focused_test.h"

namespace clusterscope {

/// The z of every ring for any counts at a map's places. Each place keeps its exposures g to the sites that are near
/// enough to matter, so a replicate costs a few multiplications for each place that has cases.
class ExposureScores {
public:
    ExposureScores(const FocusedMap& map, const Sites& sites, const std::vector<double>& bands,
                   const Progress& progress);

    /// Without ratios and p-values. Their z is summed over all places, in double precision.
    const std::vector<FocusRing>& rings() const { return mRings; }

    /// Fills in the z of each ring. That of a ring without one is minus infinity.
    template <typename Count>
    void score(std::span<const Count> cases, std::span<double> z) const;

    /// The least risk within a ring's distance at which its z would pass `critical` about 4 times in 5, by a normal
    /// approximation. `deviation` is that of its z by chance.
    double detectableRisk(std::size_t ring, double critical, double deviation) const;

private:
    /// Sums over the places, each weighted by its share of the expected cases.
    struct Moments {
        double mean = 0;
        double variance = 0;
        /// Over the places within the distance: of 1, of g less its mean, and of the square of that.
        double shareWithin = 0;
        double shiftWithin = 0;
        double varianceWithin = 0;
    };

    std::size_t mBands;
    double mCases;
    std::vector<FocusRing> mRings;
    std::vector<Moments> mMoments;
    /// The sites that matter to place i are from mStarts[i] on, and each has an exposure for each band.
    std::vector<std::size_t> mStarts;
    std::vector<std::uint32_t> mSites;
    std::vector<float> mExposures;
};

} // namespace clusterscope

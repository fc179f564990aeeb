#pragma once

#include "methods/shared/scan/baseline.h"

#include <array>
#include <bit>
#include <mutex>

namespace clusterscope {

/// For a level of the log likelihood ratio, the counts that cannot take a window above it. This turns almost every
/// evaluation of the ratio into a comparison of two small integers.
///
/// Expected counts fall into bands, eight to each doubling. The ratio is convex, so the counts that keep it under a
/// level form a convex set: a departure that is safe at both ends of a band is safe throughout it.
class SafeCounts {
public:
    /// Limits, both included, on a window's cases minus the whole part of its expected cases.
    struct Range {
        std::int32_t least;
        std::int32_t most;
    };

    /// Finds the band of an expected count from the leading bits of its floating-point form.
    struct Bands {
        static constexpr int droppedBits = 49;
        std::int64_t offset;
        std::int64_t count;

        std::size_t of(double expected) const {
            const std::int64_t band = (std::bit_cast<std::int64_t>(expected) >> droppedBits) - offset;
            return static_cast<std::size_t>(std::clamp<std::int64_t>(band, 0, count - 1));
        }
        double start(std::int64_t band) const {
            return band == 0 ? 0 : std::bit_cast<double>((band + offset) << droppedBits);
        }
    };

    /// `expected` is of the cells.
    SafeCounts(const ScanLikelihood& likelihood, std::span<const double> expected);

    Bands bands() const { return mBands; }
    /// The highest level at or under a ratio.
    static int levelOf(double ratio) {
        return static_cast<int>(std::min(std::sqrt(ratio) * levelsPerRoot, levelCount - 1.0));
    }
    /// A range for each band, worked out when a thread first asks.
    std::span<const Range> at(int level) const;

private:
    static constexpr int levelsPerRoot = 24;
    static constexpr int levelCount = 16 * levelsPerRoot;

    std::vector<Range> rangesUnder(double ratio) const;

    ScanLikelihood mLikelihood;
    Bands mBands{};
    mutable std::array<std::once_flag, levelCount> mIsKnown;
    mutable std::array<std::vector<Range>, levelCount> mRanges;
};

} // namespace clusterscope

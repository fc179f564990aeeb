#include "methods/shared/scan/replicates/safe_counts.h"

namespace clusterscope {

SafeCounts::SafeCounts(const ScanLikelihood& likelihood, std::span<const double> expected) : mLikelihood(likelihood) {
    const double total = std::max(mLikelihood.totalCases(), 1.0);
    double smallest = total;
    for (const double ofCell : expected)
        if (ofCell > 0)
            smallest = std::min(smallest, ofCell);
    const auto leadingBits = [](double value) { return std::bit_cast<std::int64_t>(value) >> Bands::droppedBits; };
    mBands.offset = leadingBits(std::max(smallest, total * 0x1p-26)) - 1;
    mBands.count = leadingBits(total) - mBands.offset + 1;
}

std::span<const SafeCounts::Range> SafeCounts::at(int level) const {
    std::call_once(mIsKnown[level], [&] {
        // The margin is far larger than any rounding error in a ratio.
        const double root = static_cast<double>(level) / levelsPerRoot;
        mRanges[level] = rangesUnder(root * root * (1 - 1e-4));
    });
    return mRanges[level];
}

std::vector<SafeCounts::Range> SafeCounts::rangesUnder(double ratio) const {
    struct Edge {
        double expected;
        double excess;
        double deficit;
    };
    const auto edgeOf = [&](std::int64_t band) {
        const double expected = std::min(mBands.start(band), mLikelihood.totalCases());
        return Edge{expected, mLikelihood.seeksHigh() ? mLikelihood.safeDeparture(expected, ratio, 1) : 0,
                    mLikelihood.seeksLow() ? mLikelihood.safeDeparture(expected, ratio, -1) : 0};
    };

    std::vector<Range> ranges;
    Edge from = edgeOf(0);
    for (std::int64_t band = 1; band <= mBands.count; ++band) {
        const Edge to = edgeOf(band);
        // Each limit is the wider of two safe ones. The second holds because the critical count itself rises with
        // the expected count; it is the wider where less than a case or two are expected.
        const double most = std::max(std::floor(std::min(from.excess, to.excess)),
                                     std::floor(from.expected + from.excess) - std::floor(to.expected));
        const double least = std::min(1 - std::floor(std::min(from.deficit, to.deficit)),
                                      std::ceil(to.expected - to.deficit) - std::floor(from.expected));
        ranges.push_back({static_cast<std::int32_t>(least), static_cast<std::int32_t>(most)});
        from = to;
    }
    return ranges;
}

} // namespace clusterscope

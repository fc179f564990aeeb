#include "methods/shared/scan/replicates/term_groups.h"

#include <bit>

namespace clusterscope {

TermRings::TermRings(const WindowList& windows, const TermCells& cells, std::span<const double> sizes)
    : mWidth(cells.evidence.width()) {
    // A wider or longer ring has to be gone through step by step more often, and at more cost.
    constexpr double mostGrowth = 1.1;
    constexpr std::ptrdiff_t mostSteps = 48;
    std::vector<double> sumsOfChains(windows.chainEnds.size() * mWidth);
    std::vector<double> sizeOfChain(windows.chainEnds.size());
    windows.forEachTurn([&](std::size_t chain, std::span<const WindowStep> steps) {
        const std::span<double> sums = std::span(sumsOfChains).subspan(chain * mWidth, mWidth);
        double& size = sizeOfChain[chain];
        const auto keepSums = [&] { mSums.insert(mSums.end(), sums.begin(), sums.end()); };
        const auto add = [&](WindowStep step) {
            size += sizes[step.area()];
            for (std::size_t term = 0; term < mWidth; ++term)
                sums[term] += cells.terms[step.area() * mWidth + term];
        };
        for (auto begin = steps.begin(), end = begin; begin != steps.end(); begin = end) {
            keepSums();
            add(*end++);
            keepSums();
            const double limit = mostGrowth * size;
            while (end != steps.end() && end - begin < mostSteps && size + sizes[end->area()] <= limit)
                add(*end++);
            keepSums();
            mRings.push_back({{begin, end}, chain});
        }
    });
}

RunBlocks::RunBlocks(std::span<const RunFan> fans, bool mayJoin) {
    if (fans.empty())
        return;
    mRows = rowsOf(fans);
    mStarts.resize(mRows.length() + 1);
    std::size_t longest = 0;
    for (const RunFan& fan : fans) {
        const auto to = static_cast<std::uint32_t>(fan.last + 1 - mRows.first);
        // Only the whole study can end where another fan does.
        if (mStarts[to].second > 0)
            mBlocks.push_back({0, static_cast<std::uint32_t>(fan.first - mRows.first), to});
        else
            mStarts[to] = {fan.first - mRows.first, fan.latestFirst + 1 - mRows.first};
        longest = std::max(longest, to - mStarts[to].first);
    }
    const auto level = static_cast<std::uint32_t>(mayJoin ? std::bit_width(longest / 4) : 0);
    const auto reach = static_cast<std::uint32_t>((longest >> level) + 1);
    for (std::uint32_t to = 0; to << level < mStarts.size(); ++to)
        for (std::uint32_t from = to - std::min(to, reach); from <= to; ++from)
            cover({level, from, to});
}

void RunBlocks::cover(Block block) {
    const std::size_t side = std::size_t{1} << block.level;
    std::size_t runs = 0;
    for (std::size_t to = block.to * side; to < std::min((block.to + 1) * side, mStarts.size()); ++to) {
        const std::size_t first = std::max(mStarts[to].first, block.from * side);
        runs += std::max(first, std::min(mStarts[to].second, (block.from + 1) * side)) - first;
    }
    if (runs == 0)
        return;
    // Its longest run must be under twice as long as its shortest, and enough of its pairs of edges must be runs.
    if (block.level == 0 ||
        (block.to >= block.from + std::min(block.level + 1, 3U) && runs > side && 4 * runs >= side * side)) {
        mTopLevel = std::max(mTopLevel, block.level);
        return mBlocks.push_back(block);
    }
    for (std::uint32_t quarter = 0; quarter < 4; ++quarter)
        cover({block.level - 1, 2 * block.from + quarter % 2, 2 * block.to + quarter / 2});
}

} // namespace clusterscope

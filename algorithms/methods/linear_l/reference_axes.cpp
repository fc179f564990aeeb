#include "methods/linear_l/reference_axes.h"

#include "methods/shared/geometry/enclosing_rectangle.h"

#include <utility>

namespace clusterscope {

ReferenceAxes::ReferenceAxes(const SectionNetwork& network, std::span<const double> lengths)
    : mNetwork(network), mLengths(lengths), mAxes(lengths.size()), mMetIn(network.sections().size()),
      mKeys(network.sections().size()) {
    std::ranges::generate(mKeys, Random(0));
}

void ReferenceAxes::choose(std::uint32_t section) {
    mChosen.push_back(section);
    mChosenLength += mNetwork.sections()[section].length;
    mChosenKey += mKeys[section];
}

bool ReferenceAxes::chooseNext(Point point) {
    for (const std::uint32_t section : mNetwork.touching(mChosen.back()))
        if (std::exchange(mMetIn[section], mQuery) != mQuery)
            mAdjacent.push_back({mNetwork.remoteness(point, section), section});
    if (mAdjacent.empty())
        return false;
    const auto nearest = std::ranges::min_element(mAdjacent, {}, &Adjacent::remoteness);
    choose(nearest->section);
    *nearest = mAdjacent.back();
    mAdjacent.pop_back();
    return true;
}

Point ReferenceAxes::axisOfChosen() {
    if (mChosen.size() == 1)
        return mNetwork.sections()[mChosen.front()].axis;
    if (const auto known = mKnownAxes.find(mChosenKey); known != mKnownAxes.end())
        return known->second;

    // Along streams the same sets recur without end. In a street grid few do, and must not fill the memory.
    if (mKnownAxes.size() >= 500'000)
        mKnownAxes.clear();
    std::vector<Point> vertices;
    for (const std::uint32_t section : mChosen) {
        const Line& line = mNetwork.sections()[section].vertices;
        vertices.insert(vertices.end(), line.begin(), line.end());
    }
    return mKnownAxes[mChosenKey] = leastAreaRectangle(std::move(vertices)).axis;
}

std::span<const Point> ReferenceAxes::at(Point point, std::uint32_t nearestSection) {
    mChosen.clear();
    mAdjacent.clear();
    mChosenLength = 0;
    mChosenKey = 0;
    mMetIn[nearestSection] = ++mQuery;
    choose(nearestSection);

    // The sections for one length are the first of those for the next, so one walk serves all lengths.
    for (std::size_t i = 0; i < mLengths.size();) {
        bool canGrow = true;
        while (canGrow && mChosenLength < mLengths[i] * (1 - 1e-9))
            canGrow = chooseNext(point);
        const Point axis = axisOfChosen();
        do
            mAxes[i++] = axis;
        while (i < mLengths.size() && (!canGrow || mChosenLength >= mLengths[i] * (1 - 1e-9)));
    }
    return mAxes;
}

} // namespace clusterscope

#pragma once

#include "methods/critical_scale/critical_scale.h"

namespace clusterscope {

/// The points for which keep(index) holds. They are copied only if that is not all of them.
class KeptPoints {
public:
    explicit KeptPoints(WeighedPoints all) : mAll(all) {}
    template <typename Keep>
    KeptPoints(WeighedPoints all, const Keep& keep) : mAll(all) {
        for (std::uint32_t index = 0; index < all.places.size(); ++index)
            if (!keep(index))
                mDropped.push_back(index);
        for (std::size_t index = 0; index < all.places.size() && !mDropped.empty(); ++index) {
            if (!keep(index))
                continue;
            mPlaces.push_back(all.places[index]);
            if (!all.weights.empty())
                mWeights.push_back(all.weights[index]);
        }
    }

    WeighedPoints points() const { return mDropped.empty() ? mAll : WeighedPoints(mPlaces, mWeights); }
    const std::vector<std::uint32_t>& dropped() const { return mDropped; }

private:
    WeighedPoints mAll;
    std::vector<Point> mPlaces;
    std::vector<double> mWeights;
    std::vector<std::uint32_t> mDropped;
};

} // namespace clusterscope

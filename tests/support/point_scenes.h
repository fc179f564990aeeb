#pragma once

#include "methods/shared/population/population.h"

#include <string_view>

namespace clusterscope::test {

/// An invented square of 20 km in cells of 200 m, with a city, four towns and thirty villages, and cases that are as
/// untidy as real ones. Only in the scenes with a disc is anyone's risk raised by where they live.
class PointScenes {
public:
    PointScenes();

    const Region& area() const { return mArea; }
    const Population& people() const { return mPeople; }

    struct Cases {
        std::vector<Point> places;
        std::vector<double> days;
    };
    /// 400 cases in a year. point_scenes.cpp names the scenes.
    Cases cases(std::string_view scene, Random& random) const;

private:
    Region mArea;
    Population mPeople;
};

} // namespace clusterscope::test

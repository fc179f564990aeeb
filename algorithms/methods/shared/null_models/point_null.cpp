#include "methods/shared/null_models/point_null.h"

namespace clusterscope {

PointNull uniformIn(const Region& area) {
    const auto draw = [&area](std::size_t count, Random& random, const Progress&) {
        return Replicate{area.randomPoints(count, random)};
    };
    return {.draw = draw, .coveredArea = area.area(), .placesAreDistinct = true};
}

} // namespace clusterscope

#include "methods/shared/scan/windows/cylinder_windows.h"

#include "methods/shared/control/errors.h"

#include <cmath>

namespace clusterscope {

std::vector<PenalisedShape> circleAndEllipses(std::span<const std::pair<double, int>> elongations,
                                              double penaltyPower) {
    if (!(penaltyPower >= 0 && penaltyPower <= 10))
        refuse(message("The penalty on long ellipses must be from 0 (none) to 10; 0.5 is usual."));
    std::vector<PenalisedShape> shapes(1);
    for (const auto& [elongation, directions] : elongations) {
        const double penalty = std::pow(4 * elongation / std::pow(elongation + 1, 2), penaltyPower);
        for (int direction = 0; direction < directions; ++direction)
            shapes.push_back({{elongation, std::fmod(90 + 180.0 * direction / directions, 180)}, penalty});
    }
    return shapes;
}

} // namespace clusterscope

#include "methods/shared/scan/models/observations.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"

#include <cmath>

namespace clusterscope {

void checkShuffleWork(double cases, const Simulation& simulation) {
    // Moving one case costs about as much as judging a window in 200 replicates.
    const double mostMoves = limits::windowEvaluations / 200;
    if (cases > limits::simulatedPoints)
        refuse(message("This model shuffles at most %1 cases, and there are %2. Choose a shorter study period, or give "
                       "a population for the Poisson model.",
                       limits::simulatedPoints, cases));
    if (cases * simulation.count > mostMoves)
        refuse(message("Shuffling %1 cases %2 times would take hours. Use at most %3 simulations.", cases,
                       simulation.count, std::floor(mostMoves / cases)));
}

} // namespace clusterscope

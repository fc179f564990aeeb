#pragma once

#include "methods/shared/simulation/simulation.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// The parameters of a Monte Carlo test. An algorithm declares those that it has, where its dialog wants them.
struct SimulationInputs {
    /// SIMULATIONS, SEED and ALPHA, which has an effect only with simulations.
    void declare(ParameterSchema& schema, int usualCount = 999);
    /// Does the same for a test that has a p-value without simulations too.
    void declareWithApproximation(ParameterSchema& schema, int usualCount = 999);
    /// Declares the same parameters, except ALPHA.
    void declareReplicates(ParameterSchema& schema, int usualCount = 999);
    void declareSeed(ParameterSchema& schema);
    /// ROBUST, which it returns for its help.
    Input<bool> declareRobust(ParameterSchema& schema);

    Condition isTested() const { return !count.is(0); }

    Simulation read(const Parameters& run) const;
    /// The same, with a warning if no p-value could be as small as ALPHA. A test that doubles the smaller tail has 2
    /// `tails`.
    Simulation readChecked(const Run& run, int tails = 1) const;
    /// Whether the algorithm has ROBUST, it is on, and there are simulations for it.
    bool isRobust(const Parameters& run) const { return run[robust] && run[count] > 0; }

    Input<int> count;
    Input<int> seed;
    Input<std::optional<double>> alpha;
    Input<bool> robust;
};

/// Says for a methods paragraph how many simulations there were, with what seed, and at what level they were judged.
QString simulationsMethod(const Simulation& simulation);

} // namespace clusterscope

#include "processing/shared/algorithm/simulation_inputs.h"

#include "methods/shared/control/limits.h"
#include "methods/shared/simulation/envelope.h"

namespace clusterscope {

void SimulationInputs::declare(ParameterSchema& schema, int usualCount) {
    declareReplicates(schema, usualCount);
    alpha = schema.number("ALPHA", tr("Significance level"), Simulation().alpha)
                .between(0, 0.99)
                .positive()
                .advanced()
                .section(Section::Chance)
                .onlyWith(isTested())
                .help(tr("A p-value at or below this is called significant."));
}

void SimulationInputs::declareWithApproximation(ParameterSchema& schema, int usualCount) {
    declare(schema, usualCount);
    alpha.alsoWith(true);
}

void SimulationInputs::declareReplicates(ParameterSchema& schema, int usualCount) {
    count = schema.integer("SIMULATIONS", tr("Simulations"), usualCount)
                .between(0, limits::simulations)
                .advanced()
                .section(Section::Chance)
                .quickerIf(Quicker::Lower, 99)
                .help(tr("Random replicates for the Monte Carlo test; 0 for none. The smallest possible p-value is "
                         "1 / (simulations + 1)."));
    declareSeed(schema);
}

void SimulationInputs::declareSeed(ParameterSchema& schema) {
    seed = schema.integer("SEED", tr("Random seed"), static_cast<int>(Simulation().seed))
               .atLeast(0)
               .advanced()
               .section(Section::Chance)
               .help(tr("The same seed gives the same result, on any number of threads."));
}

Input<bool> SimulationInputs::declareRobust(ParameterSchema& schema) {
    return robust = schema.flag("ROBUST", tr("Allow for chance as real data have it"), true)
                        .advanced()
                        .section(Section::Chance)
                        .onlyWith(isTested());
}

Simulation SimulationInputs::read(const Parameters& run) const {
    return {run[count], static_cast<std::uint64_t>(run[seed]), run[alpha].value_or(Simulation().alpha)};
}

Simulation SimulationInputs::readChecked(const Run& run, int tails) const {
    const Simulation asked = read(run);
    const std::int64_t needed = simulationsToResolve(2 * asked.alpha / tails);
    if (asked.count > 0 && asked.count < needed)
        run.log().doubt(
            trn("With %n simulation no p-value can be as small as %1, so nothing can be significant. Use at least %2.",
                "With %n simulations no p-value can be as small as %1, so nothing can be significant. Use at least %2.",
                asked.count, asked.alpha, needed));
    return asked;
}

QString simulationsMethod(const Simulation& simulation) {
    if (simulation.count == 0)
        return tr("No simulations were run.");
    return trn("The Monte Carlo test had %n simulation, with the random seed %1 and a significance level of %2.",
               "The Monte Carlo test had %n simulations, with the random seed %1 and a significance level of %2.",
               simulation.count, QString::number(simulation.seed), percentText(simulation.alpha));
}

} // namespace clusterscope

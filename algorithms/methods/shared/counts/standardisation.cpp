#include "methods/shared/counts/standardisation.h"

#include <cmath>

namespace clusterscope {

std::vector<double> internalRates(const StratifiedCounts& cases, const StratifiedCounts& population) {
    // A cell with any count missing is left out whole, so that the cells kept expect as many cases as they have.
    const std::vector<double> allCases = totalOverStrata(cases);
    const std::vector<double> allPeople = totalOverStrata(population);
    std::vector<double> rates;
    for (std::size_t stratum = 0; stratum < cases.size(); ++stratum) {
        double caseSum = 0;
        double people = 0;
        for (std::size_t cell = 0; cell < allCases.size(); ++cell) {
            if (!std::isnan(allCases[cell] + allPeople[cell])) {
                caseSum += cases[stratum][cell];
                people += population[stratum][cell];
            }
        }
        rates.push_back(people > 0 ? caseSum / people : 0);
    }
    return rates;
}

std::vector<double> expectedCases(const StratifiedCounts& population, std::span<const double> rates) {
    std::vector<double> expected(population.empty() ? 0 : population.front().size());
    for (std::size_t stratum = 0; stratum < population.size(); ++stratum)
        for (std::size_t cell = 0; cell < expected.size(); ++cell)
            expected[cell] += rates[stratum] * population[stratum][cell];
    return expected;
}

std::vector<double> totalOverStrata(const StratifiedCounts& counts) {
    return expectedCases(counts, std::vector(counts.size(), 1.0));
}

} // namespace clusterscope

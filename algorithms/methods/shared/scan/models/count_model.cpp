#include "methods/shared/scan/models/count_model.h"

#include "methods/shared/control/errors.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace clusterscope {
namespace {

/// Rounds the running total, so that the total is the rounded total and a zero stays zero.
std::vector<double> roundKeepingTotal(std::vector<double> values) {
    double exact = 0;
    double rounded = 0;
    for (double& value : values) {
        exact += value;
        value = std::round(exact) - rounded;
        rounded += value;
    }
    return values;
}

class PoissonModel final : public CountModel {
    std::span<const double> atRisk(const AreaCounts& counts) const override {
        if (counts.expected.empty())
            refuse(message("The Poisson model needs a population or expected counts."));
        for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
            if (counts.cases[cell] > 0 && counts.expected[cell] <= 0)
                refuse(message("Area %1 has cases but expects none. Correct its population.", counts.areaOf(cell) + 1));
        return counts.expected;
    }

    double controls(const AreaCounts& /*counts*/) const override { return std::numeric_limits<double>::infinity(); }

    AreaCounts rounded(AreaCounts counts) const override {
        counts.cases = roundKeepingTotal(std::move(counts.cases));
        return counts;
    }

    bool drawsPeople() const override { return false; }
};

class BernoulliModel final : public CountModel {
    std::span<const double> atRisk(const AreaCounts& counts) const override {
        if (counts.population.empty())
            refuse(message("The Bernoulli model needs controls, or a population that includes the cases."));
        for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
            if (counts.cases[cell] > counts.population[cell])
                refuse(message("Area %1 has more cases than people, which the Bernoulli model rules out. Correct the "
                               "counts, or use the Poisson model.",
                               counts.areaOf(cell) + 1));
        return counts.population;
    }

    double controls(const AreaCounts& counts) const override {
        return totalOf(counts.population) - totalOf(counts.cases);
    }

    AreaCounts rounded(AreaCounts counts) const override {
        const std::vector<double> given = std::exchange(counts.cases, roundKeepingTotal(counts.cases));
        std::vector<double>& people = counts.population;
        std::ranges::transform(people, given, people.begin(), std::minus());
        std::ranges::transform(roundKeepingTotal(people), counts.cases, people.begin(), std::plus());
        return counts;
    }

    bool drawsPeople() const override { return true; }
};

} // namespace

const CountModel& poissonModel() {
    static const PoissonModel model;
    return model;
}

const CountModel& bernoulliModel() {
    static const BernoulliModel model;
    return model;
}

} // namespace clusterscope

#pragma once

#include "methods/shared/counts/area_counts.h"
#include "methods/shared/simulation/random.h"

namespace clusterscope {

/// Draws the cases of each cell in a map without a cluster. Any thread may use it.
class CaseSampler {
public:
    virtual ~CaseSampler() = default;
    virtual void draw(Random& random, std::span<std::int32_t> cases) const = 0;
    /// The same map, but the cells before `first`, which starts a period, may be left as they are.
    virtual void drawFrom(std::size_t /*first*/, Random& random, std::span<std::int32_t> cases) const {
        draw(random, cases);
    }
};

/// How cases arise.
class CountModel {
public:
    virtual ~CountModel() = default;

    /// For each cell, what its cases are in proportion to. Refuses counts that lack it, or that it rules out.
    virtual std::span<const double> atRisk(const AreaCounts& counts) const = 0;
    /// Those at risk who are not cases, which decides the likelihood; infinite where cases use up nobody.
    virtual double controls(const AreaCounts& counts) const = 0;
    /// The counts in whole numbers, with their totals rounded.
    virtual AreaCounts rounded(AreaCounts counts) const = 0;
    /// Whether replicates draw among the population, nobody twice, and not by the expected cases.
    virtual bool drawsPeople() const = 0;
};

/// Rare events, in proportion to expected counts. Replicates are multinomial.
const CountModel& poissonModel();
/// Each person is a case or not. Replicates are hypergeometric.
const CountModel& bernoulliModel();

} // namespace clusterscope

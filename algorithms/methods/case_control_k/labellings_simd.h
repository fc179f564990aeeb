#pragma once

#include <cstdint>
#include <span>

namespace clusterscope {

/// Labellings come in multiples of this.
inline constexpr std::size_t labellingsTogether = 32;

/// What a pair adds to the statistic, by who is at its centre and who at its other end.
struct PairWorth {
    double caseToCase = 0;
    double caseToControl = 0;
    double controlToControl = 0;
};

/// A place, with its cases in each labelling.
struct LabelledPlace {
    const float* cases;
    double people;
    /// Of the pair that it makes with a centre.
    double weight = 1;
};

/// Adds the pairs between the people of a centre and those of other places to each labelling's sum.
void addLabelledPairs(const LabelledPlace& centre, std::span<const LabelledPlace> others, const PairWorth& worth,
                      std::span<double> sums);

} // namespace clusterscope

#pragma once

#include "methods/shared/simulation/simulation.h"

#include <cstdint>

namespace clusterscope {

/// An observed curve, which is row 0, and simulated ones at the same places.
class CurveSet {
public:
    using Simulator = std::function<std::vector<double>(Random&)>;

    /// Simulates on all threads.
    CurveSet(std::span<const double> observed, const Simulation& simulation, const Progress& progress,
             const Simulator& simulateOne);

    /// Curves that are already there, one after another.
    CurveSet(std::size_t length, std::vector<double> values) : mLength(length), mValues(std::move(values)) {}
    /// Refuses more simulations of curves this long than may be kept in memory.
    static void checkSize(std::size_t length, const Simulation& simulation);

    std::size_t count() const { return mValues.size() / mLength; }
    std::size_t length() const { return mLength; }
    std::span<const double> operator[](std::size_t row) const { return {&mValues[row * mLength], mLength}; }
    /// The same curves, cut short.
    CurveSet firstPlaces(std::size_t length) const;

private:
    std::size_t mLength;
    std::vector<double> mValues;
};

enum class Departure : std::int8_t { Below, None, Above };

struct Band {
    std::vector<double> lower;
    std::vector<double> upper;

    Departure departure(std::size_t place, double value) const;
};

struct Envelope {
    /// Of the global test.
    double pValue = 1;
    /// Of the simulated curves.
    std::vector<double> mean;
    std::vector<double> deviation;
    /// Leaves out a share of at most `pointwiseAlpha` at each place, half on each side; with too few simulations for
    /// that, it is their range.
    Band pointwise;
    /// The range of the curves that the global test accepts, so the observed one leaves it only if pValue <= alpha.
    Band global;
};

/// The two-sided extreme-rank-length test of Myllymaki et al. (2017). Values within `tieTolerance` share their mean
/// rank. A place where any curve is NaN takes no part, and has NaN bounds.
Envelope testCurves(const CurveSet& curves, double alpha, double pointwiseAlpha, const Progress& progress = {});

/// The fewest simulations with which a pointwise band can leave out a share as small as `pointwiseAlpha`.
std::int64_t simulationsToResolve(double pointwiseAlpha);

} // namespace clusterscope

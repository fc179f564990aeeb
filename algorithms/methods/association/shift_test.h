#pragma once

#include "methods/association/area_lattice.h"
#include "methods/association/other_features.h"
#include "methods/association/shifted_pattern.h"
#include "methods/shared/simulation/envelope.h"

namespace clusterscope {

/// Tests any number of patterns against the same other features. The arguments must outlive it.
///
/// Where there is no torus, a shifted pattern covers only the overlap of the area with its shifted copy. Its curve is
/// then too variable, and also has that overlap's mean and not the area's: an overlap without a stream has no point
/// near one. So it is measured from the overlap's mean, and that departure is shrunk by the root of the share of the
/// points that stayed.
class ShiftTest {
public:
    ShiftTest(const OtherFeatures& features, const Region& area, const AreaLattice& lattice, std::size_t steps,
              const Simulation& simulation, const Progress& progress);

    /// The curve of some points, computed as that of a shifted pattern is.
    std::vector<double> curveOf(std::span<const Point> points, const Progress& progress) const;
    /// The envelope is for `observed`, which may be a more exact curve of the pattern than curveOf() gives.
    Envelope test(const ShiftedPattern& pattern, std::span<const double> observed, const Progress& progress) const;

private:
    std::vector<double> meanOver(std::span<const AreaLattice::Run> runs) const;
    void correctVariance(std::span<double> curve, Point shift, double shareKept) const;

    const OtherFeatures& mOthers;
    const AreaLattice& mLattice;
    std::size_t mSteps;
    Simulation mSimulation;
    /// Row i has the sum of the curves of the nodes before node i. Both are empty for a torus.
    std::vector<double> mSumsBefore;
    std::vector<double> mMeanOfArea;
};

} // namespace clusterscope

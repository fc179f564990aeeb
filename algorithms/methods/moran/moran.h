#pragma once

#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/compared_areas.h"
#include "methods/shared/simulation/simulation.h"

#include <optional>

/// Moran's I: are neighbouring areas more alike than chance would have them?
///
///     const MoranTest test = moranTest(ComparedAreas({values}, neighbours), MoranWeights::RowStandardised, {});
namespace clusterscope {

enum class MoranWeights { RowStandardised, Binary };

struct MoranTest {
    double i = 0;
    /// Of I when the values are shuffled: exact, and not from the simulations.
    double expected = 0;
    double variance = 0;
    /// NaN where every shuffle gives the same I.
    double z = 0;
    /// Twice the smaller tail of the simulations, or without any of the normal distribution. With two kinds of
    /// simulation, each tail is the larger of the two.
    double pValue = 1;
    /// I of the shuffled maps.
    std::vector<double> simulated;
    /// Only of rates with few cases: I of maps on which as many cases fall on the people at random.
    std::vector<double> scattered;
};

MoranTest moranTest(const ComparedAreas& areas, MoranWeights weights, const Simulation& simulation,
                    const Progress& progress = {});

/// Moran's I, without simulations, when the neighbours are all the areas within a distance.
struct MoranStep {
    double distance = 0;
    std::size_t areas = 0;
    double meanNeighbours = 0;
    MoranTest test;
};

/// At equal steps up to `greatest`, leaving out those at which under half of the areas have a neighbour. Without a
/// greatest distance it is that within which a typical area has a quarter of the others, but at most 200; and the
/// course ends early at 5 million links.
std::vector<MoranStep> moranByDistance(AreaValues values, std::span<const Point> centres,
                                       std::optional<double> greatest, int steps, MoranWeights weights,
                                       const Progress& progress = {});

} // namespace clusterscope

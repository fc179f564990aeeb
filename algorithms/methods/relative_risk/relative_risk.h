#pragma once

#include "methods/kde/kde.h"
#include "methods/shared/population/uneven_zones.h"
#include "methods/shared/simulation/simulation.h"

#include <optional>

/// Where is the risk raised, given where the controls or the people are?
///
///     const RiskSurface risk = relativeRisk(cases, Population::ofLabelled(cases, controls, area), area, {});
///     const MultiPolygon raised = outlineSignificant(risk.pHighAnywhere, risk.grid, 0.05);
namespace clusterscope {

struct RiskSettings {
    /// The Gaussian's sigma. By default riskBandwidth().
    std::optional<double> bandwidth;
    /// By default a round size, at most a quarter of the bandwidth, with 150 to 2,500 cells along the longer side.
    std::optional<double> cellSize;
    Simulation simulation;
    DistrictRisks risks = DistrictRisks::Equal;
};

struct RiskSurface {
    static constexpr double greatestLog = 5;

    double bandwidth = 0;
    DensityGrid grid;
    /// r = ln((S1 / n1) / (S0 / n0)) within +-greatestLog, where S1 and S0 are the sums of exp(-d^2 / 2h^2) over the
    /// cases and over the controls. NaN outside the study area and where S1 + S0 is under 1. A population counts as
    /// many controls as there are cases: by heads, thin country that expects no case would have data, all of it at -5.
    std::vector<float> logRisk;
    /// For each cell by itself, the Monte Carlo p-values of so high and so low an r. NaN without simulations.
    std::vector<float> pHigh;
    std::vector<float> pLow;
    /// The same, allowing for the whole map: the rank of each cell's departure among the greatest, high or low, of each
    /// replicate. A cell that departs the other way has 1.
    std::vector<float> pHighAnywhere;
    std::vector<float> pLowAnywhere;
    /// The least of those.
    double pOfPeak = 1;
    /// The sum of r^2 times the area of a cell, with its replicates and its one-sided test.
    double t = 0;
    std::vector<double> simulated;
    double pValue = 1;
};

/// Scott's rule for the spread of everyone, which no replicate changes. Its n is the number of cases, or with controls
/// the geometric mean of the two numbers. It is at least half the width of the pieces, or villages in them would show
/// as risk.
double riskBandwidth(std::size_t cases, const Population& population, const Region& area);

/// The kernel estimate of Kelsall and Diggle (1995), with r right to 1e-2. A labelled population includes the cases.
RiskSurface relativeRisk(std::span<const Point> cases, const Population& population, const Region& area,
                         const RiskSettings& settings, const Progress& progress = {});

/// The connected sets of cells whose p-value is at most `level`.
MultiPolygon outlineSignificant(std::span<const float> pValues, const DensityGrid& grid, double level);

/// The grid that relativeRisk() uses.
DensityGrid riskGrid(const Region& area, double bandwidth, std::optional<double> cellSize = {});

/// A map for reading, not for testing: (S + 1) / (E + 1), where S is the kernel sum of the cases and E what it would be
/// by chance. So it is near 1 where little is known. Each case is spread over its piece, as the people are, and detail
/// that the population lacks does not show as risk. NaN outside the study area and where nobody lives near.
/// With `counts`, each entry of `pieceOfCase` is that many cases.
std::vector<float> steadiedRisk(std::span<const std::uint32_t> pieceOfCase, const Population& population,
                                const Region& area, const DensityGrid& grid, double bandwidth,
                                std::span<const double> counts = {}, const Progress& progress = {});

} // namespace clusterscope

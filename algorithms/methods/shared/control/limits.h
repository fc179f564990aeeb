#pragma once

#include <cstddef>
#include <cstdint>

/// What we refuse at once rather than exhaust memory or run for days. Each lies well above real use.
/// docs/limits.md lists them for users.
namespace clusterscope::limits {

inline constexpr std::int64_t rasterCells = 400'000'000;
inline constexpr std::int64_t echelonRasterCells = 200'000'000;
inline constexpr std::int64_t gridCells = 4'000'000;
inline constexpr std::int64_t simulations = 1'000'000;
/// Simulations times the values kept of each, for envelopes and global tests.
inline constexpr std::int64_t simulatedValues = 400'000'000;
inline constexpr std::int64_t simulatedPoints = 50'000'000;
/// The inhabited cells of a population raster within the study area.
inline constexpr std::int64_t populationCells = 20'000'000;
/// The nodes on which Gaussian kernels are summed: about five to a square bandwidth.
inline constexpr std::int64_t smoothingNodes = 16'000'000;
inline constexpr std::int64_t distanceSteps = 10'000;
inline constexpr std::int64_t neighbourLinks = 200'000'000;
/// The entries of the spatial model's Cholesky factor: about those of 200,000 polygons.
inline constexpr std::int64_t choleskyEntries = 15'000'000;
/// The places of a focused test times its rings, and those of the pairs that are near enough to matter.
inline constexpr std::int64_t siteWeights = 2'000'000'000;
inline constexpr std::int64_t keptSiteWeights = 100'000'000;
inline constexpr std::int64_t periods = 100'000;
/// Areas times periods times strata.
inline constexpr std::int64_t countCells = 100'000'000;
/// Areas times periods, each tested for a hot spot.
inline constexpr std::size_t spotCells = 20'000'000;
/// Of the ordinal and multinomial models.
inline constexpr std::size_t scanCategories = 100;
/// The windows of a scan times its replicates.
inline constexpr double windowEvaluations = 1e14;
/// The pairs of points within reach times the simulations.
inline constexpr double pairEvaluations = 1e13;
/// The stretches of line and the points within reach of each point on a network, times the simulations.
inline constexpr double networkVisits = 1e12;
/// The pieces of line that a density is given for.
inline constexpr std::int64_t lixels = 10'000'000;
inline constexpr std::int64_t rasterBands = 1'000;
inline constexpr std::int64_t tableFileBytes = 250'000'000;

} // namespace clusterscope::limits

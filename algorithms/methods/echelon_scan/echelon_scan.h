#pragma once

#include "methods/shared/graphs/graph.h"
#include "methods/shared/scan/scan.h"

/// Hotspots of any shape: the scan whose windows are the upper parts of the map's own surface of risk.
///
///     const ScanResult result = echelonScan(counts, neighbours, {.maxAreas = 20});
namespace clusterscope {

/// What orders the cells. Where the prior of the EBSMR has no finite fit, cases minus expected cases do.
enum class EchelonIndex { Smr, Ebsmr };

struct EchelonOptions {
    EchelonIndex index = EchelonIndex::Smr;
    /// Needed only to limit the radius, which is half the diagonal of the box around a window's places.
    Places places;
};

/// The echelon scan (Kurihara 2004; Kajinishi 2021): the windows are the connected pieces above each level of the
/// index, or below it for low clusters. Values within 1e-12 of each other enter together. Every replicate has its own
/// index, prior and echelons. `neighbours` links cells, so the scan works over periods too. The windows
/// have no centres, so each secondary cluster is the best of the rest.
///
/// A cell that expects no case connects its neighbours, but is not counted or listed as part of a cluster.
ScanResult echelonScan(const AreaCounts& counts, const Graph& neighbours, const ScanSettings& settings,
                       const EchelonOptions& options = {}, const Progress& progress = {});

struct EchelonSurface {
    /// The index of each cell, negated when only low clusters are sought. A cell that expects no case gets the highest
    /// value among those it connects.
    std::vector<double> values;
    /// Whether they are EBSMRs from a finite prior.
    bool hasPrior = false;
};

/// The surface whose echelons the scan searched in the data.
EchelonSurface echelonScanSurface(const AreaCounts& counts, const Graph& neighbours, const ScanSettings& settings,
                                  EchelonIndex index);

} // namespace clusterscope

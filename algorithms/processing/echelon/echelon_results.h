#pragma once

#include "methods/echelon/echelon.h"
#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/run.h"
#include "ui/styles/echelon_style.h"

// The parameters, tables and outputs that the echelon algorithms share.
namespace clusterscope {

/// MAX_CYCLES and MIN_SCOPE.
void declareMerging(ParameterSchema& schema);
/// The tree with its peaks merged as those ask; unchanged, with a single step, if they are empty.
MergedEchelons mergeAsAsked(const Run& run, EchelonTree tree, const Progress& progress);

/// The tables ECHELONS, PROFILES and MERGE_STEPS, the DENDROGRAM, the REPORT, and the numbers that describe a tree.
/// With `needsTable`, a dialog makes ECHELONS by default: the explorer has nothing else to draw a raster's tree from.
void declareTreeOutputs(ParameterSchema& schema, bool needsTable = false);
/// Writes those tables and numbers.
void writeTreeOutputs(Run& run, const MergedEchelons& result);

/// EcheScan's table of the first `count` echelons.
Table echelonTable(const EchelonTree& tree, std::size_t count);
Table profileTable(const EchelonProfile& profile);
Row complexityRow(const EchelonComplexity& complexity);
/// What is added to the input for each of these cells: enough to restore the tree. NULL for noEchelon as a cell.
Table cellTable(const EchelonTree& tree, std::span<const double> values, std::span<const std::uint32_t> cells);

} // namespace clusterscope

#pragma once

#include "methods/echelon/echelon.h"
#include "processing/shared/areas/dendrogram_parameters.h"
#include "ui/styles/echelon_style.h"

// The parameters, tables and outputs that the echelon algorithms share.
namespace clusterscope {

/// The parameters that say how far peaks are merged.
struct MergingInputs {
    void declare(ParameterSchema& schema);
    /// The tree with its peaks merged as they ask. If they are empty it is unchanged, with a single step.
    MergedEchelons merged(const Run& run, EchelonTree tree, const Progress& progress) const;

    Input<std::optional<int>> maxCycles;
    Input<std::optional<double>> minScope;
};

/// The tables and the numbers that describe one tree.
struct TreeOutputs {
    /// Declares them, with the dendrogram's file and the report. With `needsTable`, a dialog makes the table of
    /// echelons by default: the explorer has nothing else to draw a raster's tree from.
    void declare(ParameterSchema& schema, DendrogramInputs& dendrogram, bool needsTable = false);
    void write(Run& run, const MergedEchelons& result) const;

    Output echelons;
    Output profiles;
    Output mergeSteps;
};

/// EcheScan's table of the first `count` echelons.
Table echelonTable(const EchelonTree& tree, std::size_t count);
Table profileTable(const EchelonProfile& profile);
Row complexityRow(const EchelonComplexity& complexity);
/// What is added to the input for each of these cells: enough to restore the tree. NULL for noEchelon as a cell.
Table cellTable(const EchelonTree& tree, std::span<const double> values, std::span<const std::uint32_t> cells);

} // namespace clusterscope

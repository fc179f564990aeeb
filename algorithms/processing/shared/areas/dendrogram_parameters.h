#pragma once

#include "processing/shared/algorithm/run.h"
#include "ui/charts/dendrogram.h"

namespace clusterscope {

/// The file of a dendrogram, and how the dendrogram is drawn.
struct DendrogramInputs {
    enum class Type { ByValue, Patterned };

    /// `ofAreas` adds the choices of names and symbols.
    void declareOptions(ParameterSchema& schema, bool ofAreas = true);
    void declareOutput(ParameterSchema& schema);

    /// Refuses a file format that cannot be written. Call it before the work.
    void checkFormat(const Run& run) const;
    /// Does the same, and refuses an empty range. It needs declareOptions().
    DendrogramOptions read(const Run& run) const;

    Input<Type> type;
    Input<double> xMin;
    Input<double> xMax;
    Input<std::optional<double>> yMin;
    Input<std::optional<double>> yMax;
    Input<bool> names;
    Input<bool> symbols;
    Input<double> fontSize;
    /// Write it with Run::writeChart().
    Output file;
};

} // namespace clusterscope

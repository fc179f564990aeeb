#pragma once

#include "processing/shared/clusters/cluster_answer.h"

namespace clusterscope {

/// The results of a search for dense clusters.
struct ClusterOutputs {
    /// Declares the layers, the report and the numbers of clusterHeadline(), with the two options that stand among
    /// them. `outlinesHelp` describes the layer of outlines.
    void declare(ParameterSchema& schema, PrivacyInputs& privacy, SimulationInputs& simulation,
                 const QString& outlinesHelp);

    /// Gives each cluster its hull, grown by half its reach, if an output needs that.
    void addOutlines(const Run& run, const PointSet& points, ClusterAnswer& found, std::vector<double> reaches,
                     const Progress& progress) const;
    /// Writes the layers. `more` adds further columns to the outlines.
    void write(Run& run, const PointSet& points, const ClusterAnswer& found,
               const std::function<void(Table&)>& more = {}) const;

    Output members;
    Output outlines;
    Output summary;
};

Row clusterHeadline(const ClusterAnswer& found);

} // namespace clusterscope

#pragma once

#include "methods/echelon/echelon.h"
#include "ui/charts/chart.h"

namespace clusterscope {

struct StagedTree {
    QString name;
    const EchelonTree* tree;
};

/// The shapes of dendrogram by stage, with those of a series picked out and joined in order. Up to stage 5 it shows
/// every shape and which grows from which (Kajinishi 2021, Figure 6.21); beyond, only those of the series.
Chart stageChart(std::span<const StagedTree> series);

} // namespace clusterscope

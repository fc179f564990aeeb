#pragma once

#include "io/areas/counts.h"
#include "methods/shared/graphs/compared_areas.h"
#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/run.h"
#include "processing/shared/privacy/place_privacy.h"

namespace clusterscope {

/// INPUT, FIELD, the counts, the grid for points, and the neighbours.
void declareSpotStudy(ParameterSchema& schema, bool overTime);

/// What is compared among neighbours: a field of areas, their counts, or points counted in the cells of a grid.
struct SpotStudy {
    enum class Kind { Field, Rates, Counts, Grid };

    Kind kind = Kind::Field;
    /// For a verdict: "“income”", "the rates".
    QString subject;
    PlacePrivacy privacy;
    AreaSet places;
    /// The row of `places` that stands for each area, and what a verdict calls it.
    std::vector<std::uint32_t> rows;
    std::vector<QString> names;
    /// Empty unless it is over time. They are all whole.
    std::vector<Period> periods;
    /// For each area in each period; all areas of the first period come first.
    std::vector<double> values;
    std::vector<double> atRisk;
    Graph neighbours;

    AreaValues given() const { return {values, atRisk}; }
    bool isGrid() const { return kind == Kind::Grid; }
    QString noun() const { return isGrid() ? tr("cell") : tr("area"); }
    /// The counts of the first `cells` cells, as the first columns of a result. Nothing for a field.
    Table countColumns(std::size_t cells) const;
    /// Writes the areas, as often over as `results` has rows for them.
    void write(Run& run, const QString& output, const Table& results, const VectorStyle& style) const;
};

SpotStudy readSpotStudy(Run& run, bool overTime);

} // namespace clusterscope

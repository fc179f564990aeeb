#pragma once

#include "io/areas/counts.h"
#include "methods/shared/graphs/compared_areas.h"

#include "processing/shared/privacy/place_privacy.h"
#include "processing/shared/spots/spot_inputs.h"

namespace clusterscope {

/// What is compared among neighbours: a field of areas, their counts, or points counted in the cells of a grid.
struct SpotStudy {
    enum class Kind { Field, Rates, Counts, Grid };

    Kind kind = Kind::Field;
    /// What a verdict says that the map is of: "“income”", or "the rates".
    QString subject;
    PlacePrivacy privacy;
    AreaSet places;
    /// The row of `places` that stands for each area, and what a verdict calls it.
    std::vector<std::uint32_t> rows;
    std::vector<QString> names;
    /// There are none unless it is over time. They are all whole.
    std::vector<Period> periods;
    /// These two have an entry for each area in each period. All areas of the first period come first.
    std::vector<double> values;
    std::vector<double> atRisk;
    Graph neighbours;
    /// Whether the names are more than rows' numbers.
    bool areNamed = false;
    /// What the methods paragraph says of the data.
    QString dataMethod;

    AreaValues given() const { return {values, atRisk}; }
    bool isGrid() const { return kind == Kind::Grid; }
    /// Whether its areas are stretches of street or stream.
    bool isOfLines() const;
    /// Gives "12 areas", "12 lines" or "12 cells".
    QString countedText(std::size_t count) const;
    /// The counts of the first `cells` cells, as the first columns of a result. A field has none.
    Table countColumns(std::size_t cells) const;
    /// Writes the areas, as often over as `results` has rows for them.
    void write(Run& run, const Output& output, const Table& results, const VectorStyle& style) const;
};

SpotStudy readSpotStudy(Run& run, const SpotInputs& inputs);

} // namespace clusterscope

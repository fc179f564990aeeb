#pragma once

#include "io/layers/geometry_reader.h"
#include "methods/echelon/echelon.h"
#include "ui/charts/dendrogram.h"
#include "ui/charts/map_picture.h"
#include "ui/report/report.h"

// The parts that the reports of the echelon algorithms share.
namespace clusterscope {

/// Draws maps of a layer's areas, be they polygons or points.
class EchelonMaps {
public:
    explicit EchelonMaps(const AreaSet& places);

    /// False for a table without geometry.
    bool canBeDrawn() const { return !mBounds.isEmpty(); }
    /// Each takes an entry for each row. NaN and noEchelon as a cell are not drawn.
    Chart ofValues(std::span<const double> values, const QString& title) const;
    Chart ofEchelons(const EchelonTree& tree, std::span<const double> values, std::span<const std::uint32_t> cells,
                     const QString& title) const;

private:
    MapPicture painted(const QString& title, const MapPicture::ColourOf& colourOf) const;

    const AreaSet& mPlaces;
    std::vector<MultiPolygon> mPolygons;
    Box mBounds;
};

/// The verdict and the headline figures. `summit` says where the highest peak is, and `noun` what a cell is.
void summariseTree(Report& report, const MergedEchelons& result, const QString& summit, const QString& noun);

/// The highest peaks, with a text for each that says where it is.
void tabulatePeaks(Report& report, const EchelonTree& tree, const std::function<QString(std::uint32_t)>& whereIs);

/// The whole dendrograms, the indicators, the profiles and the course of merging.
void describeTree(Report& report, const MergedEchelons& result, const Dendrogram& dendrogram,
                  const DendrogramOptions& options);

/// The same table with capitals in its headings: "ne" becomes "NE", and "scope" "Scope".
Table withHeadings(const Table& table);

} // namespace clusterscope

#pragma once

#include "io/layers/geometry_reader.h"
#include "methods/echelon/echelon.h"
#include "ui/charts/dendrogram.h"
#include "ui/charts/map_picture.h"
#include "ui/report/report.h"

// The parts that the reports of the echelon algorithms share.
namespace clusterscope {

/// Gives "1 peak" or "3 peaks".
QString peaksText(std::int64_t count);

/// Draws maps of a layer's areas, be they polygons or points.
class EchelonMaps {
public:
    /// The `names` are those of the rows, if there are any.
    explicit EchelonMaps(const AreaSet& places, std::vector<QString> names = {}, int width = 450);

    /// It is false for a table without geometry.
    bool canBeDrawn() const { return !mBounds.isEmpty(); }
    /// Each takes an entry for each row. NaN and noEchelon as a cell are not drawn.
    Chart ofValues(std::span<const double> values, const QString& title) const;
    Chart ofEchelons(const EchelonTree& tree, std::span<const double> values, std::span<const std::uint32_t> cells,
                     const QString& title) const;

private:
    MapPicture painted(const QString& title, const MapPicture::ColourOf& colourOf) const;

    const AreaSet& mPlaces;
    std::vector<QString> mNames;
    int mWidth;
    std::vector<MultiPolygon> mPolygons;
    Box mBounds;
};

/// Adds the headline, the verdict and the headline figures. `summit` says where the highest peak is, and `size` what it
/// holds: "12 areas".
void summariseTree(Report& report, const MergedEchelons& result, const QString& summit, const QString& size);

/// Lists the highest peaks, briefly on the front page and then in full, with a text for each that says where it is.
void tabulatePeaks(Report& report, const EchelonTree& tree, const std::function<QString(std::uint32_t)>& whereIs);

/// Adds the whole dendrograms, the indicators, the profiles and the course of merging.
void describeTree(Report& report, const MergedEchelons& result, const Dendrogram& dendrogram,
                  const DendrogramOptions& options);

/// Says for a methods paragraph how the echelons of `subject` were found, and merged.
QString echelonMethod(Report& report, const QString& subject, const MergedEchelons& result);

/// Gives the same table with headings for a report in place of its field names: "ne" becomes "NE", and "scope" "Scope".
Table withHeadings(const Table& table);

} // namespace clusterscope

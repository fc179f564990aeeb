#pragma once

#include "ui/charts/palette.h"
#include "ui/styles/style.h"

#include <QVariant>

#include <vector>

/// Styles for points, lines and polygons alike. Fields go by the names that the algorithm gave them.
namespace clusterscope {

/// One colour, which may be translucent. `size` is a point's diameter or a line's width in mm; 0 for the usual one.
VectorStyle singleStyle(const QColor& colour = palette::blue, double size = 0);
/// Polygons as outlines only, so that what lies under them shows.
VectorStyle outlineStyle(const QColor& colour = palette::ink, double width = 0.5);

/// A colour for each range of a field, and "No data" where it has NULLs.
VectorStyle graduatedStyle(QString field, ColourClasses classes);

struct StyleCategory {
    /// An invalid QVariant stands for NULL and every value that is not listed.
    QVariant value;
    QString label;
    QColor colour;
    /// As for singleStyle; for polygons, the width of the outline.
    double size = 0;
    /// Leaves polygons unfilled.
    bool outline = false;
};
VectorStyle categoryStyle(QString field, std::vector<StyleCategory> categories);

/// Ids from 1 to `count` in palette::series(id - 1), and NULL in silver if `nullLabel` names it. The legend has at
/// most eleven entries however many ids there are.
VectorStyle idStyle(QString field, std::size_t count, const QString& noun = "Cluster", QString nullLabel = "Noise",
                    double opacity = 1);

struct RankedCluster {
    double pValue = 0;
    bool significant = true;
    bool low = false;
};
/// Categories for the clusters ranked 1, 2, ...: reds for high ones, blues for low ones, grey if not significant.
/// Those past the twentieth share one last category. With `rest`, features in no cluster are drawn pale.
VectorStyle hotspotStyle(const QString& field, const std::vector<RankedCluster>& clusters, bool rest);
/// The colour that hotspotStyle gives the cluster at an index, for a report's map.
QColor hotspotColour(const std::vector<RankedCluster>& clusters, std::size_t index);

/// A style that also writes a field's value on each feature.
VectorStyle labelledStyle(VectorStyle style, QString field);

} // namespace clusterscope

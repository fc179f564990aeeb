#pragma once

#include "methods/emerging_hot_spots/emerging_hot_spots.h"
#include "ui/charts/plot.h"
#include <array>

/// The classes of hot spots, as maps, charts and the explorer show them.
namespace clusterscope {

struct SpotClass {
    /// As a result layer has it.
    QString value;
    QString label;
    QColor colour;
};

/// "Not significant", and "Not tested".
SpotClass plainSpotClass();
SpotClass untestedSpotClass();

/// Of Gi*, from -3 to 3, in the colours of ArcGIS.
SpotClass binClass(int bin);
/// In the colours of GeoDa.
SpotClass quadrantClass(Quadrant quadrant);
/// Paler, and so labelled, for a map of every area's quadrant: it must not pass for a map of clusters.
SpotClass untestedQuadrantClass(Quadrant quadrant);
inline constexpr std::array allQuadrants{Quadrant::HighHigh, Quadrant::LowLow, Quadrant::HighLow, Quadrant::LowHigh};
/// Of its category; a new spot that was one before has a class of its own.
SpotClass historyClass(const EmergingArea& area);

struct ScatterDot {
    double score = 0;
    double lag = 0;
    /// Whether it has its quadrant's colour.
    bool isMarked = false;
};

/// Moran's scatter plot, with the line whose slope is I under row-standardised weights. Dots with a NaN are left out.
Plot moranScatter(std::span<const ScatterDot> dots);

} // namespace clusterscope

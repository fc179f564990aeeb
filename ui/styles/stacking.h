#pragma once

class QgsMapLayer;

// Processing loads results in the order of their names, which can bury clusters under a disease map.
namespace clusterscope {

/// Marks a result that leaves most of the map open: points, lines, outlines or a few shapes.
void markAsOverlay(QgsMapLayer& layer);

/// Lifts the overlays that lie directly under this result, which fills the map, to above it.
void putUnderOverlays(const QgsMapLayer& layer);

/// Unfolds a restyled layer's legend, which QGIS 3.22 folds without meaning to.
void showLegend(const QgsMapLayer& layer);

} // namespace clusterscope

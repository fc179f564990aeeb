#pragma once

#include "ui/charts/palette.h"
#include "ui/styles/style.h"

#include <QVariant>

class QgsFeatureRenderer;
class QgsSymbol;

/// What the styles of vector layers are made of.
namespace clusterscope {

struct StyleCategory {
    /// An invalid QVariant stands for NULL and every value that is not listed.
    QVariant value;
    QString label;
    /// It may be translucent.
    QColor colour;
    /// In mm: a point's diameter, or the width of a line or of a polygon's edge; 0 for the usual one.
    double size = 0;
    /// Leaves polygons unfilled.
    bool outline = false;
    bool dashed = false;
};

/// A new symbol for the layer's kind of geometry, finer on a crowded layer. The renderer that takes it owns it.
QgsSymbol* newSymbol(const QgsVectorLayer& layer, const WrittenLayer& written, const StyleCategory& look);

/// Hands the renderer to the layer. `ofPolygons` is how the layer is stacked if it is of polygons.
void installRenderer(QgsVectorLayer& layer, QgsFeatureRenderer* renderer, Stacking ofPolygons);

} // namespace clusterscope

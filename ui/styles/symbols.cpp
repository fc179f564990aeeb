#include "ui/styles/symbols.h"

#include "io/compat.h"

#include <qgsfillsymbol.h>
#include <qgsfillsymbollayer.h>
#include <qgslinesymbol.h>
#include <qgsmarkersymbol.h>
#include <qgsrenderer.h>

namespace clusterscope {

QgsSymbol* newSymbol(const QgsVectorLayer& layer, const WrittenLayer& written, const StyleCategory& look) {
    const bool crowded = written.rows > 2000;
    const auto sizeOr = [&](double usual) { return look.size > 0 ? look.size : usual; };
    std::unique_ptr<QgsSymbol> symbol;
    QColor edge = look.colour.darker(140);
    if (layer.geometryType() == compat::pointGeometry) {
        symbol = std::unique_ptr<QgsSymbol>(QgsMarkerSymbol::createSimple(
            {{"size", sizeOr(crowded ? 1.2 : 2)}, {"outline_style", crowded ? "no" : "solid"}}));
    } else if (layer.geometryType() == compat::lineGeometry) {
        symbol = std::unique_ptr<QgsSymbol>(QgsLineSymbol::createSimple({{"line_width", sizeOr(crowded ? 0.2 : 0.5)}}));
    } else {
        const double width = sizeOr(look.outline ? 0.5 : crowded ? 0.05 : 0.15);
        symbol =
            std::unique_ptr<QgsSymbol>(QgsFillSymbol::createSimple({{"outline_width", width},
                                                                    {"style", look.outline ? "no" : "solid"},
                                                                    {"outline_style", look.dashed ? "dash" : "solid"},
                                                                    {"joinstyle", "round"}}));
        edge =
            look.outline ? look.colour : palette::faded(edge, look.size > 0 ? 1 : std::max(0.4, edge.alpha() / 255.0));
    }
    symbol->symbolLayer(0)->setStrokeColor(edge);
    symbol->setColor(look.colour);
    return symbol.release();
}

void installRenderer(QgsVectorLayer& layer, QgsFeatureRenderer* renderer, Stacking ofPolygons) {
    layer.setRenderer(renderer);
    setStacking(layer, layer.geometryType() == compat::polygonGeometry ? ofPolygons
                       : layer.geometryType() == compat::pointGeometry ? Stacking::Points
                                                                       : Stacking::Outlines);
}

} // namespace clusterscope

#include "ui/styles/style.h"

#include <algorithm>

namespace clusterscope {
namespace {

Stacking stackingOfPolygons(const StyleCategory& look) {
    return look.outline ? Stacking::Outlines : look.colour.alpha() < 255 ? Stacking::Tints : Stacking::Areas;
}

Stacking stackingOfPolygons(const CategorySymbols& symbols) {
    Stacking lowest = Stacking::Outlines;
    for (const StyleCategory& category : symbols.categories)
        lowest = std::max(lowest, stackingOfPolygons(category));
    return lowest;
}

Stacking stackingOfPolygons(const RangeSymbols&) {
    return Stacking::Areas;
}

Stacking stackingOfPolygons(const RatioSymbols&) {
    return Stacking::Areas;
}

} // namespace

const StyleSymbols& VectorStyle::symbolsFor(DrawnShape shape) const {
    return shape == DrawnShape::Polygon && polygonSymbols ? *polygonSymbols : symbols.value();
}

Stacking stackingOf(const VectorStyle& style, DrawnShape shape) {
    if (!style)
        return Stacking::Table;
    if (shape != DrawnShape::Polygon)
        return shape == DrawnShape::Point ? Stacking::Points : Stacking::Outlines;
    if (style.polygonOpacity < 1)
        return Stacking::Tints;
    return std::visit([](const auto& symbols) { return stackingOfPolygons(symbols); }, style.symbolsFor(shape));
}

Stacking stackingOf(const RasterStyle&) {
    return Stacking::Surface;
}

} // namespace clusterscope

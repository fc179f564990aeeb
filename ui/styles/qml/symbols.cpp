#include "ui/styles/qml/symbols.h"

#include <algorithm>

namespace clusterscope {
namespace {

bool isCrowdedLayer(const WrittenLayer& written) {
    return written.rows > 2000;
}

XmlElement oneLayerSymbol(const QString& name, const QString& type, const QString& layerClass,
                          const QVariantMap& options) {
    return {"symbol", {{"name", name}, {"type", type}}, {{"layer", {{"class", layerClass}}, {optionXml(options)}}}};
}

XmlElement circleSymbol(const QString& name, double size, const QColor& colour, const QColor& edge, bool hasEdge) {
    return oneLayerSymbol(name, "marker", "SimpleMarker",
                          {{"name", "circle"},
                           {"size", size},
                           {"color", rgbaText(colour)},
                           {"outline_color", rgbaText(edge)},
                           {"outline_style", hasEdge ? "solid" : "no"}});
}

} // namespace

XmlElement symbolXml(std::size_t number, const StyleCategory& look, const WrittenLayer& written) {
    const QString name = QString::number(number);
    const bool crowded = isCrowdedLayer(written);
    const auto sizeOr = [&](double usual) { return look.size > 0 ? look.size : usual; };
    const QColor darker = look.colour.darker(140);
    if (written.shape == DrawnShape::Point)
        return circleSymbol(name, sizeOr(crowded ? 1.2 : 2), look.colour, darker, !crowded);
    if (written.shape == DrawnShape::Line)
        return oneLayerSymbol(name, "line", "SimpleLine",
                              {{"line_color", rgbaText(look.colour)}, {"line_width", sizeOr(crowded ? 0.2 : 0.5)}});
    const double edgeOpacity = look.size > 0 ? 1 : std::max(0.4, darker.alpha() / 255.0);
    const double usualWidth = look.outline ? 0.5 : crowded ? 0.05 : 0.15;
    return oneLayerSymbol(
        name, "fill", "SimpleFill",
        {{"color", rgbaText(look.colour)},
         {"style", look.outline ? "no" : "solid"},
         {"outline_color", rgbaText(look.outline ? look.colour : palette::faded(darker, edgeOpacity))},
         {"outline_style", look.dashed ? "dash" : "solid"},
         {"outline_width", sizeOr(usualWidth)},
         {"joinstyle", "round"}});
}

XmlElement dotSymbolXml(std::size_t number, const WrittenLayer& written) {
    const QString name = QString::number(number);
    const double size = isCrowdedLayer(written) ? 1 : 1.7;
    if (written.shape != DrawnShape::Polygon)
        return circleSymbol(name, 0.6 * size, palette::ink, Qt::white, true);
    XmlElement fill =
        oneLayerSymbol(name, "fill", "CentroidFill", {{"point_on_surface", 1}, {"point_on_all_parts", 0}});
    // The name of a symbol within a symbol gives the outer one and its layer.
    fill.children.front().add(circleSymbol('@' + name + "@0", size, palette::ink, Qt::white, true));
    return fill;
}

} // namespace clusterscope

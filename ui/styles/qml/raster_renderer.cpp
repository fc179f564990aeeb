#include "ui/styles/qml/raster_renderer.h"

namespace clusterscope {
namespace {

/// The stops as a gradient, from which QGIS draws the legend and classifies the raster anew.
XmlElement gradientXml(const RasterStyle& style) {
    QStringList inner;
    for (std::size_t i = 1; i + 1 < style.stops.size(); ++i)
        inner << QString::number((style.stops[i].value - style.minimum) / (style.maximum - style.minimum)) + ';' +
                     rgbaText(style.stops[i].colour);
    const QVariantMap options{{"color1", rgbaText(style.stops.front().colour)},
                              {"color2", rgbaText(style.stops.back().colour)},
                              {"stops", inner.join(':')}};
    return {"colorramp", {{"type", "gradient"}, {"name", "[source]"}}, {optionXml(options)}};
}

} // namespace

XmlElement rasterRendererXml(const RasterStyle& style) {
    XmlElement shader{"colorrampshader",
                      {{"colorRampType", style.isStepped ? "DISCRETE" : "INTERPOLATED"},
                       {"minimumValue", style.minimum},
                       {"maximumValue", style.maximum}}};
    for (const RampStop& stop : style.stops)
        shader.add({"item",
                    {{"value", stop.value},
                     {"color", stop.colour.name()},
                     {"alpha", stop.colour.alpha()},
                     {"label", stop.label}}});
    if (!style.isStepped && !style.stops.empty()) {
        shader.add(gradientXml(style));
        shader.add({"rampLegendSettings",
                    {{"minimumLabel", style.stops.front().label},
                     {"maximumLabel", style.topLabel},
                     {"orientation", static_cast<int>(Qt::Vertical)}}});
    }
    return {"rasterrenderer",
            {{"type", "singlebandpseudocolor"},
             {"band", static_cast<int>(style.band) + 1},
             {"classificationMin", style.minimum},
             {"classificationMax", style.maximum}},
            {{"rastershader", {}, {shader}}}};
}

} // namespace clusterscope

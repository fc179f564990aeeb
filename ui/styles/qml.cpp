#include "ui/styles/qml.h"

#include "ui/styles/qml/labelling.h"
#include "ui/styles/qml/raster_renderer.h"
#include "ui/styles/qml/temporal.h"
#include "ui/styles/qml/vector_renderer.h"

namespace clusterscope {
namespace {

/// QGIS reads only the `categories` of settings, and keeps the others as the layer has them.
XmlElement qmlRoot(const QString& categories) {
    return {"qgis", {{"version", "3.22.16"}, {"styleCategories", categories}, {"minScale", 1e8}, {"maxScale", 0}}};
}

QString qmlText(const XmlElement& root) {
    return "<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>\n" + root.toString();
}

} // namespace

QString qmlOf(const VectorStyle& style, const WrittenLayer& written) {
    if (!style)
        return {};
    XmlElement root = qmlRoot("Symbology|Labeling|Rendering|Temporal");
    XmlElement renderer = vectorRendererXml(style.symbolsFor(written.shape), written);
    if (style.times)
        root.add(temporalXml(*style.times, written));
    const bool hasCaption = style.times && style.times->hasCaption;
    root.set("labelsEnabled", hasCaption || !style.label.isEmpty() ? 1 : 0);
    if (hasCaption) {
        // The last period is drawn on top when all are shown.
        renderer.set("enableorderby", 1);
        renderer.add({"orderby", {}, {{"orderByClause", {{"asc", 1}}, {}, startExpression(*style.times, written)}}});
        root.add(periodCaptionXml(*style.times, written));
    } else if (!style.label.isEmpty()) {
        root.add(featureLabelsXml(style.label, written));
    }
    root.add(renderer);
    root.add(textElement("layerOpacity", written.shape == DrawnShape::Polygon ? style.polygonOpacity : 1));
    // QGIS numbers the kinds of geometry as DrawnShape does.
    root.add(textElement("layerGeometryType", static_cast<int>(written.shape)));
    return qmlText(root);
}

QString qmlOf(const RasterStyle& style) {
    XmlElement root =
        qmlRoot(style.periods.empty() ? "Symbology|Rendering" : "Symbology|Rendering|CustomProperties|Temporal");
    if (!style.periods.empty()) {
        root.add(temporalXml(style.periods));
        root.add({"customproperties", {}, {optionXml(periodProperties(style.periods))}});
    }
    root.add({"pipe", {}, {rasterRendererXml(style)}});
    // Cases, rivers and borders under a raster that is multiplied stay as dark as they are.
    constexpr int multiply = 6;
    root.add(textElement("blendMode", multiply));
    return qmlText(root);
}

QVariantMap customPropertiesOf(const VectorStyle& style) {
    if (!style.times)
        return {};
    QVariantMap properties = style.times->hasCaption ? periodProperties(style.times->periods) : QVariantMap();
    // QGIS keeps a layer's variables in these two properties.
    properties["variableNames"] = QStringList{timesAreOnVariable};
    properties["variableValues"] = QStringList{"1"};
    return properties;
}

} // namespace clusterscope

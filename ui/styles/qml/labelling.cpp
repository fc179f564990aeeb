#include "ui/styles/qml/labelling.h"

#include "io/wording/translation.h"
#include "ui/styles/qml/expressions.h"
#include "ui/styles/qml/temporal.h"

namespace clusterscope {
namespace {

/// Dark bold letters of a size in points, with a halo. Their font is that of the QGIS that reads the style.
XmlElement letteringXml(const QString& text, bool isExpression, double size) {
    const XmlElement halo{"text-buffer",
                          {{"bufferDraw", 1},
                           {"bufferSize", 1.4},
                           {"bufferSizeUnits", "MM"},
                           {"bufferColor", rgbaText(Qt::white)},
                           {"bufferNoFill", 1}}};
    // The weight is on the scale of Qt 5. With Qt 6, the named style and forcedBold make the letters bold.
    // Without dd_properties of its own, the lettering would take those of the labels.
    return {"text-style",
            {{"fieldName", text},
             {"isExpression", isExpression ? 1 : 0},
             {"fontSize", size},
             {"fontSizeUnit", "Point"},
             {"fontWeight", 75},
             {"namedStyle", "Bold"},
             {"forcedBold", 1},
             {"textColor", rgbaText(palette::ink)}},
            {halo, {"dd_properties"}}};
}

/// What QGIS gives new labels, but does not assume when it reads a style.
XmlElement usualPlacementXml() {
    constexpr int aboveLine = 2;
    constexpr int byMapOrientation = 8;
    return {"placement", {{"priority", 5}, {"offsetUnits", "MM"}, {"placementFlags", aboveLine | byMapOrientation}}};
}

XmlElement labellingXml(std::vector<XmlElement> settings) {
    return {"labeling", {{"type", "simple"}}, {{"settings", {}, std::move(settings)}}};
}

/// The expression for the caption, in which the period stands wherever the translation has put it.
QString captionExpression(const QString& period) {
    const QString place = "\n";
    QStringList parts;
    for (const QString& words : tr("Period: %1", place).split(place))
        parts << expressionString(words) << period;
    parts.removeLast();
    parts.removeAll(expressionString({}));
    return parts.join(" || ");
}

} // namespace

XmlElement featureLabelsXml(const QString& label, const WrittenLayer& written) {
    constexpr int polygonBoundary = 1;
    XmlElement placement = usualPlacementXml();
    if (written.shape == DrawnShape::Polygon) {
        constexpr int horizontal = 4;
        constexpr int insideOrOutside = 3;
        placement.set("placement", horizontal).set("polygonPlacementFlags", insideOrOutside);
    }
    return labellingXml({letteringXml(fieldOrExpression(label, written), isFieldExpression(label, written), 10),
                         placement,
                         {"rendering", {{"obstacle", 1}, {"obstacleType", polygonBoundary}}}});
}

XmlElement periodCaptionXml(const FeatureTimes& times, const WrittenLayer& written) {
    const QString period = expressionField(times.startField, written);
    XmlElement placement = usualPlacementXml();
    placement.set("geometryGeneratorEnabled", 1).set("geometryGeneratorType", "PointGeometry");
    placement.set("geometryGenerator", "transform(translate(@map_extent_center, -0.45 * @map_extent_width, -0.46 * "
                                       "@map_extent_height), @map_crs, layer_property(@layer, 'crs'))");
    // While the times are off, the last period lies on top.
    const QString isSeen = QString("(@%1 AND @map_start_time IS NOT NULL) OR ").arg(timesAreOnVariable) + period +
                           " = " + expressionString(times.periods.back().startValue);
    constexpr int byExpression = 3;
    const QVariantMap show{{"active", true}, {"type", byExpression}, {"expression", isSeen}};
    const QVariantMap dataDefined{{"type", "collection"}, {"properties", QVariantMap{{"Show", show}}}};
    return labellingXml({letteringXml(captionExpression(period), true, 14),
                         placement,
                         {"rendering", {{"obstacle", 0}, {"limitNumLabels", 1}, {"maxNumLabels", 1}}},
                         {"dd_properties", {}, {optionXml(dataDefined)}}});
}

} // namespace clusterscope

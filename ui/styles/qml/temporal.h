#pragma once

#include "ui/styles/qml/xml_element.h"
#include "ui/styles/style.h"

/// Times for QGIS's temporal controller. The desktop reads the names and marks here from layers, also from those of
/// saved projects, so they must not change.
namespace clusterscope {

/// A layer has this variable while its times are on. No stored style holds it.
inline constexpr auto timesAreOnVariable = "clusterscope_timed";

/// The expression for the moment at which a feature starts.
QString startExpression(const FeatureTimes& times, const WrittenLayer& written);
XmlElement temporalXml(const FeatureTimes& times, const WrittenLayer& written);
/// Makes the temporal properties of a raster that lasts through all the periods.
XmlElement temporalXml(const std::vector<PlayedPeriod>& periods);

/// The custom property by which the desktop plays the periods: the first and the last moment of each.
QVariantMap periodProperties(const std::vector<PlayedPeriod>& periods);

} // namespace clusterscope

#pragma once

#include "ui/styles/qml/xml_element.h"
#include "ui/styles/style.h"

namespace clusterscope {

/// Writes a field or expression on each feature, or beside a polygon that is too small for it.
XmlElement featureLabelsXml(const QString& label, const WrittenLayer& written);
/// One label at the foot of the map, from any feature of the period that is seen.
XmlElement periodCaptionXml(const FeatureTimes& times, const WrittenLayer& written);

} // namespace clusterscope

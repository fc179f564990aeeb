#pragma once

#include "ui/styles/qml/xml_element.h"
#include "ui/styles/style.h"

namespace clusterscope {

/// The element that gives the band, its colours and their legend.
XmlElement rasterRendererXml(const RasterStyle& style);

} // namespace clusterscope

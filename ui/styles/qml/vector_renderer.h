#pragma once

#include "ui/styles/qml/xml_element.h"
#include "ui/styles/style.h"

namespace clusterscope {

/// The element that says which symbol each feature has, and what the legend calls it.
XmlElement vectorRendererXml(const StyleSymbols& symbols, const WrittenLayer& written);

} // namespace clusterscope

#pragma once

#include "ui/styles/qml/xml_element.h"
#include "ui/styles/style.h"

namespace clusterscope {

/// A symbol for the layer's kind of geometry, which is finer on a crowded layer. A renderer refers to it by `number`.
XmlElement symbolXml(std::size_t number, const StyleCategory& look, const WrittenLayer& written);
/// A small dark dot on a point, or inside a polygon.
XmlElement dotSymbolXml(std::size_t number, const WrittenLayer& written);

} // namespace clusterscope

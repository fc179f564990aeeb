#pragma once

#include <QColor>
#include <QVariant>

#include <utility>
#include <vector>

namespace clusterscope {

/// An element of XML with all that it holds. Values are text or numbers, and are escaped when they are written.
struct XmlElement {
    QString name;
    std::vector<std::pair<QString, QVariant>> attributes;
    std::vector<XmlElement> children;
    QString text;

    XmlElement& set(const QString& attribute, const QVariant& value);
    XmlElement& add(XmlElement child);
    QString toString() const;
};

XmlElement textElement(const QString& name, const QVariant& text);

/// A map, a list of strings or a single value as QGIS's nested Option elements.
XmlElement optionXml(const QVariant& value);
/// "red,green,blue,alpha", each up to 255.
QString rgbaText(const QColor& colour);

} // namespace clusterscope

#include "ui/styles/qml/xml_element.h"

#include <QXmlStreamWriter>

namespace clusterscope {
namespace {

void writeXmlElement(QXmlStreamWriter& writer, const XmlElement& element) {
    writer.writeStartElement(element.name);
    for (const auto& [name, value] : element.attributes)
        writer.writeAttribute(name, value.toString());
    for (const XmlElement& child : element.children)
        writeXmlElement(writer, child);
    if (!element.text.isEmpty())
        writer.writeCharacters(element.text);
    writer.writeEndElement();
}

} // namespace

XmlElement& XmlElement::set(const QString& attribute, const QVariant& value) {
    attributes.emplace_back(attribute, value);
    return *this;
}

XmlElement& XmlElement::add(XmlElement child) {
    children.push_back(std::move(child));
    return *this;
}

QString XmlElement::toString() const {
    QString xml;
    QXmlStreamWriter writer(&xml);
    writer.setAutoFormatting(true);
    writer.setAutoFormattingIndent(1);
    writeXmlElement(writer, *this);
    return xml.trimmed() + '\n';
}

XmlElement textElement(const QString& name, const QVariant& text) {
    return {.name = name, .text = text.toString()};
}

XmlElement optionXml(const QVariant& value) {
    XmlElement option{"Option"};
    if (value.userType() == QMetaType::QVariantMap) {
        option.set("type", "Map");
        for (const auto& [name, item] : value.toMap().toStdMap())
            option.add(optionXml(item).set("name", name));
    } else if (value.userType() == QMetaType::QStringList) {
        option.set("type", "StringList");
        for (const QString& item : value.toStringList())
            option.add(optionXml(item));
    } else {
        option.set("type", "QString").set("value", value);
    }
    return option;
}

QString rgbaText(const QColor& colour) {
    return QString("%1,%2,%3,%4").arg(colour.red()).arg(colour.green()).arg(colour.blue()).arg(colour.alpha());
}

} // namespace clusterscope

#include "ui/styles/style.h"

#include <qgsexpression.h>
#include <qgsmaplayer.h>

#include <QDomDocument>
#include <QRegularExpression>

namespace clusterscope {
namespace {

constexpr auto stackingProperty = "clusterscope/stacking";

} // namespace

QString WrittenLayer::expression(const QString& text) const {
    static const QRegularExpression inBraces(R"(\{(\w+)\})");
    if (!text.contains(inBraces))
        return field(text);
    QString written = text;
    for (auto matches = inBraces.globalMatch(text); matches.hasNext();) {
        const QRegularExpressionMatch match = matches.next();
        written.replace(match.captured(), QgsExpression::quotedColumnRef(field(match.captured(1))));
    }
    return written;
}

void setStacking(QgsMapLayer& layer, Stacking stacking) {
    layer.setCustomProperty(stackingProperty, static_cast<int>(stacking));
}

Stacking stackingOf(const QgsMapLayer& layer) {
    return static_cast<Stacking>(layer.customProperty(stackingProperty, static_cast<int>(Stacking::Table)).toInt());
}

QString styleDocument(const QgsMapLayer& layer) {
    QDomDocument document;
    QString error;
    auto parts = QgsMapLayer::Symbology | QgsMapLayer::Labeling | QgsMapLayer::Rendering | QgsMapLayer::Temporal;
    // The periods of a raster's bands are one of its properties.
    parts.setFlag(QgsMapLayer::CustomProperties, layer.inherits("QgsRasterLayer"));
    layer.exportNamedStyle(document, error, QgsReadWriteContext(), parts);
    return document.toString();
}

} // namespace clusterscope

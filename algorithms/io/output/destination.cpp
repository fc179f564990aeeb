#include "io/output/destination.h"

#include <qgsdatasourceuri.h>

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

#include <filesystem>

namespace clusterscope {
namespace {

bool isSameFile(const QString& a, const QString& b) {
    std::error_code missing;
    return QFileInfo(a).absoluteFilePath() == QFileInfo(b).absoluteFilePath() ||
           std::filesystem::equivalent(a.toStdU16String(), b.toStdU16String(), missing);
}

/// A Shapefile's table stands for the whole of it.
QString mainFileOf(const QString& path) {
    return path.endsWith(".shp", Qt::CaseInsensitive) ? path.chopped(3) + (path.endsWith('P') ? "DBF" : "dbf") : path;
}

void classify(Destination& destination, const QgsProcessingDestinationParameter& parameter) {
    static const QRegularExpression provider("^(\\w{3,}):(.*)$");
    const bool isLayer = parameter.type() == QgsProcessingParameterFeatureSink::typeName();
    const QRegularExpressionMatch match = provider.match(destination.text);
    if (isLayer && match.hasMatch()) {
        destination.kind = match.captured(1) == "memory" ? Destination::Kind::Memory : Destination::Kind::Database;
        if (match.captured(1) == "ogr") {
            const QgsDataSourceUri uri(match.captured(2));
            destination.storage = {"ogr", uri.database(), uri.table()};
        }
    } else if (isLayer && destination.text.contains("|layername=")) {
        destination.kind = Destination::Kind::Database;
        destination.storage = {"ogr", destination.text.section('|', 0, 0), destination.text.section("|layername=", 1)};
        QgsDataSourceUri uri;
        uri.setDatabase(destination.storage.path);
        uri.setDataSource({}, destination.storage.layerName, "geom");
        destination.text = destination.remapping ? destination.text : "ogr:" + uri.uri();
    } else if (destination.remapping) {
        destination.kind = Destination::Kind::Database;
        destination.storage.path = destination.text;
    } else {
        if (QFileInfo(destination.text).suffix().isEmpty() && !QFileInfo::exists(destination.text))
            destination.text += '.' + parameter.defaultFileExtension();
        destination.storage.path = destination.text;
    }
}

} // namespace

std::optional<Destination> Destination::of(const QgsProcessingDestinationParameter& parameter, const QVariant& value,
                                           QgsProcessingContext& context) {
    Destination destination{.name = parameter.name(), .label = parameter.description()};
    QVariant target = value;
    if (value.userType() == qMetaTypeId<QgsProcessingOutputLayerDefinition>()) {
        const auto definition = value.value<QgsProcessingOutputLayerDefinition>();
        target = QVariant::fromValue(definition.sink);
        destination.createOptions = definition.createOptions;
        destination.project = definition.destinationProject;
        destination.layerName = definition.destinationName;
        if (definition.useRemapping())
            destination.remapping = definition.remappingDefinition();
    }
    destination.text = target.userType() == qMetaTypeId<QgsProperty>()
                           ? target.value<QgsProperty>().valueAsString(context.expressionContext())
                           : target.toString();
    if (destination.text.isEmpty())
        return {};
    if (destination.text == QgsProcessing::TEMPORARY_OUTPUT)
        destination.text = parameter.generateTemporaryDestination();
    if (destination.layerName.isEmpty())
        destination.layerName = destination.label;
    classify(destination, parameter);
    return destination;
}

QString Destination::title() const {
    const QString place = storage.path.isEmpty() ? name : QDir::toNativeSeparators(storage.path);
    return "The output " + inQuotes(label) + " (" + place + ')';
}

QString Destination::suffix() const {
    return QFileInfo(storage.path).suffix().toLower();
}

bool Destination::overwrites(const Source::Storage& other) const {
    if (storage.path.isEmpty() || other.path.isEmpty() || !isSameFile(mainFileOf(storage.path), mainFileOf(other.path)))
        return false;
    return storage.layerName.isEmpty() || other.layerName.isEmpty() ||
           storage.layerName.compare(other.layerName, Qt::CaseInsensitive) == 0;
}

} // namespace clusterscope

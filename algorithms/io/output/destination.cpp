#include "io/output/destination.h"

#include "io/output/vector_writer.h"

#include <qgsproviderregistry.h>

#include <QDir>
#include <QFileInfo>
#include <QRegularExpression>

namespace clusterscope {
namespace {

const QRegularExpression providerAndUri("^(\\w{3,}):(?://)?(.*)$");
const QRegularExpression archiveEnding(R"(\.(zip|gz)$)", QRegularExpression::CaseInsensitiveOption);

/// "eps_0.5" has no ending, and neither has a layer's name that ends in no known format.
bool lacksEnding(const QString& path, bool isLayer) {
    if (isLayer && path.contains(archiveEnding))
        return false;
    const QString suffix = QFileInfo(path).suffix();
    return (isLayer ? vectorDriverFor(suffix).isEmpty() : suffix.isEmpty() || suffix.front().isDigit()) &&
           !QFileInfo::exists(path);
}

void classify(Destination& destination, const QgsProcessingDestinationParameter& parameter) {
    using enum Destination::Kind;
    const bool isLayer = parameter.type() == QgsProcessingParameterFeatureSink::typeName();
    if (isLayer)
        destination.content = Destination::Content::Layer;
    else if (parameter.type() == QgsProcessingParameterRasterDestination::typeName())
        destination.content = Destination::Content::Raster;
    const QString prefix = providerAndUri.match(destination.text).captured(1);
    const QString provider = prefix == "postgis" ? "postgres" : prefix;
    if (parameter.type() == QgsProcessingParameterFolderDestination::typeName()) {
        destination.kind = Folder;
        destination.storage = {"ogr", destination.text};
    } else if (isLayer && provider == "memory") {
        destination.kind = Memory;
    } else if (isLayer && QgsProviderRegistry::instance()->providerMetadata(provider)) {
        destination.storage = Storage::ofTable(provider, destination.uri());
        destination.kind = destination.storage.path.isEmpty() ? Table : LayerInFile;
        if (destination.storage.layerName.isEmpty() && destination.kind == LayerInFile)
            destination.storage.layerName = QFileInfo(destination.storage.path).completeBaseName();
    } else if (isLayer && destination.text.contains("|layername=")) {
        destination.kind = LayerInFile;
        destination.storage = {"ogr", destination.text.section('|', 0, 0),
                               destination.text.section("|layername=", 1).section('|', 0, 0)};
    } else {
        if (lacksEnding(destination.text, isLayer))
            destination.text += '.' + parameter.defaultFileExtension();
        destination.storage = {"ogr", destination.text};
    }
    if (destination.remapping && destination.kind != Memory)
        destination.kind = Appended;
}

} // namespace

std::optional<Destination> Destination::of(const QgsProcessingDestinationParameter& parameter, const QVariant& value,
                                           QgsProcessingContext& context) {
    Destination destination{.name = parameter.name(), .label = parameter.description()};
    destination.signature =
        phrase("Written by ClusterScope: ", parameter.algorithm() ? parameter.algorithm()->name() : QString(), ", ",
               parameter.name(), '.');
    QVariant target = value;
    if (value.userType() == qMetaTypeId<QgsProcessingOutputLayerDefinition>()) {
        const auto definition = value.value<QgsProcessingOutputLayerDefinition>();
        target = QVariant::fromValue(definition.sink);
        destination.createOptions = definition.createOptions;
        destination.format = compat::chosenFormat(definition);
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
    QStringList place{QDir::toNativeSeparators(storage.path), storage.layerName};
    place.removeAll(QString());
    return "The output " + inQuotes(label) + " (" + (place.isEmpty() ? name : place.join(", ")) + ')';
}

QString Destination::suffix() const {
    return QFileInfo(isArchive() ? storage.path.section('.', 0, -2) : storage.path).suffix().toLower();
}

bool Destination::isArchive() const {
    return kind == Kind::File && content == Content::Layer && storage.path.contains(archiveEnding);
}

bool Destination::isTemporary() const {
    return kind == Kind::Memory || isInGdalMemory(storage.path) ||
           storage.path.startsWith(QgsProcessingUtils::tempFolder());
}

QString Destination::uri() const {
    const QRegularExpressionMatch parts = providerAndUri.match(text);
    return parts.captured(2).contains('=') && !text.contains("|layername=") ? parts.captured(2) : QString();
}

} // namespace clusterscope

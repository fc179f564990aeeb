#include "plugin/provider/copied_outputs.h"

#include "io/layers/sources/address.h"
#include "io/wording/messages.h"

#include <qgsabstractdatabaseproviderconnection.h>
#include <qgsdatasourceuri.h>
#include <qgsfeaturestore.h>
#include <qgsprovidermetadata.h>
#include <qgsproviderregistry.h>
#include <qgsremappingproxyfeaturesink.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerexporter.h>

#include <QUuid>

namespace clusterscope {
namespace {

[[noreturn]] void refuseCopy(const Handover::Target& target, const QString& reason) {
    throw QgsProcessingException(
        withoutPasswords(tr("The output %1 could not be written: %2. Any earlier result there is unchanged.",
                            inQuotes(target.definition.destinationName), reason)));
}

/// Calls work(connection, uri) for a target on a server.
template <typename Work>
auto onServer(const Handover::Target& target, const Work& work) {
    const auto [provider, source] = providerAndSourceOf(target);
    try {
        QgsProviderMetadata* metadata = QgsProviderRegistry::instance()->providerMetadata(provider);
        if (metadata == nullptr)
            refuseCopy(target, tr("this QGIS has no provider for %1", provider));
        const std::unique_ptr<QgsAbstractProviderConnection> connection(metadata->createConnection(source, {}));
        return work(dynamic_cast<QgsAbstractDatabaseProviderConnection&>(*connection), QgsDataSourceUri(source));
    } catch (const QgsProviderConnectionException& error) {
        refuseCopy(target, error.what());
    }
}

void appendRows(const QgsVectorLayer& rows, const Handover::Target& target, const QgsProcessingContext& context) {
    const auto [provider, source] = providerAndSourceOf(target);
    QgsVectorLayer layer(source, "appended", provider);
    if (!layer.isValid())
        refuseCopy(target, tr("it could not be opened to add rows to it"));
    QgsRemappingSinkDefinition remapping = target.definition.remappingDefinition();
    remapping.setSourceCrs(rows.crs());
    remapping.setDestinationCrs(layer.crs());
    remapping.setDestinationWkbType(layer.wkbType());
    remapping.setDestinationFields(layer.fields());
    QgsFeatureStore store;
    QgsRemappingProxyFeatureSink sink(remapping, &store, false);
    QgsExpressionContext expressions = context.expressionContext();
    expressions.setFields(rows.fields());
    sink.setExpressionContext(expressions);
    sink.setTransformContext(context.transformContext());
    QgsFeatureIterator features = rows.getFeatures();
    sink.addFeatures(features);
    QgsFeatureList remapped = store.features();
    if (!layer.dataProvider()->addFeatures(remapped, QgsFeatureSink::FastInsert | QgsFeatureSink::RollBackOnErrors))
        refuseCopy(target, layer.dataProvider()->errors().join(' '));
}

void replaceTable(const QgsVectorLayer& rows, const Handover::Target& target) {
    onServer(target, [&](QgsAbstractDatabaseProviderConnection& server, const QgsDataSourceUri& uri) {
        QgsDataSourceUri staged = uri;
        staged.setTable("clusterscope_" + QUuid::createUuid().toString(QUuid::Id128).left(12));
        QString error;
        if (QgsVectorLayerExporter::exportLayer(const_cast<QgsVectorLayer*>(&rows), staged.uri(false),
                                                providerAndSourceOf(target).first, rows.crs(), false, &error,
                                                target.definition.createOptions) != Qgis::VectorExportResult::Success)
            refuseCopy(target, error);
        const bool exists = server.tableExists(uri.schema(), uri.table());
        if (exists)
            server.renameVectorTable(uri.schema(), uri.table(), staged.table() + "_old");
        server.renameVectorTable(uri.schema(), staged.table(), uri.table());
        if (exists)
            server.dropVectorTable(uri.schema(), staged.table() + "_old");
    });
}

} // namespace

std::pair<QString, QString> providerAndSourceOf(const Handover::Target& target) {
    static const QRegularExpression prefix("^\\w+:(//)?");
    const std::optional<TableAddress> table = TableAddress::of(target.text);
    if (!table)
        return {"ogr", target.text};
    return {table->provider, table->provider == "ogr" ? table->dataset() + "|layername=" + table->table
                                                      : QString(target.text).remove(prefix)};
}

bool existsOnOtherServer(const Handover::Target& target) {
    return QStringList{"mssql", "oracle", "hana"}.contains(providerAndSourceOf(target).first) &&
           onServer(target, [](const auto& server, const QgsDataSourceUri& uri) {
               return server.tableExists(uri.schema(), uri.table());
           });
}

std::unique_ptr<QgsVectorLayer> readStagedLayer(const QVariantMap& layer, const Handover::Target& target) {
    QgsVectorLayer::LayerOptions options(false);
    options.skipCrsValidation = true;
    const QString name = target.text.section(':', 1);
    QgsVectorLayer staged(layer["copyFrom"].toString(), name.isEmpty() ? "output" : name, "ogr", options);
    std::unique_ptr<QgsVectorLayer> rows(
        staged.materialize(QgsFeatureRequest().setSubsetOfAttributes(staged.attributeList().mid(1))));
    // Without a CRS it would claim to be in degrees.
    if (layer["crs"].toString().isEmpty())
        rows->setCrs({});
    if (!layer["doubts"].toStringList().isEmpty())
        rows->setCustomProperty(doubtsProperty, layer["doubts"]);
    return rows;
}

void copyRows(const QgsVectorLayer& rows, const Handover::Target& target, const QgsProcessingContext& context) {
    if (target.definition.useRemapping())
        appendRows(rows, target, context);
    else
        replaceTable(rows, target);
}

} // namespace clusterscope

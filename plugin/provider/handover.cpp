#include "plugin/provider/handover.h"

#include "plugin/provider/compat.h"
#include "plugin/provider/copied_outputs.h"
#include "plugin/provider/layer_origins.h"

#include <qgsdatasourceuri.h>
#include <qgsrasterlayer.h>

namespace clusterscope {
namespace {

QVariant evaluated(const QVariant& value, const QgsProcessingContext& context) {
    return value.userType() == qMetaTypeId<QgsProperty>()
               ? value.value<QgsProperty>().value(context.expressionContext())
               : value;
}

bool isGiven(const QVariant& value) {
    return !compat::isNull(value) && (value.userType() != QMetaType::QString || !value.toString().isEmpty());
}

/// In a model: its inputs, and what its earlier steps have written. Null outside of one.
const QgsExpressionContextScope* scopeOfModel(const QgsProcessingContext& context) {
    const int index = context.expressionContext().indexOfScope("algorithm_inputs");
    return index < 0 ? nullptr : const_cast<QgsExpressionContext&>(context.expressionContext()).scope(index);
}

} // namespace

QVariantMap plainValues(const QgsProcessingAlgorithm& algorithm, QVariantMap values, QgsProcessingContext& context) {
    for (const QgsProcessingParameterDefinition* parameter : algorithm.parameterDefinitions()) {
        const QString name = parameter->name();
        const QVariant value = evaluated(values.take(name), context);
        if (!isGiven(value))
            continue;
        const QString crs =
            parameter->type() == "crs" ? definitionOf(QgsProcessingUtils::variantToCrs(value, context)) : QString();
        values[name] = !crs.isEmpty() ? crs : parameter->type() == "crs" ? value.toString() : value;
    }
    return values;
}

Handover::Handover(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values, QgsProcessingContext& context)
    : mRequest{{"algorithm", algorithm.name()}, {"threads", compat::threadLimit(context)}},
      mValues(plainValues(algorithm, values, context)) {
    for (const QgsProcessingParameterDefinition* parameter : algorithm.parameterDefinitions()) {
        if (!mValues.contains(parameter->name()))
            continue;
        if (parameter->type() == "source" || parameter->type() == "raster")
            addLayer(parameter->name(), parameter->type() == "raster", context);
        else if (parameter->type() == "extent")
            addExtent(*parameter, context);
        else if (parameter->isDestination())
            addTarget(dynamic_cast<const QgsProcessingDestinationParameter&>(*parameter), context);
    }
    if (const QgsExpressionContextScope* scope = scopeOfModel(context)) {
        for (const QString& name : scope->variableNames()) {
            const QVariant value = scope->variable(name);
            const QgsMapLayer* layer = value.value<QgsWeakMapLayerPointer>().data();
            if (layer = layer != nullptr ? layer : qobject_cast<QgsMapLayer*>(value.value<QObject*>());
                layer != nullptr)
                mReads += originsReadBy(*layer, context);
        }
    }
    QVariantList transforms;
    const auto chosen = context.transformContext().coordinateOperations();
    for (auto transform = chosen.begin(); transform != chosen.end(); ++transform)
        transforms << QVariant(QStringList{transform.key().first, transform.key().second, transform.value()});
    mRequest.insert({{"reads", mReads}, {"datumTransforms", transforms}});
}

void Handover::addLayer(const QString& name, bool isRaster, QgsProcessingContext& context) {
    QVariant given = mValues[name];
    QgsProcessingFeatureSourceDefinition choice;
    if (given.userType() == qMetaTypeId<QgsProcessingFeatureSourceDefinition>())
        given =
            (choice = given.value<QgsProcessingFeatureSourceDefinition>()).source.value(context.expressionContext());
    else if (given.userType() == qMetaTypeId<QgsProcessingOutputLayerDefinition>())
        given = given.value<QgsProcessingOutputLayerDefinition>().sink.value(context.expressionContext());
    // QGIS need not open a plain file, which the engine reads itself.
    static const QRegularExpression layerOption(R"(\|layername=[^|]*$)");
    const QString text = given.toString();
    const bool isPlainFile = QFileInfo::exists(QString(text).remove(layerOption)) && !choice.selectedFeaturesOnly &&
                             compat::filterExpression(choice).isEmpty();
    auto* layer = qobject_cast<QgsMapLayer*>(given.value<QObject*>());
    if (layer == nullptr)
        layer = QgsProcessingUtils::mapLayerFromString(text, context, !isPlainFile,
                                                       isRaster ? QgsProcessingUtils::LayerHint::Raster
                                                                : QgsProcessingUtils::LayerHint::Vector);
    if (auto* vector = qobject_cast<QgsVectorLayer*>(layer); vector != nullptr && vector->isValid())
        mLayers[name] = handOver(*vector, choice, context);
    else if (const auto* raster = qobject_cast<QgsRasterLayer*>(layer); raster != nullptr && raster->isValid())
        mLayers[name] = handOver(*raster, context);
    else
        mLayers[name].value = {{"source", layer != nullptr ? layer->source() : text},
                               {"limit", choice.featureLimit},
                               {"invalid", static_cast<int>(compat::invalidGeometryCheck(choice, context))}};
    if (layer != nullptr)
        mReads += originsReadBy(*layer, context);
}

void Handover::addExtent(const QgsProcessingParameterDefinition& parameter, QgsProcessingContext& context) {
    // QGIS would put bare numbers in the project's CRS, which a command line does not show.
    static const QRegularExpression bareNumbers(R"(^[-+\d\s.,eE]+$)");
    const QVariant given = mValues[parameter.name()];
    const QgsRectangle box = QgsProcessingParameters::parameterAsExtent(&parameter, mValues, context);
    const bool namesCrs = !given.toString().contains(bareNumbers) && given.userType() != qMetaTypeId<QgsRectangle>();
    const QString crs = namesCrs
                            ? definitionOf(QgsProcessingParameters::parameterAsExtentCrs(&parameter, mValues, context))
                            : QString();
    QStringList sides;
    for (const double side : {box.xMinimum(), box.xMaximum(), box.yMinimum(), box.yMaximum()})
        sides << QString::number(side, 'g', QLocale::FloatingPointShortest);
    QVariantMap value{{"text", sides.join(',') + (crs.isEmpty() ? QString() : " [" + crs + ']')}};
    if (const QgsMapLayer* layer = QgsProcessingParameters::parameterAsLayer(&parameter, mValues, context)) {
        value["name"] = layer->name();
        mReads += originsReadBy(*layer, context);
    }
    mValues[parameter.name()] = value;
}

void Handover::addTarget(const QgsProcessingDestinationParameter& parameter, QgsProcessingContext& context) {
    const QVariant given = mValues.take(parameter.name());
    const bool isDefinition = given.userType() == qMetaTypeId<QgsProcessingOutputLayerDefinition>();
    QgsProcessingOutputLayerDefinition definition = isDefinition ? given.value<QgsProcessingOutputLayerDefinition>()
                                                                 : QgsProcessingOutputLayerDefinition(given.toString());
    QString text = definition.sink.valueAsString(context.expressionContext());
    if (text.isEmpty())
        return;
    if (text == QgsProcessing::TEMPORARY_OUTPUT)
        text = parameter.generateTemporaryDestination();
    if (definition.destinationName.isEmpty())
        definition.destinationName = parameter.description();
    const Target& target = mTargets[parameter.name()] = {text, definition};
    // What the steps of a model pass to one another is temporary too, but no result.
    const bool isTemporary =
        (isInMemory(target) || text.startsWith("/vsimem/") || text.startsWith(QgsProcessingUtils::tempFolder())) &&
        (definition.destinationProject != nullptr || scopeOfModel(context) == nullptr);
    QVariantMap value{{"text", text},
                      {"isTemporary", isTemporary},
                      {"isAppended", definition.useRemapping() && !isInMemory(target)},
                      {"encoding", definition.createOptions["fileEncoding"]},
                      {"format", compat::chosenFormat(definition)},
                      {"exists", existsOnOtherServer(target)}};
    if (text.contains("authcfg="))
        value["connection"] = QgsDataSourceUri(providerAndSourceOf(target).second).uri(true);
    mValues[parameter.name()] = value;
}

void Handover::writeSnapshots(QgsFeedback& feedback) {
    for (auto layer = mLayers.begin(); layer != mLayers.end(); ++layer)
        if (layer->writeSnapshot)
            layer->value["source"] =
                layer->writeSnapshot((mSnapshots ? *mSnapshots : mSnapshots.emplace()).filePath(layer.key()), feedback);
}

QVariantMap Handover::request(const QString& ask) const {
    QVariantMap values = mValues;
    for (auto layer = mLayers.begin(); layer != mLayers.end(); ++layer)
        values[layer.key()] = layer->value;
    QVariantMap request = mRequest;
    request.insert({{"ask", ask}, {"values", values}});
    return request;
}

} // namespace clusterscope

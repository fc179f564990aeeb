#include "processing/shared/algorithm/inputs.h"

#include "processing/shared/algorithm/value_checks.h"


#include <QFileInfo>

namespace clusterscope {

OpenInputs::OpenInputs(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values) {
    for (const QgsProcessingParameterDefinition* definition : algorithm.parameterDefinitions()) {
        const QString name = definition->name();
        if (isUnset(values.value(name)))
            continue;
        if (definition->type() == QgsProcessingParameterFeatureSource::typeName()) {
            openVector(name, values.value(name), context);
        } else if (definition->type() == QgsProcessingParameterRasterLayer::typeName()) {
            mAsGiven[name] = values.value(name).toString();
            const QgsRasterLayer* layer = QgsProcessingParameters::parameterAsRasterLayer(definition, values, context);
            if (layer && layer->isValid()) {
                mRasters.try_emplace(name, *layer);
                mStorage[name] = Storage::of(*layer);
                noteLayer(*layer, context);
            }
        } else if (definition->type() == QgsProcessingParameterFile::typeName()) {
            noteFile(name, QgsProcessingParameters::parameterAsFile(definition, values, context));
        } else if (definition->type() == QgsProcessingParameterExtent::typeName()) {
            if (const QgsMapLayer* layer = QgsProcessingParameters::parameterAsLayer(definition, values, context)) {
                mStorage[name] = Storage::of(*layer);
                noteLayer(*layer, context);
            }
        }
    }
    for (const QgsExpressionContextScope* scope : context.expressionContext().scopes()) {
        for (const QString& name : scope->name() == "algorithm_inputs" ? scope->variableNames() : QStringList()) {
            const QVariant value = scope->variable(name);
            const QgsMapLayer* layer = value.value<QgsWeakMapLayerPointer>().data();
            if (layer = layer ? layer : qobject_cast<QgsMapLayer*>(value.value<QObject*>()); layer)
                noteLayer(*layer, context);
        }
    }
}

void OpenInputs::noteLayer(const QgsMapLayer& layer) {
    std::ranges::move(dataReadBy(layer, context), std::back_inserter(mRead));
}

void OpenInputs::noteFile(const QString& name, const QString& path) {
    mStorage[name].path = path;
    mRead.push_back(ReadData::ofFile(path));
}

void OpenInputs::reportTo(Log& log) {
    for (auto& [name, source] : mSources)
        source.reportTo(log.notify());
}

void OpenInputs::openVector(const QString& name, const QVariant& value) {
    QgsProcessingFeatureSourceDefinition choice;
    QVariant given = value;
    if (value.userType() == qMetaTypeId<QgsProcessingFeatureSourceDefinition>()) {
        choice = value.value<QgsProcessingFeatureSourceDefinition>();
        given = QVariant::fromValue(choice.source);
    } else if (value.userType() == qMetaTypeId<QgsProcessingOutputLayerDefinition>()) {
        given = QVariant::fromValue(value.value<QgsProcessingOutputLayerDefinition>().sink);
    }
    if (given.userType() == qMetaTypeId<QgsProperty>())
        given = given.value<QgsProperty>().value(context.expressionContext());

    auto* layer = qobject_cast<QgsVectorLayer*>(given.value<QObject*>());
    mAsGiven[name] = layer ? layer->name() : given.toString();
    if (!layer)
        layer = qobject_cast<QgsVectorLayer*>(QgsProcessingUtils::mapLayerFromString(
            given.toString(), context, true, QgsProcessingUtils::LayerHint::Vector));
    mLayerIds[name] = layer ? layer->id() : QString();
    if (layer && layer->isValid()) {
        mStorage[name] = mSources.try_emplace(name, *layer, choice, context).first->second.storage();
        noteLayer(*layer, context);
    } else if (QFileInfo(given.toString()).isFile()) {
        noteFile(name, given.toString());
    }
}

void OpenInputs::refuseUnopened(const QgsProcessingParameterDefinition& definition, const QString& kind) const {
    if (!mAsGiven.contains(definition.name()))
        refuse(titleOf(definition), " is needed here. Choose a layer for it.");
    refuse(titleOf(definition), " is ", mAsGiven[definition.name()], ", which could not be opened as a ", kind,
           " layer. Check the path and the format.");
}

const Source& OpenInputs::source(const QgsProcessingParameterDefinition& definition) const {
    if (!mSources.contains(definition.name()))
        refuseUnopened(definition, "vector");
    return mSources.at(definition.name());
}

const RasterSource& OpenInputs::raster(const QgsProcessingParameterDefinition& definition) const {
    if (!mRasters.contains(definition.name()))
        refuseUnopened(definition, "raster");
    return mRasters.at(definition.name());
}

} // namespace clusterscope

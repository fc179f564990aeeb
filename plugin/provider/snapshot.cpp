#include "plugin/provider/snapshot.h"

#include "io/wording/messages.h"
#include "plugin/provider/compat.h"
#include "plugin/provider/layer_origins.h"

#include <qgsrasterfilewriter.h>
#include <qgsrasterlayer.h>
#include <qgsrasterpipe.h>
#include <qgsvectorfilewriter.h>
#include <qgsvectorlayerfeatureiterator.h>

#include <QJsonDocument>

namespace clusterscope {
namespace {

QVariantMap detailsOf(const QgsMapLayer& layer, const QgsProcessingContext& context) {
    const bool isInProject = context.project() != nullptr && context.project()->mapLayer(layer.id()) != nullptr;
    return {{"source", layer.source()},
            {"name", layer.name()},
            {"id", layer.id()},
            {"given", isInProject ? layer.id() : layer.source()},
            {"crs", definitionOf(layer.crs())},
            {"origin", originOf(layer)}};
}

[[noreturn]] void refuseSnapshot(const QString& name, const QString& reason) {
    throw QgsProcessingException(
        tr("Layer %1 could not be copied for the analysis: %2. Check that the folder for temporary files has room.",
           inQuotes(name), reason));
}

bool isStructure(QMetaType::Type type) {
    return type == QMetaType::QVariantMap || type == QMetaType::QVariantList || type == QMetaType::QStringList;
}

/// A list or a structure becomes JSON. A word that stands for a number to come, such as the "Autogenerate" of an
/// unsaved key, becomes NULL.
QVariant fittedValue(QVariant value, const QgsField& field) {
    if (isStructure(static_cast<QMetaType::Type>(value.userType())) && !compat::isNull(value))
        return QString::fromUtf8(QJsonDocument::fromVariant(value).toJson(QJsonDocument::Compact));
    return field.convertCompatible(value) ? value : QVariant();
}

/// The chosen features of a layer, which no longer depend on it.
class ChosenFeatures {
public:
    ChosenFeatures(QgsVectorLayer& layer, const QgsProcessingFeatureSourceDefinition& choice,
                   const QgsProcessingContext& context)
        : mName(layer.name()), mType(layer.wkbType()), mSource(&layer) {
        // The copy's fields go by number, as a GeoPackage cannot have every name. The last has the features' ids.
        for (const QgsField& field : layer.fields())
            mFields.append(compat::field("f" + QString::number(mFields.count()), isStructure(compat::typeOf(field))
                                                                                     ? QMetaType::QString
                                                                                     : compat::typeOf(field)));
        mFields.append(compat::field("id", QMetaType::LongLong));
        // A request holds either ids or an expression, but the engine applies the selection in any case.
        if (const QString filter = compat::filterExpression(choice); !filter.isEmpty())
            mRequest.setFilterExpression(filter).setExpressionContext(context.expressionContext());
        else if (choice.selectedFeaturesOnly)
            mRequest.setFilterFids(layer.selectedFeatureIds());
    }

    void write(const QString& path, QgsFeedback& feedback) {
        QgsVectorFileWriter::SaveVectorOptions options;
        options.layerOptions << "SPATIAL_INDEX=NO";
        const std::unique_ptr<QgsVectorFileWriter> writer(
            QgsVectorFileWriter::create(path, mFields, mType, {}, {}, options));
        const auto add = [&](const QgsFeature& feature) {
            QgsFeature copy(mFields);
            copy.setGeometry(feature.geometry());
            for (int field = 0; field + 1 < mFields.count(); ++field)
                copy.setAttribute(field, fittedValue(feature.attribute(field), mFields.at(field)));
            copy.setAttribute(mFields.count() - 1, feature.id());
            if (!writer->addFeature(copy, QgsFeatureSink::FastInsert))
                refuseSnapshot(mName, writer->errorMessage());
        };
        if (writer->hasError() != QgsVectorFileWriter::NoError)
            refuseSnapshot(mName, writer->errorMessage());
        // Some providers give chosen ids in the order of a hash, which would differ from run to run.
        std::map<QgsFeatureId, QgsFeature> selected;
        QgsFeature feature;
        for (QgsFeatureIterator all = mSource.getFeatures(mRequest); !feedback.isCanceled() && all.nextFeature(feature);
             ++mCount) {
            if (mRequest.filterFids().isEmpty())
                add(feature);
            else
                selected[feature.id()] = feature;
        }
        for (const auto& [id, one] : selected)
            add(one);
    }

    /// QGIS's writer commits as it is destroyed and tells of no failure then, so the copy is counted.
    void verify(const QString& path) const {
        if (QgsVectorLayer(path, mName, "ogr", QgsVectorLayer::LayerOptions(false)).featureCount() != mCount)
            refuseSnapshot(mName, tr("not all of its rows arrived"));
    }

private:
    QString mName;
    compat::WkbType mType;
    QgsFields mFields;
    QgsVectorLayerFeatureSource mSource;
    QgsFeatureRequest mRequest;
    long long mCount = 0;
};

} // namespace

QString definitionOf(const QgsCoordinateReferenceSystem& crs) {
    // QGIS shares each CRS among threads, but its PROJ object goes with the thread that first looked it up, half a
    // minute after a background task. The CRS then keeps its code and whichever texts it has already given.
    for (const QString& definition : {crs.authid(), crs.toWkt(compat::wktPreferred), crs.toProj(), crs.description()})
        if (crs.isValid() && !definition.isEmpty() && !definition.startsWith("USER:"))
            return definition;
    return "";
}

HandedLayer handOver(QgsVectorLayer& layer, const QgsProcessingFeatureSourceDefinition& choice,
                     const QgsProcessingContext& context) {
    static const QRegularExpression otherOption(R"(\|(?!layername=|layerid=))");
    const bool isWhole =
        !layer.isModified() && layer.subsetString().isEmpty() && compat::filterExpression(choice).isEmpty() &&
        layer.fields().count() == layer.dataProvider()->fields().count() && !layer.source().contains(otherOption);
    QVariantMap value = detailsOf(layer, context);
    value.insert({{"isWhole", isWhole},
                  {"isEdited", layer.isModified()},
                  {"limit", choice.featureLimit},
                  {"invalid", static_cast<int>(compat::invalidGeometryCheck(choice, context))},
                  {"doubts", layer.customProperty(doubtsProperty).toStringList()}});
    if (choice.selectedFeaturesOnly) {
        QVariantList ids;
        for (const QgsFeatureId id : layer.selectedFeatureIds())
            ids << id;
        value["selection"] = ids;
    }
    if (isWhole && layer.providerType() == "ogr" &&
        QStringList{"UTF-8", "System"}.contains(layer.dataProvider()->encoding()))
        return {value};
    const QgsAttributeList key = layer.primaryKeyAttributes();
    value.insert({{"fields", layer.fields().names()},
                  {"key", key.size() == 1 ? layer.fields().at(key.first()).name() : QString()}});
    return {value, [features = std::make_shared<ChosenFeatures>(layer, choice, context)](const QString& path,
                                                                                         QgsFeedback& feedback) {
                features->write(path + ".gpkg", feedback);
                if (!feedback.isCanceled())
                    features->verify(path + ".gpkg");
                return path + ".gpkg";
            }};
}

HandedLayer handOver(const QgsRasterLayer& layer, const QgsProcessingContext& context) {
    const QgsRasterDataProvider& provider = *layer.dataProvider();
    QVariantList noData;
    for (int band = 1; band <= provider.bandCount(); ++band) {
        QVariantList ranges;
        for (const QgsRasterRange& range : provider.userNoDataValues(band))
            ranges << QVariant(QVariantList{range.min(), range.max()});
        noData << QVariantMap{{"usesStored", provider.useSourceNoDataValue(band) || layer.providerType() != "gdal"},
                              {"ranges", ranges}};
    }
    QVariantMap value = detailsOf(layer, context);
    value.insert({{"noData", noData}, {"hasNoGrid", provider.xSize() <= 0 || provider.ySize() <= 0}});
    if (layer.providerType() == "gdal")
        return {value};
    const auto pipe = std::make_shared<QgsRasterPipe>();
    pipe->set(provider.clone());
    value["source"] = "";
    return {value, [pipe, name = layer.name()](const QString& path, QgsFeedback& /*feedback*/) {
                const QgsRasterDataProvider& own = *pipe->provider();
                if (own.xSize() > 0 && own.ySize() > 0 &&
                    static_cast<int>(QgsRasterFileWriter(path + ".tif")
                                         .writeRaster(pipe.get(), own.xSize(), own.ySize(), own.extent(), own.crs(),
                                                      QgsCoordinateTransformContext())) != 0)
                    refuseSnapshot(name, tr("not all of its rows arrived"));
                return path + ".tif";
            }};
}

} // namespace clusterscope

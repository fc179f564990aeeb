#include "io/output/staged_layers.h"

#include <qgsfeaturestore.h>

namespace clusterscope {
namespace {

class StagedRows final : public StagedOutput {
public:
    StagedRows(const VectorContent& content, const Destination& destination, QgsProcessingContext& context,
               const Progress& progress)
        : mDestination(destination) {
        const Storage& storage = destination.storage;
        mLayer = std::make_unique<QgsVectorLayer>(storage.provider != "ogr" ? destination.uri()
                                                  : storage.layerName.isEmpty()
                                                      ? storage.path
                                                      : storage.path + "|layername=" + storage.layerName,
                                                  "appended", storage.provider);
        if (!mLayer->isValid())
            refuse(destination.title(), " could not be opened to add rows to it. Check that it exists.");
        QgsRemappingSinkDefinition remapping = destination.remapping.value_or(QgsRemappingSinkDefinition());
        remapping.setSourceCrs(content.crs);
        remapping.setDestinationCrs(mLayer->crs());
        remapping.setDestinationWkbType(mLayer->wkbType());
        remapping.setDestinationFields(mLayer->fields());
        QgsRemappingProxyFeatureSink sink(remapping, &mRows, false);
        sink.setExpressionContext(context.expressionContext());
        sink.setTransformContext(context.transformContext());
        fillSink(sink, content, destination, progress);
    }

    QString reference() const override {
        return mDestination.storage.provider == "ogr" ? mLayer->source() : mDestination.text;
    }

    void publish(const Progress& /*progress*/) override {
        QgsFeatureList rows = mRows.features();
        if (!mLayer->dataProvider()->addFeatures(rows, QgsFeatureSink::FastInsert | QgsFeatureSink::RollBackOnErrors))
            refuseWrite(mDestination.title(), mLayer->dataProvider()->errors().join(' '));
    }

private:
    Destination mDestination;
    std::unique_ptr<QgsVectorLayer> mLayer;
    QgsFeatureStore mRows;
};

} // namespace

std::unique_ptr<StagedOutput> stageAppendedRows(const VectorContent& content, const Destination& destination,
                                                QgsProcessingContext& context, const Progress& progress) {
    return std::make_unique<StagedRows>(content, destination, context, progress);
}

} // namespace clusterscope

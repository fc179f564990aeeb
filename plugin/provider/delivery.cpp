#include "plugin/provider/delivery.h"

#include "plugin/provider/copied_outputs.h"

#include <qgsprocessingfeedback.h>
#include <qgsvectorlayer.h>

#include <QDomDocument>
#include <QJsonDocument>
#include <QScopedValueRollback>

namespace clusterscope {
namespace {

thread_local Delivery* deliveryOfModel = nullptr;

/// Styles a layer once Processing has loaded it, and leaves it the record of its run, which the desktop hears of.
class ResultStyler final : public QgsProcessingLayerPostProcessorInterface {
public:
    ResultStyler(QVariantMap layer, std::shared_ptr<const QVariantMap> record)
        : mLayer(std::move(layer)), mRecord(std::move(record)) {}

    void postProcessLayer(QgsMapLayer* layer, QgsProcessingContext& context,
                          QgsProcessingFeedback* /*feedback*/) override {
        QString error;
        if (QDomDocument style; layer->isSpatial() && style.setContent(mLayer["style"].toString()))
            layer->importNamedStyle(style, error);
        const QVariantMap properties = mLayer["properties"].toMap();
        for (auto property = properties.begin(); property != properties.end(); ++property)
            layer->setCustomProperty(property.key(), *property);
        // Whatever one dialog or model loads together has one context.
        constexpr auto batch = "clusterscope/batch";
        QObject& store = *context.temporaryLayerStore();
        if (!store.property(batch).isValid())
            store.setProperty(batch, mRecord->value("id"));
        QVariantMap record = *mRecord;
        record["batch"] = store.property(batch);
        layer->setCustomProperty("clusterscope/record",
                                 QString::fromUtf8(QJsonDocument::fromVariant(record).toJson(QJsonDocument::Compact)));
        layer->triggerRepaint();
    }

private:
    QVariantMap mLayer;
    std::shared_ptr<const QVariantMap> mRecord;
};

} // namespace

QVariantMap Delivery::ask(const QVariantMap& request, QgsProcessingFeedback& feedback) {
    const auto hear = [&](const QString& kind, const QVariant& value) {
        if (kind == "progress")
            feedback.setProgress(100 * value.toDouble());
        else if (kind == "forecast")
            feedback.setProgressText(value.toString());
        else if (kind == "warning")
            feedback.pushWarning(value.toString());
        else
            feedback.pushInfo(value.toString());
    };
    QVariantMap answer = mSession.answer(request, {hear, [&] { return feedback.isCanceled(); }});
    if (answer.contains("error"))
        throw QgsProcessingException(answer["error"].toString());
    return answer;
}

QVariantMap Delivery::run(Handover& handover, QgsProcessingContext& context, QgsProcessingFeedback& feedback) {
    return deliveryOfModel != nullptr ? deliveryOfModel->runStep(handover, context, feedback, false)
                                      : Delivery().runStep(handover, context, feedback, true);
}

QVariantMap Delivery::runStep(Handover& handover, QgsProcessingContext& context, QgsProcessingFeedback& feedback,
                              bool isLast) {
    handover.writeSnapshots(feedback);
    QVariantMap request = handover.request("run");
    request["checkOnly"] = feedback.property("clusterscope/checkOnly");
    const QVariantMap outcome = ask(request, feedback);
    QVariantMap results = outcome["results"].toMap();
    const QVariantMap layers = outcome["layers"].toMap();
    std::map<QString, std::unique_ptr<QgsVectorLayer>> inMemory;
    for (const QString& name : layers.keys()) {
        const Handover::Target target = handover.targets()[name];
        if (!layers[name].toMap().contains("copyFrom"))
            continue;
        std::unique_ptr<QgsVectorLayer> rows = readStagedLayer(layers[name].toMap(), target);
        const auto [provider, source] = providerAndSourceOf(target);
        results[name] = isInMemory(target) ? rows->id() : provider == "ogr" ? source : target.text;
        if (isInMemory(target))
            inMemory[name] = std::move(rows);
        else
            mCopies.emplace_back(std::move(rows), target);
    }
    if (isLast)
        publish(context, feedback);
    for (auto& [name, rows] : inMemory)
        context.temporaryLayerStore()->addMapLayer(rows.release());
    for (const QString& name : layers.keys()) {
        const QgsProcessingOutputLayerDefinition definition = handover.targets()[name].definition;
        const QVariantMap layer = layers[name].toMap();
        if (definition.destinationProject == nullptr)
            continue;
        context.addLayerToLoadOnCompletion(results[name].toString(),
                                           {definition.destinationName, definition.destinationProject, name,
                                            layer["isRaster"].toBool() ? QgsProcessingUtils::LayerHint::Raster
                                                                       : QgsProcessingUtils::LayerHint::Vector});
        context.layerToLoadOnCompletionDetails(results[name].toString())
            .setPostProcessor(new ResultStyler(layer, mRecord));
    }
    return results;
}

void Delivery::publish(QgsProcessingContext& context, QgsProcessingFeedback& feedback) {
    for (const auto& [rows, target] : mCopies)
        if (!feedback.isCanceled())
            copyRows(*rows, target, context);
    *mRecord = ask({{"ask", "publish"}}, feedback)["record"].toMap();
}

QVariantMap Delivery::runModel(const Handover& handover, QgsProcessingContext& context, QgsProcessingFeedback& feedback,
                               const std::function<QVariantMap()>& runSteps) {
    Delivery delivery;
    delivery.ask(handover.request("beginModel"), feedback);
    const QScopedValueRollback within(deliveryOfModel, &delivery);
    const QStringList before = context.temporaryLayerStore()->mapLayers().keys();
    QVariantMap results = runSteps();
    // Between steps QGIS opens their outputs, and so has the earlier results that are about to go.
    for (QgsMapLayer* layer : context.temporaryLayerStore()->mapLayers())
        if (layer->providerType() != "memory" && !before.contains(layer->id()))
            context.temporaryLayerStore()->removeMapLayer(layer);
    delivery.publish(context, feedback);
    return results;
}

} // namespace clusterscope

#include "plugin/provider/shipped_model.h"

#include "plugin/provider/provided_algorithm.h"

namespace clusterscope {

ShippedModel::ShippedModel(QVariantMap description) : mDescription(std::move(description)) {
    loadVariant(mDescription["model"]);
}

QgsProcessingAlgorithm* ShippedModel::createInstance() const {
    auto* copy = new ShippedModel(mDescription);
    copy->setProvider(provider());
    startOnTheProject(*copy);
    return copy;
}

QVariantMap ShippedModel::processAlgorithm(const QVariantMap& values, QgsProcessingContext& context,
                                           QgsProcessingFeedback* feedback) {
    QgsProcessingFeedback unheard;
    return Delivery::runModel(Handover(*this, values, context), context, feedback != nullptr ? *feedback : unheard,
                              [&] { return QgsProcessingModelAlgorithm::processAlgorithm(values, context, feedback); });
}

} // namespace clusterscope

#pragma once

#include "plugin/provider/handover.h"
#include "processing/engine/session.h"

namespace clusterscope {

/// Has the engine run an algorithm, or all the steps of a shipped model, and hands the results to Processing. Whatever
/// goes wrong is a QgsProcessingException, and then nothing is written.
class Delivery {
public:
    /// Within runModel(), on its thread, the run is a step of that model.
    static QVariantMap run(Handover& handover, QgsProcessingContext& context, QgsProcessingFeedback& feedback);
    static QVariantMap runModel(const Handover& handover, QgsProcessingContext& context,
                                QgsProcessingFeedback& feedback, const std::function<QVariantMap()>& runSteps);

private:
    QVariantMap ask(const QVariantMap& request, QgsProcessingFeedback& feedback);
    QVariantMap runStep(Handover& handover, QgsProcessingContext& context, QgsProcessingFeedback& feedback,
                        bool isLast);
    void publish(QgsProcessingContext& context, QgsProcessingFeedback& feedback);

    Session mSession;
    /// The rows that QGIS has to write when the results are published.
    std::vector<std::pair<std::shared_ptr<QgsVectorLayer>, Handover::Target>> mCopies;
    /// It is filled when the results are published, which is before their layers are loaded.
    std::shared_ptr<QVariantMap> mRecord = std::make_shared<QVariantMap>();
};

} // namespace clusterscope

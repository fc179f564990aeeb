#pragma once

#include <qgsprocessingmodelalgorithm.h>

namespace clusterscope {

/// An ordinary QGIS model, from its entry in the engine's description. Its steps must be in the registry.
class ShippedModel final : public QgsProcessingModelAlgorithm {
public:
    explicit ShippedModel(QVariantMap description);

    QString name() const override { return mDescription["id"].toString(); }
    QString groupId() const override { return "models"; }

private:
    QgsProcessingAlgorithm* createInstance() const override;
    /// Checks all outputs before the first step, and puts none in place before the last has succeeded.
    QVariantMap processAlgorithm(const QVariantMap& values, QgsProcessingContext& context,
                                 QgsProcessingFeedback* feedback) override;

    QVariantMap mDescription;
};

} // namespace clusterscope

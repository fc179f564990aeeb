#pragma once

#include "plugin/provider/snapshot.h"

#include <QTemporaryDir>

#include <optional>

namespace clusterscope {

/// The values with their expressions evaluated, and with CRSs as text. Layers and outputs are left as they are.
QVariantMap plainValues(const QgsProcessingAlgorithm& algorithm, QVariantMap values, QgsProcessingContext& context);

/// Turns what Processing gives an algorithm or a model into a request to the engine.
class Handover {
public:
    /// Call it on the layers' thread.
    Handover(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values, QgsProcessingContext& context);

    /// Any thread may call it. The copies go when this does.
    void writeSnapshots(QgsFeedback& feedback);
    QVariantMap request(const QString& ask) const;

    /// Where a result goes, and how it is loaded.
    struct Target {
        QString text;
        QgsProcessingOutputLayerDefinition definition;
    };
    /// The targets are keyed by the name of the output.
    const QMap<QString, Target>& targets() const { return mTargets; }

private:
    void addLayer(const QString& name, bool isRaster, QgsProcessingContext& context);
    void addExtent(const QgsProcessingParameterDefinition& parameter, QgsProcessingContext& context);
    void addTarget(const QgsProcessingDestinationParameter& parameter, QgsProcessingContext& context);

    QVariantMap mRequest;
    QVariantMap mValues;
    QVariantList mReads;
    QMap<QString, HandedLayer> mLayers;
    QMap<QString, Target> mTargets;
    std::optional<QTemporaryDir> mSnapshots;
};

} // namespace clusterscope

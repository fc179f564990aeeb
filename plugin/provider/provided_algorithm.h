#pragma once

#include "plugin/provider/delivery.h"

#include <qgsprocessingalgorithm.h>

namespace clusterscope {

/// One of the engine's algorithms, as Processing knows it.
class ProvidedAlgorithm final : public QgsProcessingAlgorithm {
public:
    /// `description` is the algorithm's entry in the engine's description.
    explicit ProvidedAlgorithm(QVariantMap description) : mDescription(std::move(description)) {}

    /// Inputs for a quick run on the sample.
    QVariantMap exampleParameters() const { return mDescription["example"].toMap(); }

    QString name() const override { return mDescription["id"].toString(); }
    QString displayName() const override { return mDescription["name"].toString(); }
    QString group() const override { return mDescription["group"].toString(); }
    QString groupId() const override { return mDescription["groupId"].toString(); }
    QStringList tags() const override { return mDescription["tags"].toStringList(); }
    QString shortDescription() const override { return mDescription["shortDescription"].toString(); }
    QString shortHelpString() const override { return mDescription["help"].toString(); }
    QString helpUrl() const override { return mDescription["helpUrl"].toString(); }
    QIcon icon() const override { return QIcon(svgIconPath()); }
    QString svgIconPath() const override { return mDescription["icon"].toString(); }
    bool checkParameterValues(const QVariantMap& values, QgsProcessingContext& context,
                              QString* message) const override;

private:
    QgsProcessingAlgorithm* createInstance() const override { return new ProvidedAlgorithm(mDescription); }
    void initAlgorithm(const QVariantMap& configuration) override;
    bool prepareAlgorithm(const QVariantMap& values, QgsProcessingContext& context,
                          QgsProcessingFeedback* feedback) override;
    QVariantMap processAlgorithm(const QVariantMap& values, QgsProcessingContext& context,
                                 QgsProcessingFeedback* feedback) override;

    QVariantMap mDescription;
    std::unique_ptr<Handover> mHandover;
};

/// Has the desktop, if there is one and this is its thread, start the parameters on what suits them in the project.
void startOnTheProject(const QgsProcessingAlgorithm& algorithm);

} // namespace clusterscope

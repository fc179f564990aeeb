#pragma once

#include <qgsprocessingprovider.h>

#include <memory>

namespace clusterscope {

/// Our algorithms and the shipped models, in the Toolbox.
class Provider final : public QgsProcessingProvider {
public:
    /// Adds a provider to the Processing registry, for the plugin installed in `folder`.
    static bool install(const QString& folder);

    QString id() const override { return "clusterscope"; }
    QString name() const override { return "ClusterScope"; }
    QString versionInfo() const override;
    QIcon icon() const override;
    QString svgIconPath() const override;
    bool supportsNonFileBasedOutput() const override { return true; }

private:
    void loadAlgorithms() override;
    void add(std::unique_ptr<QgsProcessingAlgorithm> algorithm);
};

} // namespace clusterscope

#pragma once

#include <qgsprocessingprovider.h>

namespace clusterscope {

/// The engine's algorithms and the shipped models, in the Toolbox. They run in this process.
class Provider final : public QgsProcessingProvider {
public:
    /// Adds a provider to the Processing registry, for the plugin installed in `folder`.
    static bool install(const QString& folder);
    static constexpr auto ownId = "clusterscope";

    QString id() const override { return ownId; }
    QString name() const override { return "ClusterScope"; }
    QString versionInfo() const override { return mDescription["version"].toString(); }
    QIcon icon() const override { return QIcon(svgIconPath()); }
    QString svgIconPath() const override { return mFolder + "/icons/clusterscope.svg"; }
    bool supportsNonFileBasedOutput() const override { return true; }

private:
    Provider(QString folder, QVariantMap description)
        : mFolder(std::move(folder)), mDescription(std::move(description)) {}
    void loadAlgorithms() override;
    void add(std::unique_ptr<QgsProcessingAlgorithm> algorithm);

    QString mFolder;
    QVariantMap mDescription;
};

} // namespace clusterscope

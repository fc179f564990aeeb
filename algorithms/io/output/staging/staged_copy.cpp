#include "io/output/staging/staged_layers.h"
#include "io/output/staging/staging_folder.h"

namespace clusterscope {
namespace {

class StagedCopy final : public StagedOutput {
public:
    StagedCopy(const VectorContent& content, const Destination& destination, const Progress& progress)
        : mFolder(StagingFolder::privateOne(destination.title())) {
        writeGeoPackage(content, reference(), destination, progress);
    }

    QString reference() const override { return mFolder->filePath("staged.gpkg"); }
    void publish(const Progress& /*progress*/) override {}

private:
    std::unique_ptr<StagingFolder> mFolder;
};

} // namespace

std::unique_ptr<StagedOutput> stageForCopying(const VectorContent& content, const Destination& destination,
                                              const Progress& progress) {
    return std::make_unique<StagedCopy>(content, destination, progress);
}

} // namespace clusterscope

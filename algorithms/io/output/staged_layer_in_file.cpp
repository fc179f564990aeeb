#include "io/output/gdal_errors.h"
#include "io/output/staged_file.h"
#include "io/output/staged_layers.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <QFileInfo>

namespace clusterscope {
namespace {

class StagedLayerInFile final : public StagedOutput {
public:
    StagedLayerInFile(const VectorContent& content, const Destination& destination, QgsProcessingContext& context,
                      const Progress& progress)
        : mDestination(destination), mRows(static_cast<GIntBig>(content.rows)) {
        writeThroughQgis(heldInMemory(content, progress.part(0, 0.3)), stagedPath(), "GPKG", destination, context,
                         progress.part(0.3, 1));
    }

    QString reference() const override {
        const Storage& storage = mDestination.storage;
        return storage.provider == "ogr" ? storage.path + "|layername=" + storage.layerName : mDestination.text;
    }

    void publish() override {
        const QString& path = mDestination.storage.path;
        const QString driver =
            mDestination.storage.provider == "spatialite" ? "SQLite" : vectorDriverFor(mDestination.suffix());
        if (QFileInfo(path).isDir() || (QFileInfo(path).size() > 0 && (driver == "GPKG" || driver == "SQLite"))) {
            replaceLayerIn(path, {});
            return;
        }
        // A new file, or a format without transactions, is changed in a copy.
        StagedFile copy(mDestination);
        if (QFileInfo(path).size() > 0 && !QFile::copy(path, copy.path()))
            refuseWrite(mDestination.title(), "the disk has no room for a copy of the file");
        replaceLayerIn(copy.path(), QFileInfo::exists(copy.path()) ? QString() : driver);
        copy.publish();
    }

private:
    QString stagedPath() const { return mFolder.filePath("staged.gpkg"); }

    void require(bool succeeded, const GdalErrors& errors) const {
        if (!succeeded)
            refuseWrite(mDestination.title(),
                        errors.failure().isEmpty() ? "not all of its rows arrived" : errors.failure());
    }

    /// Creates the file if a driver is given.
    void replaceLayerIn(const QString& path, const QString& driverName) const {
        const GdalErrors errors;
        const GDALDatasetUniquePtr staged(GDALDataset::Open(stagedPath().toUtf8().constData(), GDAL_OF_VECTOR));
        GDALDriver* driver = GetGDALDriverManager()->GetDriverByName(driverName.toUtf8().constData());
        const CPLStringList spatial(driverName == "SQLite" ? CSLAddString(nullptr, "SPATIALITE=YES") : nullptr);
        GDALDatasetUniquePtr file(driver
                                      ? driver->Create(path.toUtf8().constData(), 0, 0, 0, GDT_Unknown, spatial.List())
                                      : GDALDataset::Open(path.toUtf8().constData(),
                                                          GDAL_OF_VECTOR | GDAL_OF_UPDATE | GDAL_OF_VERBOSE_ERROR));
        require(staged && file && staged->GetLayerCount() == 1, errors);
        const bool hasTransactions = file->TestCapability(ODsCTransactions) != 0;
        require(!hasTransactions || file->StartTransaction() == OGRERR_NONE, errors);
        try {
            require(copyLayer(*staged->GetLayer(0), *file) && errors.failure().isEmpty(), errors);
            require(!hasTransactions || file->CommitTransaction() == OGRERR_NONE, errors);
        } catch (const InputError&) {
            file->RollbackTransaction();
            throw;
        }
        file.reset();
        require(errors.failure().isEmpty(), errors);
    }

    bool copyLayer(OGRLayer& from, GDALDataset& file) const {
        const QByteArray name = mDestination.storage.layerName.toUtf8();
        for (int index = file.GetLayerCount(); index-- > 0;)
            if (EQUAL(file.GetLayer(index)->GetName(), name.constData()) && file.DeleteLayer(index) != OGRERR_NONE)
                return false;
        CPLStringList options;
        options.SetNameValue("FID", from.GetFIDColumn());
        if (from.GetGeomType() != wkbNone)
            options.SetNameValue("GEOMETRY_NAME", from.GetGeometryColumn());
        if (EQUAL(file.GetDriverName(), "SQLite"))
            options.SetNameValue("LAUNDER", "NO");
        OGRLayer* to = file.CreateLayer(name.constData(), from.GetSpatialRef(), from.GetGeomType(), options.List());
        for (int field = 0; to && field < from.GetLayerDefn()->GetFieldCount(); ++field)
            if (to->CreateField(from.GetLayerDefn()->GetFieldDefn(field)) != OGRERR_NONE)
                return false;
        if (!to || from.GetFeatureCount() != mRows)
            return false;
        for (const auto& feature : from) {
            OGRFeature copy(to->GetLayerDefn());
            copy.SetFrom(feature.get());
            copy.SetFID(file.TestCapability(ODsCTransactions) != 0 ? feature->GetFID() : OGRNullFID);
            if (to->CreateFeature(&copy) != OGRERR_NONE)
                return false;
        }
        return to->SyncToDisk() == OGRERR_NONE && to->GetFeatureCount() == mRows;
    }

    Destination mDestination;
    GIntBig mRows;
    QTemporaryDir mFolder;
};

} // namespace

std::unique_ptr<StagedOutput> stageLayerInFile(const VectorContent& content, const Destination& destination,
                                               QgsProcessingContext& context, const Progress& progress) {
    return std::make_unique<StagedLayerInFile>(content, destination, context, progress);
}

} // namespace clusterscope

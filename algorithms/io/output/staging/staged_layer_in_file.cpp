#include "io/layers/sources/gdal_errors.h"
#include "io/output/gdal_drivers.h"
#include "io/output/geopackage/stored_style.h"
#include "io/output/geopackage/table_transfer.h"
#include "io/output/staging/staged_file.h"
#include "io/output/staging/staged_layers.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <QFileInfo>

namespace clusterscope {
namespace {

class LayerInOwnFile final : public StagedLayerInFile {
public:
    LayerInOwnFile(const VectorContent& content, const Destination& destination, const Progress& progress)
        : mDestination(destination), mRows(static_cast<GIntBig>(content.rows)),
          mStaged(stageForCopying(content, destination, progress)) {}

    QString reference() const override {
        const Storage& storage = mDestination.storage;
        return storage.provider == "ogr" ? storage.path + "|layername=" + storage.layerName : mDestination.text;
    }

    void publish(const Progress& progress) override {
        const Storage& storage = mDestination.storage;
        // Runs that write to one file take turns, or each would put its own copy of a new file in place.
        const QFileInfo file(storage.path);
        const QFileInfo real(file.exists() ? file.canonicalFilePath() : file.absoluteFilePath());
        QLockFile turn(real.dir().filePath('.' + real.fileName() + ".clusterscope-lock"));
        turn.setStaleLockTime(longestTurnMilliseconds);
        while (!turn.tryLock(100) && turn.error() == QLockFile::LockFailedError)
            progress.check();
        replaceLayer(progress);
        if (mDestination.suffix() == "gpkg")
            storeStyleAmongLayers(storage, style);
    }

private:
    /// After this long, a lock from another computer is taken to be left over from a run that was killed.
    static constexpr int longestTurnMilliseconds = 30 * 60 * 1000;
    /// Fewer rows are as quickly added one by one.
    static constexpr GIntBig fewestTransferred = 1000;

    void replaceLayer(const Progress& progress) const {
        const QString& path = mDestination.storage.path;
        const QString driver =
            mDestination.storage.provider == "spatialite" ? "SQLite" : vectorDriverFor(mDestination.suffix());
        const bool exists = isInGdalMemory(path) ? pathExists(path) : QFileInfo(path).size() > 0;
        if (QFileInfo(path).isDir() || (exists && (driver == "GPKG" || driver == "SQLite")))
            return replaceLayerIn(path, {}, progress);
        // A new file, or a format without transactions, is changed in a copy.
        StagedFile copy(mDestination);
        if (exists && CPLCopyFile(copy.path().toUtf8().constData(), path.toUtf8().constData()) != 0)
            refuseWrite(mDestination.title(), tr("the disk has no room for a copy of the file"));
        replaceLayerIn(copy.path(), exists ? QString() : driver, progress);
        copy.publish(progress);
    }

    void require(bool succeeded, const GdalErrors& errors) const {
        if (!succeeded)
            refuseWrite(mDestination.title(),
                        errors.failure().isEmpty() ? tr("not all of its rows arrived") : errors.failure());
    }

    /// Creates the file if a driver is given.
    void replaceLayerIn(const QString& path, const QString& driverName, const Progress& progress) const {
        const GdalErrors errors;
        const GDALDatasetUniquePtr staged(GDALDataset::Open(mStaged->reference().toUtf8().constData(), GDAL_OF_VECTOR));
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
            // Without a transaction to roll back, a cancel would leave half a layer.
            const Progress undoable = hasTransactions ? progress : Progress();
            require(copyLayer(*staged->GetLayer(0), *file, undoable) && errors.failure().isEmpty(), errors);
            undoable.check();
            require(!hasTransactions || file->CommitTransaction() == OGRERR_NONE, errors);
        } catch (...) {
            file->RollbackTransaction();
            throw;
        }
        file.reset();
        require(errors.failure().isEmpty(), errors);
    }

    bool copyLayer(OGRLayer& from, GDALDataset& file, const Progress& progress) const {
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
        if (mRows >= fewestTransferred && transferTable(mStaged->reference(), from, file, *to, progress))
            return to->GetFeatureCount() == mRows;
        for (const auto& feature : from) {
            progress.check();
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
    std::unique_ptr<StagedOutput> mStaged;
};

} // namespace

std::unique_ptr<StagedLayerInFile> stageLayerInFile(const VectorContent& content, const Destination& destination,
                                                    const Progress& progress) {
    return std::make_unique<LayerInOwnFile>(content, destination, progress);
}

} // namespace clusterscope

#pragma once

#include "io/output/features.h"
#include "io/output/overwrite_guard.h"
#include "io/output/raster_writer.h"
#include "io/output/staged_file.h"
#include "io/output/vector_writer.h"

#include <QDir>

#include <map>

namespace clusterscope {

/// The layers and files of one run, all or nothing: no destination changes before publish(), so an error or a cancel
/// leaves earlier results as they were and nothing that looks complete.
class Outputs {
public:
    /// Refuses at once a destination that cannot be written, that may be among `inputs`, or that is given twice.
    Outputs(const std::vector<Destination>& destinations, std::vector<ReadData> inputs, QgsProcessingContext& context,
            Log& log);
    ~Outputs();

    /// Nothing if that output was not asked for; the writers below must not be called then.
    const Destination* destination(const QString& name) const;

    /// Returns the written name of each result column.
    QHash<QString, QString> writeLayer(const QString& name, const Features& features, const Progress& progress);
    void writeRaster(const QString& name, const RasterContent& content, const Progress& progress);
    /// Stores a style with what has been written. Of layers, only those in a GeoPackage can hold one.
    void storeLayerStyle(const QString& name, const std::function<QString()>& style);
    void storeRasterStyle(const QString& name, const QString& style);
    /// `write` makes the file at the path it is given.
    void writeFile(const QString& name, const std::function<void(const QString&)>& write);
    void writeText(const QString& name, const QString& text);
    /// `write` makes files in the folder that it is given.
    void writeInFolder(const QString& name, const std::function<void(const QDir&)>& write);
    /// For the files that a run learns of only as it reads its input.
    OverwriteGuard& guard() { return mGuard; }

    /// Puts what was written in place, or hands it to the thread's HeldOutputs. Returns, by output name, how QGIS
    /// refers to it.
    QMap<QString, QString> publish(const Progress& progress);

private:
    struct Output {
        Destination destination;
        std::unique_ptr<StagedOutput> staged;
        QString stagedPath;
        QString memoryLayer;
    };

    static QString stageFile(Output& output);

    OverwriteGuard mGuard;
    std::map<QString, Output> mOutputs;
    QgsProcessingContext& mContext;
    Log& mLog;
};

/// While one lives, the runs on its thread leave their files and tables unpublished, so that a whole model is all or
/// nothing. Its steps can read only one another's memory layers.
class HeldOutputs {
public:
    HeldOutputs();
    ~HeldOutputs();
    HeldOutputs(const HeldOutputs&) = delete;
    HeldOutputs& operator=(const HeldOutputs&) = delete;

    /// A cancel is heeded until the first result is in place.
    void publish(Progress progress);

private:
    friend class Outputs;
    HeldOutputs* mOuter;
    /// In the order in which they are published.
    std::multimap<int, std::unique_ptr<StagedOutput>> mStaged;
};

} // namespace clusterscope

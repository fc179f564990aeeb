#pragma once

#include "io/output/features.h"
#include "io/output/guard/overwrite_guard.h"
#include "io/output/raster_writer.h"
#include "io/output/staging/staged_file.h"
#include "io/output/vector_writer.h"

#include <QDir>

#include <map>

namespace clusterscope {

/// Results that are complete but unpublished, of one run or of all the steps of a model.
class HeldOutputs {
public:
    void add(Destination::Kind kind, std::unique_ptr<StagedOutput> staged);
    /// Puts them all in place. A cancel is heeded until the first is.
    void publish(Progress progress);

private:
    /// The staged outputs, in the order in which they are published.
    std::multimap<int, std::unique_ptr<StagedOutput>> mStaged;
};

/// The layers and files of one run, all or nothing: no destination changes before they are published, so an error or a
/// cancel leaves earlier results as they were and nothing that looks complete.
class Outputs {
public:
    /// Refuses at once a destination that cannot be written, that may be among `inputs`, or that is given twice.
    Outputs(const std::vector<Destination>& destinations, std::vector<ReadData> inputs, Log& log);

    /// Nothing if that output was not asked for; the writers below must not be called then.
    const Destination* destination(const QString& name) const;

    /// Returns the written name of each result column.
    QHash<QString, QString> writeLayer(const QString& name, const Features& features, const Progress& progress);
    void writeRaster(const QString& name, const RasterContent& content, const Progress& progress);
    /// Stores a style with what has been written. Of layers, only those in a GeoPackage can hold one.
    void storeLayerStyle(const QString& name, const QString& style);
    void storeRasterStyle(const QString& name, const QString& style);
    /// `write` makes the file at the path it is given.
    void writeFile(const QString& name, const std::function<void(const QString&)>& write);
    void writeText(const QString& name, const QString& text);
    /// `write` makes files in the folder that it is given. The files of the `earlier` names go when they are published.
    void writeInFolder(const QString& name, const std::function<void(const QDir&)>& write, const QStringList& earlier);
    /// For the files that a run learns of only as it reads its input.
    OverwriteGuard& guard() { return mGuard; }

    /// Hands over what was written. Returns the reference() of each, by the output's name.
    QMap<QString, QString> handTo(HeldOutputs& held);

private:
    struct Output {
        Destination destination;
        std::unique_ptr<StagedOutput> staged;
        QString stagedPath;
    };

    static QString stageFile(Output& output, const QStringList& earlier = {});

    OverwriteGuard mGuard;
    std::map<QString, Output> mOutputs;
    Log& mLog;
};

} // namespace clusterscope

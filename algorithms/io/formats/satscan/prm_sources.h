#pragma once

#include "io/formats/satscan/prm_file.h"
#include "methods/shared/control/progress.h"

namespace clusterscope {

/// Where the files that a parameter file names are.
struct PrmFolder {
    /// The path of a file as the parameter file has it; empty if there is none.
    std::function<QString(const QString& written)> locate;
    std::function<QString(const QString& path)> readText;
};

/// A bare name is beside the parameter file, and any other path is tried from the working folder and then from there.
/// A path from another computer falls back to its last parts, from the name alone, in any letter case.
PrmFolder folderOfPrm(const QString& prmPath, const QString& encoding, const Notify& notify);

/// Reads the files that keys name, as their import settings say: set off by spaces, delimited, dBase or Shapefile.
class PrmSources {
public:
    /// The arguments must outlive it.
    PrmSources(const PrmFile& prm, const PrmFolder& folder, const Progress& progress)
        : mPrm(prm), mFolder(folder), mProgress(progress) {}

    /// Refuses a file that is not named or not there. `layout` names the columns that every line needs.
    SaTScanLines read(const QString& key, const QStringList& layout);
    /// Of those read so far.
    const QStringList& paths() const { return mPaths; }

private:
    const PrmFile& mPrm;
    const PrmFolder& mFolder;
    const Progress& mProgress;
    QStringList mPaths;
};

} // namespace clusterscope

#pragma once

#include "io/layers/sources/read_data.h"
#include "io/output/destination.h"

#include <map>

namespace clusterscope {

/// Knows every file and table that a run will touch, and lets it replace only what is provably no input:
///
/// - A file, if no input is read from it. That is so of no side file of another dataset either.
/// - A layer in a GeoPackage or SpatiaLite file, if no input's filter, view or query has its name.
/// - A table on a server, if each input there is another table that stands alone. Otherwise only if the same output
///   of the same algorithm wrote it, and no query has its name.
///
/// Nor may two outputs touch the same thing. Each call refuses what breaks these rules.
class OverwriteGuard {
public:
    OverwriteGuard(std::vector<Destination> destinations, std::vector<ReadData> inputs);

    /// Adds files that the run has read besides its parameters.
    void protect(const QStringList& paths);
    /// Adds files that one of the destinations will touch.
    void claim(const Destination& destination, const QStringList& files);

private:
    void checkName(const Destination& destination, const ReadData& input) const;
    void checkFile(const Destination& destination, const QString& file, const ReadData& input);
    void checkSideFile(const Destination& destination, const QString& file);
    void checkLayerInFile(const Destination& destination, const ReadData& input);
    void checkTable(const Destination& destination) const;
    bool isFileOfDataset(const QString& file, const QString& dataset);

    std::vector<Destination> mDestinations;
    std::vector<ReadData> mInputs;
    /// What each destination will write, by the destination's name.
    std::map<QString, QStringList> mClaimed;
    /// By the path of a dataset that has been opened to list them.
    std::map<QString, QStringList> mFilesOfDataset;
};

} // namespace clusterscope

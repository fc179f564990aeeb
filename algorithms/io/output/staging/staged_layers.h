#pragma once

#include "io/output/staging/staged_output.h"
#include "io/output/vector_writer.h"

/// Results that share their place with other data.
namespace clusterscope {

class StagedLayerInFile : public StagedOutput {
public:
    /// The text of a .qml file, which a GeoPackage stores with the layer. It may be empty.
    QString style;
};

/// A layer of a GeoPackage or SpatiaLite file. It is written to a file of its own and counted; publishing replaces the
/// old layer by it in one transaction.
std::unique_ptr<StagedLayerInFile> stageLayerInFile(const VectorContent& content, const Destination& destination,
                                                    const Progress& progress);

/// A table on a server. It is written under a temporary name and counted; publishing renames it, in one
/// transaction with dropping the old one, whose grants and indexes it takes over.
std::unique_ptr<StagedOutput> stageTable(const VectorContent& content, const Destination& destination, Log& log,
                                         const Progress& progress);

/// A GeoPackage for the provider to copy from, which its reference() names. Its first field is its own key, and is no
/// part of the result. Publishing does nothing.
std::unique_ptr<StagedOutput> stageForCopying(const VectorContent& content, const Destination& destination,
                                              const Progress& progress);

} // namespace clusterscope

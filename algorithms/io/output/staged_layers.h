#pragma once

#include "io/output/staged_output.h"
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
                                                    QgsProcessingContext& context, const Progress& progress);

/// A table on a server. It is written under a temporary name and counted; publishing renames it, on PostgreSQL in one
/// transaction with dropping the old one, whose grants and indexes it takes over.
std::unique_ptr<StagedOutput> stageTable(const VectorContent& content, const Destination& destination, Log& log,
                                         const Progress& progress);

/// Rows for an existing layer. Publishing adds them in one call, which is one transaction where there are those.
std::unique_ptr<StagedOutput> stageAppendedRows(const VectorContent& content, const Destination& destination,
                                                QgsProcessingContext& context, const Progress& progress);

} // namespace clusterscope

#pragma once

#include "io/output/destination.h"
#include "io/output/features.h"
#include "io/table/table.h"

#include <QHash>

namespace clusterscope {

inline constexpr int shapefileTextBytes = 254;

/// The fields of a written layer: the input's, then the results', under names that the format keeps distinct.
struct Schema {
    Schema(const Features& features, const Destination& destination, Log& log);

    Fields fields;
    /// The written name of each result column.
    QHash<QString, QString> resultNames;
    /// Options for GDAL that keep its own id and geometry columns out of the fields' way.
    QStringList layerOptions;
    /// A name that no field has, for a key of the table's own.
    QString spareKey;
};

} // namespace clusterscope

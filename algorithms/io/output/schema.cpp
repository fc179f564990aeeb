#include "io/output/schema.h"

#include <QSet>

namespace clusterscope {
namespace {

/// Hands out names that differ, whatever their letter case, and fit a number of bytes.
class DistinctNames {
public:
    explicit DistinctNames(int longest) : mLongest(longest) {}

    QString take(const QString& wanted) {
        for (int number = 1;; ++number) {
            const QString ending = number == 1 ? QString() : '_' + QString::number(number);
            QString stem = wanted;
            while ((stem + ending).toUtf8().size() > mLongest)
                stem.chop(QChar(stem.back()).isLowSurrogate() ? 2 : 1);
            if (const QString folded = (stem + ending).toCaseFolded(); !mTaken.contains(folded)) {
                mTaken.insert(folded);
                return stem + ending;
            }
        }
    }

private:
    int mLongest;
    QSet<QString> mTaken;
};

OGRFieldType fieldTypeOf(const Column& column) {
    if (std::holds_alternative<std::vector<std::int64_t>>(column.values))
        return OFTInteger64;
    if (std::holds_alternative<std::vector<double>>(column.values))
        return OFTReal;
    return std::holds_alternative<std::vector<QDate>>(column.values) ? OFTDate : OFTString;
}

Field fittedField(Field field, const Destination& destination) {
    if (field.subtype == OFSTJSON && !destination.suffix().startsWith("geojson"))
        field.subtype = OFSTNone;
    // Values need not fit their declared widths, which a server would enforce and some formats round to.
    if (destination.kind == Destination::Kind::Table || (field.type == OFTReal && !destination.isShapefile()))
        field.width = field.precision = 0;
    // Its dates have no time of day.
    if (destination.isShapefile() && field.type == OFTDateTime)
        field = {field.name, OFTString, OFSTNone, 29};
    if (destination.isShapefile() && field.type == OFTString && (field.width <= 0 || field.width > shapefileTextBytes))
        field.width = shapefileTextBytes;
    return field;
}

} // namespace

Schema::Schema(const Features& features, const Destination& destination, Log& log) : fields(features.inputFields) {
    using enum Destination::Kind;
    const bool isOnServer = destination.table && destination.table->isOnServer();
    const bool isInSpatiaLite = destination.storage.provider == "spatialite" && destination.kind == LayerInFile;
    DistinctNames names(destination.isShapefile() ? 10 : isOnServer ? 63 : 1000);
    // A server would drop a field that is named like the geometry; a file's geometry gives way instead.
    const QString geometryName =
        destination.table && !destination.table->geometryColumn.isEmpty() ? destination.table->geometryColumn : "geom";
    if (isOnServer || isInSpatiaLite)
        names.take(geometryName);

    for (const Column& column : features.results->columns())
        fields.push_back({column.name, fieldTypeOf(column)});
    QStringList renamed;
    const std::size_t inputs = features.inputFields.size();
    for (std::size_t turn = 0; turn < fields.size(); ++turn) {
        const std::size_t index = (turn + (features.resultsKeepNames ? inputs : 0)) % fields.size();
        Field& field = fields[index] = fittedField(fields[index], destination);
        const QString wanted = std::exchange(field.name, names.take(field.name));
        if (field.name != wanted)
            renamed << tr("%1 as %2", wanted, field.name);
        if (index >= inputs)
            resultNames[wanted] = field.name;
    }
    if (!renamed.isEmpty())
        log.info(tr("%1 has these fields under other names: %2.", destination.title(), renamed.join(", ")));

    if (destination.kind == Table) {
        spareKey = names.take("id");
    } else if (destination.suffix() == "gpkg" || destination.kind != File) {
        layerOptions << "GEOMETRY_NAME=" + (isInSpatiaLite ? geometryName : names.take(geometryName));
        if (!features.keepsKey || destination.kind == Copied)
            layerOptions << "FID=" + names.take("fid");
        // What is staged elsewhere first is only read from start to end, but a GeoPackage takes its index too.
        if (destination.kind != File && !(destination.kind == LayerInFile && destination.suffix() == "gpkg"))
            layerOptions << "SPATIAL_INDEX=NO";
    }
}

} // namespace clusterscope

#include "io/output/schema.h"

#include <qgsdatasourceuri.h>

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

QMetaType::Type fieldTypeOf(const Column& column) {
    if (std::holds_alternative<std::vector<std::int64_t>>(column.values))
        return QMetaType::LongLong;
    if (std::holds_alternative<std::vector<double>>(column.values))
        return QMetaType::Double;
    return std::holds_alternative<std::vector<QDate>>(column.values) ? QMetaType::QDate : QMetaType::QString;
}

QgsField fittedField(QgsField field, const Destination& destination) {
    using enum Destination::Kind;
    const QMetaType::Type type = compat::typeOf(field);
    const bool isList = type == QMetaType::QVariantList || type == QMetaType::QStringList;
    const bool holdsLists =
        destination.kind == Memory || destination.kind == Table || destination.suffix().startsWith("geojson");
    if (destination.kind != Appended && (type == QMetaType::QVariantMap || (isList && !holdsLists)))
        field = compat::field(field.name(), QMetaType::QString);
    // The input's constraints, such as a unique key, need not hold for the result.
    field.setConstraints({});
    // Nor need its values fit their declared widths, which a server would enforce and QGIS's writer round to.
    if (destination.kind == Table || (type == QMetaType::Double && !destination.isShapefile())) {
        field.setLength(0);
        field.setPrecision(0);
    }
    if (destination.isShapefile() && compat::typeOf(field) == QMetaType::QString &&
        (field.length() <= 0 || field.length() > shapefileTextBytes))
        field.setLength(shapefileTextBytes);
    return field;
}

} // namespace

Schema::Schema(const Features& features, const Destination& destination, Log& log) {
    using enum Destination::Kind;
    DistinctNames names(destination.isShapefile() ? 10 : destination.kind == Table ? 63 : 1000);
    // A server would drop a field that is named like the geometry; a file's geometry gives way instead.
    const QString geometryColumn = QgsDataSourceUri(destination.uri()).geometryColumn();
    const QString geometryName = geometryColumn.isEmpty() ? "geom" : geometryColumn;
    if (destination.kind == Table || (destination.storage.provider == "spatialite" && destination.kind == LayerInFile))
        names.take(geometryName);

    const QList<QgsField> given = features.inputFields.toList();
    std::vector<QgsField> all(given.begin(), given.end());
    for (const Column& column : features.results->columns())
        all.push_back(compat::field(column.name, fieldTypeOf(column)));
    QStringList renamed;
    const std::size_t inputs = features.inputFields.count();
    for (std::size_t turn = 0; turn < all.size(); ++turn) {
        const std::size_t index = (turn + (features.resultsKeepNames ? inputs : 0)) % all.size();
        const QString wanted = all[index].name();
        all[index] = fittedField(all[index], destination);
        all[index].setName(names.take(wanted));
        if (all[index].name() != wanted)
            renamed << wanted + " as " + all[index].name();
        if (index >= inputs)
            resultNames[wanted] = all[index].name();
    }
    for (const QgsField& field : all)
        fields.append(field);
    if (!renamed.isEmpty())
        log.info(destination.title(), " has these fields under other names: ", renamed.join(", "), ".");

    if (destination.suffix() == "gpkg" || destination.kind == LayerInFile) {
        layerOptions << "GEOMETRY_NAME=" +
                            (destination.storage.provider == "spatialite" ? geometryName : names.take(geometryName));
        if (!features.keepsKey)
            layerOptions << "FID=" + names.take("fid");
    }
}

} // namespace clusterscope

#include "io/output/schema.h"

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

} // namespace

Schema::Schema(const QgsFields& inputFields, const Table& results, bool keepsKey, const Destination& destination,
               Log& log) {
    DistinctNames names(destination.isShapefile() ? 10 : 1000);
    QStringList renamed;
    const auto append = [&](QgsField field) {
        QString name = names.take(field.name());
        if (name != field.name())
            renamed << field.name() + " as " + name;
        field.setName(name);
        // The input's constraints, such as a unique key, need not hold for the result.
        field.setConstraints({});
        if (destination.isShapefile() && compat::typeOf(field) == QMetaType::QString &&
            (field.length() <= 0 || field.length() > shapefileTextBytes))
            field.setLength(shapefileTextBytes);
        fields.append(field);
        return name;
    };
    for (const QgsField& field : inputFields)
        append(field);
    for (const Column& column : results.columns())
        resultNames[column.name] = append(compat::field(column.name, fieldTypeOf(column)));
    if (!renamed.isEmpty())
        log.info(destination.title(), " has these fields under other names: ", renamed.join(", "), ".");

    if (destination.suffix() == "gpkg") {
        layerOptions << "GEOMETRY_NAME=" + names.take("geom");
        if (!keepsKey)
            layerOptions << "FID=" + names.take("fid");
    }
}

} // namespace clusterscope

#include "io/output/geopackage_filler.h"

#include <QtEndian>
#include <sqlite3.h>

namespace clusterscope {
namespace {

template <typename Number>
void appendNumber(QByteArray& blob, Number number) {
    std::array<char, sizeof(Number)> bytes{};
    qToLittleEndian<Number>(number, bytes.data());
    blob.append(bytes.data(), bytes.size());
}

bool hasTable(const sqlite::Database& database, const QString& name) {
    return database.prepare("SELECT 1 FROM sqlite_master WHERE name = ?").bind(1, name).step();
}

} // namespace

bool GeoPackageFiller::canFill(const QgsFields& fields, compat::WkbType type) {
    static const QList<QMetaType::Type> plain{QMetaType::Int,      QMetaType::LongLong, QMetaType::Double,
                                              QMetaType::QString,  QMetaType::Bool,     QMetaType::QDate,
                                              QMetaType::QDateTime};
    constexpr quint32 lastLinearType = 6;
    const quint32 shape = static_cast<quint32>(type) < 4000 ? static_cast<quint32>(type) % 1000 : 0;
    return shape >= 1 && shape <= lastLinearType &&
           std::ranges::all_of(fields.toList(), [](const QgsField& f) { return plain.contains(compat::typeOf(f)); });
}

GeoPackageFiller::GeoPackageFiller(const QString& path, const QgsFields& fields, std::size_t rows)
    : mDatabase(path, sqlite::Database::Access::Write) {
    // A failed file is thrown away whole, so it needs no journal.
    mDatabase.execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -32000; BEGIN");
    {
        sqlite::Statement layer =
            mDatabase.prepare("SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns");
        if (!layer.step())
            throw sqlite::Error("the layer was not created");
        mTable = layer.text(0);
        mGeometryColumn = layer.text(1);
        mSrsId = sqlite3_column_int(layer.get(), 2);
    }
    suspendTriggers();
    mIndex.reserve(rows);

    QStringList columns{sqlite::identifier(mGeometryColumn)};
    for (const QgsField& field : fields) {
        columns << sqlite::identifier(field.name());
        mTypes.push_back(compat::typeOf(field));
    }
    mInsert = mDatabase.prepare("INSERT INTO " + sqlite::identifier(mTable) + " (" + columns.join(',') + ") VALUES (?" +
                                QString(",?").repeated(fields.count()) + ')');
}

/// They keep the index and the feature count up to date row by row; finish() does both at once and restores them.
void GeoPackageFiller::suspendTriggers() {
    QString drop;
    sqlite::Statement triggers =
        mDatabase.prepare("SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?");
    for (triggers.bind(1, mTable); triggers.step();) {
        drop += "DROP TRIGGER " + sqlite::identifier(triggers.text(0)) + ';';
        mTriggers << triggers.text(1);
    }
    mDatabase.execute(drop);
}

Box GeoPackageFiller::bindGeometry(const QgsGeometry& geometry) {
    if (geometry.isNull()) {
        sqlite3_bind_null(mInsert->get(), 1);
        return {};
    }
    constexpr char littleEndian = 1;
    constexpr char withEnvelope = 2;
    constexpr char empty = 16;
    const QgsRectangle bounds = geometry.boundingBox();
    const bool isEmpty = geometry.isEmpty() || !std::isfinite(bounds.width() + bounds.height());
    const bool hasEnvelope = !isEmpty && QgsWkbTypes::flatType(geometry.wkbType()) != compat::WkbType::Point;

    mBlob.resize(0);
    mBlob.append("GP\0", 3).append(
        static_cast<char>(littleEndian | (hasEnvelope ? withEnvelope : 0) | (isEmpty ? empty : 0)));
    appendNumber(mBlob, mSrsId);
    if (hasEnvelope)
        for (const double side : {bounds.xMinimum(), bounds.xMaximum(), bounds.yMinimum(), bounds.yMaximum()})
            appendNumber(mBlob, side);
    mBlob.append(geometry.asWkb());
    sqlite3_bind_blob(mInsert->get(), 1, mBlob.constData(), static_cast<int>(mBlob.size()), SQLITE_STATIC);
    return isEmpty ? Box() : Box{bounds.xMinimum(), bounds.yMinimum(), bounds.xMaximum(), bounds.yMaximum()};
}

void GeoPackageFiller::bindAttribute(int field, const QVariant& value) {
    const int position = field + 2;
    if (compat::isNull(value)) {
        sqlite3_bind_null(mInsert->get(), position);
        return;
    }
    switch (mTypes[field]) {
    case QMetaType::Double:
        sqlite3_bind_double(mInsert->get(), position, value.toDouble());
        break;
    case QMetaType::QString:
        mInsert->bind(position, value.toString());
        break;
    case QMetaType::QDate:
        mInsert->bind(position, value.toDate().toString(Qt::ISODate));
        break;
    case QMetaType::QDateTime:
        mInsert->bind(position, value.toDateTime().toString(Qt::ISODateWithMs));
        break;
    default:
        sqlite3_bind_int64(mInsert->get(), position, value.toLongLong());
    }
}

void GeoPackageFiller::add(const QgsGeometry& geometry, const QgsAttributes& attributes) {
    const Box bounds = bindGeometry(geometry);
    for (int field = 0; field < attributes.size(); ++field)
        bindAttribute(field, attributes[field]);
    mInsert->step();
    ++mCount;
    if (!bounds.isEmpty()) {
        mIndex.add(sqlite3_last_insert_rowid(sqlite3_db_handle(mInsert->get())), bounds);
        mBounds.include({bounds.xMin, bounds.yMin});
        mBounds.include({bounds.xMax, bounds.yMax});
    }
}

void GeoPackageFiller::finish(const Progress& progress) {
    if (const QString index = "rtree_" + mTable + '_' + mGeometryColumn; hasTable(mDatabase, index))
        mIndex.write(mDatabase, index, progress);
    if (!mBounds.isEmpty()) {
        sqlite::Statement extent =
            mDatabase.prepare("UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?");
        int position = 0;
        for (const double side : {mBounds.xMin, mBounds.yMin, mBounds.xMax, mBounds.yMax})
            sqlite3_bind_double(extent.get(), ++position, side);
        extent.step();
    }
    if (hasTable(mDatabase, "gpkg_ogr_contents"))
        mDatabase.execute("UPDATE gpkg_ogr_contents SET feature_count = " + QString::number(mCount));
    mDatabase.execute(mTriggers.join(';') + "; COMMIT");
}

} // namespace clusterscope

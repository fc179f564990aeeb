#include "io/output/geopackage/geopackage_filler.h"

#include <QDateTime>
#include <QtEndian>
#include <ogr_geometry.h>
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

bool GeoPackageFiller::canFill(const Fields& fields, OGRwkbGeometryType type) {
    return wkbFlatten(type) >= wkbPoint && wkbFlatten(type) <= wkbMultiPolygon &&
           std::ranges::none_of(fields, [](const Field& field) { return field.type == OFTBinary; });
}

GeoPackageFiller::GeoPackageFiller(const QString& path, const Fields& fields, std::size_t rows)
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
    for (const Field& field : fields) {
        columns << sqlite::identifier(field.name);
        mTypes.push_back(field.type);
    }
    mInsert = mDatabase.prepare("INSERT INTO " + sqlite::identifier(mTable) + " (" + columns.join(',') + ") VALUES (?" +
                                QString(",?").repeated(static_cast<int>(fields.size())) + ')');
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

Box GeoPackageFiller::bindGeometry(const Geometry& geometry) {
    if (geometry.get() == nullptr) {
        sqlite3_bind_null(mInsert->get(), 1);
        return {};
    }
    constexpr char littleEndian = 1;
    constexpr char withEnvelope = 2;
    constexpr char empty = 16;
    const Box bounds = geometry.bounds();
    const bool isEmpty = geometry.isEmpty() || !std::isfinite(bounds.width() + bounds.height());
    const bool hasEnvelope = !isEmpty && wkbFlatten(geometry.get()->getGeometryType()) != wkbPoint;

    mBlob.resize(0);
    mBlob.append("GP\0", 3).append(
        static_cast<char>(littleEndian | (hasEnvelope ? withEnvelope : 0) | (isEmpty ? empty : 0)));
    appendNumber(mBlob, mSrsId);
    if (hasEnvelope)
        for (const double side : {bounds.xMin, bounds.xMax, bounds.yMin, bounds.yMax})
            appendNumber(mBlob, side);
    const auto header = mBlob.size();
    mBlob.resize(header + static_cast<int>(geometry.get()->WkbSize()));
    geometry.get()->exportToWkb(wkbNDR, reinterpret_cast<unsigned char*>(mBlob.data() + header), wkbVariantIso);
    sqlite3_bind_blob(mInsert->get(), 1, mBlob.constData(), static_cast<int>(mBlob.size()), SQLITE_STATIC);
    return isEmpty ? Box() : bounds;
}

void GeoPackageFiller::bindAttribute(int field, const QVariant& value) {
    const int position = field + 2;
    if (value.isNull()) {
        sqlite3_bind_null(mInsert->get(), position);
        return;
    }
    switch (mTypes[field]) {
    case OFTReal:
        sqlite3_bind_double(mInsert->get(), position, value.toDouble());
        break;
    case OFTString:
    case OFTTime:
        mInsert->bind(position, value.toString());
        break;
    case OFTDate:
        mInsert->bind(position, value.toDate().toString(Qt::ISODate));
        break;
    case OFTDateTime:
        mInsert->bind(position, value.toDateTime().toString(Qt::ISODateWithMs));
        break;
    default:
        sqlite3_bind_int64(mInsert->get(), position, value.toLongLong());
    }
}

void GeoPackageFiller::add(const Geometry& geometry, const Attributes& attributes) {
    const Box bounds = bindGeometry(geometry);
    for (int field = 0; field < std::ssize(attributes); ++field)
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

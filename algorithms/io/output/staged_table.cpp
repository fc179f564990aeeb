#include "io/layers/sqlite.h"
#include "io/output/staged_layers.h"

#include <qgsabstractdatabaseproviderconnection.h>
#include <qgsdatasourceuri.h>
#include <qgsprovidermetadata.h>
#include <qgsproviderregistry.h>
#include <qgsvectorlayerexporter.h>

#include <QUuid>

namespace clusterscope {
namespace {

/// Whether a field could be the table's key: one that is absent is made.
bool canBeKey(const VectorContent& content, const QString& name) {
    const int field = content.schema.fields.indexOf(name);
    QSet<QString> values;
    if (field >= 0)
        content.produce(
            [&](const QgsGeometry&, const QgsAttributes& row) {
                if (!compat::isNull(row[field]))
                    values << row[field].toString();
            },
            {});
    return field < 0 || static_cast<std::size_t>(values.size()) == content.rows;
}

class StagedTable final : public StagedOutput {
public:
    explicit StagedTable(const Destination& destination)
        : mDestination(destination), mUri(destination.uri()),
          mTemporary("clusterscope_" + QUuid::createUuid().toString(QUuid::Id128).left(12)) {
        asWrite([&] {
            QgsProviderMetadata* provider =
                QgsProviderRegistry::instance()->providerMetadata(destination.storage.provider);
            mConnection.reset(
                dynamic_cast<QgsAbstractDatabaseProviderConnection*>(provider->createConnection(mUri.uri(false), {})));
        });
        if (!mConnection || mUri.table().isEmpty())
            refuse(destination.title(),
                   " names no table in a database. Give a file, or a connection string with table=.");
    }
    StagedTable(const StagedTable&) = delete;
    StagedTable& operator=(const StagedTable&) = delete;

    ~StagedTable() override {
        try {
            if (!mTemporary.isEmpty())
                mConnection->executeSql("DROP TABLE " + qualified(mTemporary));
        } catch (const QgsProviderConnectionException&) {
            return; // It was never made, or the server has gone.
        }
    }

    void write(const VectorContent& content, Log& log, const Progress& progress) {
        if (QString key = mUri.keyColumn(); !canBeKey(content, key)) {
            while (content.schema.fields.lookupField(key) >= 0)
                key += "_2";
            log.warn(mDestination.title(), ": ", inQuotes(mUri.keyColumn()),
                     " is not different in every row, so the table's key is ", inQuotes(key), ".");
            mUri.setKeyColumn(key);
        }
        const bool hasGeometry = content.type != compat::WkbType::NoGeometry;
        const QString geometry = !hasGeometry                      ? QString()
                                 : mUri.geometryColumn().isEmpty() ? "geom"
                                                                   : mUri.geometryColumn();
        mUri.setGeometryColumn(geometry);
        mUri.setWkbType(hasGeometry ? content.type : compat::WkbType::Unknown);
        QgsDataSourceUri temporary = mUri;
        temporary.setTable(mTemporary);
        {
            QgsVectorLayerExporter exporter(temporary.uri(false), mDestination.storage.provider, content.schema.fields,
                                            content.type, content.crs, false, mDestination.createOptions);
            if (exporter.errorCode() != Qgis::VectorExportResult::Success)
                refuseWrite(mDestination.title(), exporter.errorMessage());
            fillSink(exporter, content, mDestination, progress);
        }
        asWrite([&] {
            const auto found = mConnection->executeSql("SELECT count(*) FROM " + qualified(mTemporary))
                                   .value(0)
                                   .value(0)
                                   .toULongLong();
            if (found != content.rows)
                refuseWrite(mDestination.title(),
                            phrase("the server took only ", found, " of its ", content.rows, " rows"));
        });
    }

    QString reference() const override { return mDestination.storage.provider + "://" + mUri.uri(false); }

    void publish() override {
        asWrite([&] {
            if (mDestination.storage.provider == "postgres") {
                // Statements that are sent together are one transaction.
                mConnection->executeSql("DROP TABLE IF EXISTS " + qualified(mUri.table()) + "; ALTER TABLE " +
                                        qualified(mTemporary) + " RENAME TO " + sqlite::identifier(mUri.table()));
                return;
            }
            const QString earlier = mTemporary + "_old";
            const bool exists = mConnection->tableExists(mUri.schema(), mUri.table());
            if (exists)
                mConnection->renameVectorTable(mUri.schema(), mUri.table(), earlier);
            mConnection->renameVectorTable(mUri.schema(), mTemporary, mUri.table());
            if (exists)
                mConnection->dropVectorTable(mUri.schema(), earlier);
        });
        mTemporary.clear();
    }

private:
    QString qualified(const QString& table) const {
        return (mUri.schema().isEmpty() ? QString() : sqlite::identifier(mUri.schema()) + '.') +
               sqlite::identifier(table);
    }

    void asWrite(const std::function<void()>& work) const {
        try {
            work();
        } catch (const QgsProviderConnectionException& error) {
            // The server's own words follow our statement.
            refuseWrite(mDestination.title(), error.what().mid(std::max<qsizetype>(error.what().indexOf("ERROR"), 0)));
        }
    }

    Destination mDestination;
    QgsDataSourceUri mUri;
    QString mTemporary;
    std::unique_ptr<QgsAbstractDatabaseProviderConnection> mConnection;
};

} // namespace

std::unique_ptr<StagedOutput> stageTable(const VectorContent& content, const Destination& destination, Log& log,
                                         const Progress& progress) {
    auto table = std::make_unique<StagedTable>(destination);
    table->write(heldInMemory(content, progress.part(0, 0.3)), log, progress.part(0.3, 1));
    return table;
}

} // namespace clusterscope

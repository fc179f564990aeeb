#include "io/output/server_table.h"
#include "io/output/staged_layers.h"
#include "io/output/table_settings.h"

#include <qgstransaction.h>
#include <qgsvectorlayerexporter.h>

#include <QDeadlineTimer>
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
        : mDestination(destination), mTarget(destination), mUri(mTarget.uri()),
          mTemporary("clusterscope_" + QUuid::createUuid().toString(QUuid::Id128).left(12)) {}
    StagedTable(const StagedTable&) = delete;
    StagedTable& operator=(const StagedTable&) = delete;

    ~StagedTable() override {
        if (QString ignored; mSwap)
            mSwap->rollback(ignored);
        if (!mTemporary.isEmpty())
            mTarget.attempt("DROP TABLE " + mTarget.qualified(mTemporary));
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
        const auto found =
            mTarget.query("SELECT count(*) FROM " + mTarget.qualified(mTemporary)).value(0).value(0).toULongLong();
        if (found != content.rows)
            refuseWrite(mDestination.title(),
                        phrase("the server took only ", found, " of its ", content.rows, " rows"));
        if (mTarget.isPostgres())
            mAfterSwap = takeOverFromEarlier(mTarget, mTemporary, log);
    }

    QString reference() const override { return mDestination.storage.provider + "://" + mUri.uri(false); }

    /// Swaps the tables in a transaction that stays open. Dropping a table waits for all its readers, so that is tried
    /// again and again for a moment, with a look for a cancel in between.
    void prepare(const Progress& progress) override {
        if (!mTarget.isPostgres())
            return;
        const QString earlier = mTarget.qualified(mUri.table());
        const QString swap = "SET LOCAL lock_timeout = 200; DROP TABLE IF EXISTS " + earlier + "; ALTER TABLE " +
                             mTarget.qualified(mTemporary) + " RENAME TO " + sqlite::identifier(mUri.table()) +
                             "; COMMENT ON TABLE " + earlier + " IS " + sqlText(mDestination.signature) + ';' +
                             mAfterSwap;
        bool wasFree = false;
        for (const QDeadlineTimer patience(60'000);; progress.check()) {
            std::unique_ptr<QgsTransaction> transaction(QgsTransaction::create(mUri.connectionInfo(false), "postgres"));
            QString error;
            if (!transaction || !transaction->begin(error))
                mTarget.refuseWith(error);
            const QDeadlineTimer lockTimeout(200, Qt::PreciseTimer);
            if (transaction->executeSql(swap, error)) {
                mSwap = std::move(transaction);
                return;
            }
            QString ignored;
            transaction->rollback(ignored);
            // The server's words depend on its language, so a timeout is told by the time that has passed.
            if (!lockTimeout.hasExpired() || (!mTarget.isInUse() && std::exchange(wasFree, true)))
                mTarget.refuseWith(error);
            if (patience.hasExpired())
                refuse(mDestination.title(), " cannot be replaced, as another connection has been using the earlier "
                                             "table for a minute. End that transaction, or choose another name.");
        }
    }

    void publish(const Progress& /*progress*/) override {
        if (QString error; mSwap && !mSwap->commit(error))
            mTarget.refuseWith(error);
        if (!mSwap)
            mTarget.replaceBy(mTemporary);
        mSwap.reset();
        mTemporary.clear();
    }

private:
    Destination mDestination;
    ServerTable mTarget;
    QgsDataSourceUri mUri;
    QString mTemporary;
    QString mAfterSwap;
    std::unique_ptr<QgsTransaction> mSwap;
};

} // namespace

std::unique_ptr<StagedOutput> stageTable(const VectorContent& content, const Destination& destination, Log& log,
                                         const Progress& progress) {
    auto table = std::make_unique<StagedTable>(destination);
    table->write(heldInMemory(content, progress.part(0, 0.3)), log, progress.part(0.3, 1));
    return table;
}

} // namespace clusterscope

#include "io/output/staging/staged_layers.h"
#include "io/output/staging/table_settings.h"

#include <QDeadlineTimer>
#include <QSet>
#include <QUuid>

namespace clusterscope {
namespace {

bool isDistinctInEveryRow(const VectorContent& content, int field) {
    QSet<QString> values;
    content.produce(
        [&](const Geometry&, const Attributes& row) {
            if (!row[field].isNull())
                values << row[field].toString();
        },
        {});
    return std::cmp_equal(values.size(), content.rows);
}

class StagedTable final : public StagedOutput {
public:
    explicit StagedTable(const Destination& destination)
        : mDestination(destination), mTarget(destination), mWritten(destination.table.value()),
          mTemporary("clusterscope_" + QUuid::createUuid().toString(QUuid::Id128).left(12)) {
        mWritten.schema = mTarget.address().schema;
    }
    StagedTable(const StagedTable&) = delete;
    StagedTable& operator=(const StagedTable&) = delete;

    ~StagedTable() override {
        if (!mTemporary.isEmpty()) {
            mTarget.failureOf("ROLLBACK");
            mTarget.failureOf("DROP TABLE IF EXISTS " + mTarget.qualified(mTemporary));
        }
    }

    void write(const VectorContent& content, Log& log, const Progress& progress) {
        const QString asked = QString(mWritten.settings["key"]).remove('"');
        const int keyField = static_cast<int>(content.schema.fields.names().indexOf(asked));
        const bool isFieldTheKey = keyField >= 0 && isDistinctInEveryRow(content, keyField);
        const QString ownKey = asked.isEmpty() || keyField >= 0 ? content.schema.spareKey : asked;
        if (keyField >= 0 && !isFieldTheKey)
            log.warn(tr("%1: %2 is not different in every row, so the table's key is %3.", mDestination.title(),
                        inQuotes(asked), inQuotes(ownKey)));
        mWritten.settings["key"] = isFieldTheKey ? asked : ownKey;
        if (content.type == wkbNone || mWritten.geometryColumn.isEmpty())
            mWritten.geometryColumn = content.type == wkbNone ? "" : "geom";
        // It has a connection of its own, whose end undoes a transaction that failed.
        writeLayerTo(
            ServerTable(mTarget.address(), mTarget.title()).connection(), mTemporary,
            {"SCHEMA=" + mWritten.schema, "GEOMETRY_NAME=" + mWritten.geometryColumn, "FID=" + ownKey, "LAUNDER=NO"},
            content, mDestination, progress);
        const QString table = mTarget.qualified(mTemporary);
        if (isFieldTheKey)
            mTarget.query("ALTER TABLE " + table + " DROP COLUMN " + sqlite::identifier(ownKey) +
                          ", ADD PRIMARY KEY (" + sqlite::identifier(asked) + ')');
        if (const auto found = mTarget.query("SELECT count(*) FROM " + table).value(0).value(0).toULongLong();
            found != content.rows)
            refuseWrite(mDestination.title(), tr("the server took only %1 of its %2 rows", found, content.rows));
        mAfterSwap = takeOverFromEarlier(mTarget, mTemporary, log);
    }

    QString reference() const override { return mWritten.text(); }

    /// Swaps the tables in a transaction that stays open. Dropping a table waits for all its readers, so that is tried
    /// again and again for a moment, with a look for a cancel in between.
    void prepare(const Progress& progress) override {
        const QString earlier = mTarget.qualified(mWritten.table);
        const QString swap = "BEGIN; SET LOCAL lock_timeout = 200; DROP TABLE IF EXISTS " + earlier + "; ALTER TABLE " +
                             mTarget.qualified(mTemporary) + " RENAME TO " + sqlite::identifier(mWritten.table) +
                             "; COMMENT ON TABLE " + earlier + " IS " + sqlText(mDestination.signature) + ';' +
                             mAfterSwap;
        bool wasFree = false;
        for (const QDeadlineTimer patience(60'000);; progress.check()) {
            const QDeadlineTimer lockTimeout(200, Qt::PreciseTimer);
            const QString error = mTarget.failureOf(swap);
            if (error.isEmpty())
                return;
            mTarget.failureOf("ROLLBACK");
            // The server's words depend on its language, so a timeout is told by the time that has passed.
            if (!lockTimeout.hasExpired() || (!mTarget.isInUse() && std::exchange(wasFree, true)))
                mTarget.refuseWith(error);
            if (patience.hasExpired())
                refuse(tr("%1 cannot be replaced, as another connection has been using the earlier table for a minute. "
                          "End that transaction, or choose another name.",
                          mDestination.title()));
        }
    }

    void publish(const Progress& /*progress*/) override {
        mTarget.query("COMMIT");
        mTemporary.clear();
    }

private:
    Destination mDestination;
    ServerTable mTarget;
    TableAddress mWritten;
    QString mTemporary;
    QString mAfterSwap;
};

} // namespace

std::unique_ptr<StagedOutput> stageTable(const VectorContent& content, const Destination& destination, Log& log,
                                         const Progress& progress) {
    auto table = std::make_unique<StagedTable>(destination);
    table->write(content, log, progress);
    return table;
}

} // namespace clusterscope

#include "io/table/ledger.h"

#include "io/wording/translation.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {

Ledger Ledger::of(QString title, std::size_t rows, std::vector<Entry> earlier) {
    Ledger ledger{std::move(title), rows, {{}, rows}, std::move(earlier)};
    for (const Entry& entry : ledger.leftOut)
        ledger.rowsRead += entry.rows;
    return ledger;
}

void Ledger::leaveOut(const QString& reason, std::size_t rows, double cases) {
    // The parts of a multipoint may go one by one, and its row only once.
    rows = std::min(rows, counted.rows);
    if (rows == 0)
        return;
    counted.rows -= rows;
    counted.cases -= std::isnan(cases) ? 0 : cases;
    const auto earlier = std::ranges::find(leftOut, reason, &Entry::reason);
    if (earlier == leftOut.end())
        leftOut.push_back({reason, rows, cases});
    else
        *earlier = {reason, earlier->rows + rows, earlier->cases + cases};
}

Table Ledger::table() const {
    std::vector<Entry> lines{{tr("Read"), rowsRead}, {tr("Counted"), counted.rows, counted.cases}};
    for (const Entry& entry : leftOut)
        lines.push_back({tr("Left out: %1", entry.reason), entry.rows, entry.cases});
    Table table;
    table.add(title, lines, &Entry::reason).add(tr("Rows"), lines, &Entry::rows);
    return std::isnan(counted.cases) ? table : table.add(tr("Cases"), lines, &Entry::cases);
}

QString Ledger::text() const {
    QStringList reasons;
    for (const Entry& entry : leftOut)
        reasons << tr("%1 (%2)", entry.reason, numberText(static_cast<double>(entry.rows)));
    const QString rows = numberText(static_cast<double>(counted.rows));
    const QString used =
        std::isnan(counted.cases)
            ? trn("%1: %n row read, %2 counted.", "%1: %n rows read, %2 counted.", rowsRead, title, rows)
            : trn("%1: %n row read, %2 counted. Cases: %3.", "%1: %n rows read, %2 counted. Cases: %3.", rowsRead,
                  title, rows, numberText(counted.cases, 12));
    return reasons.isEmpty() ? used : tr("%1 Left out: %2.", used, reasons.join(QStringLiteral("; ")));
}

} // namespace clusterscope

#pragma once

#include "io/table/table.h"

namespace clusterscope {

/// What became of every row of one table or layer. The rows that were counted and those left out add up to the rows
/// read.
struct Ledger {
    struct Entry {
        /// A label such as "In no area".
        QString reason;
        std::size_t rows = 0;
        /// NaN where it is not known, or the rows are not of cases.
        double cases = nullNumber;
    };

    /// File "cases.csv".
    QString title;
    std::size_t rowsRead = 0;
    Entry counted;
    std::vector<Entry> leftOut;

    /// Opens the ledger of a table that has `rows` left after those `earlier` were left out.
    static Ledger of(QString title, std::size_t rows, std::vector<Entry> earlier = {});
    /// Moves rows, and their cases if both figures are known, from those counted to this reason.
    void leaveOut(const QString& reason, std::size_t rows, double cases = nullNumber);
    /// A line for the rows read, one for those counted and one for each reason.
    Table table() const;
    /// The same in a sentence or two, for a log.
    QString text() const;
};

} // namespace clusterscope

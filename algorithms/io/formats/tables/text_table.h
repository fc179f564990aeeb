#pragma once

#include "io/formats/time/dates.h"
#include "io/formats/values/vocabulary.h"
#include "io/table/ledger.h"
#include "io/wording/messages.h"
#include "io/wording/open_question.h"
#include "methods/shared/control/progress.h"

#include <cstdint>
#include <span>

namespace clusterscope {

struct TextColumn {
    QString name;
    std::vector<QString> cells;
    /// What the source tells about the numbers in it.
    NumberHints hints;
};

/// The origin of a table decides whether messages speak of its lines or rows, and of its columns or fields.
enum class TableOrigin { TextFile, Sheet, Layer };

/// A table as the user wrote it, which knows where each cell came from.
struct TextTable {
    /// Messages about the table begin with this: File "cases.csv".
    QString label;
    TableOrigin origin = TableOrigin::TextFile;
    /// The source's number for each row.
    std::vector<std::int64_t> rowNumbers;
    std::vector<TextColumn> columns;
    /// The rows below the names that it no longer has.
    std::vector<Ledger::Entry> leftOut;
    /// The columns that a filter has tested. The user has thereby said which of their values count.
    QStringList filteredColumns;
    /// How many of its rows each row of the source has become, by stacking.
    std::size_t cellsOfRow = 1;

    std::size_t rowCount() const { return rowNumbers.size(); }
    QStringList columnNames() const;
    /// The column of that name, whatever its letter case and spaces; null if there is none.
    const TextColumn* find(const QString& name) const;
    /// Finds a column by name, and refuses with a list of the columns if there is none.
    const TextColumn& column(const QString& name) const;
    [[noreturn]] void refuseColumn(const QString& name) const;

    /// File "cases.csv", column "deaths".
    QString title(const TextColumn& column) const;
    /// File "cases.csv", line 12.
    QString place(std::size_t row) const;
    /// The same by the source's number, which also rows that were left out have.
    QString placeOfNumber(std::int64_t number) const;
    /// File "cases.csv", line 12, column "deaths". The table and column must outlive the result.
    CellPlace places(const TextColumn& column) const;

    /// A ledger in which all its rows are counted so far.
    Ledger ledger() const;
    /// Keeps the rows with these indices, which may repeat.
    void keepRows(std::span<const std::uint32_t> rows);
    /// The order that was chosen; or else, for a column that does not show its own, that which the other columns prove.
    DateOrder dateOrderOf(const TextColumn& column, DateOrder chosen, const Notify& notify) const;
};

struct TableOptions {
    /// The encoding of a text file. If it is empty, the encoding is detected.
    QString encoding;
    /// The sheet of a workbook. It may be empty if only one holds data.
    QString sheet;
    /// Decides numbers such as 1.234 where the file itself does not.
    DecimalMark mark = DecimalMark::Unknown;
    /// The line or row with the column names, from 1; 0 if there is none. Found when it is not given.
    std::optional<std::int64_t> headerRow;
    Notify notify = ignoreNote;
    Progress progress;
    /// The settings with which the user would choose a sheet.
    std::function<QVariantMap(const QString&)> settingsForSheet = [](const QString& name) {
        return QVariantMap{{"SHEET", name}};
    };
};

/// Whether the path ends as the files that readTextTable() is meant for.
bool isTableFile(const QString& path);

/// Reads delimited text or a workbook (XLSX, XLS, ODS), finding the table among titles, blank rows, totals and notes.
/// Whatever is guessed or left out is told to `notify`.
TextTable readTextTable(const QString& path, const TableOptions& options = {});

/// Parses a table from text that is already decoded.
TextTable parseDelimitedText(const QString& text, const QString& label, const TableOptions& options = {});

} // namespace clusterscope

#include "io/formats/tables/workbook.h"

#include "io/formats/tables/header_row.h"
#include "io/formats/tables/table_layout.h"
#include "io/formats/text/text_file.h"
#include "io/formats/values/ids.h"

#include <QFile>

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <array>
#include <map>

namespace clusterscope {
namespace {

/// Whether XLSX dates count from 1904, as in old Mac workbooks. GDAL reads them as if from 1900.
bool countsDaysFrom1904(const QString& path) {
    const QByteArray part = QStringLiteral("/vsizip/{%1}/xl/workbook.xml").arg(path).toUtf8();
    VSILFILE* file = VSIFOpenL(part.constData(), "rb");
    if (file == nullptr)
        return false;
    QByteArray start(8192, '\0');
    start.resize(static_cast<int>(VSIFReadL(start.data(), 1, static_cast<std::size_t>(start.size()), file)));
    VSIFCloseL(file);
    return start.contains("date1904=\"1\"") || start.contains("date1904=\"true\"");
}

/// GDAL gives a number with all its stored digits, of which a spreadsheet shows 15, and spells a date 2024/01/31.
QString cellAsShown(const QString& cell, int daysToAdd) {
    if (const auto number = cell.size() > 16 && cell.contains(u'.') ? parsePlainNumber(cell) : std::nullopt)
        return QString::number(*number, 'g', 15);
    if (cell.size() < 10 || cell[4] != u'/' || cell[7] != u'/')
        return cell;
    const QDate date = QDate::fromString(cell.left(10), QStringLiteral("yyyy/MM/dd"));
    return date.isValid() ? date.addDays(daysToAdd).toString(Qt::ISODate) + cell.mid(10) : cell;
}

CellGrid gridOfSheet(OGRLayer& sheet, int daysToAdd, const Progress& progress) {
    CellGrid grid{.isSheet = true};
    for (const auto& feature : sheet) {
        progress.check();
        GridRow row{feature->GetFID()};
        for (int field = 0; field < feature->GetFieldCount(); ++field)
            row.cells.push_back(cellAsShown(QString::fromUtf8(feature->GetFieldAsString(field)), daysToAdd));
        grid.add(std::move(row));
    }
    return grid;
}

std::size_t numbersInGrid(const CellGrid& grid) {
    std::size_t numbers = 0;
    for (const GridRow& row : grid.rows)
        numbers += static_cast<std::size_t>(std::ranges::count_if(row.cells, looksLikeNumber));
    return numbers;
}

/// A cover sheet has text, and at most a year or a version.
bool isSheetOfData(const CellGrid& grid) {
    return 2 * static_cast<std::size_t>(std::ranges::count_if(grid.rows, holdsData)) >=
           std::max<std::size_t>(grid.rows.size(), 3);
}

/// GDAL gives no value for a formula in an XLS file, and does not tell it from an empty cell.
void warnOfFormulas(const TextTable& table, const Notify& notify) {
    QStringList names;
    for (const TextColumn& column : table.columns)
        if (std::ranges::any_of(column.cells, &QString::isEmpty))
            names << column.name;
    if (!names.isEmpty())
        notify(
            tr("%1 has empty cells in %2. Formulas in an .xls file are read as empty; if it has any, save it as .xlsx.",
               table.label, listInQuotes(names)));
}

struct Sheet {
    QString name;
    CellGrid grid;
};

/// The sheet of that name, or else those of a list between commas.
QStringList sheetsNamed(const QString& text, const QStringList& names, const QString& path) {
    const IdIndex index({names.begin(), names.end()});
    QStringList found;
    for (const QString& name : index.find(text) ? QStringList{text} : text.split(u',', Qt::SkipEmptyParts)) {
        const std::optional<std::size_t> position = index.find(name);
        if (!position)
            refuse(tr("%1 has no sheet %2. Choose one of %3.", fileLabel(path), inQuotes(name), listInQuotes(names)));
        found << names[static_cast<int>(position.value_or(0))];
    }
    found.removeDuplicates();
    return found;
}

/// Asks if there are several. Those that have the same columns, as one for each year would, may be read together.
Sheet sheetWithData(std::vector<Sheet> sheets, const QString& path, const TableOptions& options) {
    const auto isOfData = [](const Sheet& sheet) { return isSheetOfData(sheet.grid); };
    if (std::ranges::none_of(sheets, isOfData))
        return std::ranges::max(sheets, {}, [](const Sheet& sheet) {
            return std::pair(numbersInGrid(sheet.grid), !sheet.grid.rows.empty());
        });
    std::erase_if(sheets, std::not_fn(isOfData));
    if (sheets.size() == 1)
        return std::move(sheets.front());
    OpenQuestion which{tr("%1 has data in several sheets. Say which to read.", fileLabel(path)), {}, path};
    std::map<std::vector<QString>, std::pair<QStringList, std::size_t>> alike;
    for (const Sheet& sheet : sheets) {
        const std::span rows = std::span(sheet.grid.rows).first(std::min<std::size_t>(sheet.grid.rows.size(), 200));
        auto& [names, count] = alike[rows[headerIndex(rows)].cells];
        names << sheet.name;
        count += sheet.grid.rows.size();
        which.choices.push_back(
            {sheet.name, options.settingsForSheet(sheet.name), trn("%n row", "%n rows", sheet.grid.rows.size())});
    }
    for (const auto& [header, same] : alike)
        if (same.first.size() > 1)
            which.choices.insert(which.choices.begin(), {tr("%1, which have the same columns", listText(same.first, 3)),
                                                         options.settingsForSheet(same.first.join(u',')),
                                                         trn("%n row", "%n rows", same.second)});
    ask(which);
}

void appendRows(TextTable& table, const TextTable& more) {
    if (more.columnNames() != table.columnNames())
        refuse(tr("%1 has other columns than the first sheet that was named, so they cannot be read together.",
                  more.label));
    for (std::size_t column = 0; column < table.columns.size(); ++column)
        std::ranges::copy(more.columns[column].cells, std::back_inserter(table.columns[column].cells));
    std::ranges::copy(more.rowNumbers, std::back_inserter(table.rowNumbers));
    for (const Ledger::Entry& entry : more.leftOut) {
        const auto same = std::ranges::find(table.leftOut, entry.reason, &Ledger::Entry::reason);
        (same != table.leftOut.end() ? *same : table.leftOut.emplace_back(Ledger::Entry{entry.reason})).rows +=
            entry.rows;
    }
}

} // namespace

bool isWorkbook(const QString& path) {
    QFile file(path);
    const QByteArray start = file.open(QIODevice::ReadOnly) ? file.read(4) : QByteArray();
    return start == "PK\x03\x04" || start == "\xD0\xCF\x11\xE0";
}

TextTable readWorkbook(const QString& path, const TableOptions& options) {
    if (GDALGetDriverByName("XLSX") == nullptr)
        GDALAllRegister();
    // We find the names and types ourselves, as in a text file.
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const std::array<CPLConfigOptionSetter, 6> rawCells{{{"OGR_XLSX_HEADERS", "DISABLE", false},
                                                         {"OGR_XLSX_FIELD_TYPES", "STRING", false},
                                                         {"OGR_ODS_HEADERS", "DISABLE", false},
                                                         {"OGR_ODS_FIELD_TYPES", "STRING", false},
                                                         {"OGR_XLS_HEADERS", "DISABLE", false},
                                                         {"OGR_XLS_FIELD_TYPES", "STRING", false}}};
    const std::array<const char*, 4> drivers{"XLSX", "ODS", "XLS", nullptr};
    const GDALDatasetUniquePtr workbook(GDALDataset::Open(path.toUtf8().constData(), GDAL_OF_VECTOR, drivers.data()));
    if (!workbook)
        refuse(tr("%1 cannot be read as a workbook. It may be damaged, protected by a password or wrongly named. Save "
                  "it again as .xlsx, .ods or CSV.",
                  fileLabel(path)));

    QStringList names;
    for (OGRLayer* sheet : workbook->GetLayers())
        names << QString::fromUtf8(sheet->GetName());
    const int daysToAdd = countsDaysFrom1904(path) ? 1462 : 0;
    const QStringList asked = sheetsNamed(options.sheet, names, path);
    std::vector<Sheet> sheets;
    for (const QString& name : asked.isEmpty() ? names : asked) {
        sheets.push_back({name, gridOfSheet(*workbook->GetLayer(static_cast<int>(names.indexOf(name))), daysToAdd,
                                            options.progress)});
        sheets.back().grid.label =
            names.size() > 1 ? tr("%1, sheet %2", fileLabel(path), inQuotes(name)) : fileLabel(path);
    }
    if (sheets.empty())
        refuse(tr("%1 is empty. Export it again.", fileLabel(path)));
    if (asked.isEmpty() && sheets.size() > 1) {
        sheets = {sheetWithData(std::move(sheets), path, options)};
        options.notify(
            tr("%1 was read, as the one with data among %2.", sheets.front().grid.label, listInQuotes(names)));
    }
    TextTable table = tableInGrid(std::move(sheets.front().grid), options);
    for (Sheet& more : std::span(sheets).subspan(1))
        appendRows(table, tableInGrid(std::move(more.grid), options));
    if (sheets.size() > 1)
        table.label = tr("%1, sheets %2", fileLabel(path), listInQuotes(asked, 3));
    if (EQUAL(workbook->GetDriverName(), "XLS"))
        warnOfFormulas(table, options.notify);
    return table;
}

} // namespace clusterscope

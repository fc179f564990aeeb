#include "io/formats/tables/workbook.h"

#include "io/formats/tables/table_layout.h"
#include "io/formats/text/text_file.h"
#include "io/formats/values/ids.h"

#include <QFile>

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <array>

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
    const auto asked = IdIndex({names.begin(), names.end()}).find(options.sheet);
    if (!options.sheet.isEmpty() && !asked)
        refuse(
            tr("%1 has no sheet %2. Choose one of %3.", fileLabel(path), inQuotes(options.sheet), listInQuotes(names)));

    const int daysToAdd = countsDaysFrom1904(path) ? 1462 : 0;
    CellGrid chosen{fileLabel(path)};
    OpenQuestion which{tr("%1 has data in several sheets. Say which to read.", fileLabel(path)), {}, path};
    for (int index = 0; index < names.size(); ++index) {
        if (asked && *asked != static_cast<std::size_t>(index))
            continue;
        CellGrid grid = gridOfSheet(*workbook->GetLayer(index), daysToAdd, options.progress);
        grid.label = names.size() > 1 ? tr("%1, sheet %2", fileLabel(path), inQuotes(names[index])) : fileLabel(path);
        const bool isOfData = isSheetOfData(grid);
        if (isOfData)
            which.choices.push_back(
                {names[index], options.settingsForSheet(names[index]), trn("%n row", "%n rows", grid.rows.size())});
        if (chosen.rows.empty() || isOfData || (which.choices.empty() && numbersInGrid(grid) > numbersInGrid(chosen)))
            chosen = std::move(grid);
    }
    if (which.choices.size() > 1)
        ask(which);
    if (!asked && names.size() > 1)
        options.notify(tr("%1 was read, as the one with data among %2.", chosen.label, listInQuotes(names)));
    TextTable table = tableInGrid(std::move(chosen), options);
    if (EQUAL(workbook->GetDriverName(), "XLS"))
        warnOfFormulas(table, options.notify);
    return table;
}

} // namespace clusterscope

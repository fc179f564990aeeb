#include "io/formats/counts/count_table.h"
#include "io/formats/tables/typed_columns.h"
#include "io/layers/shapes.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/tables/table_parameters.h"
#include "processing/shared/tables/table_places.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class ImportCases final : public Algorithm {
public:
    static About about() {
        return {
            .id = "importcases",
            .name = tr("Import cases from CSV or spreadsheet"),
            .family = Family::Import,
            .questions = {{Holding::CaseList, 1, tr("Put them on the map, to analyse next")}},
            .tags = tr("csv, excel, xlsx, ods, spreadsheet, encoding, big5, shift-jis, coordinates, line list"),
            .purpose = tr("Turns a CSV file or spreadsheet of cases into a point layer, or into a table if it has no "
                          "coordinates. It takes the file as it was saved, in any encoding and with any separator."),
            .definition =
                tr("Titles, blank rows, totals and footnotes are left out, and the log says which. Each column becomes "
                   "whole numbers, numbers, dates or text; codes with leading zeros stay text, and a missing value "
                   "is NULL, never zero.\n\n"
                   "Coordinates are recognised by names such as longitude and latitude, x and y, or easting and "
                   "northing. They may be in degrees and minutes, or both in one column. Swapped coordinates, and "
                   "dates such as 03/04/2024 whose order the file does not show, "
                   "stop the import with a message."),
            .reference = tr("Shafranovich, Y. (2005). Common format and MIME type for comma-separated values (CSV) "
                            "files. RFC 4180."),
            .example = {{"FILE", "case_list.csv"}},
        };
    }

private:
    enum class Result { Automatic, Points, Table };

    void declare(ParameterSchema& schema) const override {
        schema.file("FILE", tr("File"), tr("Tables (*.csv *.tsv *.txt *.xlsx *.xls *.ods);;All files (*)"))
            .help(tr("Delimited text or a workbook."));
        schema.text("X_FIELD", tr("Longitude or x column"))
            .optional()
            .help(tr("If empty, it is recognised. Give it alone for a column that holds both coordinates."));
        schema.text("Y_FIELD", tr("Latitude or y column"))
            .optional()
            .help(tr("If empty, it is recognised by its name."));
        schema.crs("CRS", tr("CRS of the coordinates"))
            .optional()
            .help(tr("If empty: WGS 84 for columns named as longitude and latitude, and otherwise none."));
        schema.choice("GEOMETRY", tr("Result"), {tr("Points if there are coordinates"), tr("Points"), tr("Table")})
            .advanced()
            .help(tr("Whether to make points."));
        schema.text("SHEET", tr("Sheet"))
            .optional()
            .advanced()
            .help(tr("Of a workbook. If empty, the first with data."));
        declareTableReading(schema);
        schema.text("DATE_FIELDS", tr("Columns to read as dates"))
            .optional()
            .advanced()
            .help(tr("Separated by commas. For dates written as plain numbers, or to drop a time of day."));
        schema.text("TEXT_FIELDS", tr("Columns to keep as text"))
            .optional()
            .advanced()
            .help(tr("Separated by commas. For codes that look like numbers or dates."));
        schema.layerOutput("OUTPUT", tr("Imported cases"), LayerKind::Any)
            .help(tr("Every row of data, with every column."));
        schema.numberOutput("NUM_ROWS", tr("Number of rows"));
        schema.numberOutput("NUM_POINTS", tr("Number of rows with a location"));
    }

    void analyse(Run& run) const override {
        const TextTable table = readTableParameter(run, "FILE");
        const Table attributes = typedColumns(
            table, {columnsInList(table, run.text("DATE_FIELDS")), columnsInList(table, run.text("TEXT_FIELDS")),
                    run.choice<DateOrder>("DATE_ORDER"), run.log().notify(), run.progress()});
        run.result("NUM_ROWS", table.rowCount());
        const std::optional<CoordinateColumns> columns = coordinateColumns(run, table);
        if (!columns) {
            run.write("OUTPUT", tableOf(attributes));
            run.result("NUM_POINTS", 0);
            return;
        }

        const auto [points, crs] = readTablePlaces(run, table, *columns);
        std::vector<Geometry> geometries(points.size());
        std::ranges::transform(points, geometries.begin(), [](Point point) { return geometryOf(point); });
        run.write("OUTPUT", layerOf(geometries, wkbPoint, crs, attributes), singleStyle());
        run.result("NUM_POINTS", std::ranges::count_if(points, isFinite));
    }

    static std::optional<CoordinateColumns> coordinateColumns(Run& run, const TextTable& table) {
        const auto wanted = run.choice<Result>("GEOMETRY");
        if (wanted == Result::Table)
            return std::nullopt;
        const auto columns = findCoordinateColumns(table, run.text("X_FIELD"), run.text("Y_FIELD"));
        if (columns)
            return columns;
        const QString names = listInQuotes(table.columnNames(), 30);
        if (wanted == Result::Points || run.has("CRS"))
            refuse(table.label,
                   " has no columns with the names and values of coordinates. Set X_FIELD and Y_FIELD to two of ",
                   names, ".");
        else
            run.log().warn(
                table.label,
                " has no columns with the names and values of coordinates, so the result is a table. For points, "
                "set X_FIELD and Y_FIELD to two of ",
                names, ".");
        return std::nullopt;
    }
};

const Registered<ImportCases> importCasesEntry;

} // namespace
} // namespace clusterscope

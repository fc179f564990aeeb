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
                   "whole numbers, numbers, dates or text; codes with leading zeros stay text, and a missing value is "
                   "NULL, never zero.\n\nCoordinates are recognised by names such as longitude and latitude, x and y, "
                   "or easting and "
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

    void declare(ParameterSchema& schema) override {
        mFile = schema.file("FILE", tr("File"), tr("Tables (*.csv *.tsv *.txt *.xlsx *.xls *.ods);;All files (*)"))
                    .section(Section::Data)
                    .holdsTable()
                    .namesTheRun(11)
                    .help(tr("Delimited text or a workbook."));
        mXField = schema.text("X_FIELD", tr("Longitude or x column"))
                      .optional()
                      .section(Section::MoreData)
                      .namesColumnsOf({mFile})
                      .help(tr("If empty, it is recognised. Give it alone for a column that holds both coordinates."));
        mYField = schema.text("Y_FIELD", tr("Latitude or y column"))
                      .optional()
                      .section(Section::MoreData)
                      .namesColumnsOf({mFile})
                      .help(tr("If empty, it is recognised by its name."));
        mCrs = schema.crs("CRS", tr("CRS of the coordinates"))
                   .optional()
                   .section(Section::Data)
                   .help(tr("If empty: WGS 84 for columns named as longitude and latitude, and otherwise none."));
        mResult = schema
                      .choice<Result>("GEOMETRY", tr("Result"),
                                      {tr("Points if there are coordinates"), tr("Points"), tr("Table")})
                      .advanced()
                      .section(Section::MoreData)
                      .help(tr("Whether to make points."));
        declareSheet(schema, "SHEET", tr("Sheet"), {mFile});
        schema.declareFilter({mFile});
        mTables.declare(schema, mFile.isGiven());
        mTables.dateOrder.onlyWith(mFile.isGiven());
        mDateFields =
            schema.text("DATE_FIELDS", tr("Columns to read as dates"))
                .optional()
                .advanced()
                .section(Section::TableColumns)
                .namesColumnsOf({mFile}, true)
                .help(tr("Separated by commas. For dates written as plain numbers, or to drop a time of day."));
        mTextFields = schema.text("TEXT_FIELDS", tr("Columns to keep as text"))
                          .optional()
                          .advanced()
                          .section(Section::TableColumns)
                          .namesColumnsOf({mFile}, true)
                          .help(tr("Separated by commas. For codes that look like numbers or dates."));
        mOutput = schema.layerOutput("OUTPUT", tr("Imported cases"), LayerKind::Any)
                      .help(tr("Every row of data, with every column."));
        schema.numberOutput("NUM_ROWS", tr("Number of rows"));
        schema.numberOutput("NUM_POINTS", tr("Number of rows with a location"));
    }

    void analyse(Run& run) const override {
        const TextTable table = TableInputs::read(run, mFile);
        const Table attributes =
            typedColumns(table, {columnsInList(table, run[mDateFields]), columnsInList(table, run[mTextFields]),
                                 run[mTables.dateOrder], run.log().notify(), run.progress()});
        run.log().keep(table.ledger());
        run.result("NUM_ROWS", table.rowCount());
        const std::optional<CoordinateColumns> columns = coordinateColumns(run, table);
        if (!columns) {
            run.write(mOutput, tableOf(attributes));
            run.result("NUM_POINTS", 0);
            return;
        }

        const auto [points, crs] = readTablePlaces(run, mCrs, table, *columns);
        std::vector<Geometry> geometries(points.size());
        std::ranges::transform(points, geometries.begin(), [](Point point) { return geometryOf(point); });
        run.write(mOutput, layerOf(geometries, wkbPoint, crs, attributes), singleStyle());
        run.result("NUM_POINTS", std::ranges::count_if(points, isFinite));
    }

    std::optional<CoordinateColumns> coordinateColumns(Run& run, const TextTable& table) const {
        const auto wanted = run[mResult];
        if (wanted == Result::Table)
            return std::nullopt;
        const auto columns = findCoordinateColumns(table, run[mXField], run[mYField]);
        if (columns)
            return columns;
        const QString names = listInQuotes(table.columnNames(), 30);
        if (wanted == Result::Points || run.has(mCrs))
            refuse(tr("%1 has no columns with the names and values of coordinates. Set %3 and %4 to two of %2.",
                      table.label, names, mXField.name(), mYField.name()));
        else
            run.log().warn(tr("%1 has no columns with the names and values of coordinates, so the result is a table. "
                              "For points, set %3 and %4 to two of %2.",
                              table.label, names, mXField.name(), mYField.name()));
        return std::nullopt;
    }

    Input<QString> mFile;
    Input<QString> mXField;
    Input<QString> mYField;
    Input<Crs> mCrs;
    Input<Result> mResult;
    TableInputs mTables;
    Input<QString> mDateFields;
    Input<QString> mTextFields;
    Output mOutput;
};

const Registered<ImportCases> importCasesEntry;

} // namespace
} // namespace clusterscope

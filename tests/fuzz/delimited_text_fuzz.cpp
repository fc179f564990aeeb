#include "io/formats/tables/coordinates.h"
#include "io/formats/tables/typed_columns.h"
#include "io/formats/text/text_file.h"
#include "tests/fuzz/fuzz.h"

#include <QSet>

using namespace clusterscope;

// From bytes to typed columns and points, as importcases goes.
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fuzz::parsesOrRefuses([&] {
        const TableOptions options{.headerRow =
                                       size % 8 < 3 ? std::optional(static_cast<int>(size % 8)) : std::nullopt};
        const TextTable table = parseDelimitedText(decodeText(fuzz::bytesOf(data, size)), "File", options);
        fuzz::require(table.rowCount() > 0 && !table.columns.empty(), "a table is not empty");
        fuzz::require(std::ranges::is_sorted(table.rowNumbers), "rows keep their order");
        QSet<QString> names;
        for (const TextColumn& column : table.columns) {
            fuzz::require(column.cells.size() == table.rowCount(), "columns are equally long");
            fuzz::require(table.find(column.name) == &column, "a column is found by its name");
            names << column.name.toCaseFolded();
        }
        fuzz::require(static_cast<std::size_t>(names.size()) == table.columns.size(), "names are distinct");
        fuzz::require(typedColumns(table).rowCount() == table.rowCount(), "typing loses no row");
        if (const auto columns = findCoordinateColumns(table))
            readCoordinates(table, *columns, {.isDegrees = columns->saysDegrees}, ignoreNote);
    });
    return 0;
}

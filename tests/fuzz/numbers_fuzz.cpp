#include "io/formats/values/numbers.h"
#include "tests/fuzz/fuzz.h"

#include <QStringList>

#include <cmath>

using namespace clusterscope;

// A cell on each line.
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const QStringList lines = fuzz::textOf(data, size).split('\n');
    const std::vector<QString> cells(lines.begin(), lines.end());
    const auto where = [&](std::size_t row) -> QString { return "Cell " + cells.at(row); };
    for (const NumberHints hints : {NumberHints{}, {DecimalMark::Comma}, {DecimalMark::Point, true, true}}) {
        fuzz::parsesOrRefuses([&] {
            const std::vector<double> numbers = parseNumberColumn(cells, where, hints);
            for (std::size_t row = 0; row < cells.size(); ++row)
                fuzz::require(isMissingValue(cells[row]) ? std::isnan(numbers.at(row)) : std::isfinite(numbers.at(row)),
                              "a cell is missing or a finite number");
        });
    }
    return 0;
}

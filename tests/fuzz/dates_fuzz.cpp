#include "io/formats/time/dates.h"
#include "io/formats/time/unclear_times.h"
#include "tests/fuzz/fuzz.h"

#include <QStringList>

using namespace clusterscope;

// A cell on each line.
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const QStringList lines = fuzz::textOf(data, size).split('\n');
    const std::vector<QString> cells(lines.begin(), lines.end());
    const auto where = [&](std::size_t row) -> QString { return "Cell " + cells.at(row); };
    std::vector<QDate> dates;
    fuzz::parsesOrRefuses([&] { dates = parseDateColumn(cells, where, static_cast<DateOrder>(size % 4)); });
    for (std::size_t row = 0; row < dates.size(); ++row) {
        fuzz::require(dates[row].isValid() != isMissingValue(cells[row]), "a cell is missing or a date");
        fuzz::require(parseDateColumn({dates[row].toString(Qt::ISODate)}, where).front() == dates[row],
                      "a date reads back from its ISO form");
    }
    fuzz::parsesOrRefuses([&] {
        std::vector<QString> kept = cells;
        for (const std::uint32_t row :
             blankUnclearTimes(kept, "onset", where, UnclearTimesRule::LeaveOut, ignoreNote)) {
            fuzz::require(kept.at(row).isEmpty(), "an unclear time is emptied");
            kept[row] = cells[row];
        }
        fuzz::require(kept == cells, "every cell that is changed is told");
    });
    return 0;
}

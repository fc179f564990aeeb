#include "io/formats/counts/count_request.h"
#include "tests/fuzz/fuzz.h"

#include <cmath>

using namespace clusterscope;

namespace {

void requireSoundCounts(const AreaCounts& counts) {
    for (const auto* values : {&counts.cases, &counts.population, &counts.expected}) {
        fuzz::require(values->size() == counts.cellCount(), "every cell has each count");
        for (const double value : *values)
            fuzz::require(std::isfinite(value) && value >= 0, "counts are finite and not negative");
    }
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
        fuzz::require(counts.cases[cell] == 0 || counts.expected[cell] > 0, "a cell that expects no case has none");
}

} // namespace

// A table of cases and one of population for the areas a, b and c, with "~" between them.
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fuzz::parsesOrRefuses([&] {
        const QString text = fuzz::textOf(data, size);
        const AreaIds areas{"Layer", "id", {"a", "b", "c"}};
        const CountTable cases =
            joinToAreas(parseDelimitedText(text.section('~', 0, 0), "Cases"), {}, areas, ignoreNote);
        const CountTable people =
            joinToAreas(parseDelimitedText(text.section('~', 1), "People"), {}, areas, ignoreNote);
        const QStringList keys{"age", "time"};
        CountRequest request{areas.ids,
                             {&cases, otherCountColumns(cases, keys, ignoreNote)},
                             {&people, otherCountColumns(people, keys, ignoreNote)}};
        if (people.table.find("age") != nullptr)
            request.strataColumns << "age";
        if (cases.table.find("time") != nullptr)
            request.timeColumn = "time";
        if (size % 2 == 0)
            request.time.bins = {.step = 20, .unit = static_cast<TimeUnit>(size / 2 % 4)};
        requireSoundCounts(tallyCounts(request).counts);
    });
    return 0;
}

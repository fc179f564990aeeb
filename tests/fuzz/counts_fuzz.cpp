#include "io/formats/counts/count_tally.h"
#include "tests/fuzz/fuzz.h"

#include <cmath>

using namespace clusterscope;

namespace {

void requireSoundCounts(const AreaCounts& counts) {
    for (const auto* values : {&counts.cases, &counts.population, &counts.expected}) {
        fuzz::require(values->size() == counts.cellCount() || (values == &counts.population && values->empty()),
                      "every cell has each count");
        for (const double value : *values)
            fuzz::require(std::isfinite(value) && value >= 0, "counts are finite and not negative");
    }
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
        fuzz::require(counts.cases[cell] == 0 || counts.expected[cell] > 0, "a cell that expects no case has none");
}

} // namespace

// A table of cases for the areas a, b and c, and after a "~" one of population. The length picks the settings.
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fuzz::parsesOrRefuses([&] {
        const QString text = fuzz::textOf(data, size);
        const AreaIds areas{"Layer", "id", {"a", "b", "c"}};
        CountTable cases = joinToAreas(parseDelimitedText(text.section('~', 0, 0), "Cases"), {}, areas, ignoreNote);
        std::optional<CountTable> people;
        CountRequest request{areas.ids, {&cases, {}, true}};
        if (text.contains('~'))
            request.population = {
                &people.emplace(joinToAreas(parseDelimitedText(text.section('~', 1), "People"), {}, areas, ignoreNote)),
                {},
                true};
        request.seeksPopulation = !people;
        request.needsBaseline = true;
        request.needsTime = size % 3 == 0;
        request.gaps = {size % 5 == 0, size % 7 < 3};
        request.runningTotals = size % 11 < 2 ? RunningTotalsRule::Difference : RunningTotalsRule::Refuse;
        if (people && people->table.find("age") != nullptr)
            request.strataColumns << "age";
        if (cases.table.find("time") != nullptr)
            request.timeColumn = "time";
        if (size % 2 == 0)
            request.time.bins = {.step = 20, .unit = static_cast<TimeUnit>(size / 2 % 4)};
        requireSoundCounts(tallyCounts(request).counts);
    });
    return 0;
}

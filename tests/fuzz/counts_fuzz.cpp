#include "io/formats/counts/count_tally.h"
#include "io/formats/places/place_join.h"
#include "io/formats/tables/row_filter.h"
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

// A table of cases for the areas a, b and c, after a "~" one of population, and after another a filter.
// The length picks the settings.
int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    fuzz::parsesOrRefuses([&] {
        const QString text = fuzz::textOf(data, size);
        const AreaIds areas{"Layer", "id", {"a", "b", "c"}};
        TextTable rows = parseDelimitedText(text.section('~', 0, 0), "Cases");
        RowFilter{text.section('~', 2)}.applyTo(rows);
        CountTable cases = joinToAreas(std::move(rows), {}, areas, ignoreNote);
        std::optional<CountTable> people;
        CountRequest request{areas.ids, {&cases, {}, true}};
        if (!text.section('~', 1, 1).isEmpty())
            request.population = {&people.emplace(joinToAreas(parseDelimitedText(text.section('~', 1, 1), "People"), {},
                                                              areas, ignoreNote)),
                                  {},
                                  true};
        request.seeksPopulation = !people;
        request.needsBaseline = true;
        request.needsTime = size % 3 == 0;
        request.gaps = {static_cast<MissingRule>(size % 5 % 3), static_cast<SuppressedRule>(size % 7 % 3)};
        request.repeatedRows = static_cast<RepeatedRowsRule>(size % 13 % 3);
        request.negatives = static_cast<NegativesRule>(size % 17 % 3);
        request.unclearTimes = static_cast<UnclearTimesRule>(size % 19 % 2);
        request.countsAllOf = QStringList{"k"};
        request.runningTotals = size % 11 < 2 ? RunningTotalsRule::Difference : RunningTotalsRule::Ask;
        if (people && people->table.find("age") != nullptr)
            request.strataColumns << "age";
        if (cases.table.find("time") != nullptr)
            request.timeColumn = "time";
        if (size % 2 == 0)
            request.time.bins = {.step = 20, .unit = static_cast<TimeUnit>(size / 2 % 4)};
        const TalliedCounts tallied = tallyCounts(request);
        requireSoundCounts(tallied.counts);
        const double counted = tallied.ledgers.front().counted.cases;
        fuzz::require(std::abs(counted - totalOf(tallied.counts.cases)) <= 1e-9 * counted,
                      "the ledger has the cases that were counted");
    });
    return 0;
}

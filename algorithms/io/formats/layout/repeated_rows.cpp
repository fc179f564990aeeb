#include "io/formats/layout/repeated_rows.h"

#include "io/formats/values/column_names.h"
#include "io/wording/counted_nouns.h"

namespace clusterscope {
namespace {

/// The groups of rows that nothing but their counts tells apart.
RowGroups twinRows(const CountLayout& layout, const RowKeys* keys, bool areRunningTotals) {
    const CountTable& counts = *layout.cases.table;
    RowGroups groups = keys != nullptr ? keys->moments : RowGroups(counts.areas);
    const QStringList numbers = layout.surveyOf(counts).numbers;
    for (const TextColumn& column : counts.table.columns) {
        const bool isMeasure = layout.countColumnsIn(counts).contains(column.name) ||
                               (numbers.contains(column.name) && meaningOfName(column.name) != ColumnMeaning::Unknown);
        if (!groups.areSingleRows() && !areRunningTotals && (keys == nullptr || !isMeasure))
            groups = groups.splitBy(column.cells);
    }
    return groups;
}

} // namespace

std::optional<std::size_t> firstRepeatIn(const RowGroups& groups) {
    // Groups are numbered as they first appear.
    std::uint32_t next = 0;
    for (std::size_t row = 0; row < groups.ofRow.size(); ++row) {
        if (groups.ofRow[row] < next)
            return row;
        next += groups.ofRow[row] == next ? 1 : 0;
    }
    return std::nullopt;
}

bool setRepeatsAside(CountLayout& layout, const RowKeys* keys, const QString& timeColumn) {
    CountTable& counts = *layout.cases.table;
    const bool areRunningTotals =
        keys != nullptr && layout.runningTotals == RunningTotalsRule::Difference && !timeColumn.isEmpty();
    // The features of a layer are records, of which several may well be alike.
    if (layout.repeatedRows == RepeatedRowsRule::AreAdded || (counts.isLayer() && !areRunningTotals) ||
        (keys == nullptr && layout.surveyOf(counts).identifier.isEmpty()))
        return false;
    const RowGroups twins = twinRows(layout, keys, areRunningTotals);
    const std::optional<std::size_t> first = firstRepeatIn(twins);
    if (!first)
        return false;
    const std::vector<double> cases = knownSumsOf(counts.table, layout.cases.names);
    std::vector<std::uint32_t> last(twins.count, noIndex);
    std::vector<std::uint32_t> earlier;
    QStringList ids;
    bool areEqual = true;
    double all = 0;
    double ofEarlier = 0;
    for (std::uint32_t row = 0; row < cases.size(); ++row) {
        const std::uint32_t before = twins.ofRow[row] == noIndex ? noIndex : std::exchange(last[twins.ofRow[row]], row);
        all += twins.ofRow[row] == noIndex ? 0 : cases[row];
        if (before == noIndex)
            continue;
        earlier.push_back(before);
        ids << (counts.isLayer() ? layout.areaNames[counts.areas[row]]
                                 : counts.table.column(counts.idColumn).cells[row]);
        areEqual = areEqual && cases[before] == cases[row];
        ofEarlier += cases[before];
    }
    ids.removeDuplicates();
    const QString cause = tr("%1 repeats the ID, period and stratum of an earlier row. Repeated IDs: %2.",
                             counts.table.place(*first), listInQuotes(ids, 20));
    if (layout.repeatedRows == RepeatedRowsRule::Ask && !(areRunningTotals && areEqual)) {
        OpenQuestion what{cause,
                          {{tr("Only the last of such rows counts"),
                            {{"REPEATED_ROWS", 2}},
                            areRunningTotals ? QString() : casesText(all - ofEarlier)}}};
        // Adding up would count the people twice, or the cases so far.
        if (!areRunningTotals && layout.population.table != &counts && layout.expected.table != &counts)
            what.choices.insert(
                what.choices.begin(),
                {tr("They are different cases, to be added up"), {{"REPEATED_ROWS", 1}}, casesText(all)});
        ask(what);
    }
    layout.notify(tr("%1 Only the last of such rows was counted.", cause));
    for (const std::uint32_t row : earlier)
        counts.setAside(row, SetAside::Repeat);
    return true;
}

} // namespace clusterscope

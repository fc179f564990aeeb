#include "io/formats/layout/totals.h"

#include "io/formats/values/column_names.h"
#include "methods/shared/counts/area_counts.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace clusterscope {
namespace {

using Labels = std::vector<std::size_t>;

/// Counts in the same places, one series for each label. NaN is unknown.
struct CountSeries : std::vector<std::vector<double>> {
    bool areCases = true;
};

/// Whether `whole` is the sum of the parts in all places, and in too many for chance unless it `isNamed` as a total.
/// With `mayExceed`, people may also be a few more.
bool isSumOf(const std::vector<double>& whole, const CountSeries& series, const Labels& parts, bool mayExceed,
             bool isNamed = false) {
    double total = 0;
    double excess = 0;
    int places = 0;
    int shared = 0;
    for (std::size_t place = 0; place < whole.size(); ++place) {
        double sum = 0;
        int filled = 0;
        for (const std::size_t part : parts) {
            sum += series[part][place];
            filled += series[part][place] > 0 ? 1 : 0;
        }
        // A total knows the cases that its parts withhold, so it cannot be done without.
        if (std::isnan(sum) && whole[place] > 0 && series.areCases)
            return false;
        const double difference = whole[place] - sum;
        if (std::isnan(difference) || (isNamed && whole[place] == 0))
            continue;
        if (std::abs(difference) > (series.areCases ? 1e-9 : 0.002) * sum &&
            (difference < 0 || !mayExceed || series.areCases))
            return false;
        total += sum;
        excess += std::max(difference, 0.0);
        places += sum > 0 ? 1 : 0;
        shared += filled > 1 ? 1 : 0;
    }
    return (isNamed ? places > 0 : shared > 0 && (places >= 4 || (places >= 2 && total >= 30))) &&
           excess <= 0.03 * total;
}

/// The labels that could add up to this one: for an age band those inside it, and otherwise all the others.
Labels possibleParts(const QStringList& labels, const Labels& kept, std::size_t whole) {
    Labels parts = kept;
    std::erase(parts, whole);
    if (const std::optional<AgeBand> band = ageBandIn(labels[static_cast<int>(whole)])) {
        std::erase_if(parts, [&](std::size_t part) {
            const std::optional<AgeBand> inner = ageBandIn(labels[static_cast<int>(part)]);
            return inner ? !band->holds(*inner) : band->from > 0 || band->to != AgeBand::endless;
        });
    }
    return parts;
}

/// Subtotals first: until they are gone, the total is not the sum of the rest. `inOrder` is for columns, where a
/// subtotal stands next to its parts.
Labels totalsAmong(const QStringList& labels, const CountSeries& series, bool inOrder) {
    Labels kept(series.size());
    std::iota(kept.begin(), kept.end(), 0);
    const auto sumsNeighbours = [&](Labels::const_iterator whole) {
        for (std::ptrdiff_t length = 2; length < std::min<std::ptrdiff_t>(std::ssize(kept), 30); ++length)
            if ((whole - kept.cbegin() >= length && isSumOf(series[*whole], series, {whole - length, whole}, false)) ||
                (kept.cend() - whole > length &&
                 isSumOf(series[*whole], series, {whole + 1, whole + 1 + length}, false)))
                return true;
        return false;
    };
    const auto isTotal = [&](Labels::const_iterator whole) {
        const QString& label = labels[static_cast<int>(*whole)];
        return !isTimeLabel(label) &&
               (isSumOf(series[*whole], series, possibleParts(labels, kept, *whole), true, meansTotal(label)) ||
                (inOrder && !ageBandIn(label) && sumsNeighbours(whole)));
    };
    std::vector<double> sizes;
    for (const std::vector<double>& counts : series)
        sizes.push_back(std::accumulate(counts.begin(), counts.end(), 0.0,
                                        [](double sum, double one) { return sum + std::fmax(one, 0); }));
    Labels bySize = kept;
    std::ranges::stable_sort(bySize, {}, [&](std::size_t label) { return sizes[label]; });
    Labels totals;
    for (const std::size_t label : bySize) {
        if (const auto at = std::ranges::find(std::as_const(kept), label);
            kept.size() > (meansTotal(labels[static_cast<int>(label)]) ? 1U : 2U) && isTotal(at)) {
            totals.push_back(label);
            kept.erase(at);
        }
    }
    return totals;
}

/// Where the columns on the left add up to the same as those on the right, the fewer.
Labels secondDivision(const CountSeries& series) {
    for (std::size_t split = 2; split + 2 <= series.size(); ++split) {
        Labels left(split);
        Labels right(series.size() - split);
        std::iota(left.begin(), left.end(), 0);
        std::iota(right.begin(), right.end(), split);
        std::vector<double> sums(series.front().size());
        for (const std::size_t column : left)
            std::ranges::transform(sums, series[column], sums.begin(), std::plus());
        if (isSumOf(sums, series, right, false))
            return left.size() < right.size() ? left : right;
    }
    return {};
}

/// The values of a key column that are totals. Each series has a place for each ID and column of counts.
QStringList totalValuesOf(const TextColumn& key, const CountTable& counts, const CountSeries& columns) {
    constexpr int mostLabels = 400;
    const Categories cells(key.cells);
    const RowGroups places(counts.areas);
    QStringList labels;
    std::vector labelOfValue(cells.values.size(), noIndex);
    std::vector<std::uint32_t> blanks;
    for (std::size_t row = 0; row < key.cells.size() && labels.size() <= mostLabels; ++row) {
        const std::uint32_t value = cells.ofRow[row];
        if (places.ofRow[row] == noIndex || labelOfValue[value] != noIndex)
            continue;
        labelOfValue[value] = static_cast<std::uint32_t>(labels.size());
        if (isMissingValue(cells.values[value]))
            blanks.push_back(value);
        else
            labels << cells.values[value];
    }
    // Some tables leave the stratum of a total blank.
    for (const std::uint32_t value : blanks)
        labelOfValue[value] = static_cast<std::uint32_t>(labels.size());
    if (!blanks.empty())
        labels << QString();
    if (labels.size() < 2 || labels.size() > mostLabels)
        return {};
    CountSeries series{{static_cast<std::size_t>(labels.size()), std::vector<double>(places.count * columns.size())},
                       columns.areCases};
    for (std::size_t row = 0; row < key.cells.size(); ++row)
        for (std::size_t column = 0; column < columns.size() && places.ofRow[row] != noIndex; ++column)
            series[labelOfValue[cells.ofRow[row]]][places.ofRow[row] * columns.size() + column] += columns[column][row];

    QStringList totals;
    for (const std::size_t label : totalsAmong(labels, series, false))
        totals << labels[static_cast<int>(label)];
    return totals;
}

/// Sets aside the rows of a place that is no area, if it is called a total or has as many as all the others.
void setWholeMapAside(CountTable& counts, const QStringList& columns, const Notify& notify) {
    if (counts.unmatched.isEmpty() || columns.isEmpty())
        return;
    const Categories ids(counts.table.column(counts.idColumn).cells);
    const std::vector<double> ofRow = knownSumsOf(counts.table, columns);
    std::vector<double> ofId(ids.values.size());
    double inAreas = 0;
    for (std::size_t row = 0; row < ofRow.size(); ++row)
        (counts.areas[row] == noIndex ? ofId[ids.ofRow[row]] : inAreas) += ofRow[row];
    const double all = inAreas + totalOf(ofId);
    for (const QString& id : counts.unmatched) {
        const auto value = static_cast<std::size_t>(std::ranges::find(ids.values, id) - ids.values.begin());
        if (!meansTotal(id.section(keySeparator(), -1)) &&
            (inAreas == 0 || (ofId[value] != inAreas && 2 * ofId[value] != all)))
            continue;
        notify(tr("%1: %2 was left out as the total of all areas.", counts.table.label, inQuotes(id)));
        for (std::size_t row = 0; row < ofRow.size(); ++row)
            if (ids.ofRow[row] == value)
                counts.setAside(row, SetAside::Total);
    }
}

} // namespace

bool dropTotalColumns(const CountTable& counts, QStringList& names, bool areCases, const Notify& notify) {
    if (names.size() < 2 || std::ranges::any_of(names, namesOneTime))
        return false;
    CountSeries series{{}, areCases};
    for (const QString& name : names)
        series.push_back(numbersToInspect(counts.table.column(name)));
    QStringList dropped;
    const auto drop = [&](Labels columns) {
        std::ranges::sort(columns, std::greater());
        for (const std::size_t column : columns) {
            dropped.prepend(names.takeAt(static_cast<int>(column)));
            series.erase(series.begin() + static_cast<std::ptrdiff_t>(column));
        }
    };
    drop(totalsAmong(names, series, true));
    drop(secondDivision(series));
    if (!dropped.isEmpty())
        notify(dropped.size() == 1
                   ? tr("%1: %2 was left out as the total of other columns.", counts.table.label, listInQuotes(dropped))
                   : tr("%1: %2 were left out as totals of other columns.", counts.table.label, listInQuotes(dropped)));
    return !dropped.isEmpty();
}

void setTotalsAside(CountTable& counts, const CountLayout& layout) {
    const bool holdsCases = &counts == layout.cases.table;
    const QStringList names = holdsCases ? layout.cases.names : layout.countColumnsIn(counts);
    setWholeMapAside(counts, names, layout.notify);
    const ColumnSurvey survey = layout.surveyOf(counts);
    if (!survey.isLong || names.isEmpty())
        return;
    CountSeries columns{{}, holdsCases};
    for (const QString& name : names)
        columns.push_back(numbersToInspect(counts.table.column(name)));
    QStringList keys = survey.strata + survey.keys + survey.times;
    for (const QString& name : layout.strataColumns + QStringList{layout.timeColumn})
        if (const TextColumn* column = counts.table.find(name))
            keys << column->name;
    const auto setAside = [&](const TextColumn& key) {
        // The user has said which of these values count.
        if (layout.countsAllOf.contains(key.name, Qt::CaseInsensitive))
            return false;
        const QStringList totals = totalValuesOf(key, counts, columns);
        std::size_t rows = 0;
        for (std::size_t row = 0; row < key.cells.size() && !totals.isEmpty(); ++row) {
            if (!counts.reasonFor(row) &&
                totals.contains(isMissingValue(key.cells[row]) ? QString() : key.cells[row])) {
                counts.setAside(row, SetAside::Total);
                ++rows;
            }
        }
        if (rows > 0)
            layout.notify(tr("%1: %2 row(s) with %3 were left out as totals of the other rows.",
                             counts.table.title(key), rows, listInQuotes(totals)));
        return rows > 0;
    };
    // A total in one column may add up only once those in another are gone.
    for (bool isChanging = true; std::exchange(isChanging, false);) {
        for (const QString& name : keys) {
            layout.progress.check();
            isChanging = setAside(counts.table.column(name)) || isChanging;
        }
    }
    // What a total is called is no period.
    if (const TextColumn* time = counts.table.find(layout.timeColumn))
        for (std::size_t row = 0; row < counts.reasons.size(); ++row)
            if (counts.reasons[row])
                counts.table.columns[time - counts.table.columns.data()].cells[row].clear();
}

} // namespace clusterscope

#include "io/formats/counts/count_doubts.h"

#include "io/formats/values/column_names.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace clusterscope {
namespace {

/// Whether weeks or months, numbered within their year, are out of order without it.
bool startsAgainIn(const TextColumn& years, const TextColumn& parts) {
    const std::vector<double> ofYear = numbersToInspect(years);
    const std::vector<double> ofPart = numbersToInspect(parts);
    std::set<std::pair<double, double>> times;
    for (std::size_t row = 0; row < ofYear.size(); ++row)
        if (ofYear[row] >= 1800 && ofYear[row] < 2200 && ofPart[row] <= 53)
            times.emplace(ofYear[row], ofPart[row]);
    return std::ranges::adjacent_find(times, std::greater_equal(), &std::pair<double, double>::second) != times.end();
}

} // namespace

void doubtTimeWithoutYear(const CountRequest& request) {
    const CountTable& counts = *request.cases.table;
    const TextColumn* time = counts.table.find(request.timeColumn);
    for (const TextColumn& column : counts.table.columns)
        if (time != nullptr && &column != time && meaningOfName(column.name) == ColumnMeaning::Time &&
            startsAgainIn(column, *time))
            request.notify(
                Finding::doubt(tr("%1 starts again in each %2, so times of different years were mixed. To keep them "
                                  "apart, set TIME_FIELD to %3,%4.",
                                  counts.table.title(*time), inQuotes(column.name), column.name, time->name)));
}

AddedPeople noteAddedRows(const CountTable& counts, const CountRows& rows, const CountLayout& request) {
    if (rows.repeatedIds().isEmpty())
        return {};
    const ColumnSurvey survey = request.surveyOf(counts);
    const auto among = [&](const QStringList& names) {
        QStringList found;
        std::ranges::copy_if(names, std::back_inserter(found),
                             [&](const QString& name) { return rows.addedOver().contains(name); });
        return found;
    };
    const QStringList strata = among(survey.strata + survey.keys);
    const QStringList times = among(survey.times);
    const QString& label = counts.table.label;
    const bool holdsPeople = &counts == request.population.table;
    if (!times.isEmpty() && !request.timeColumn.isEmpty())
        request.notify(tr("%1: rows of different %2 were added up in each %3.", label, listInQuotes(times),
                          inQuotes(request.timeColumn)));
    else if (!times.isEmpty() && holdsPeople && &counts != request.cases.table)
        request.notify(Finding::doubt(tr("%1: the population was added up over %2. That is right only if the cases are "
                                         "of the same times; otherwise set TIME_FIELD.",
                                         label, listInQuotes(times))));
    else if (!times.isEmpty())
        request.notify(Finding::reading(holdsPeople
                                            ? tr("%1 was added up over %2, so its population is person-time. To keep "
                                                 "the periods apart, set TIME_FIELD.",
                                                 label, listInQuotes(times))
                                            : tr("%1 was added up over %2. To keep the periods apart, set TIME_FIELD.",
                                                 label, listInQuotes(times))));

    if (!strata.isEmpty() && holdsPeople && request.expected.table == nullptr) {
        request.notify(Finding::doubt(tr("The result is not adjusted for %1: the rows of %2 were added up over them. "
                                         "If they are groups of people with different risks, set STRATA_FIELDS to %3.",
                                         listInQuotes(strata), label, (request.strataColumns + strata).join(u','))));
        return {true, !times.isEmpty()};
    }
    // The layout has shown that these rows add up, or the user has said so.
    if (!strata.isEmpty())
        request.notify(tr("%1 was added up over %2. If it should not be, set FILTER or STRATA_FIELDS.", label,
                          listInQuotes(strata)));
    else if (rows.addedOver().isEmpty())
        request.notify(Finding::reading(tr("%1 has several rows for one area and time, which were added up.", label)));
    else if (times.isEmpty())
        request.notify({tr("%1 has repeated IDs, whose rows were added up: %2. To keep strata or periods apart, name "
                           "their columns as STRATA_FIELDS or TIME_FIELD.",
                           label, listInQuotes(rows.repeatedIds())),
                        holdsPeople ? Finding::Weight::Doubt : Finding::Weight::Warning});
    return {false, holdsPeople && !times.isEmpty()};
}

} // namespace clusterscope

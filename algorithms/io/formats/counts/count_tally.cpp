#include "io/formats/counts/count_tally.h"

#include "io/formats/counts/count_doubts.h"
#include "io/formats/counts/count_ledger.h"
#include "io/formats/counts/count_strata.h"
#include "io/formats/layout/count_layout.h"
#include "io/formats/values/column_names.h"
#include "io/table/table.h"
#include "io/wording/counted_nouns.h"
#include "io/wording/number_text.h"
#include "methods/shared/control/limits.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace clusterscope {
namespace {

std::optional<Timeline> timelineOf(const CountRequest& request) {
    if (request.timeColumn.isEmpty())
        return std::nullopt;
    const TextTable& table = request.cases.table->table;
    TimeOptions options = request.time;
    options.holdsTotals = !request.cases.names.isEmpty() && RowGroups(request.cases.table->areas).areEqual();
    Timeline timeline(table, table.column(request.timeColumn), options, request.notify, request.progress);
    const std::size_t periods = timeline.periods().size();
    if (request.checkSize)
        request.checkSize(request.areaNames.size(), periods);
    if (periods * request.areaNames.size() > static_cast<std::size_t>(limits::countCells))
        refuse(tr("%1 has %2 periods for %3 areas; the limit on their product is %4. Use at most %5 periods.",
                  table.label, periods, request.areaNames.size(), limits::countCells,
                  limits::countCells / std::ssize(request.areaNames)));
    QStringList labels;
    for (const Period& period : timeline.periods())
        labels << period.label();
    request.notify(Finding::reading(tr("Periods, in order: %1.", listInQuotes(labels, 6))));
    return timeline;
}

void markAbsentAsMissing(CountTally& tally) {
    for (std::size_t cell = 0; cell < tally.rows.size(); ++cell)
        if (tally.rows[cell] == noIndex)
            tally.counts.front()[cell] = nullNumber;
}

/// Holds the state of one call of tallyCounts().
class CountAssembly {
public:
    explicit CountAssembly(const CountLayout& request)
        : mRequest(request), mTimeline(request.progress.checked(timelineOf(request))) {
        for (const CountTable* table : request.tables())
            mRows.try_emplace(table, *table, request, mTimeline ? &*mTimeline : nullptr);
        for (const QString& name : request.strataColumns)
            if (std::ranges::none_of(mRows,
                                     [&](const auto& entry) { return entry.first->table.find(name) != nullptr; }))
                request.cases.table->table.refuseColumn(name);
        if (mTimeline)
            mResult.periods = mTimeline->periods();
        mResult.counts.areas = request.areaNames.size();
        mResult.counts.periods = std::max<std::size_t>(mResult.periods.size(), 1);
    }

    TalliedCounts assemble() && {
        AreaCounts& counts = mResult.counts;
        const RowAccount account(*mRequest.cases.table, mRows.at(mRequest.cases.table), mRequest);
        account.askAboutGaps();
        mResult.review = account.review();
        const CountTally cases = events(mRequest.cases, pairedColumnNames(mRequest));
        counts.cases = totalOverStrata(cases.counts);
        if (mRequest.controls.table != nullptr)
            addControls();
        else if (mRequest.population.table != nullptr)
            addPopulation(cases);
        if (mRequest.expected.table != nullptr)
            addExpected();
        noteRows();
        clearMissing();
        closeLedgers(account);
        checkCells(cases.rows);
        if (mRequest.needsControls && counts.controls.empty())
            std::ranges::transform(counts.population, counts.cases, std::back_inserter(counts.controls), std::minus());
        if (mRequest.keepsStrata)
            addParts(cases);
        for (std::size_t row = 0; row < mRequest.cases.table->areas.size(); ++row)
            mResult.periodOfRow.push_back(mRows.at(mRequest.cases.table).periodOf(row));
        if (mRequest.keepsRows)
            keepCaseRows(*mRequest.cases.table);
        return std::move(mResult);
    }

private:
    void keepCaseRows(const CountTable& cases) {
        mResult.caseRows = {cases.table, cases.areas};
        for (std::size_t row = 0; row < cases.areas.size(); ++row)
            mResult.caseRows.periods.push_back(mRows.at(&cases).periodOfTime(row));
    }

    QString absentRowsText(const CountColumns& columns, std::size_t absent) const {
        const QString& label = columns.table->table.label;
        if (&columns == &mRequest.controls)
            return mTimeline
                       ? tr("%1 has no row for %2 area-period(s), which were taken to have no controls.", label, absent)
                       : tr("%1 has no row for %2 area(s), which were taken to have no controls.", label, absent);
        return mTimeline ? tr("%1 has no row for %2 area-period(s), which were taken to have no cases.", label, absent)
                         : tr("%1 has no row for %2 area(s), which were taken to have no cases.", label, absent);
    }

    QString missingCellsText(const QStringList& names, double lostCases, double allCases) const {
        const QString list = listInQuotes(names);
        if (lostCases > 0)
            return mTimeline
                       ? tr("%1 area-period(s) were left out, with %2, because a count is missing or has no row: %3.",
                            names.size(), shareOfCases(lostCases, allCases), list)
                       : tr("%1 area(s) were left out, with %2, because a count is missing or has no row: %3.",
                            names.size(), shareOfCases(lostCases, allCases), list);
        return mTimeline
                   ? tr("%1 area-period(s) were left out because a count is missing or has no row: %2.", names.size(),
                        list)
                   : tr("%1 area(s) were left out because a count is missing or has no row: %2.", names.size(), list);
    }

    QString cellName(std::size_t cell) const {
        const QString& area = mRequest.areaNames[mResult.counts.areaOf(cell)];
        return mTimeline ? tr("%1 in period %2", area, mResult.periods[mResult.counts.periodOf(cell)].label()) : area;
    }

    /// Lists of cases and long tables have no rows for where nothing happened. A table that has a row for every area,
    /// or for everyone at risk, would have said zero.
    CountTally events(const CountColumns& columns, const QStringList& labels) const {
        const CountRows& rows = mRows.at(columns.table);
        if (mTimeline && !rows.isTimed())
            columns.table->table.refuseColumn(mRequest.timeColumn);
        CountTally tally = rows.sum(columns.names, labels, CountKind::Events);
        const bool listsPeople = mRequest.population.table == columns.table && !rows.hasFixedPopulation();
        const bool mayBeMissing = !columns.names.isEmpty() && !mRequest.gaps.missingIsZero();
        if (mayBeMissing && (!rows.isLong() || listsPeople || (!mTimeline && columns.table->table.cellsOfRow > 1))) {
            markAbsentAsMissing(tally);
            return tally;
        }
        const bool holdsTotals = mayBeMissing && !columns.table->isLayer();
        if (&columns == &mRequest.cases && !mRequest.gaps.missingIsZero())
            distrustAbsentAreas(*columns.table, tally);
        std::size_t absent = 0;
        for (std::size_t cell = 0; cell < tally.rows.size(); ++cell)
            absent += tally.rows[cell] == noIndex && tally.counts.front()[cell] == 0 ? 1 : 0;
        if (absent > 0)
            mRequest.notify(
                {absentRowsText(columns, absent), holdsTotals ? Finding::Weight::Warning : Finding::Weight::Reading});
        return tally;
    }

    /// While some names match nothing, an area without rows is more likely misspelt than free of cases. A code in a
    /// list of cases is more likely that of a place off the map.
    void distrustAbsentAreas(const CountTable& table, CountTally& tally) const {
        const auto mayBeMisspelt = [&](const PlaceReview::Name& name) {
            return !mRequest.cases.names.isEmpty() ||
                   std::ranges::none_of(name.text, [](QChar sign) { return sign.isDigit(); });
        };
        if (std::ranges::none_of(mResult.review.names(), mayBeMisspelt))
            return;
        std::vector<bool> listed(mResult.counts.areas);
        for (const std::uint32_t area : table.areas)
            if (area != noIndex)
                listed[area] = true;
        for (std::size_t cell = 0; cell < tally.rows.size(); ++cell)
            if (!listed[mResult.counts.areaOf(cell)])
                tally.counts.front()[cell] = nullNumber;
    }

    void noteRows() {
        doubtTimeWithoutYear(mRequest);
        bool isTold = false;
        for (const CountTable* table : mRequest.tables()) {
            const AddedPeople added = noteAddedRows(*table, mRows.at(table), mRequest);
            isTold = isTold || added.overStrata;
            mResult.isPersonTime = mResult.isPersonTime || added.overTime;
        }
        if (!mResult.strata.isEmpty())
            mResult.adjustment = tr("The expected cases are adjusted for %1.", strataInWords(mRequest));
        else if (mRequest.expected.table != nullptr)
            mResult.adjustment =
                tr("The expected cases were given, so the result is adjusted for whatever they allow for.");
        else if (!isTold && !mResult.counts.population.empty())
            mResult.adjustment = tr("The result is not adjusted for age or sex, so it may reflect who lives where. To "
                                    "adjust it, give cases and population by age group, or expected cases.");
    }

    void closeLedgers(const RowAccount& ofCases) {
        const std::vector<bool>& missing = mResult.counts.missing;
        mResult.ledgers.push_back(ofCases.close(missing));
        mResult.rowsOfArea = ofCases.rowsOfAreas(missing);
        for (const CountTable* table : mRequest.tables())
            if (table != mRequest.cases.table && !table->isLayer())
                mResult.ledgers.push_back(RowAccount(*table, mRows.at(table), mRequest).close(missing));
    }

    void addControls() {
        AreaCounts& counts = mResult.counts;
        mBaseline = events(mRequest.controls, mRequest.controls.names);
        counts.controls = totalOverStrata(mBaseline.counts);
        counts.population = totalOverStrata({counts.cases, counts.controls});
        counts.expected = expectedCases({counts.population}, internalRates({counts.cases}, {counts.population}));
    }

    void addPopulation(const CountTally& cases) {
        CountTally people = mRows.at(mRequest.population.table).level(mRequest.population.names, CountKind::People);
        markAbsentAsMissing(people);
        mResult.hasPopulation = true;
        mResult.counts.population = totalOverStrata(people.counts);
        if (mRequest.standard)
            addDirectStrata(cases, people, mRequest.standard->isGiven());
        if (mRequest.expected.table != nullptr)
            return;
        if (mRequest.keepsStrata) {
            mResult.counts.expected = mResult.counts.population;
            mBaseline = std::move(people);
            return;
        }
        const StratumRates rates = ratesOfStrata(cases, people, mRequest);
        mResult.counts.expected = expectedCases(people.counts, rates.rates);
        if (rates.areStandardised) {
            mResult.strata = people.strata;
            mRequest.notify(Finding::reading(tr("Standardised for the strata %1.", listInQuotes(people.strata, 10))));
        }
    }

    void addDirectStrata(const CountTally& cases, const CountTally& people, bool isAskedFor) {
        if (!mRequest.reference.isGiven() && mRequest.expected.table == nullptr) {
            mResult.direct = directStrataOf(cases, people, mRequest);
            return;
        }
        // The expected cases come from elsewhere, so the strata have not been paired, and need not pair.
        CountRequest alone = static_cast<const CountRequest&>(mRequest);
        alone.reference = {};
        alone.expected = {};
        try {
            mResult.direct = directStrataOf(events(mRequest.cases, pairedColumnNames(alone)), people, mRequest);
        } catch (const InputError& error) {
            if (isAskedFor)
                throw;
            mRequest.notify(tr("There is no directly standardised rate. %1", error.what()));
        }
    }

    void addExpected() {
        const CountRows& rows = mRows.at(mRequest.expected.table);
        const QStringList& names = mRequest.expected.names;
        const bool isSpread = mTimeline && !rows.isTimed();
        CountTally tally =
            isSpread ? rows.level(names, CountKind::Expected) : rows.sum(names, names, CountKind::Expected);
        markAbsentAsMissing(tally);
        const double length = lengthOfPeriods(mResult.periods);
        mResult.counts.expected =
            expectedCases(tally.counts, std::vector(tally.counts.size(), isSpread ? 1 / length : 1));
        if (isSpread)
            mRequest.notify(tr("The expected counts have no periods, so each was spread evenly over time."));
    }

    /// Each stratum of the cases has that stratum of the population or controls, or else all of them.
    void addParts(const CountTally& cases) {
        AreaCounts& counts = mResult.counts;
        const bool areColumns = mRequest.cases.names.size() == cases.strata.size();
        mResult.partNames = areColumns ? mRequest.cases.names : cases.strata;
        const auto known = [&](std::vector<double> values) {
            for (std::size_t cell = 0; cell < values.size(); ++cell)
                values[cell] = counts.missing[cell] ? 0 : values[cell];
            return values;
        };
        const bool hasControls = mRequest.controls.table != nullptr;
        std::vector<AreaCounts> parts;
        for (int stratum = 0; stratum < cases.strata.size(); ++stratum) {
            AreaCounts& part = parts.emplace_back(AreaCounts{counts.areas, counts.periods, known(cases.counts[stratum]),
                                                             counts.population, counts.expected});
            if (mBaseline.counts.empty())
                continue;
            const auto own = mBaseline.strata.size() == 1 ? 0
                             : hasControls && areColumns && mBaseline.strata.size() == cases.strata.size()
                                 ? stratum
                                 : mBaseline.strata.indexOf(cases.strata[stratum]);
            if (own < 0)
                refuse(hasControls ? tr("%1 has cases in %2, but there are controls only for %3. Give one for each "
                                        "data set, or one for all.",
                                        mRequest.cases.table->table.label, inQuotes(mResult.partNames[stratum]),
                                        listInQuotes(mBaseline.strata))
                                   : tr("%1 has cases in %2, but there are people only for %3. Give one for each data "
                                        "set, or one for all.",
                                        mRequest.cases.table->table.label, inQuotes(mResult.partNames[stratum]),
                                        listInQuotes(mBaseline.strata)));
            part.population = known(mBaseline.counts[own]);
            if (hasControls)
                part.population = totalOverStrata({part.population, part.cases});
            part.expected = part.population;
        }
        counts.parts = std::move(parts);
    }

    void clearMissing() {
        AreaCounts& counts = mResult.counts;
        const auto kinds = {&counts.cases, &counts.population, &counts.expected, &counts.controls};
        counts.missing.resize(counts.cellCount());
        QStringList names;
        double lostCases = 0;
        double keptCases = 0;
        bool lacksCases = false;
        for (std::size_t cell = 0; cell < counts.cellCount(); ++cell) {
            if (std::ranges::none_of(kinds,
                                     [&](const auto* kind) { return !kind->empty() && std::isnan((*kind)[cell]); })) {
                keptCases += counts.cases[cell];
                continue;
            }
            lacksCases = lacksCases || std::isnan(counts.cases[cell]);
            counts.missing[cell] = true;
            names << (names.size() < 20 ? cellName(cell) : QString());
            lostCases += std::isnan(counts.cases[cell]) ? 0 : counts.cases[cell];
            for (std::vector<double>* kind : kinds)
                if (!kind->empty())
                    (*kind)[cell] = 0;
        }
        if (static_cast<std::size_t>(names.size()) == counts.cellCount())
            refuse(tr("%1: every area lacks its cases, population or expected count. Check that the right columns are "
                      "chosen, and that they have values.",
                      mRequest.cases.table->table.label));
        if (names.isEmpty())
            return;
        const QString text = missingCellsText(names, lostCases, lostCases + keptCases);
        // In a list, these are only the areas that its unmatched names may mean.
        if (mRequest.keepsRows && lostCases == 0)
            return mRequest.notify(text);
        mRequest.notify(Finding::doubt(lacksCases && mRequest.gaps.missing == MissingRule::IsLeftOut &&
                                               mRequest.gaps.suppressed != SuppressedRule::IsMissing
                                           ? tr("%1 If that means no cases, set MISSING to 1.", text)
                                           : tr("%1 Fill in the counts if you can.", text)));
    }

    /// More cases than people are possible, of visits or with a population in thousands, so that alone is a doubt.
    bool noteSwapped() const {
        const AreaCounts& counts = mResult.counts;
        if (counts.population.empty() || totalOf(counts.cases) <= totalOf(counts.population))
            return false;
        const auto anyMeans = [](const CountColumns& kind, std::initializer_list<ColumnMeaning> meanings) {
            return std::ranges::any_of(
                kind.names, [&](const QString& name) { return std::ranges::count(meanings, meaningOfName(name)) > 0; });
        };
        bool isCertain = anyMeans(mRequest.cases, {ColumnMeaning::Population}) ||
                         anyMeans(mRequest.population, {ColumnMeaning::Cases, ColumnMeaning::Deaths});
        for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
            isCertain |= counts.cases[cell] > 0 && counts.population[cell] == 0;
        const auto named = [](const CountColumns& kind) {
            return kind.names.isEmpty() ? kind.table->table.label : listInQuotes(kind.names, 2);
        };
        const QString text = tr("The cases and the population look swapped: there are %1 in %2 but only %3 in %4.",
                                casesText(totalOf(counts.cases)), named(mRequest.cases),
                                peopleText(totalOf(counts.population)), named(mRequest.population));
        if (isCertain || mRequest.needsControls)
            refuse(tr("%1 Exchange the two.", text));
        mRequest.notify(Finding::doubt(tr("%1 Exchange the two, unless the population is in thousands.", text)));
        return true;
    }

    void checkCells(const std::vector<std::uint32_t>& caseRows) const {
        const bool looksSwapped = noteSwapped();
        const AreaCounts& counts = mResult.counts;
        // The text is given the row, the cell, its cases and any further values.
        const auto aboutCell = [&]<typename... Values>(std::size_t cell, MessageText<3 + sizeof...(Values)> text,
                                                       const Values&... values) {
            return tr(text, mRequest.cases.table->table.place(caseRows[cell]), inQuotes(cellName(cell)),
                      QString::number(counts.cases[cell], 'g', 12), values...);
        };
        std::optional<std::size_t> abovePopulation;
        std::size_t fractional = 0;
        for (std::size_t cell = 0; cell < counts.cellCount(); ++cell) {
            const double cases = counts.cases[cell];
            const double people = counts.population.empty() ? cases : counts.population[cell];
            if (cases > 0 && (people == 0 || (!counts.expected.empty() && counts.expected[cell] == 0)))
                refuse(people == 0
                           ? aboutCell(cell, translatable("%1: %2 has %3 case(s) but a population of zero. Correct the "
                                                          "count, or merge the area with a neighbour."))
                           : aboutCell(cell, translatable("%1: %2 has %3 case(s) but expects none. Correct the count, "
                                                          "or merge the area with a neighbour.")));
            if (cases > people && !abovePopulation)
                abovePopulation = cell;
            fractional += std::abs(cases - std::round(cases)) > 1e-9 ? 1 : 0;
        }
        if (abovePopulation && mRequest.needsControls)
            refuse(
                aboutCell(*abovePopulation,
                          translatable("%1: %2 has %3 case(s) but a population of only %4. In the Bernoulli model the "
                                       "population includes the cases: correct it, or give the controls instead."),
                          counts.population[*abovePopulation]));
        if (abovePopulation && !looksSwapped)
            mRequest.notify(Finding::doubt(aboutCell(
                *abovePopulation,
                translatable("%1: %2 has %3 case(s), more than its population. Check that the two are not swapped."))));
        if (fractional > 0)
            mRequest.notify(
                Finding::doubt(tr("%1: %2 case count(s) are not whole numbers. They are used as given, but intervals "
                                  "and p-values assume counted cases. Check that they are not rates.",
                                  mRequest.cases.table->table.label, fractional)));
    }

    const CountLayout& mRequest;
    std::optional<Timeline> mTimeline;
    std::map<const CountTable*, CountRows> mRows;
    /// This holds the population or the controls, by stratum.
    CountTally mBaseline;
    TalliedCounts mResult;
};

} // namespace

TalliedCounts tallyCounts(const CountRequest& given) {
    const CountLayout request(given);
    if (request.needsBaseline && request.population.table == nullptr && request.expected.table == nullptr &&
        request.controls.table == nullptr)
        refuse(tr("%1 has nothing to compare the cases with. Choose POPULATION, EXPECTED or POPULATION_TABLE, or name "
                  "a column in TABLE_POPULATION.",
                  request.cases.table->table.label));
    if (request.needsControls && request.controls.table == nullptr && request.population.table == nullptr)
        refuse(tr("The Bernoulli model needs CONTROLS or POPULATION. Choose one."));
    if (request.reference.isGiven() && (request.population.table == nullptr || request.expected.table != nullptr))
        refuse(tr("Reference rates apply to a population, and not to expected counts or controls. Give the population "
                  "alone, or leave the rates empty."));
    return CountAssembly(request).assemble();
}

} // namespace clusterscope

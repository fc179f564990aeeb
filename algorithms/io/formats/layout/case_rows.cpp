#include "io/formats/layout/case_rows.h"

#include "io/formats/layout/count_columns.h"
#include "io/formats/layout/repeated_rows.h"
#include "io/formats/layout/row_questions.h"
#include "io/formats/layout/time_series.h"
#include "io/wording/counted_nouns.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// Asks about the rows of a table of population that may overlap, or that the cases' filter would have left out.
void askAboutPeople(const CountLayout& layout) {
    const CountTable* people = layout.population.table;
    if (people == nullptr || people == layout.cases.table || people->isLayer())
        return;
    const QStringList times = layout.surveyOf(*people).times;
    const RowKeys keys(*people, layout,
                       people->table.find(layout.timeColumn) != nullptr ? layout.timeColumn : times.value(0));
    RowQuestions rows(people->table, layout.countsAllOf, QStringLiteral("POPULATION_FILTER"));
    for (const QString& name : keys.all + times)
        if (keys.overlapping.contains(name) ||
            (layout.cases.table->table.filteredColumns.contains(name, Qt::CaseInsensitive) &&
             !layout.strataColumns.contains(name, Qt::CaseInsensitive) &&
             distinctValues(people->table.column(name).cells).size() > 1))
            rows.addOverlapping(people->table.column(name));
    const std::vector<double> ofRow =
        rows.isEmpty() ? std::vector<double>() : knownSumsOf(people->table, layout.population.names);
    if (!rows.isEmpty())
        throw OpenQuestions(rows.questions([&](const std::vector<bool>& isKept, OpenQuestion::Choice& choice) {
            double sum = 0;
            for (std::size_t row = 0; row < ofRow.size(); ++row)
                sum += isKept[row] && people->areas[row] != noIndex ? ofRow[row] : 0;
            choice.outcome = peopleText(sum);
        }));
}

/// One way to take the cases from the table.
struct CaseReading {
    QStringList columns;
    bool areRunningTotals = false;
    std::vector<double> ofRow;
    /// For each row, a bit for each kind of cell that will be asked about: negative, empty and suppressed.
    std::vector<std::uint8_t> gaps;
};

class CaseRowSettler {
public:
    CaseRowSettler(CountLayout& layout, const std::vector<QStringList>& rivals, const QString& timeColumn)
        : mLayout(layout), mCounts(*layout.cases.table), mTable(mCounts.table), mRivals(rivals),
          mTimeColumn(timeColumn) {}

    void settle() {
        const bool hasCounts = !mRivals.empty() || !mLayout.cases.names.isEmpty();
        if (hasCounts)
            placeInSeries();
        const bool isList = mLayout.cases.names.isEmpty();
        RowQuestions rows(mTable, mLayout.countsAllOf);
        for (const QString& name : isList ? QStringList() : mKeys->overlapping)
            rows.addOverlapping(mTable.column(name));
        rows.addClassifying(mLayout.usedColumnsIn(mCounts) +
                            (isList ? QStringList() : mLayout.surveyOf(mCounts).numbers));
        askAboutColumnsAndRows(rows);
        if (setRepeatsAside(mLayout, mKeys.get(), mTimeColumn) && hasCounts)
            placeInSeries();
        if (mLayout.runningTotals == RunningTotalsRule::Difference)
            takeRises();
        else if (hasCounts)
            settleNegatives();
    }

private:
    void placeInSeries() {
        mKeys = std::make_unique<RowKeys>(mCounts, mLayout, mTimeColumn);
        mSeries = std::make_unique<CaseSeries>(mLayout, *mKeys, mTimeColumn);
    }

    CaseReading readingOf(const QStringList& columns, bool areRunningTotals) const {
        CaseReading reading{columns, areRunningTotals,
                            std::vector<double>(mTable.rowCount(), columns.isEmpty() ? 1 : 0),
                            std::vector<std::uint8_t>(mTable.rowCount())};
        for (const QString& name : columns) {
            const TextColumn& column = mTable.column(name);
            const std::vector<double> numbers = numbersToInspect(column);
            const std::vector<double> counts = areRunningTotals ? mSeries->risesOf(numbers, {}, ignoreNote) : numbers;
            for (std::size_t row = 0; row < numbers.size(); ++row) {
                reading.gaps[row] |= numbers[row] < 0                    ? 1
                                     : !std::isnan(numbers[row])         ? 0
                                     : isMissingValue(column.cells[row]) ? 2
                                                                         : 4;
                reading.ofRow[row] += std::isnan(counts[row]) ? 0 : counts[row];
            }
        }
        return reading;
    }

    /// Of the rows that are kept, or with none given of all.
    bool seemRunningTotals(const QStringList& columns, const std::vector<bool>& isKept = {}) const {
        if (columns.isEmpty() || mLayout.runningTotals != RunningTotalsRule::Ask)
            return !columns.isEmpty() && mLayout.runningTotals == RunningTotalsRule::Difference;
        return std::ranges::any_of(
            columns, [&](const QString& name) { return mSeries->holdsRunningTotals(mTable.column(name), isKept); });
    }

    void describe(const CaseReading& reading, const std::vector<bool>& isKept, OpenQuestion::Choice& choice) const {
        double cases = 0;
        int gaps = 0;
        for (std::size_t row = 0; row < isKept.size(); ++row) {
            if (isKept[row] && mCounts.areas[row] != noIndex) {
                cases += reading.ofRow[row];
                gaps |= reading.gaps[row];
            }
        }
        choice.outcome = casesText(cases);
        choice.sequel = gaps == 0 ? QString() : QString::number(gaps);
    }

    static void takeAsRunningTotals(OpenQuestion::Choice& choice) {
        choice.label = tr("%1, as running totals", choice.label);
        choice.settings["CUMULATIVE"] = 1;
    }

    OpenQuestion whichColumn(const std::vector<bool>& isKept) const {
        // A list of cases has many numbers, of which hardly any could be counts.
        const bool isLikelyList = mRivals.front().isEmpty();
        const std::size_t mostRivals = isLikelyList ? 6 : 40;
        QStringList names;
        OpenQuestion which;
        for (const QStringList& columns : mRivals) {
            mLayout.progress.check();
            names << columns;
            if (which.choices.size() >= mostRivals && !columns.isEmpty())
                continue;
            const CaseReading reading = readingOf(columns, seemRunningTotals(columns, isKept));
            OpenQuestion::Choice& choice = which.choices.emplace_back(
                columns.isEmpty() ? OpenQuestion::Choice{tr("Each row is one case"), {{"ROW_IS_CASE", true}}}
                                  : OpenQuestion::Choice{labelOfColumns(columns),
                                                         {{mLayout.casesParameter, listOfColumns(columns)}}});
            describe(reading, isKept, choice);
            // As counts, the rows may overlap. That is asked ahead only where a list has a single such rival.
            if (isLikelyList)
                choice.sequel = mRivals.size() == 2 && !columns.isEmpty() ? QStringLiteral("counts") : QString();
            if (reading.areRunningTotals)
                takeAsRunningTotals(choice);
        }
        which.text = tr("%1 has numbers in %2, and nothing shows which are the cases. %3 takes any column, or several "
                        "between commas, which are added up.",
                        mTable.label, listInQuotes(names, 8), mLayout.casesParameter);
        if (names.size() == 1)
            which.text = tr("%1 may count the cases of each row, or each row may be one case.",
                            mTable.title(mTable.column(names.front())));
        return which;
    }

    OpenQuestion whetherRunningTotals(const std::vector<bool>& isKept) const {
        const QStringList& columns = mLayout.cases.names;
        OpenQuestion whether{
            tr("%1 never falls from one time to the next, or hardly ever, or is named so: it seems to hold running "
               "totals.",
               mTable.title(mTable.column(columns.front()))),
            {{tr("They are running totals"), {{"CUMULATIVE", 1}}}, {tr("They are new cases"), {{"CUMULATIVE", 2}}}}};
        if (const std::optional<std::size_t> repeat = firstRepeatIn(mKeys->moments))
            whether.text +=
                u' ' + tr("%1 repeats an earlier row, and would count once as a running total.", mTable.place(*repeat));
        describe(readingOf(columns, true), isKept, whether.choices[0]);
        describe(readingOf(columns, false), isKept, whether.choices[1]);
        return whether;
    }

    void askAboutColumnsAndRows(const RowQuestions& rows) const {
        const bool areRunningTotals = seemRunningTotals(mLayout.cases.names, rows.rowsOfFirstChoices());
        const bool asksWhether = areRunningTotals && mLayout.runningTotals == RunningTotalsRule::Ask;
        if (mRivals.empty() && !asksWhether && rows.isEmpty())
            return;
        // The figures depend on the decimal mark, so a question on that comes first.
        for (const QString& name : mLayout.cases.names)
            askAboutDecimalMark(mTable, mTable.column(name));
        std::vector<OpenQuestion> open;
        if (!mRivals.empty() || asksWhether)
            open.push_back(mRivals.empty() ? whetherRunningTotals(rows.rowsOfFirstChoices())
                                           : whichColumn(rows.rowsOfFirstChoices()));
        const CaseReading first = readingOf(mLayout.cases.names, areRunningTotals);
        // One column may hold new cases under one measure, and running totals under another.
        const auto describeRows = [&](const std::vector<bool>& isKept, OpenQuestion::Choice& choice) {
            const bool areTheseRunning = !areRunningTotals && seemRunningTotals(mLayout.cases.names, isKept);
            describe(areTheseRunning ? readingOf(mLayout.cases.names, true) : first, isKept, choice);
            if (areTheseRunning)
                takeAsRunningTotals(choice);
        };
        std::ranges::move(rows.questions(describeRows), std::back_inserter(open));
        throw OpenQuestions(std::move(open));
    }

    static void askAboutDecimalMark(const TextTable& table, TextColumn column) {
        std::ranges::replace_if(column.cells, isWithheld, QString());
        column.hints.counts = true;
        parseNumberColumn(column.cells, table.places(column), column.hints);
    }

    void replaceCounts(const QString& name, const std::vector<double>& counts) {
        TextColumn& column = *std::ranges::find(mCounts.table.columns, mTable.column(name).name, &TextColumn::name);
        for (std::size_t row = 0; row < counts.size(); ++row)
            if (!std::isnan(counts[row]))
                column.cells[row] = QString::number(counts[row], 'g', 15);
        column.hints = {.typed = true};
    }

    void takeRises() {
        if (mLayout.cases.names.isEmpty() || !mSeries->hasTimes() || !mKeys->moments.areSingleRows())
            refuse(
                tr("%1 has no series of totals, with one row for each area, stratum and time, so CUMULATIVE cannot be "
                   "applied. Name its TIME_FIELD and STRATA_FIELDS, or leave CUMULATIVE at 0.",
                   mTable.label));
        for (const std::uint32_t row : mSeries->timeless())
            mCounts.setAside(row, SetAside::NoTime);
        for (const QString& name : mLayout.cases.names) {
            askAboutDecimalMark(mTable, mTable.column(name));
            std::vector<double> rises =
                mSeries->risesOf(numbersToInspect(mTable.column(name)), mTable.title(mTable.column(name)),
                                 mLayout.isTimed() ? mLayout.notify : withoutDoubts());
            // The next total that is known has the cases of a time that has none.
            if (!mLayout.isTimed())
                mSeries->fillGaps(rises);
            replaceCounts(name, rises);
        }
    }

    /// Where times are added up, it does not matter when the cases arose.
    Notify withoutDoubts() const {
        return [this](const Finding& finding) {
            finding.weight == Finding::Weight::Doubt ? ignoreNote(finding) : mLayout.notify(finding);
        };
    }

    double sumInAreas(const std::vector<double>& counts) const {
        double sum = 0;
        for (std::size_t row = 0; row < counts.size(); ++row)
            sum += mCounts.areas[row] != noIndex ? std::fmax(counts[row], 0) : 0;
        return sum;
    }

    void settleNegatives() {
        for (const QString& name : mLayout.cases.names) {
            const TextColumn& column = mTable.column(name);
            const std::vector<double> given = numbersToInspect(column);
            std::vector<std::uint32_t> rows;
            for (std::uint32_t row = 0; row < given.size(); ++row)
                if (given[row] < 0 && mCounts.areas[row] != noIndex)
                    rows.push_back(row);
            if (rows.empty())
                continue;
            std::vector<double> corrected = given;
            mSeries->takeOffNegatives(corrected);
            const QString cause =
                trn("%1: %2 is negative (%n such count).", "%1: %2 is negative (%n such counts).", rows.size(),
                    mTable.places(column)(rows.front()), inQuotes(column.cells[rows.front()]));
            if (mLayout.negatives == NegativesRule::Ask) {
                OpenQuestion what{tr("%1 That may correct earlier counts, or stand for a missing one.", cause),
                                  {{tr("Leave them out"), {{"NEGATIVE_COUNTS", 2}}, casesText(sumInAreas(given))}}};
                if (!mKeys->series.areSingleRows())
                    what.choices.insert(what.choices.begin(), {tr("Take them off earlier counts"),
                                                               {{"NEGATIVE_COUNTS", 1}},
                                                               casesText(sumInAreas(corrected))});
                ask(what);
            }
            if (mLayout.negatives == NegativesRule::AreTakenOff) {
                mLayout.notify(trn("%1 They were taken off earlier counts, which lost %n case.",
                                   "%1 They were taken off earlier counts, which lost %n cases.",
                                   sumInAreas(given) - sumInAreas(corrected), cause));
            } else {
                mLayout.notify(tr("%1 They were left out.", cause));
                corrected = given;
                for (const std::uint32_t row : rows) {
                    corrected[row] = 0;
                    if (mLayout.cases.names.size() == 1)
                        mCounts.setAside(row, SetAside::Negative);
                }
            }
            replaceCounts(name, corrected);
        }
    }

    CountLayout& mLayout;
    CountTable& mCounts;
    const TextTable& mTable;
    const std::vector<QStringList>& mRivals;
    const QString& mTimeColumn;
    /// A list of cases has neither.
    std::unique_ptr<RowKeys> mKeys;
    std::unique_ptr<CaseSeries> mSeries;
};

} // namespace

void settleCaseRows(CountLayout& layout, const std::vector<QStringList>& rivals, const QString& timeColumn) {
    CaseRowSettler(layout, rivals, timeColumn).settle();
    askAboutPeople(layout);
}

} // namespace clusterscope

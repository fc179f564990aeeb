#include "io/formats/counts/count_columns.h"

#include "io/formats/counts/column_survey.h"
#include "io/formats/counts/time_series.h"
#include "io/formats/counts/totals.h"
#include "io/formats/values/column_names.h"

#include <QSet>

#include <algorithm>
#include <cmath>
#include <map>

namespace clusterscope {
namespace {

/// The columns that could hold one kind of count.
struct CountCandidates {
    QStringList names;
    /// Whether they are known to be one column, or parts of one count.
    bool areSettled = false;
    /// Those that could have been the count, and were passed over by their values alone.
    QStringList passedOver;
};

/// What is said about the columns of one kind of count. %1 is the table, and %2 the columns.
struct CountKindTexts {
    MessageText<1> missing;
    MessageText<2> unsettled;
    MessageText<2> found;
};

constexpr CountKindTexts textsOfCases{
    translatable("%1 has no column of counts for the cases. Name it in TABLE_CASES."),
    translatable("%1 has numbers in %2, and nothing shows which are the cases. Name that column in TABLE_CASES; or "
                 "several, separated by commas, if they are strata to be added up."),
    translatable("%1 gives the cases in %2.")};
constexpr CountKindTexts textsOfPopulation{
    translatable("%1 has no column of counts for the population. Name it in TABLE_POPULATION."),
    translatable("%1 has numbers in %2, and nothing shows which are the population. Name that column in "
                 "TABLE_POPULATION; or several, separated by commas, if they are strata to be added up."),
    translatable("%1 gives the population in %2.")};
constexpr CountKindTexts textsOfExpected{
    translatable("%1 has no column of counts for the expected cases. Name it in TABLE_EXPECTED."),
    translatable("%1 has numbers in %2, and nothing shows which are the expected cases. Name that column in "
                 "TABLE_EXPECTED; or several, separated by commas, if they are strata to be added up."),
    translatable("%1 gives the expected cases in %2.")};
constexpr CountKindTexts textsOfControls{
    translatable("%1 has no column of counts for the controls. Name it in TABLE_CONTROLS."),
    translatable("%1 has numbers in %2, and nothing shows which are the controls. Name that column in TABLE_CONTROLS; "
                 "or several, separated by commas, if they are strata to be added up."),
    translatable("%1 gives the controls in %2.")};

QStringList takeMeaning(QStringList& names, ColumnMeaning meaning) {
    QStringList taken;
    const auto hasIt = [&](const QString& name) { return meaningOfName(name) == meaning; };
    std::ranges::copy_if(names, std::back_inserter(taken), hasIt);
    names.erase(std::remove_if(names.begin(), names.end(), hasIt), names.end());
    return taken;
}

/// Whether the names differ only in age, sex, time or a number. One that has none of those would be their total.
bool namePartsOfOneCount(const QStringList& names) {
    const QString measure = measureInName(names.front());
    const auto isMonth = [](const QString& name) { return looksLikeDate("1 " + name + " 2000"); };
    return names.size() == 1 || areNamedAsTimes(names) || std::ranges::all_of(names, isMonth) ||
           std::ranges::all_of(names, [&](const QString& name) {
               return measureInName(name) == measure && wordsOfName(name) != measure;
           });
}

bool holdsWholeNumbers(const TextColumn& column) {
    return std::ranges::none_of(numbersToInspect(column),
                                [](double value) { return value < 0 || std::abs(value - std::round(value)) > 0; });
}

CountCandidates narrowed(const CountTable& counts, QStringList names, ColumnMeaning sought, const Notify& notify) {
    takeMeaning(names, ColumnMeaning::Rate);
    if (names.isEmpty())
        return {};
    // Columns with the word sought are the ones, unless one such is the total of parts that lack it.
    QStringList others = names;
    if (const QStringList named = takeMeaning(others, sought);
        !named.isEmpty() && !others.isEmpty() && !namePartsOfOneCount(names) &&
        (named.size() > 1 || !namePartsOfOneCount(others) || others.size() == 1))
        names = named;
    QStringList times;
    std::ranges::copy_if(names, std::back_inserter(times), isTimeLabel);
    if (times.size() > 2 && 2 * times.size() > names.size())
        return {times, true};
    const QStringList all = names;
    if (dropTotalColumns(counts, names, notify) || namePartsOfOneCount(names))
        return {names, true};
    QStringList rest = all;
    if (const QStringList named = takeMeaning(rest, sought); named.size() == 1)
        return {named, true};

    CountCandidates whole;
    for (const QString& name : names)
        (sought != ColumnMeaning::Cases || holdsWholeNumbers(counts.table.column(name)) ? whole.names
                                                                                        : whole.passedOver)
            << name;
    whole.areSettled = !whole.names.isEmpty() && namePartsOfOneCount(whole.names);
    return whole.areSettled ? whole : CountCandidates{names};
}

bool haveTheSameParts(const QStringList& some, const QStringList& others) {
    const auto partsOf = [](const QStringList& names) {
        QStringList parts = distinguishingParts(names);
        parts.sort();
        return parts;
    };
    return some.size() == others.size() && partsOf(some) == partsOf(others);
}

class ColumnChoice {
public:
    explicit ColumnChoice(CountRequest& request) : mRequest(request) {}

    void choose() {
        CountColumns& cases = mRequest.cases;
        CountColumns& people = mRequest.population;
        CountCandidates ofPeople{people.names, true};
        if (people.isOpen)
            ofPeople = peopleCandidates();
        CountCandidates ofCases{cases.names, true};
        if (cases.isOpen || mRequest.seeksPopulation) {
            mSurvey = surveyColumns(*cases.table, mRequest.usedColumnsIn(*cases.table));
            takeBaselineBeside(ofPeople);
        }
        if (cases.isOpen)
            ofCases = narrowed(*cases.table, mSurvey.numbers, ColumnMeaning::Cases, mRequest.notify);

        // Parts of one count vouch for as many parts of the other; their pairing is checked later.
        const bool match =
            ofCases.names.size() == ofPeople.names.size() &&
            (ofCases.areSettled || ofPeople.areSettled || haveTheSameParts(ofCases.names, ofPeople.names));
        const bool namesOtherCounts = std::ranges::any_of(ofCases.names, [&](const QString& name) {
            return meaningOfName(name) != meaningOfName(ofCases.names.front());
        });
        if (cases.isOpen)
            settleCases(ofCases, match && !namesOtherCounts);
        if (people.isOpen)
            settlePeople(ofPeople, match);
    }

private:
    CountCandidates peopleCandidates() {
        CountTable& table = *mRequest.population.table;
        QStringList names = surveyColumns(table, mRequest.usedColumnsIn(table)).numbers;
        const QStringList expected = takeMeaning(names, ColumnMeaning::Expected);
        if (names.isEmpty() && !expected.isEmpty() && mRequest.expected.table == nullptr) {
            mRequest.population = {};
            take(mRequest.expected, table, narrowed(table, expected, ColumnMeaning::Expected, mRequest.notify),
                 textsOfExpected);
            return {};
        }
        if (QStringList others = names; takeMeaning(others, ColumnMeaning::Cases).size() < names.size())
            names = others;
        return narrowed(table, names, ColumnMeaning::Population, mRequest.notify);
    }

    /// Columns named as a population, expected cases or controls are never cases. They are used if nothing else is
    /// given.
    void takeBaselineBeside(CountCandidates& ofPeople) {
        CountTable& table = *mRequest.cases.table;
        const QStringList people = takeMeaning(mSurvey.numbers, ColumnMeaning::Population);
        const QStringList expected = takeMeaning(mSurvey.numbers, ColumnMeaning::Expected);
        const QStringList controls = takeMeaning(mSurvey.numbers, ColumnMeaning::Controls);
        mHasOtherCounts = !(people + expected + controls).isEmpty();
        if (!mRequest.seeksPopulation)
            return;
        if (!controls.isEmpty() && (mRequest.needsControls || (people + expected).isEmpty())) {
            take(mRequest.controls, table, narrowed(table, controls, ColumnMeaning::Controls, mRequest.notify),
                 textsOfControls);
            return;
        }
        if (!expected.isEmpty() && !mRequest.needsControls && !mRequest.reference.isGiven())
            take(mRequest.expected, table, narrowed(table, expected, ColumnMeaning::Expected, mRequest.notify),
                 textsOfExpected);
        if (!people.isEmpty()) {
            mRequest.population = {&table, {}, true};
            ofPeople = narrowed(table, people, ColumnMeaning::Population, mRequest.notify);
        }
    }

    void take(CountColumns& kind, CountTable& table, const CountCandidates& found, const CountKindTexts& texts) const {
        if (found.names.isEmpty())
            refuse(tr(texts.missing, table.table.label));
        if (!found.areSettled)
            refuse(tr(texts.unsettled, table.table.label, listInQuotes(found.names, 30)));
        kind = {&table, found.names};
        mRequest.notify(Finding::reading(tr(texts.found, table.table.label, listInQuotes(found.names, 6))));
    }

    void settleCases(CountCandidates found, bool isVouchedFor) {
        CountTable& table = *mRequest.cases.table;
        if (found.names.isEmpty()) {
            const bool hasRates = !mSurvey.numbers.isEmpty();
            const bool hasOtherNumbers =
                mHasOtherCounts || std::ranges::any_of(mSurvey.keys, [&](const QString& name) {
                    return std::ranges::all_of(distinctValues(table.table.column(name).cells), looksLikeNumber);
                });
            if (hasRates || (!mSurvey.isLong && mRequest.timeColumn.isEmpty() && !mRequest.needsTime) ||
                (hasOtherNumbers && hasEqualRows(table)))
                refuse(tr("%1 has no column of counts of cases. Name it in TABLE_CASES, or set ROW_IS_CASE if each row "
                          "is one case.",
                          table.table.label));
            mRequest.notify(
                Finding::reading(tr("%1 has no column of counts, so each row is one case.", table.table.label)));
            mRequest.cases.isOpen = false;
            return;
        }
        found.areSettled = found.areSettled || isVouchedFor;
        take(mRequest.cases, table, found, textsOfCases);
        const ColumnMeaning meaning = meaningOfName(found.names.front());
        // Counts repeat, and the numbers given to cases do not.
        const std::size_t distinct = distinctValues(table.table.column(found.names.front()).cells).size();
        const bool neverRepeats = distinct >= 20 && distinct == table.areas.size();
        if ((meaning == ColumnMeaning::Cases && !neverRepeats) || meaning == ColumnMeaning::Deaths ||
            areNamedAsTimes(found.names))
            return;
        if (!found.passedOver.isEmpty() && meaning != ColumnMeaning::Cases)
            mRequest.notify(Finding::doubt(tr(
                "%1: %2 was taken as the cases, because %3 are not whole numbers. If that is wrong, set TABLE_CASES.",
                table.table.label, listInQuotes(found.names), listInQuotes(found.passedOver))));
        else if (mSurvey.isLong && (meaning != ColumnMeaning::Count || neverRepeats) && !hasEqualRows(table))
            mRequest.notify(Finding::doubt(
                tr("%1: %2 was taken as counts of cases. If the table lists single cases, set ROW_IS_CASE.",
                   table.table.label, listInQuotes(found.names))));
    }

    void settlePeople(CountCandidates found, bool isVouchedFor) {
        // Censuses are not added up. They serve periods, or cases in the same columns.
        const bool isTimed = mRequest.needsTime || !mRequest.timeColumn.isEmpty();
        found.areSettled = isVouchedFor || (found.areSettled && (isTimed || !areNamedAsTimes(found.names)));
        take(mRequest.population, *mRequest.population.table, found, textsOfPopulation);
        mRequest.pairingIsGuessed = true;
    }

    CountRequest& mRequest;
    ColumnSurvey mSurvey;
    bool mHasOtherCounts = false;
};

} // namespace

void chooseCountColumns(CountRequest& request) {
    request.pairingIsGuessed = request.cases.isOpen;
    ColumnChoice(request).choose();
}

} // namespace clusterscope

#include "io/formats/layout/count_columns.h"

#include "io/formats/layout/time_columns.h"
#include "io/formats/layout/totals.h"
#include "io/formats/values/column_names.h"
#include "io/wording/counted_nouns.h"
#include "methods/shared/counts/area_counts.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// Each entry is one column, or the parts of one count.
using Rivals = std::vector<QStringList>;

QStringList takeMeaning(QStringList& names, ColumnMeaning meaning) {
    QStringList taken;
    const auto hasIt = [&](const QString& name) { return meaningOfName(name) == meaning; };
    std::ranges::copy_if(names, std::back_inserter(taken), hasIt);
    names.erase(std::remove_if(names.begin(), names.end(), hasIt), names.end());
    return taken;
}

/// Whether the names are of times, or of ages and sexes of which no two overlap.
bool namePartsOfOneCount(const QStringList& names) {
    if (areNamedAsTimes(names))
        return true;
    const auto isAlike = [&](const QString& name) { return measureInName(name) == measureInName(names.front()); };
    return std::ranges::all_of(names, isAlike) && areSeparateGroups(names);
}

/// The columns by what they count, in the table's order. Those that cannot be shown to add up stand alone.
Rivals rivalsAmong(const CountTable& counts, QStringList names, bool areCases, const Notify& notify) {
    if (QStringList rest = names;
        names.size() > 2 && dropTotalColumns(counts, rest, areCases, ignoreNote) && namePartsOfOneCount(rest)) {
        dropTotalColumns(counts, names, areCases, notify);
        return {names};
    }
    const auto measureOf = [](const QString& name) {
        QStringList words = measureInName(name).split(u' ');
        words.erase(
            std::remove_if(words.begin(), words.end(), [](const QString& word) { return monthNamed(word) > 0; }),
            words.end());
        return namesOneTime(name) ? QStringLiteral("#") : words.join(u' ');
    };
    Rivals rivals;
    while (!names.isEmpty()) {
        const QString measure = measureOf(names.front());
        QStringList parts;
        // A name that is only the measure is that of the whole.
        std::ranges::copy_if(names, std::back_inserter(parts), [&](const QString& name) {
            return measureOf(name) == measure && wordsOfName(name) != measure;
        });
        if (parts.size() < 2 || parts.front() != names.front() || !namePartsOfOneCount(parts))
            parts = QStringList{names.front()};
        for (const QString& name : parts)
            names.removeAll(name);
        rivals.push_back(parts);
    }
    return rivals;
}

/// Leaves one rival if it alone is named as what is sought, or if it is the periods that make up most of the table.
void narrow(Rivals& rivals, ColumnMeaning sought, const TextTable& table) {
    const auto isMostlyFilled = [&](const QString& name) {
        const std::vector<QString>& cells = table.column(name).cells;
        return 4 * std::ranges::count_if(cells, isMissingValue) < 3 * std::ssize(cells);
    };
    const auto isNamed = [&](const QStringList& names) { return meaningOfName(names.front()) == sought; };
    std::stable_partition(rivals.begin(), rivals.end(), [](const QStringList& names) {
        return meaningOfName(names.front()) == ColumnMeaning::Count;
    });
    const auto named = std::stable_partition(rivals.begin(), rivals.end(), isNamed) - rivals.begin();
    const auto periods = std::ranges::find_if(rivals, [&](const QStringList& names) {
        return names.size() > 2 && std::cmp_greater_equal(names.size(), rivals.size()) &&
               std::ranges::all_of(names, namesOneTime);
    });
    if (periods != rivals.end() && (named == 0 || periods->size() > 5))
        rivals = {*periods};
    else if (named == 1 && std::ranges::any_of(rivals.front(), isMostlyFilled) &&
             (sought != ColumnMeaning::Cases ||
              namesPlainCount(rivals.front().size() > 1 ? measureInName(rivals.front().front())
                                                        : rivals.front().front(),
                              {Term::Cases})))
        rivals.resize(1);
}

QStringList columnsOf(const Rivals& rivals) {
    QStringList all;
    for (const QStringList& names : rivals)
        all << names;
    return all;
}

bool haveTheSameParts(const QStringList& some, const QStringList& others) {
    const auto partsOf = [](const QStringList& names) {
        QStringList parts = distinguishingParts(names);
        parts.sort();
        return parts;
    };
    return some.size() == others.size() && partsOf(some) == partsOf(others);
}

/// What is said about the columns that the cases are compared with. %1 is the table, and %2 the columns.
struct BaselineTexts {
    const char* parameter;
    MessageText<1> missing;
    MessageText<2> unsettled;
    MessageText<2> found;
};

constexpr BaselineTexts textsOfPopulation{
    "TABLE_POPULATION", translatable("%1 has no column of counts for the population. Name it in TABLE_POPULATION."),
    translatable("%1 has numbers in %2, and nothing shows which are the population."),
    translatable("%1 gives the population in %2.")};
constexpr BaselineTexts textsOfExpected{
    "TABLE_EXPECTED", translatable("%1 has no column of counts for the expected cases. Name it in TABLE_EXPECTED."),
    translatable("%1 has numbers in %2, and nothing shows which are the expected cases."),
    translatable("%1 gives the expected cases in %2.")};
constexpr BaselineTexts textsOfControls{
    "TABLE_CONTROLS", translatable("%1 has no column of counts for the controls. Name it in TABLE_CONTROLS."),
    translatable("%1 has numbers in %2, and nothing shows which are the controls."),
    translatable("%1 gives the controls in %2.")};

class ColumnChoice {
public:
    explicit ColumnChoice(CountLayout& layout)
        : mLayout(layout), mTable(*layout.cases.table), mSurvey(layout.surveyOf(mTable)) {}

    Rivals choose() {
        CountColumns& cases = mLayout.cases;
        CountColumns& people = mLayout.population;
        if (cases.isOpen && !mTable.countsOfAreas.isEmpty())
            cases = {&mTable, {mTable.countsOfAreas}};
        if (mTable.isLayer())
            return cases.isOpen ? settleCases(rivalsInLayer()) : Rivals();
        Rivals ofPeople = people.isOpen ? peopleRivals() : Rivals{people.names};
        if (cases.isOpen || mLayout.seeksPopulation)
            takeBaselineBeside(ofPeople);
        Rivals ofCases = cases.isOpen ? narrowed(mTable, mSurvey.numbers, ColumnMeaning::Cases) : Rivals{cases.names};

        // The parts of one count vouch for as many parts of the other, if those are named alike or only numbered. Their
        // pairing is checked later.
        const QStringList allCases = columnsOf(ofCases);
        const QStringList allPeople = columnsOf(ofPeople);
        const auto areOneMeasure = [](const QStringList& names) {
            return std::ranges::all_of(
                names, [&](const QString& name) { return measureInName(name) == measureInName(names.front()); });
        };
        mIsVouchedFor =
            allCases.size() > 1 && allCases.size() == allPeople.size() &&
            (haveTheSameParts(allCases, allPeople) ||
             (areOneMeasure(allCases) && areOneMeasure(allPeople) && std::min(ofCases.size(), ofPeople.size()) == 1));
        if (people.isOpen)
            settlePeople(mIsVouchedFor ? Rivals{allPeople} : ofPeople);
        return cases.isOpen ? settleCases(withList(mIsVouchedFor ? Rivals{allCases} : ofCases)) : Rivals();
    }

    /// For cases in a layer, with the population in a table.
    void choosePeopleAlone() {
        if (const Rivals rivals = mLayout.population.isOpen ? peopleRivals() : Rivals(); mLayout.population.isOpen) {
            mIsVouchedFor = mLayout.cases.names.size() > 1 && columnsOf(rivals).size() == mLayout.cases.names.size();
            settlePeople(mIsVouchedFor ? Rivals{columnsOf(rivals)} : rivals);
        }
    }

private:
    Rivals narrowed(const CountTable& counts, QStringList names, ColumnMeaning sought) const {
        // An "average annual count" is still a count.
        names.erase(std::remove_if(names.begin(), names.end(),
                                   [](const QString& name) {
                                       return meaningOfName(name) == ColumnMeaning::Rate &&
                                              !says(wordsOfName(name), Term::Count);
                                   }),
                    names.end());
        Rivals rivals = rivalsAmong(counts, names, sought == ColumnMeaning::Cases, mLayout.notify);
        narrow(rivals, sought, counts.table);
        return rivals;
    }

    Rivals peopleRivals() {
        CountTable& table = *mLayout.population.table;
        if (!table.countsOfAreas.isEmpty())
            return {{table.countsOfAreas}};
        QStringList names = mLayout.surveyOf(table).numbers;
        const QStringList expected = takeMeaning(names, ColumnMeaning::Expected);
        if (names.isEmpty() && !expected.isEmpty() && mLayout.expected.table == nullptr) {
            mLayout.population = {};
            take(mLayout.expected, table, narrowed(table, expected, ColumnMeaning::Expected), textsOfExpected);
            return {};
        }
        if (QStringList others = names; takeMeaning(others, ColumnMeaning::Cases).size() < names.size())
            names = others;
        return narrowed(table, names, ColumnMeaning::Population);
    }

    /// Columns named as a population, expected cases or controls are never cases. They are used if nothing else is
    /// given.
    void takeBaselineBeside(Rivals& ofPeople) {
        const QStringList people = takeMeaning(mSurvey.numbers, ColumnMeaning::Population);
        const QStringList expected = takeMeaning(mSurvey.numbers, ColumnMeaning::Expected);
        const QStringList controls = takeMeaning(mSurvey.numbers, ColumnMeaning::Controls);
        if (!mLayout.seeksPopulation)
            return;
        if (!controls.isEmpty() && (mLayout.needsControls || (people + expected).isEmpty())) {
            take(mLayout.controls, mTable, narrowed(mTable, controls, ColumnMeaning::Controls), textsOfControls);
            return;
        }
        if (!expected.isEmpty() && !mLayout.needsControls && !mLayout.reference.isGiven())
            take(mLayout.expected, mTable, narrowed(mTable, expected, ColumnMeaning::Expected), textsOfExpected);
        if (!people.isEmpty()) {
            mLayout.population = {&mTable, {}, true};
            ofPeople = narrowed(mTable, people, ColumnMeaning::Population);
        }
    }

    void take(CountColumns& kind, CountTable& table, Rivals rivals, const BaselineTexts& texts) const {
        if (rivals.empty())
            refuse(tr(texts.missing, table.table.label));
        if (rivals.size() > 1) {
            OpenQuestion which{tr(texts.unsettled, table.table.label, listInQuotes(columnsOf(rivals), 30))};
            if (!areNamedAsTimes(columnsOf(rivals)))
                rivals.push_back(columnsOf(rivals));
            for (const QStringList& names : rivals)
                which.choices.push_back({labelOfColumns(names),
                                         {{texts.parameter, listOfColumns(names)}},
                                         numberText(totalOf(knownSumsOf(table.table, names)))});
            ask(which);
        }
        kind = {&table, rivals.front()};
        mLayout.notify(Finding::reading(tr(texts.found, table.table.label, listInQuotes(kind.names, 6))));
    }

    void settlePeople(Rivals rivals) {
        // Censuses are not added up. They serve periods, or cases in the same columns.
        if (rivals.size() == 1 && !mIsVouchedFor && !mLayout.isTimed() && areNamedAsTimes(rivals.front()))
            for (const QStringList censuses = std::exchange(rivals, {}).front(); const QString& name : censuses)
                rivals.push_back({name});
        take(mLayout.population, *mLayout.population.table, rivals, textsOfPopulation);
        mLayout.pairingIsGuessed = true;
    }

    /// Whether each area has one row, or as many as the others and no two alike. No list of cases is so.
    bool isCompleteTable() const {
        RowGroups groups(mTable.areas);
        if (!groups.areEqual() || !mSurvey.identifier.isEmpty())
            return false;
        const std::size_t areas = groups.count;
        for (const QString& name :
             mSurvey.times + mSurvey.strata + mSurvey.keys + mLayout.strataColumns + QStringList{mLayout.timeColumn})
            if (const TextColumn* column = name.isEmpty() ? nullptr : mTable.table.find(name))
                groups = groups.splitBy(column->cells);
        return groups.areSingleRows() && (groups.count > areas || !mTable.isLayer());
    }

    /// Whether many areas have each time, and nearly always once, as in a table that only lacks its rows of zeros.
    bool sharesTimes() const {
        RowGroups times(std::vector<std::uint32_t>(mTable.areas.size()));
        for (const QString& name : mSurvey.times + mSurvey.strata + QStringList{mLayout.timeColumn})
            if (const TextColumn* column = mTable.table.find(name))
                times = times.splitBy(column->cells);
        return 5 * times.count <= times.rows && 10 * times.splitBy(mTable.areas).count >= 8 * times.rows;
    }

    /// Whether a lone column of numbers must be the counts, and not something about each case of a list.
    bool isProvedCount(const QStringList& names) const {
        // Beside rates, the one other number may be anything, such as a rank.
        const bool isAlone = mSurvey.numbers.size() == 1 || meaningOfName(names.front()) != ColumnMeaning::Unknown;
        if (mIsVouchedFor || (names.size() > 1 && mSurvey.identifier.isEmpty()) || (isAlone && isCompleteTable()))
            return true;
        // Counts repeat, and the numbers given to cases do not.
        const std::size_t distinct = distinctValues(mTable.table.column(names.front()).cells).size();
        const bool neverRepeats = distinct >= 8 && distinct == mTable.areas.size();
        return !neverRepeats &&
               (namesPlainCount(names.front(), {Term::Cases, Term::Count}) ||
                (mSurvey.identifier.isEmpty() && distinct > 2 &&
                 namesPlainCount(names.front(), {Term::Cases, Term::Confirmed, Term::Deaths, Term::Total})));
    }

    /// Adds the rival that each row is one case, unless the table is shown to be one of counts.
    Rivals withList(Rivals rivals) const {
        const bool isComplete = isCompleteTable();
        if (rivals.size() == 1 && isProvedCount(rivals.front()))
            return rivals;
        if (rivals.empty()) {
            // Counts may hide behind a misleading name, or remarks in their cells.
            const bool mayBeCounts =
                !mSurvey.numbers.isEmpty() || (isComplete && (mSurvey.isLong || !mLayout.isTimed()));
            for (const TextColumn& column : mTable.table.columns)
                if ((mayBeCounts || namesPlainCount(column.name, {Term::Cases, Term::Deaths, Term::Count})) &&
                    column.name != mSurvey.identifier && meaningOfName(column.name) != ColumnMeaning::Coordinate &&
                    !mLayout.usedColumnsIn(mTable).contains(column.name) &&
                    std::ranges::any_of(column.cells, looksLikeNumber))
                    rivals.push_back({column.name});
            const auto isEmptyCount = [](const TextColumn& column) {
                return namesPlainCount(column.name, {Term::Cases, Term::Count}) && distinctValues(column.cells).empty();
            };
            // A short list may be complete by chance.
            if (rivals.empty() && ((mayBeCounts && (!mSurvey.isLong || mTable.areas.size() >= 12)) ||
                                   std::ranges::any_of(mTable.table.columns, isEmptyCount)))
                ask({tr("%1 looks like a table of counts, but no column has any. Fill them in, or set ROW_IS_CASE if "
                        "each row is one case.",
                        mTable.table.label),
                     {{tr("Each row is one case"), {{"ROW_IS_CASE", true}}, casesText(mTable.areas.size())}}});
        } else if (isComplete && rivals.size() > 1) {
            return rivals;
        }
        // The likelier comes first, as the run reads on with it.
        const ColumnMeaning best = rivals.empty() ? ColumnMeaning::Unknown : meaningOfName(rivals.front().front());
        const bool isLikelyList = !mSurvey.identifier.isEmpty() || mSurvey.numbersRecords
                                      ? best != ColumnMeaning::Cases
                                      : best == ColumnMeaning::Unknown && !sharesTimes();
        rivals.insert(isLikelyList ? rivals.begin() : rivals.end(), QStringList());
        return rivals;
    }

    /// Each feature of a layer is one case, unless a field is named as their number or the layer is a complete table.
    Rivals rivalsInLayer() const {
        const bool isComplete = isCompleteTable();
        Rivals rivals;
        for (const QString& name : mSurvey.numbers)
            if (isComplete ? meaningOfName(name) != ColumnMeaning::Population
                           : mayCountCases(mTable.table.column(name)))
                rivals.push_back({name});
        rivals.emplace_back();
        return rivals;
    }

    Rivals settleCases(Rivals rivals) {
        mLayout.pairingIsGuessed = true;
        mLayout.cases = {&mTable, rivals.front()};
        if (rivals.size() > 1)
            return rivals;
        if (!rivals.front().isEmpty())
            mLayout.notify(
                Finding::reading(tr("%1 gives the cases in %2.", mTable.table.label, listInQuotes(rivals.front(), 6))));
        else if (!mTable.isLayer())
            mLayout.notify(
                Finding::reading(tr("%1 has no column of counts, so each row is one case.", mTable.table.label)));
        return {};
    }

    CountLayout& mLayout;
    CountTable& mTable;
    ColumnSurvey mSurvey;
    bool mIsVouchedFor = false;
};

} // namespace

std::vector<QStringList> chooseCountColumns(CountLayout& layout) {
    ColumnChoice choice(layout);
    if (layout.cases.table->isLayer())
        choice.choosePeopleAlone();
    return choice.choose();
}

QString labelOfColumns(const QStringList& names) {
    return names.size() == 1 ? names.front() : tr("%1, added up", listText(names, 3));
}

QString listOfColumns(const QStringList& names) {
    return names.join(names.filter(QStringLiteral(",")).isEmpty() ? u',' : u';');
}

bool mayCountCases(const TextColumn& column) {
    using enum Term;
    if (!says(wordsOfName(column.name), {Cases, Confirmed}) && !namesPlainCount(column.name, {Deaths, Count, Total}))
        return false;
    const std::vector<double> numbers = numbersToInspect(column);
    const std::size_t distinct = distinctValues(column.cells).size();
    const auto isCount = [](double number) {
        return std::isnan(number) || (number >= 0 && number == std::floor(number));
    };
    // Numbers that all differ are the cases' own, and a column of ones changes nothing.
    return meaningOfName(column.name) != ColumnMeaning::Code && meaningOfName(column.name) != ColumnMeaning::Rate &&
           std::ranges::all_of(numbers, isCount) &&
           std::ranges::any_of(numbers, [](double number) { return number == 0 || number > 1; }) &&
           (distinct < numbers.size() ||
            (distinct < 8 && namesPlainCount(column.name, {Cases, Count}) && wordsOfName(column.name) != u"case"));
}

} // namespace clusterscope

#pragma once

#include "io/formats/counts/count_table.h"
#include "io/formats/time/timeline.h"
#include "io/formats/time/unclear_times.h"
#include "methods/shared/counts/area_counts.h"

#include <array>

namespace clusterscope {

/// Where one kind of count is. Several columns are strata.
struct CountColumns {
    /// Null where it was not given.
    CountTable* table = nullptr;
    /// As the table spells them. Cases without any count one for each row.
    QStringList names;
    /// Whether the user named no column, so that they are to be recognised.
    bool isOpen = false;
};

/// Rates from outside the study, in cases for each `per` people.
struct ReferenceRates {
    /// In the order of the population's strata.
    std::vector<double> list;
    /// Or by name: the strata columns (else the first), and a column "rate" (else the last).
    std::optional<TextTable> table;
    double per = 1;

    bool isGiven() const { return !list.empty() || table; }
};

/// The population that rates are standardised to. With neither a list nor a table, it is that of the whole map.
struct StandardPopulation {
    /// In the order of the population's strata.
    std::vector<double> list;
    /// Or by name: the strata columns (else the first), and a column "population" (else the last).
    std::optional<TextTable> table;

    bool isGiven() const { return !list.empty() || table; }
};

/// What to do with cases that never fall from one time to the next.
enum class RunningTotalsRule { Ask, Difference, AsTheyAre };
/// What to do with rows that agree in all but their counts.
enum class RepeatedRowsRule { Ask, AreAdded, LastCounts };
/// What to do with a negative count, which corrects those reported before it.
enum class NegativesRule { Ask, AreTakenOff, AreLeftOut };

/// What the user has said of the counts. CountLayout completes it.
struct CountRequest {
    /// For messages; there are as many areas as names.
    std::vector<QString> areaNames;
    CountColumns cases;
    CountColumns population;
    CountColumns expected;
    CountColumns controls;
    /// Of long tables.
    QStringList strataColumns;
    QString timeColumn;
    TimeOptions time;
    /// Whether to look for the time if no column is named, and refuse without one.
    bool needsTime = false;
    /// Whether to look for a population beside the cases, as nothing to compare them with is named.
    bool seeksPopulation = false;
    /// Whether to refuse cases alone.
    bool needsBaseline = false;
    /// Whether the order of the columns is the file's, not the user's.
    bool pairingIsGuessed = false;
    GapRules gaps;
    RunningTotalsRule runningTotals = RunningTotalsRule::Ask;
    RepeatedRowsRule repeatedRows = RepeatedRowsRule::Ask;
    NegativesRule negatives = NegativesRule::Ask;
    UnclearTimesRule unclearTimes = UnclearTimesRule::Ask;
    /// The columns of which every value counts.
    QStringList countsAllOf;
    /// The parameter that names the column of cases, for a question.
    QString casesParameter = QStringLiteral("TABLE_CASES");
    ReferenceRates reference;
    /// With one, the counts of each stratum are kept for direct standardisation.
    std::optional<StandardPopulation> standard;
    /// Whether the people who are not cases become the controls, so that cases may not exceed the population.
    bool needsControls = false;
    /// Whether the strata of the cases become parts of the counts, and nothing is standardised.
    bool keepsStrata = false;
    /// Whether the result has the rows of the cases too.
    bool keepsRows = false;

    /// If it is set, it gets the numbers of areas and periods before any memory is taken for their counts, and may
    /// refuse.
    std::function<void(std::size_t, std::size_t)> checkSize;
    Notify notify = ignoreNote;
    Progress progress;

    std::array<CountColumns*, 4> kinds() { return {&cases, &population, &expected, &controls}; }
    std::array<const CountColumns*, 4> kinds() const { return {&cases, &population, &expected, &controls}; }
    /// Whether the counts are kept apart by time.
    bool isTimed() const { return needsTime || !timeColumn.isEmpty(); }
    /// Each table once.
    std::vector<CountTable*> tables() const;
    /// The columns of a table that hold its counts; and those with its ID, time and strata.
    QStringList countColumnsIn(const CountTable& table) const;
    QStringList usedColumnsIn(const CountTable& table) const;
};

} // namespace clusterscope

#pragma once

#include <QString>

#include <initializer_list>

/// The words by which readers know columns and labels, in a dozen languages. They are all in the one table of
/// vocabulary.cpp. A word is only ever a lead: where it would change a count, the reader asks.
namespace clusterscope {

enum class Term {
    // What a column holds.
    Code,
    Rate,
    Expected,
    Population,
    Controls,
    Age,
    Cases,
    /// One kind of cases, beside which there may be others.
    Confirmed,
    Deaths,
    Sex,
    Name,
    Coordinate,
    Count,
    /// A word for a number that says less than Count: "value", "number".
    Number,
    Cumulative,
    /// Whether a row is a case.
    Classification,
    /// That, or its disease, but only if the name says no more: a "marital status" is neither.
    Status,
    TestResult,
    /// Words that do not change what a column counts: "of", "new", "reported".
    Filler,

    // Kinds of place, from the smallest.
    Village,
    Town,
    District,
    /// Words beside those that still mean where a case lives: "village of residence".
    Home,

    // Times.
    Date,
    Day,
    Week,
    Month,
    Quarter,
    Year,
    Period,
    /// Letters that stand for a week, month or quarter only within a label, as in "2024 W05".
    WeekSign,
    MonthSign,
    QuarterSign,
    Ending,
    Epidemiological,
    /// A time that is not that of the case.
    Birth,

    // What a cell says.
    Total,
    OneSex,
    AgeWord,
    AndOver,
    Under,
    Unknown,
    NotACase,
    Died,
    Negative,
};

/// The words and numbers of a name in lower case, without accents, set off by single spaces: "popÂge0_14" gives
/// "pop age 0 14". The functions below take what this gives.
QString wordsOfName(const QString& name);

/// Whether one of the words is one for any of these terms.
bool says(const QString& words, std::initializer_list<Term> terms);
inline bool says(const QString& words, Term term) {
    return says(words, {term});
}

/// The words that are for none of these terms.
QString wordsBesides(QString words, std::initializer_list<Term> terms);

/// Whether a cell says "Total" and no more, but for words such as "ages" and "both sexes".
bool meansTotal(const QString& cell);

} // namespace clusterscope

#pragma once

#include "io/formats/values/vocabulary.h"

#include <QStringList>

#include <optional>

namespace clusterscope {

/// What the words of a column's name say that it holds. A name is only ever a lead: what follows from it is checked
/// against the values, and a name that says nothing makes the reader ask.
enum class ColumnMeaning {
    Unknown,
    Code,
    Rate,
    Expected,
    Population,
    Controls,
    Age,
    Cases,
    Deaths,
    Sex,
    Time,
    Name,
    Coordinate,
    Count
};

ColumnMeaning meaningOfName(const QString& name);

/// Whether words, as wordsOfName() gives them, speak of a date or a period of any length.
bool namesTime(const QString& words);

/// Whether a name is one of these measures and no more: "cases" or "Number of new cases", but not "imported cases".
bool namesPlainCount(const QString& name, std::initializer_list<Term> measures);

/// What a column counts: its name without the numbers and words that tell strata apart. "deaths_male_65plus" gives
/// "deaths", and "0-14" nothing.
QString measureInName(const QString& name);

/// What tells each of these names from the others: "deaths_old" and "deaths_young" give "old" and "young".
QStringList distinguishingParts(const QStringList& names);

/// The numbers in a text, in order.
QStringList numbersInName(const QString& name);

/// Ages from `from` to `to`, both included.
struct AgeBand {
    int from = 0;
    int to = 0;

    static constexpr int endless = 999;
    bool holds(const AgeBand& other) const { return from <= other.from && other.to <= to; }
    friend bool operator==(const AgeBand&, const AgeBand&) = default;
};

/// Of "5-9", "15 a 24 anos", "<5", "Y_GE85" or "65+".
std::optional<AgeBand> ageBandIn(const QString& label);

/// Whether each label is of a sex, an age group, both, or "unknown", and no two could hold the same people.
bool areSeparateGroups(const QStringList& labels);

/// Whether a label, or a word in it, is a sex.
bool namesSex(const QString& label);

} // namespace clusterscope

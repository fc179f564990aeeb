#pragma once

#include <QString>
#include <QStringList>

#include <optional>

namespace clusterscope {

/// What the words of a column's name say that it holds, in a dozen languages. A name is only ever a lead: what follows
/// from it is checked against the values, and a name that says nothing makes the reader ask.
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

/// The words and numbers of a name in lower case, without accents, set off by single spaces: "popÂge0_14" gives
/// "pop age 0 14".
QString wordsOfName(const QString& name);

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

/// Whether a label, or a word in it, is a sex.
bool namesSex(const QString& label);

} // namespace clusterscope

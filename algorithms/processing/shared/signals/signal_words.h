#pragma once

#include "processing/shared/signals/signals.h"

/// Signals in sentences and tables.
namespace clusterscope {

/// Puts the name of a group, if there is one, before what is said of it.
QString ofGroup(const QString& group, const QString& text);

/// Tells of the places that stopped reporting or began to.
QStringList reportingGapTexts(const WatchedGroup& group);
/// Sums those up for all the groups. It is empty if there are none.
QString reportingGapsOfGroups(const Signals& watched);
/// Tells of the clusters that are strong enough and yet no signal, and of addresses with several cases.
QStringList falseSignalTexts(const WatchedGroup& group);
/// Says that addresses were gathered into zones. It is empty if they were not.
QString zonesText(const Signals& watched);

/// Gives "Signal 3", and after an earlier run "Signal 3, new".
QString signalTitle(const Signals& watched, const Signal& signal);
/// Says where and since when it is, what it has, and how seldom chance would give it.
QString signalText(const Signals& watched, const Signal& signal);
/// Names at most `most` areas of a signal that has ended, unless they must be withheld.
QString whereItWas(const Signals& watched, const FormerSignal& former, int most);
/// Counts the signals that are going on: "3 signals", or after an earlier run "1 new signal" and "2 continuing".
QStringList signalCountTexts(const Signals& watched);

/// One line of a table of what was found.
struct FindingRow {
    QString what;
    QString where;
    QString when;
    double cases = nullNumber;
    double expected = nullNumber;
    std::optional<RatioInterval> interval;
    QString certainty;

    Row row() const;
};
FindingRow findingRowOf(const Signals& watched, const Signal& signal);
FindingRow findingRowOf(const Signals& watched, const FormerSignal& former);

/// Adds the scan, the test against the list's own past and the matching with the last run to the methods paragraph.
void describeSignals(Report& report, const Signals& watched);

} // namespace clusterscope

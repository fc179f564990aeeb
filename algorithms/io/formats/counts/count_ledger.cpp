#include "io/formats/counts/count_ledger.h"

#include "io/wording/counted_nouns.h"

#include <QSet>

#include <array>

namespace clusterscope {

QString shareOfCases(double some, double all) {
    return trn("%1 of %n case (%2)", "%1 of %n cases (%2)", all, numberText(some), percentText(some / all));
}

RowAccount::RowAccount(const CountTable& counts, const CountRows& rows, const CountRequest& request)
    : mCounts(counts), mRows(rows), mRequest(request),
      mCases(holdsCases() ? knownSumsOf(counts.table, request.cases.names) : std::vector<double>(counts.areas.size())),
      mReview(counts, mCases) {}

std::uint32_t RowAccount::cellOf(std::size_t row) const {
    const std::uint32_t period = mRows.periodOf(row);
    return period == noIndex ? noIndex
                             : static_cast<std::uint32_t>(period * mRequest.areaNames.size() + mCounts.areas[row]);
}

void RowAccount::askAboutGaps() const {
    const GapRules rules = mRequest.gaps;
    for (const bool isOfSuppressed : {true, false}) {
        if (isOfSuppressed ? rules.suppressed != SuppressedRule::Ask
                           : rules.missing != MissingRule::IsLeftOut || rules.suppressed == SuppressedRule::IsMissing)
            continue;
        QString text;
        QSet<std::uint32_t> cells;
        for (const QString& name : mRequest.cases.names) {
            const TextColumn& column = mCounts.table.column(name);
            for (std::size_t row = 0; row < mCases.size(); ++row) {
                if (!(isOfSuppressed ? isWithheld : isMissingValue)(column.cells[row]) || cellOf(row) == noIndex)
                    continue;
                if (cells.isEmpty())
                    text = isOfSuppressed
                               ? noNumberText(mCounts.table.places(column)(row), column.cells[row])
                               : tr("%1 has no count, but other cells of its area have. Say what such a cell means.",
                                    mCounts.table.places(column)(row));
                cells << cellOf(row);
            }
        }
        double known = 0;
        double lost = 0;
        for (std::size_t row = 0; row < mCases.size() && !cells.isEmpty(); ++row) {
            known += cellOf(row) != noIndex ? mCases[row] : 0;
            lost += cells.contains(cellOf(row)) ? mCases[row] : 0;
        }
        const QString parameter = isOfSuppressed ? "SUPPRESSED" : "MISSING";
        if (isOfSuppressed ? !cells.isEmpty() : lost > 0)
            ask({text,
                 {{tr("Count such cells as no cases"), {{parameter, isOfSuppressed ? 2 : 1}}, casesText(known)},
                  {tr("Leave out the areas that have one"),
                   {{parameter, isOfSuppressed ? 1 : 2}},
                   casesText(known - lost)}}});
    }
}

Ledger RowAccount::close(const std::vector<bool>& isMissing) const {
    // The first four are in the order of SetAside.
    std::array<Ledger::Entry, 7> entries{
        {{tr("totals of other rows")},
         {tr("repeats of another row")},
         {tr("negative counts")},
         {tr("no usable time")},
         {tr("outside the periods studied")},
         {mCounts.isLayer() ? tr("no place, or in no area") : tr("its place matches no area")},
         {tr("its area lacks a count or a population")}}};
    Ledger::Entry& timeless = entries[3];
    Ledger::Entry& outside = entries[4];
    Ledger::Entry& unplaced = entries[5];
    Ledger::Entry& missing = entries[6];
    Ledger::Entry counted;
    const auto entryOf = [&](std::size_t row) -> Ledger::Entry& {
        if (const std::optional<SetAside> reason = mCounts.reasonFor(row))
            return entries[static_cast<std::size_t>(*reason)];
        // A census from before the study still tells its population.
        if (holdsCases() && mRows.liesOutside(row))
            return outside;
        if (mCounts.areas[row] == noIndex)
            return unplaced;
        if (mRows.lacksTime(row))
            return timeless;
        return holdsCases() && isMissing[cellOf(row)] ? missing : counted;
    };
    counted.cases = 0;
    for (Ledger::Entry& entry : entries)
        entry.cases = 0;
    for (std::size_t row = 0; row < mCases.size(); ++row) {
        Ledger::Entry& entry = entryOf(row);
        ++entry.rows;
        entry.cases += mCases[row];
    }
    noteLost(unplaced, timeless, counted.cases + missing.cases + unplaced.cases + timeless.cases);
    // What totals, repeats and negative counts hold are not cases that were lost.
    for (Ledger::Entry& entry : std::span(entries).first(3))
        entry.cases = nullNumber;
    Ledger ledger = mCounts.table.ledger();
    for (const Ledger::Entry& entry : entries)
        ledger.leaveOut(entry.reason, entry.rows, holdsCases() ? entry.cases : nullNumber);
    ledger.counted.cases = holdsCases() ? counted.cases : nullNumber;
    return ledger;
}

std::vector<std::size_t> RowAccount::rowsOfAreas(const std::vector<bool>& isMissing) const {
    std::vector<std::size_t> rows(mRequest.areaNames.size());
    for (std::size_t row = 0; row < mCases.size(); ++row)
        if (const std::uint32_t cell = cellOf(row); cell != noIndex && !isMissing[cell])
            ++rows[mCounts.areas[row]];
    return rows;
}

void RowAccount::noteLost(const Ledger::Entry& unplaced, const Ledger::Entry& timeless, double all) const {
    const QString& label = mCounts.table.label;
    const auto note = [&](const Ledger::Entry& lost, const QString& ofCases, const QString& ofRows) {
        // Whoever keeps the rows still counts those that are in no area, and says so.
        if (lost.cases > 0)
            mRequest.notify(mRequest.keepsRows && &lost == &unplaced ? Finding(ofCases) : Finding::doubt(ofCases));
        else if (lost.rows > 0)
            mRequest.notify(ofRows);
    };
    const QString share = shareOfCases(unplaced.cases, all);
    if (mCounts.isLayer())
        note(unplaced,
             tr("%1: %2 were left out because they are in no area. Check their places, and that the areas cover the "
                "whole study.",
                label, share),
             tr("%1: %2 row(s) were left out because they are in no area.", label, unplaced.rows));
    else
        note(unplaced,
             mReview.names().empty()
                 ? tr("%1: %2 were left out because their places are unknown or off the map.", label, share)
                 : tr("%1: %2 were left out because their IDs match no area: %3. Correct them, or review them with "
                      "Match place names and give that table as PLACE_NAMES.",
                      label, share, mReview.text()),
             tr("%1: %2 row(s) were left out because their IDs match no area: %3.", label, unplaced.rows,
                listInQuotes(mCounts.unmatched)));
    note(timeless,
         tr("%1: %2 were left out because they have no time in %3. Fill in their dates if you can.", label,
            shareOfCases(timeless.cases, all), inQuotes(mRequest.timeColumn)),
         tr("%1: %2 row(s) were left out because they have no time in %3.", label, timeless.rows,
            inQuotes(mRequest.timeColumn)));
}

} // namespace clusterscope

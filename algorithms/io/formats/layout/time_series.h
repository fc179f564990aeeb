#pragma once

#include "io/formats/layout/row_keys.h"

namespace clusterscope {

/// The rows of the table of cases as series over time, one for each area and key.
class CaseSeries {
public:
    /// Without a column of times that can be read, rows follow one another as the table has them.
    CaseSeries(const CountLayout& layout, const RowKeys& keys, const QString& timeColumn);

    /// Whether a column seems to hold running totals: its name or its rows' label says so, or it rises at least 10
    /// times and hardly falls. Published totals are corrected now and then, so it may fall once for every 12 rises, or
    /// by a sixth of what it rises. It looks at the rows that are kept, or with none given at all.
    bool holdsRunningTotals(const TextColumn& column, const std::vector<bool>& isKept) const;
    /// Each row's rise since the one before. A total above a later one is lowered to it, and totals that begin anew
    /// each year do so.
    std::vector<double> risesOf(std::vector<double> totals, const QString& title, const Notify& notify) const;
    /// Makes the unknown rises 0, in each series that has a known one.
    void fillGaps(std::vector<double>& rises) const;
    /// Takes each negative count off those before it in its series, and what is left off those after it.
    void takeOffNegatives(std::vector<double>& counts) const;
    /// The rows that are in an area and have no time, so that they are in no series.
    const std::vector<std::uint32_t>& timeless() const { return mTimeless; }
    bool hasTimes() const { return mHasTimes; }

private:
    using Rows = std::vector<std::uint32_t>;

    std::vector<double> timesOf(const TextTable& table, const TextColumn& column, const CountLayout& layout);
    /// The series without their unknown values, and cut at each New Year if that is when they fall.
    std::vector<Rows> runsOf(std::span<const double> totals) const;

    const TextTable& mTable;
    std::vector<Rows> mSeries;
    /// Of each row; empty where it is not known.
    std::vector<int> mYears;
    Rows mTimeless;
    bool mHasTimes = false;
    /// Whether most rows are alone at their time, as they are not among records of single cases.
    bool mAreSeries = false;
};

} // namespace clusterscope

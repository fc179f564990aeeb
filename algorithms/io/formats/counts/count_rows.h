#pragma once

#include "io/formats/counts/count_request.h"
#include "methods/shared/counts/standardisation.h"

#include <cmath>
#include <span>

namespace clusterscope {

/// One kind of count, by stratum and cell.
struct CountTally {
    QStringList strata;
    /// Zero in a cell without rows.
    StratifiedCounts counts;
    /// A row that went into each cell, or noIndex.
    std::vector<std::uint32_t> rows;
};

/// A row's values in the strata columns: "female / 40-59".
QString stratumName(std::span<const TextColumn* const> columns, std::size_t row);

enum class CountKind { Events, People, Expected };

/// The rows of a table, each placed in an area, a time and a stratum. Rows that repeat are checked once, here.
class CountRows {
public:
    /// The arguments must outlive it. `timeline` is null where there are no periods.
    CountRows(const CountTable& counts, const CountRequest& request, const Timeline* timeline);

    bool isLong() const { return isTimed() || !mKeyColumns.empty() || !mRepeatedIds.isEmpty(); }
    bool isTimed() const { return !mTimes.empty(); }
    /// Whether the population in it is a property of the area, the same in all its rows.
    bool hasFixedPopulation() const { return mHasFixedPopulation; }
    bool lacksTime(std::size_t row) const { return std::isnan(timeOf(row)); }
    /// Whether a row has a time, and it is in no period.
    bool liesOutside(std::size_t row) const {
        return isTimed() && !lacksTime(row) && !mTimeline->periodAt(mTimes[row]);
    }
    /// The IDs with several rows for one time and stratum, which were added up, and the columns in which those differ.
    const QStringList& repeatedIds() const { return mRepeatedIds; }
    const QStringList& addedOver() const { return mAddedOver; }
    /// noIndex for a row that is left out.
    std::uint32_t periodOf(std::size_t row) const;
    /// The same for a row that may be in no area.
    std::uint32_t periodOfTime(std::size_t row) const;

    /// Events, which add up over a period. Without columns each row is one. Several columns are strata, named `labels`.
    CountTally sum(const QStringList& columns, const QStringList& labels, CountKind kind) const;
    /// A population, which does not: the mean of the times given within a period, or else interpolated between the
    /// nearest times, in proportion to the period's length.
    CountTally level(const QStringList& columns, CountKind kind) const;

private:
    void placeInStrata();
    void placeInTime();
    bool populationIsFixed() const;
    void checkRepeats();
    void noteAbsentStrata(std::span<const std::uint32_t> censusOfRow, const CountTally& censuses) const;
    double timeOf(std::size_t row) const { return isTimed() ? mTimes[row] : 0; }
    /// Equal for the rows of one date.
    std::pair<double, int> momentOf(std::size_t row) const { return {timeOf(row), mDates.empty() ? 0 : mDates[row]}; }
    std::size_t periodCount() const { return mTimeline != nullptr ? mTimeline->periods().size() : 1; }
    /// The rows that are kept, by area and then time.
    std::vector<std::uint32_t> sortedRows() const;
    CountTally sumInto(std::span<const std::uint32_t> slotOfRow, std::size_t slotCount, const QStringList& columns,
                       const QStringList& labels, CountKind kind) const;

    const CountTable& mCounts;
    const CountRequest& mRequest;
    const Timeline* mTimeline;
    /// The strata columns that this table has.
    std::vector<const TextColumn*> mKeyColumns;
    std::vector<std::uint32_t> mAreas;
    std::vector<double> mTimes;
    /// A number for each row's date, where the times do not tell dates apart.
    std::vector<int> mDates;
    std::vector<std::uint32_t> mStrata;
    QStringList mStratumNames;
    QStringList mRepeatedIds;
    QStringList mAddedOver;
    bool mHasFixedPopulation = false;
};

} // namespace clusterscope

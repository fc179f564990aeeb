#pragma once

#include "io/formats/counts/count_rows.h"
#include "io/formats/places/place_review.h"

namespace clusterscope {

/// "500 of 527 cases (95%)".
QString shareOfCases(double some, double all);

/// What became of each row of one table. It is kept apart from the adding up of the counts, so the two check each
/// other.
class RowAccount {
public:
    /// The arguments must outlive it.
    RowAccount(const CountTable& counts, const CountRows& rows, const CountRequest& request);

    const PlaceReview& review() const { return mReview; }
    /// Asks what suppressed and empty cells of cases mean, where the user has not said and it changes the count.
    void askAboutGaps() const;
    /// Returns the ledger, given the cells that are left out, and says what was lost with rows that have no area or
    /// time.
    Ledger close(const std::vector<bool>& isMissing) const;
    /// For each area, how many rows were counted in it.
    std::vector<std::size_t> rowsOfAreas(const std::vector<bool>& isMissing) const;

private:
    /// noIndex for a row that is in none.
    std::uint32_t cellOf(std::size_t row) const;
    bool holdsCases() const { return &mCounts == mRequest.cases.table; }
    void noteLost(const Ledger::Entry& unplaced, const Ledger::Entry& timeless, double all) const;

    const CountTable& mCounts;
    const CountRows& mRows;
    const CountRequest& mRequest;
    /// Those that are known, of each row. They are 0 in other tables than that of the cases.
    std::vector<double> mCases;
    PlaceReview mReview;
};

} // namespace clusterscope

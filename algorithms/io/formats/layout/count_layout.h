#pragma once

#include "io/formats/counts/count_request.h"
#include "io/formats/layout/column_survey.h"

#include <list>
#include <map>

namespace clusterscope {

/// A request in which nothing is open any more, so that counting guesses nothing.
///
/// Whatever changes a count is named by the user or proved by the data: which columns hold the cases, the population,
/// the strata and the time, and which rows count. What is proved is told to `notify`, and for the rest it asks. It has
/// its own copies of the tables, which are without totals, repeats, running totals, corrections and columns of dates.
class CountLayout : public CountRequest {
public:
    explicit CountLayout(const CountRequest& request);
    CountLayout(const CountLayout&) = delete;
    CountLayout& operator=(const CountLayout&) = delete;
    ~CountLayout() = default;

    /// What the columns of one of its tables hold that have no role yet.
    ColumnSurvey surveyOf(const CountTable& counts) const {
        return mSurveys.at(&counts).besides(usedColumnsIn(counts));
    }
    /// Call it when a table's columns have changed.
    void survey(const CountTable& counts) { mSurveys[&counts] = surveyColumns(counts); }

private:
    std::list<CountTable> mTables;
    std::map<const CountTable*, ColumnSurvey> mSurveys;
};

} // namespace clusterscope

#include "io/formats/layout/count_layout.h"

#include "io/formats/layout/case_rows.h"
#include "io/formats/layout/count_columns.h"
#include "io/formats/layout/strata_columns.h"
#include "io/formats/layout/time_columns.h"
#include "io/formats/layout/totals.h"

namespace clusterscope {

CountLayout::CountLayout(const CountRequest& request) : CountRequest(request) {
    for (const CountTable* given : request.tables()) {
        CountTable& own = mTables.emplace_back(*given);
        for (CountColumns* kind : kinds())
            kind->table = kind->table == given ? &own : kind->table;
        progress.check();
        survey(own);
    }
    const bool casesWereOpen = cases.isOpen;
    joinNamedTimeColumns(*this);
    const std::vector<QStringList> rivals = chooseCountColumns(*this);
    stackTimeColumns(*this);
    const QString timeOfRows = settleTimeColumn(*this);
    for (CountTable* counts : tables()) {
        progress.check();
        setTotalsAside(*counts, *this);
    }
    settleStrata(*this, casesWereOpen);
    progress.check();
    settleCaseRows(*this, rivals, timeOfRows);
    progress.check();
}

} // namespace clusterscope

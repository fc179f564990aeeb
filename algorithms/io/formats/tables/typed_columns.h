#pragma once

#include "io/formats/tables/text_table.h"
#include "io/table/table.h"

namespace clusterscope {

struct TypingOptions {
    /// Columns that are dates, or text, whatever they look like.
    QStringList dates;
    QStringList texts;
    DateOrder order = DateOrder::Automatic;
    Notify notify = ignoreNote;
    Progress progress;
};

/// Gives each column the type of its cells: whole numbers, numbers, dates or text. Nothing is lost: codes with leading
/// zeros, dates with a time of day, and numbers among which one cannot be read stay text, the last with a note. Dates
/// whose order of day and month stays open are refused.
Table typedColumns(const TextTable& table, const TypingOptions& options = {});

} // namespace clusterscope

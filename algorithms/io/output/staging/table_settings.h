#pragma once

#include "io/layers/log.h"
#include "io/output/staging/server_table.h"

namespace clusterscope {

/// Gives the PostgreSQL table `successor` the grants and indexes of the table that it is to replace, and warns of
/// whatever else that table has and the new one will lack. Returns the statements that give the indexes their names
/// once the earlier table is gone.
///
/// Refuses a table with row-level security, as its grants would then show every row.
QString takeOverFromEarlier(const ServerTable& earlier, const QString& successor, Log& log);

} // namespace clusterscope

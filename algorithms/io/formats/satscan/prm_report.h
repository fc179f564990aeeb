#pragma once

#include "io/formats/satscan/prm_study.h"

#include <QDateTime>

namespace clusterscope {

/// What the main report says of the run itself.
struct PrmRunFacts {
    /// Such as "ClusterScope v1.2.0".
    QString program;
    QDateTime started;
    QDateTime ended;
    /// The names of the other result files.
    QStringList files;
    /// The warnings, each in whole sentences.
    QStringList notes;
};

/// The main text report. Scripts find its figures by SaTScan's labels, and rsatscan by the numbers of their lines, so
/// the labels are never translated. `col` and `sci` are those tables of prmResultTable().
QString prmReportText(const PrmStudy& study, const ScanResult& result, const Table& col, const Table& sci,
                      const PrmRunFacts& facts);

} // namespace clusterscope

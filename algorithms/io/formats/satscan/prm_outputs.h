#pragma once

#include "io/formats/satscan/prm_file.h"

class QDir;

namespace clusterscope {

/// The result files that a parameter file asks for.
struct PrmOutputs {
    PrmOutputs() = default;
    explicit PrmOutputs(const PrmFile& prm);

    /// With today's date in it, if it asks for that.
    QString resultsFile;
    /// The endings of the tables, such as "col.dbf".
    QStringList tables;
    bool headsColumns = false;
    bool asksForShapefiles = false;
    /// The keys that ask for maps and graphs, which are not written.
    QStringList unwrittenKeys;

    // These shape the main report.
    QString title;
    bool reportsRanks = false;
    bool reportsCriticalValues = false;
    bool reportsGiniCoefficients = false;
};

/// The names of a study's result files, and what keeps them from its input.
class PrmResultNames {
public:
    /// They are named after ResultsFile, or else after the parameter file at `prmPath`. It refuses nothing.
    PrmResultNames(const PrmFile& prm, const QString& prmPath);

    /// That of the main report.
    const QString& main() const { return mMain; }
    /// The main report's name with this ending, such as "col.dbf", in place of its own.
    QString with(const QString& ending) const;
    /// The paths of the parameter file, and of every file that it names and that exists.
    const QStringList& inputs() const { return mInputs; }
    /// The files in a folder that could pass for results of this study, but for those that belong to its input.
    QStringList earlierIn(const QDir& folder) const;

private:
    QString mMain;
    QStringList mEndings;
    QStringList mInputs;
};

/// The path that ResultsFile stands for. A bare name is beside the parameter file, and so is one in a Windows folder
/// that is not there. Refuses any other folder that does not exist, and a path that is not a plain file's.
QString prmResultsPath(const PrmFile& prm, const QString& prmPath, const Notify& notify);

} // namespace clusterscope

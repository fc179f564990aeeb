#pragma once

#include "io/formats/satscan/prm_report.h"

namespace clusterscope {

/// The files that one run of a parameter file writes, as SaTScan would: the main report, tables and Shapefiles.
class ResultFolder {
public:
    /// The study and the names must outlive it. With `defaultsToAll`, a study that asks for no table gets all but .llr.
    ResultFolder(const PrmStudy& study, const PrmResultNames& names, bool defaultsToAll);

    /// The names of all the files.
    QStringList files() const;
    /// Says what the study asks for and does not get.
    void noteOmissions(const Notify& notify) const;
    /// `title` begins the message if a file cannot be written.
    void write(const QDir& into, const ScanResult& result, PrmRunFacts facts, const QString& title,
               const Progress& progress) const;

private:
    bool hasShapefiles() const { return mEndings.contains("col.shp"); }

    const PrmStudy& mStudy;
    const PrmResultNames& mNames;
    /// Of a Shapefile, that of its main file and its table.
    QStringList mEndings;
};

} // namespace clusterscope

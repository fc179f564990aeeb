#include "io/formats/satscan/prm_outputs.h"

#include "io/formats/satscan/prm_sources.h"

#include <QDir>

#include <filesystem>

namespace clusterscope {
namespace {

/// Keys, and the endings of the files that they ask for.
using KeyAndEnding = std::pair<const char*, const char*>;
constexpr std::array tableKeys{
    KeyAndEnding{"MostLikelyClusterEachCentroid", "col"}, KeyAndEnding{"CensusAreasReportedClusters", "gis"},
    KeyAndEnding{"IncludeRelativeRisksCensusAreas", "rr"}, KeyAndEnding{"MostLikelyClusterCaseInfoEachCentroid", "sci"},
    KeyAndEnding{"SaveSimLLRs", "llr"}};
constexpr std::array pictureKeys{
    KeyAndEnding{"OutputGoogleEarthKML", "kml kmz"}, KeyAndEnding{"OutputGoogleMaps", "clustermap.html"},
    KeyAndEnding{"OutputCartesianGraph", "cluster.html"}, KeyAndEnding{"OutputTemporalGraphHTML", "temporal.html"}};

bool asksForPicture(const PrmFile& prm, const char* key) {
    return prm.word(key).startsWith('y', Qt::CaseInsensitive);
}

QString nameOfResultsFile(const PrmFile& prm) {
    return prm.fileName("ResultsFile").replace('\\', '/').replace(':', '/').section('/', -1);
}

/// Whether a file is that input, or one of the files of a Shapefile or dBase file that is.
bool belongsToInput(const QFileInfo& file, const QFileInfo& input) {
    const auto areOne = [](const QString& one, const QString& other) {
        std::error_code missing;
        return std::filesystem::equivalent(one.toStdU16String(), other.toStdU16String(), missing);
    };
    const QStringList parts{"shp", "shx", "dbf", "prj", "cpg", "qix", "sbn", "sbx"};
    return areOne(file.filePath(), input.filePath()) ||
           (parts.contains(input.suffix().toLower()) && parts.contains(file.suffix()) &&
            areOne(file.dir().filePath(file.completeBaseName() + '.' + input.suffix()), input.filePath()));
}

} // namespace

PrmOutputs::PrmOutputs(const PrmFile& prm)
    : resultsFile(prm.fileName("ResultsFile")), headsColumns(prm.flag("PrintAsciiColumnHeaders")),
      asksForShapefiles(prm.flag("OutputShapefiles")), title(prm.text("ResultsTitle")),
      reportsRanks(prm.flag("ReportClusterRank")), reportsCriticalValues(prm.flag("CriticalValue")),
      reportsGiniCoefficients(prm.flag("ReportGiniIndexCoefficents")) {
    for (const auto& [key, kind] : tableKeys)
        for (const auto& [format, ending] : {KeyAndEnding{"ASCII", ".txt"}, {"DBase", ".dbf"}})
            if (prm.flag(QString(key) + format))
                tables << QString(kind) + ending;
    for (const auto& [key, endings] : pictureKeys)
        if (asksForPicture(prm, key))
            unwrittenKeys << key;
}

PrmResultNames::PrmResultNames(const PrmFile& prm, const QString& prmPath)
    : mMain(nameOfResultsFile(prm)), mInputs{prmPath} {
    if (const QFileInfo file(prmPath); mMain.isEmpty() || mMain.startsWith('.'))
        mMain = file.completeBaseName() + (file.suffix().toLower() == "txt" ? ".out" : ".txt");
    for (const auto& [key, kind] : tableKeys)
        for (const char* format : {".txt", ".dbf", ".cpg"})
            mEndings << QString(kind) + format;
    for (const char* kind : {"col", "gis", "col.edges"})
        for (const char* part : {".shp", ".shx", ".prj", ".qix", ".sbn", ".sbx"})
            mEndings << QString(kind) + part;
    // A map is taken for a result only if the study asks for one.
    for (const auto& [key, endings] : pictureKeys)
        if (asksForPicture(prm, key))
            mEndings << QString(endings).split(' ');
    const PrmFolder folder = folderOfPrm(prmPath, {}, ignoreNote);
    for (const QString& written : prm.namedInputs())
        if (const QString path = folder.locate(written); !path.isEmpty() && !mInputs.contains(path))
            mInputs << path;
}

QString PrmResultNames::with(const QString& ending) const {
    return QFileInfo(mMain).completeBaseName() + '.' + ending;
}

QStringList PrmResultNames::earlierIn(const QDir& folder) const {
    QStringList names{mMain, QFileInfo(mMain).completeBaseName() + "_gini.html"};
    for (const QString& ending : mEndings)
        names << with(ending);
    QStringList earlier;
    for (const QString& name : names) {
        const QFileInfo file(folder.filePath(name));
        if (file.isFile() &&
            std::ranges::none_of(mInputs, [&](const QString& input) { return belongsToInput(file, QFileInfo(input)); }))
            earlier << name;
    }
    return earlier;
}

QString prmResultsPath(const PrmFile& prm, const QString& prmPath, const Notify& notify) {
    const QString written = prm.fileName("ResultsFile");
    const QString name = nameOfResultsFile(prm);
    if (name.isEmpty() || name.startsWith('.'))
        refuse(tr("%1 must name the file for the results, such as results.txt.", prm.where("ResultsFile")));
    QDir folder = QFileInfo(QString(written).replace('\\', '/')).absoluteDir();
    const bool isOfWindows = written.contains('\\') || written.indexOf(':') == 1;
    if (written == name || (isOfWindows && !folder.exists())) {
        folder = QFileInfo(prmPath).absoluteDir();
        if (written != name)
            notify(tr("%1 is in a folder that does not exist here, so the results go beside the parameter file.",
                      prm.where("ResultsFile")));
    }
    const QFileInfo file(folder.filePath(name));
    if (!folder.exists())
        refuse(tr("%1 is in a folder that does not exist. Create the folder or choose another.",
                  prm.where("ResultsFile")));
    if (file.exists() && !file.isFile())
        refuse(tr("%1 is a folder or device, not a file. Give the name of a file.", prm.where("ResultsFile")));
    return file.filePath();
}

} // namespace clusterscope

#include "io/formats/satscan/prm_sources.h"

#include "io/table/table.h"
#include "methods/shared/geometry/geometry.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <QDir>

namespace clusterscope {
namespace {

enum class PrmSourceType { Delimited, Dbase, Shapefile };

struct ImportedRows {
    std::vector<TextLine> lines;
    /// A Shapefile gives a centre for each line.
    std::vector<Point> centres;
};

QString fileInAnyCase(const QDir& folder, const QString& relative) {
    const QFileInfo file(folder.filePath(relative));
    if (file.isFile())
        return QDir::cleanPath(file.absoluteFilePath());
    for (const QString& name : file.dir().entryList(QDir::Files))
        if (name.compare(file.fileName(), Qt::CaseInsensitive) == 0)
            return QDir::cleanPath(file.dir().absoluteFilePath(name));
    return {};
}

QStringList splitAtDelimiter(const QString& line, QChar delimiter, QChar quote) {
    QStringList words{QString()};
    bool isQuoted = false;
    for (const QChar letter : line) {
        if (letter == quote)
            isQuoted = !isQuoted;
        else if ((letter == delimiter || (delimiter == u' ' && letter == u'\t')) && !isQuoted)
            words << QString();
        else
            words.last() += letter;
    }
    for (QString& word : words)
        word = word.trimmed();
    return words;
}

ImportedRows delimitedRows(const QString& text, const PrmFile& prm, const QString& key, const Progress& progress) {
    const QString delimiter = prm.text(key + QStringLiteral("-SourceDelimiter"));
    const QChar quote = prm.text(key + QStringLiteral("-SourceGrouper"), "\"").front();
    const int skipped = prm.whole(key + QStringLiteral("-SourceSkip"), 0, 0, 1'000'000) +
                        (prm.flag(key + QStringLiteral("-SourceFirstRowHeader")) ? 1 : 0);
    const QStringList lines = text.split('\n');
    // White space is written in quotes, or not at all.
    const QChar separator =
        delimiter.isEmpty() ? QChar(' ') : delimiter.at(delimiter.size() == 3 && delimiter.startsWith('"') ? 1 : 0);
    ImportedRows rows;
    for (int line = skipped; line < lines.size(); ++line) {
        progress.step(line, lines.size());
        QStringList words = splitAtDelimiter(lines[line], separator, quote);
        if (separator == u' ')
            words.removeAll(QString());
        if (!words.join(QString()).isEmpty())
            rows.lines.push_back({line + 1, words});
    }
    return rows;
}

ImportedRows dbaseRows(const QString& path, const Progress& progress) {
    RegisterOGRShape();
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const std::array<const char*, 2> drivers{"ESRI Shapefile", nullptr};
    const GDALDatasetUniquePtr file(GDALDataset::Open(path.toUtf8().constData(), GDAL_OF_VECTOR, drivers.data()));
    if (!file || file->GetLayerCount() != 1)
        refuse(tr("%1 cannot be read as a dBase file or Shapefile. Check its SourceType.", fileLabel(path)));
    ImportedRows rows;
    for (const OGRFeatureUniquePtr& feature : file->GetLayer(0)) {
        progress.check();
        TextLine& line = rows.lines.emplace_back(TextLine{static_cast<int>(rows.lines.size()) + 1, {}});
        for (int field = 0; field < feature->GetFieldCount(); ++field)
            line.words << QString::fromUtf8(feature->GetFieldAsString(field)).trimmed();
        OGRPoint centre;
        const bool isPlaced = feature->GetGeometryRef() != nullptr &&
                              feature->GetGeometryRef()->Centroid(&centre) == OGRERR_NONE && centre.IsEmpty() == 0;
        rows.centres.push_back(isPlaced ? Point{centre.getX(), centre.getY()} : Point{nullNumber, nullNumber});
    }
    return rows;
}

/// What one entry of a field map gives for a row.
QString mappedWord(const QString& entry, const ImportedRows& rows, std::size_t row) {
    if (const int column = entry.toInt(); column > 0)
        return rows.lines[row].words.value(column - 1);
    if (entry == QStringLiteral("onecount"))
        return QStringLiteral("1");
    if (entry == QStringLiteral("generatedid"))
        return QStringLiteral("location%1").arg(row + 1);
    if (entry == QStringLiteral("unspecifiedpopdate"))
        return QStringLiteral("unspecified");
    return QString::number(entry == QStringLiteral("shapex") ? rows.centres[row].x : rows.centres[row].y, 'g', 17);
}

void applyFieldMap(ImportedRows& rows, const PrmFile& prm, const QString& key, bool hasShapes) {
    QStringList entries = prm.word(key).toLower().remove(' ').split(',', Qt::SkipEmptyParts);
    entries.removeAll(QStringLiteral("0"));
    QStringList named{"onecount", "generatedid", "unspecifiedpopdate"};
    if (hasShapes)
        named << QStringLiteral("shapex") << QStringLiteral("shapey");
    for (const QString& entry : entries)
        if (entry.toInt() <= 0 && !named.contains(entry))
            refuse(tr("%1 has %2, which is neither a column's number nor one of %3.", prm.where(key), inQuotes(entry),
                      listText(named)));
    for (std::size_t row = 0; row < rows.lines.size() && !entries.isEmpty(); ++row) {
        QStringList words;
        for (const QString& entry : entries)
            words << mappedWord(entry, rows, row);
        rows.lines[row].words = words;
    }
}

} // namespace

PrmFolder folderOfPrm(const QString& prmPath, const QString& encoding, const Notify& notify) {
    const auto locate = [folder = QFileInfo(prmPath).absoluteDir(), notify](const QString& written) {
        const QString path = QString(written).replace('\\', '/');
        if (path.contains('/') && QFileInfo(path).isFile())
            return QDir::cleanPath(QFileInfo(path).absoluteFilePath());
        if (QString beside = fileInAnyCase(folder, path); !beside.isEmpty())
            return beside;
        const QStringList parts = path.split('/', Qt::SkipEmptyParts);
        for (int kept = 1; kept <= parts.size(); ++kept) {
            const QString tail = QStringList(parts.mid(parts.size() - kept)).join('/');
            if (QString found = fileInAnyCase(folder, tail); !found.isEmpty()) {
                notify(Finding::reading(tr("There is no %1, so %2 beside the parameter file was read.",
                                           inQuotes(written), inQuotes(tail))));
                return found;
            }
        }
        return QString();
    };
    // A day without cases leaves a file without bytes.
    const auto readText = [encoding, notify](const QString& path) {
        const QFileInfo file(path);
        return file.isFile() && file.size() == 0 ? QString() : readTextFile(path, encoding, notify);
    };
    return {locate, readText};
}

SaTScanLines PrmSources::read(const QString& key, const QStringList& layout) {
    if (!mPrm.has(key))
        refuse(tr("%1 must name a file for this analysis.", mPrm.where(key)));
    const QString path = mFolder.locate(mPrm.fileName(key));
    if (path.isEmpty())
        refuse(
            tr("%1 names a file that is not there, nor beside the parameter file. Copy it there, or correct the path.",
               mPrm.where(key)));
    mPaths << path;
    const QString typeKey = key + QStringLiteral("-SourceType");
    const bool isDbase = path.endsWith(QStringLiteral(".dbf"), Qt::CaseInsensitive);
    const bool isShapefile = path.endsWith(QStringLiteral(".shp"), Qt::CaseInsensitive);
    if (!mPrm.hasSourceKeys(key) && !isDbase && !isShapefile)
        return {SaTScanFile{mFolder.readText(path), fileLabel(path)}, layout};

    const auto type = static_cast<PrmSourceType>(mPrm.whole(typeKey, isShapefile ? 2 : isDbase ? 1 : 0, 0, 2));
    ImportedRows rows = type == PrmSourceType::Delimited ? delimitedRows(mFolder.readText(path), mPrm, key, mProgress)
                                                         : dbaseRows(path, mProgress);
    applyFieldMap(rows, mPrm, key + QStringLiteral("-SourceFieldMap"), type == PrmSourceType::Shapefile);
    for (TextLine& line : rows.lines)
        while (!line.words.isEmpty() && line.words.last().isEmpty())
            line.words.removeLast();
    return {fileLabel(path), std::move(rows.lines), layout};
}

} // namespace clusterscope

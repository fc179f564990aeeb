#include "io/formats/text/text_file.h"

#include "io/formats/text/code_pages.h"
#include "methods/shared/control/limits.h"

#include <QFile>
#include <QFileInfo>
#include <QRegularExpression>
#include <QtEndian>
#include <cpl_error.h>
#include <cpl_vsi.h>

#include <algorithm>
#include <memory>

namespace clusterscope {
namespace {

QString fromUtf16Bytes(const QByteArray& bytes, bool bigEndian) {
    QString text(bytes.size() / 2, QChar());
    if (bigEndian)
        qFromBigEndian<quint16>(bytes.constData(), text.size(), text.data());
    else
        qFromLittleEndian<quint16>(bytes.constData(), text.size(), text.data());
    // The round trip replaces halves of surrogate pairs, on which regular expressions would give up.
    return QString::fromUtf8(text.remove(QChar()).toUtf8());
}

/// Digits, separators and line ends have a zero byte in UTF-16, so it shows even without a byte-order mark.
std::optional<QString> asUtf16(const QByteArray& bytes) {
    int zerosAt[2] = {0, 0};
    const auto sample = static_cast<int>(std::min<qsizetype>(bytes.size(), 4096));
    for (int index = 0; index < sample; ++index)
        zerosAt[index % 2] += bytes[index] == '\0' ? 1 : 0;
    const auto prevails = [&](int side) { return zerosAt[side] > sample / 8 && zerosAt[side] > 4 * zerosAt[1 - side]; };
    if (bytes.startsWith("\xFF\xFE") || prevails(1))
        return fromUtf16Bytes(bytes, false);
    if (bytes.startsWith("\xFE\xFF") || prevails(0))
        return fromUtf16Bytes(bytes, true);
    return std::nullopt;
}

bool isBinary(const QByteArray& bytes) {
    const QByteArray start = bytes.left(1024);
    const auto controls = std::ranges::count_if(start, [](char byte) { return byte > 0 && byte < '\b'; });
    return controls > 2 || start.startsWith(QByteArray("SQLite format 3", 16));
}

/// A few words around the first letter outside ASCII, by which a user can tell whether the encoding is right.
QString firstForeignWords(const QString& text) {
    static const QRegularExpression words(QStringLiteral("[A-Za-z]{0,15}[^\\x00-\\x7F][^,;\\t\\r\\n\"]{0,15}"));
    return words.match(text).captured();
}

QString fromGuessedEncoding(const QByteArray& bytes, const Notify& notify, const QString& label) {
    const QString guess = guessCodePage(bytes);
    const auto text = guess.isEmpty() ? std::nullopt : fromCodePage(bytes, guess);
    if (!text)
        refuse(tr("%1 is not in UTF-8, and its encoding cannot be told safely. Set the encoding parameter (such as "
                  "Big5, Shift-JIS, GBK or Windows-1252), or save the file as UTF-8.",
                  label));
    notify(tr("%1 was read as %2, which gives %3. If that is garbled, set the encoding parameter.", label, guess,
              inQuotes(firstForeignWords(*text))));
    return *text;
}

QString fromBytes(const QByteArray& bytes, const QString& encoding, const Notify& notify, const QString& label) {
    const bool marked = bytes.startsWith("\xEF\xBB\xBF");
    const bool saidUnicode = marked || encoding.startsWith(QStringLiteral("utf"), Qt::CaseInsensitive);
    if (!encoding.isEmpty() && !saidUnicode) {
        if (!isKnownCodePage(encoding))
            refuse(tr("The encoding %1 is not known. Use a name such as UTF-8, Big5, Shift-JIS, GBK or Windows-1252.",
                      inQuotes(encoding)));
        if (auto text = fromCodePage(bytes, encoding))
            return *text;
    }
    QString text = QString::fromUtf8(bytes);
    const auto damaged = text.count(QChar::ReplacementCharacter) - bytes.count("\xEF\xBF\xBD");
    if (damaged <= 0) {
        if (const QString garbled = garbledWordIn(text); !garbled.isEmpty())
            notify(Finding::doubt(tr("%1 has garbled text, such as %2: it was once saved in the wrong encoding. Names "
                                     "and IDs like that may not match. Export it again from its source.",
                                     label, inQuotes(garbled))));
        return text;
    }
    const auto foreign = std::ranges::count_if(text, [](QChar letter) { return letter.unicode() >= 0x80; });
    if (marked || foreign >= 4 * damaged) {
        const auto line = text.left(text.indexOf(QChar::ReplacementCharacter)).count(u'\n') + 1;
        notify(Finding::doubt(tr("%1 is in UTF-8 but has %2 damaged letter(s), the first in line %3. Names and IDs "
                                 "with them may not match: correct them, or export the file again.",
                                 label, damaged, line)));
        return text;
    }
    if (!encoding.isEmpty())
        refuse(
            tr("%1 is not in the encoding %2. Name another, or none to have it detected.", label, inQuotes(encoding)));
    return fromGuessedEncoding(bytes, notify, label);
}

QStringList wordsOfLine(QStringView line, const QString& alsoSeparators) {
    QStringList words;
    const auto separates = [&](QChar letter) { return letter.isSpace() || alsoSeparators.contains(letter); };
    for (auto at = line.begin(); (at = std::find_if_not(at, line.end(), separates)) != line.end();) {
        const auto closing = *at == u'"' ? std::find(at + 1, line.end(), u'"') : line.end();
        if (closing != line.end()) {
            words << QStringView(at + 1, closing).toString();
            at = closing + 1;
        } else {
            const auto end = std::find_if(at, line.end(), separates);
            words << QStringView(at, end).toString();
            at = end;
        }
    }
    return words;
}

} // namespace

QString garbledWordIn(const QString& text) {
    // The mark of a lost letter, or the two signs that a letter of UTF-8 becomes when it is read as Windows-1252.
    static const QRegularExpression garbled(QStringLiteral(u"\uFFFD|[\u00C3\u00C2][\u00A1-\u00BF]"));
    const auto at = text.indexOf(garbled);
    return at < 0 ? QString() : firstForeignWords(text.mid(std::max<qsizetype>(at - 8, 0), 40));
}

QString fileLabel(const QString& path) {
    return tr("File %1", inQuotes(QFileInfo(path).fileName()));
}

void checkTableFile(const QString& path) {
    const QFileInfo file(path);
    if (!file.isFile() || !file.isReadable())
        refuse(tr("The file \"%1\" does not exist or cannot be read. Check the path.", path));
    if (file.size() == 0)
        refuse(tr("%1 is empty. Export it again.", fileLabel(path)));
    if (file.size() > limits::tableFileBytes)
        refuse(tr("%1 has %2 MB; the limit is %3 MB. Remove the columns you do not need, or use a GeoPackage.",
                  fileLabel(path), file.size() / 1'000'000, limits::tableFileBytes / 1'000'000));
}

QString decodeText(const QByteArray& bytes, const QString& encoding, const Notify& notify, const QString& label) {
    std::optional<QString> text = asUtf16(bytes);
    if (!text) {
        if (isBinary(bytes))
            refuse(tr("%1 is not a text file. Save it as CSV, XLSX or ODS.", label));
        text = fromBytes(bytes.contains('\0') ? QByteArray(bytes).replace('\0', "") : bytes, encoding.trimmed(), notify,
                         label);
    }
    // Files joined end to end have byte-order marks within them, and DOS ended its files with 0x1A.
    text->remove(QChar(QChar::ByteOrderMark)).remove(u'\x1A');
    return text->replace(QStringLiteral("\r\n"), QStringLiteral("\n")).replace(u'\r', u'\n');
}

QString readTextFile(const QString& path, const QString& encoding, const Notify& notify) {
    checkTableFile(path);
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    CPLErrorReset();
    const QString source = path.endsWith(QStringLiteral(".gz"), Qt::CaseInsensitive) ? "/vsigzip/" + path : path;
    GByte* bytes = nullptr;
    vsi_l_offset size = 0;
    const bool isRead =
        VSIIngestFile(nullptr, source.toUtf8().constData(), &bytes, &size, limits::tableFileBytes) != FALSE;
    const std::unique_ptr<GByte, decltype(&VSIFree)> owner(bytes, VSIFree);
    if (!isRead || CPLGetLastErrorType() == CE_Failure)
        refuse(tr("%1 cannot be read: %2. Close it in other programs, and check that it is complete and has at most %3 "
                  "MB of text.",
                  fileLabel(path), CPLGetLastErrorMsg(), limits::tableFileBytes / 1'000'000));
    return decodeText(QByteArray::fromRawData(reinterpret_cast<const char*>(bytes), static_cast<int>(size)), encoding,
                      notify, fileLabel(path));
}

QString undeclaredDbaseEncoding(const QString& path) {
    if (!path.endsWith(QStringLiteral(".shp"), Qt::CaseInsensitive) &&
        !path.endsWith(QStringLiteral(".dbf"), Qt::CaseInsensitive))
        return {};
    QFile file(path.chopped(3) + (path.back().isUpper() ? QStringLiteral("DBF") : QStringLiteral("dbf")));
    const QByteArray bytes = file.open(QIODevice::ReadOnly) ? file.read(4'000'000) : QByteArray();
    // After 32 bytes, each field has 32 that begin with its name; then come the records, padded with spaces.
    const int records = bytes.size() > 32 ? static_cast<uchar>(bytes[8]) + 256 * static_cast<uchar>(bytes[9]) : 0;
    QByteArray text;
    for (int field = 32; field + 32 < std::min<qsizetype>(records, bytes.size()); field += 32)
        text += QByteArray(bytes.mid(field, 10).constData()) + ',';
    text += bytes.mid(records).simplified().replace(' ', ',').replace('\0', ',');
    // Cutting a text to its field's width may halve a letter of UTF-8.
    const QString asUtf8 = QString::fromUtf8(text);
    const auto foreign = std::ranges::count_if(asUtf8, [](QChar letter) { return letter.unicode() >= 0x80; });
    return 4 * asUtf8.count(QChar::ReplacementCharacter) > foreign ? guessCodePage(text) : QString();
}

std::vector<TextLine> splitIntoWords(const QString& text, const QString& alsoSeparators) {
    std::vector<TextLine> lines;
    int number = 0;
    for (auto start = text.begin(); start != text.end();) {
        const auto end = std::find(start, text.end(), u'\n');
        ++number;
        if (QStringList words = wordsOfLine(QStringView(start, end), alsoSeparators); !words.isEmpty())
            lines.push_back({number, std::move(words)});
        start = end == text.end() ? end : end + 1;
    }
    return lines;
}

} // namespace clusterscope

#include "io/formats/text/code_pages.h"

#include <QHash>
#include <QRegularExpression>
#include <QSet>

#include <cpl_conv.h>
#include <cpl_error.h>
#include <cpl_string.h>
#include <uchardet/uchardet.h>

#include <algorithm>
#include <array>
#include <memory>

namespace clusterscope {
namespace {

/// Files named after a standard were nearly always written in the Windows code page that extends it.
QByteArray iconvName(const QString& name) {
    static const QHash<QString, QByteArray> windows{
        {"BIG5", "CP950"},    {"SHIFTJIS", "CP932"}, {"SJIS", "CP932"},        {"GB2312", "GB18030"},
        {"GBK", "GB18030"},   {"EUCKR", "CP949"},    {"UHC", "CP949"},         {"ISO88591", "CP1252"},
        {"LATIN1", "CP1252"}, {"ANSI", "CP1252"},    {"WINDOWS1252", "CP1252"}};
    return windows.value(name.toUpper().remove(u'-').remove(u'_').remove(u' '), name.toLatin1());
}

QByteArray recoded(const QByteArray& bytes, const char* from, const char* to) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const std::unique_ptr<char, void (*)(void*)> result(CPLRecode(bytes.constData(), from, to), VSIFree);
    return result.get();
}

bool isHighByte(char byte) {
    return static_cast<uchar>(byte) >= 0x80;
}

/// The distinct cells that hold a byte outside ASCII. Numbers and repeats would only mislead the detector.
QByteArray foreignCells(const QByteArray& bytes) {
    const auto separates = [](char byte) {
        return byte == ',' || byte == ';' || byte == '"' || (byte > 0 && byte < ' ');
    };
    QSet<QByteArray> seen;
    QByteArray sample;
    for (auto start = bytes.begin(); start != bytes.end() && sample.size() < 100'000;) {
        const auto end = std::find_if(start, bytes.end(), separates);
        if (std::any_of(start, end, isHighByte)) {
            const QByteArray cell(start, static_cast<int>(end - start));
            if (!seen.contains(cell))
                sample += *seen.insert(cell) + ' ';
        }
        start = end == bytes.end() ? end : end + 1;
    }
    return sample;
}

QString detectedCodePage(const QByteArray& sample) {
    const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), sample.constData(), static_cast<std::size_t>(sample.size()));
    uchardet_data_end(detector.get());
    return QString::fromLatin1(uchardet_get_charset(detector.get()));
}

/// In Latin scripts accented letters stand among plain ones; in the others whole words are outside ASCII.
bool isLatinScript(const QByteArray& sample) {
    std::size_t high = 0;
    std::size_t inLongRuns = 0;
    std::size_t run = 0;
    for (const char byte : sample) {
        inLongRuns += !isHighByte(byte) && run >= 3 ? run : 0;
        run = isHighByte(byte) ? run + 1 : 0;
        high += run > 0 ? 1 : 0;
    }
    const auto plain = static_cast<std::size_t>(
        std::ranges::count_if(sample, [](char byte) { return byte >= 'a' && !isHighByte(byte); }));
    return inLongRuns * 5 <= high && (plain >= high || high <= 2);
}

/// Whether Windows-1252 makes words of it, with no sign or Icelandic letter within them.
bool readsAsWesternEuropean(const QByteArray& sample) {
    static const QRegularExpression odd(QStringLiteral(
        u"\\p{L}[\u00A1-\u00A9\u00AB\u00AC\u00AF\u00B1-\u00B3\u00B6\u00B8\u00B9\u00BC-\u00BF\u00D7\u00F7]\\p{L}|"
        u"[\u00F0\u00FD\u00FE\u00D0\u00DD\u00DE\u0161\u017E\u0160\u017D\u0178\u0192\u02C6\u2030\u2039]"));
    const auto text = fromCodePage(sample, QStringLiteral("Windows-1252"));
    return text && !text->contains(odd);
}

/// A double-byte code page, and the part of it that holds the letters of everyday use.
struct DoubleByteCodePage {
    const char* name;
    bool (*isEveryday)(uchar lead, uchar trail);
};

constexpr std::array<DoubleByteCodePage, 4> doubleByteCodePages{{
    {"Big5", [](uchar lead, uchar) { return lead >= 0xA1 && lead <= 0xC6; }},
    {"Shift-JIS", [](uchar lead, uchar) { return lead <= 0x98; }},
    {"GBK", [](uchar lead, uchar trail) { return trail >= 0xA1 && (lead <= 0xA3 || lead >= 0xB0) && lead <= 0xD7; }},
    {"EUC-KR", [](uchar lead, uchar trail) { return trail >= 0xA1 && (lead <= 0xA3 || lead >= 0xB0) && lead <= 0xC8; }},
}};

bool readsAsEverydayLetters(const QByteArray& sample, const DoubleByteCodePage& codePage) {
    int letters = 0;
    int everyday = 0;
    for (int index = 0; index + 1 < sample.size(); ++index) {
        if (isHighByte(sample[index])) {
            ++letters;
            everyday += codePage.isEveryday(sample[index], sample[index + 1]) ? 1 : 0;
            ++index;
        }
    }
    return letters >= 2 && everyday * 10 >= letters * 9 && fromCodePage(sample, QString::fromLatin1(codePage.name));
}

} // namespace

bool isKnownCodePage(const QString& name) {
    return CPLCanRecode("a", iconvName(name).constData(), CPL_ENC_UTF8) != 0;
}

std::optional<QString> fromCodePage(const QByteArray& bytes, const QString& name) {
    const QByteArray codePage = iconvName(name);
    const QByteArray utf8 = recoded(bytes, codePage.constData(), CPL_ENC_UTF8);
    // GDAL skips the bytes that it cannot convert, which shows on the way back.
    if (CPLIsUTF8(utf8.constData(), -1) == 0 ||
        recoded(utf8, CPL_ENC_UTF8, codePage.constData()).size() != bytes.size())
        return std::nullopt;
    return QString::fromUtf8(utf8);
}

// The packaged detectors are made for running text. Of the nine small tables of place names in text_file_test.cpp,
// uchardet 0.0.7 reads six rightly, ICU 72 four and libchardet 1.0.4 seven, and each reads at least one as the wrong
// letters. So uchardet's answer is taken only where the structure of the bytes agrees with it.
QString guessCodePage(const QByteArray& bytes) {
    const QByteArray sample = foreignCells(bytes);
    QString detected = detectedCodePage(sample);
    const auto evidence = std::ranges::count_if(sample, isHighByte);
    if (isLatinScript(sample)) {
        if (readsAsWesternEuropean(sample))
            return QStringLiteral("Windows-1252");
        if (evidence >= 20)
            return detected;
    }
    if (detected == QStringLiteral("EUC-JP") && evidence >= 20)
        return detected;
    QStringList fitting;
    for (const DoubleByteCodePage& codePage : doubleByteCodePages) {
        if (readsAsEverydayLetters(sample, codePage)) {
            fitting << QString::fromLatin1(codePage.name);
            if (iconvName(fitting.back()) == iconvName(detected))
                return fitting.back();
        }
    }
    if (fitting.size() == 1)
        return fitting.front();
    return fitting.isEmpty() && evidence >= 40 && iconvName(detected) != "CP1252" ? detected : QString();
}

} // namespace clusterscope

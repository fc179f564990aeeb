#include "io/formats/satscan/prm_file.h"

#include "io/formats/satscan/prm_keys.h"
#include "io/formats/values/numbers.h"

#include <QLocale>
#include <QRegularExpression>

#include <cmath>

namespace clusterscope {

PrmFile::PrmFile(const SaTScanFile& file, const QString& overrides, Notify notify)
    : mLabel(file.label), mNotify(std::move(notify)) {
    const auto entryOf = [&](const QString& line, int number) {
        Entry entry{line.section('=', 0, 0).trimmed(), line.section('=', 1).trimmed(), number};
        if (namesPrmInput(entry.key) && !entry.value.isEmpty())
            mInputs << entry.value;
        return entry;
    };
    bool hasSection = false;
    int number = 0;
    for (const QString& written : file.text.split('\n')) {
        ++number;
        const QString line = written.trimmed();
        const auto equals = line.indexOf('=');
        hasSection = hasSection || (line.startsWith('[') && line.endsWith(']'));
        if (!hasSection || equals <= 0 || line.startsWith(';'))
            continue;
        const Entry entry = entryOf(line, number);
        mEntries.try_emplace(entry.key.toLower(), entry);
    }
    if (mEntries.empty())
        refuse(tr("%1 has no sections with keys, such as [Input] and CaseFile=. It is not a parameter file, or is a "
                  "positional one of SaTScan 3 or older: save that again from a newer SaTScan.",
                  mLabel));
    static const QRegularExpression between(R"(\n|; *(?=[\w-]+=))");
    for (const QString& written : overrides.trimmed().split(between, Qt::SkipEmptyParts)) {
        const Entry entry = entryOf(written, 0);
        if (!written.contains('=') || !isPrmKey(entry.key))
            refuse(tr("The override %1 is not one of SaTScan's keys with a value, such as EndDate=2024/6/30.",
                      inQuotes(written)));
        mEntries.insert_or_assign(entry.key.toLower(), entry);
    }
}

QString PrmFile::text(const QString& key, const QString& otherwise) const {
    const auto entry = mEntries.find(key.toLower());
    if (entry == mEntries.end() || entry->second.value.isEmpty())
        return otherwise;
    mRead.insert(entry->first);
    return entry->second.value;
}

QString PrmFile::word(const QString& key, const QString& otherwise) const {
    static const QRegularExpression comment(R"(\s*(;|#|//).*)");
    const QString value = text(key).remove(comment);
    return value.isEmpty() ? otherwise : value;
}

QString PrmFile::asFileName(QString written) const {
    if (written.size() > 1 && written.startsWith('"') && written.endsWith('"'))
        written = written.mid(1, written.size() - 2);
    // Only the names of months and weekdays depend on the case of their letter.
    for (const auto& [marks, format] : {std::pair{"<y> <year>", "yyyy"},
                                        {"<m> <month>", "M"},
                                        {"<0m> <0month>", "MM"},
                                        {"<d> <day>", "d"},
                                        {"<0d> <0day>", "dd"}})
        for (const QString& mark : QString(marks).split(' '))
            written.replace(mark, QLocale::c().toString(mToday, format), Qt::CaseInsensitive);
    for (const auto& [mark, format] : {std::pair{"<b>", "MMM"}, {"<B>", "MMMM"}, {"<a>", "ddd"}, {"<A>", "dddd"}})
        written.replace(mark, QLocale::c().toString(mToday, format));
    return written;
}

QStringList PrmFile::namedInputs() const {
    QStringList names;
    for (const QString& written : mInputs)
        names << asFileName(written);
    return names;
}

bool PrmFile::hasSourceKeys(const QString& key) const {
    const QString start = key.toLower() + QStringLiteral("-source");
    const auto next = mEntries.lower_bound(start);
    return next != mEntries.end() && next->first.startsWith(start);
}

QString PrmFile::leadingNumber(const QString& key) const {
    static const QRegularExpression number(R"(^([-+]?\d*[.,]?\d+(?:[eE][-+]?\d+)?)(?:\s*[%\p{L}(].*)?$)");
    QString written = word(key);
    const QRegularExpressionMatch parts = number.match(written);
    if (!parts.hasMatch())
        return written;
    QString read = parts.captured(1).replace(',', '.');
    if (read != written && mNoted.insert(key.toLower()).second)
        mNotify(parts.captured(1).contains(',')
                    ? Finding(tr("%1 was read as %2, where SaTScan stops at the comma. Write it with a decimal point.",
                                 where(key), read))
                    : Finding::reading(tr("%1 was read as %2.", where(key), read)));
    return read;
}

bool PrmFile::flag(const QString& key, bool otherwise) const {
    const QString value = word(key, otherwise ? "y" : "n").toLower();
    if (!QStringList{"y", "yes", "true", "1", "n", "no", "false", "0"}.contains(value))
        refuse(tr("%1 must be y or n.", where(key)));
    return QStringLiteral("yt1").contains(value.front());
}

double PrmFile::checked(const QString& key, const QString& written, double least, double most) const {
    const std::optional<double> value = parsePlainNumber(written.trimmed());
    if (!value || !(*value >= least && *value <= most))
        refuse(tr("%1 must be from %2 to %3.", where(key), least, most));
    return *value;
}

double PrmFile::number(const QString& key, double otherwise, double least, double most) const {
    return word(key).isEmpty() ? otherwise : checked(key, leadingNumber(key), least, most);
}

int PrmFile::whole(const QString& key, int otherwise, int least, int most) const {
    const double value = number(key, otherwise, least, most);
    if (value != std::round(value))
        refuse(tr("%1 must be a whole number.", where(key)));
    return static_cast<int>(value);
}

std::vector<double> PrmFile::numbers(const QString& key, std::vector<double> otherwise, double least,
                                     double most) const {
    if (word(key).isEmpty())
        return otherwise;
    std::vector<double> values;
    for (const QString& item : word(key).split(',', Qt::SkipEmptyParts))
        values.push_back(checked(key, item, least, most));
    return values;
}

QString PrmFile::where(const QString& key) const {
    const auto entry = mEntries.find(key.toLower());
    if (entry == mEntries.end())
        return tr("%1: %2, which is missing,", mLabel, key);
    if (entry->second.line == 0)
        return tr("The override %1=%2", entry->second.key, entry->second.value.left(200));
    return tr("%1, line %2: %3=%4", mLabel, QString::number(entry->second.line), entry->second.key,
              entry->second.value.left(200));
}

std::vector<PrmFile::Entry> PrmFile::inOrder() const {
    std::vector<Entry> entries;
    entries.reserve(mEntries.size());
    for (const auto& entry : mEntries)
        entries.push_back(entry.second);
    std::ranges::stable_sort(entries, {}, &Entry::line);
    return entries;
}

QStringList PrmFile::unread() const {
    QStringList keys;
    for (const Entry& entry : inOrder())
        if (!mRead.contains(entry.key.toLower()) && !entry.value.isEmpty() &&
            entry.value.toLower() != QStringLiteral("n"))
            keys << entry.key;
    return keys;
}

QStringList PrmFile::settingsRead() const {
    QStringList settings;
    for (const Entry& entry : inOrder())
        if (mRead.contains(entry.key.toLower()))
            settings << entry.key + '=' + entry.value;
    return settings;
}

} // namespace clusterscope

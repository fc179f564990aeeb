#include "io/formats/satscan/prm_file.h"

#include "io/formats/values/numbers.h"

#include <cmath>

namespace clusterscope {

PrmFile::PrmFile(const SaTScanFile& file) : mLabel(file.label) {
    bool hasSection = false;
    int number = 0;
    for (const QString& written : file.text.split('\n')) {
        ++number;
        const QString line = written.trimmed();
        const auto equals = line.indexOf('=');
        hasSection = hasSection || (line.startsWith('[') && line.endsWith(']'));
        if (!hasSection || equals <= 0 || line.startsWith(';'))
            continue;
        const QString key = line.left(equals).trimmed();
        mEntries.try_emplace(key.toLower(), Entry{key, line.mid(equals + 1).trimmed(), number});
    }
    if (mEntries.empty())
        refuse(tr("%1 has no sections with keys, such as [Input] and CaseFile=. It is not a parameter file, or is a "
                  "positional one of SaTScan 3 or older: save that again from a newer SaTScan.",
                  mLabel));
}

QString PrmFile::text(const QString& key, const QString& otherwise) const {
    const auto entry = mEntries.find(key.toLower());
    if (entry == mEntries.end() || entry->second.value.isEmpty())
        return otherwise;
    mRead.insert(entry->first);
    return entry->second.value;
}

bool PrmFile::flag(const QString& key, bool otherwise) const {
    const QString value = text(key, otherwise ? "y" : "n").toLower();
    if (!QStringList{"y", "yes", "true", "1", "n", "no", "false", "0"}.contains(value))
        refuse(tr("%1 must be y or n.", where(key)));
    return QStringLiteral("yt1").contains(value.front());
}

double PrmFile::checked(const QString& key, const QString& word, double least, double most) const {
    const std::optional<double> value = parsePlainNumber(word.trimmed());
    if (!value || !(*value >= least && *value <= most))
        refuse(tr("%1 must be from %2 to %3.", where(key), least, most));
    return *value;
}

double PrmFile::number(const QString& key, double otherwise, double least, double most) const {
    return has(key) ? checked(key, text(key), least, most) : otherwise;
}

int PrmFile::whole(const QString& key, int otherwise, int least, int most) const {
    const double value = number(key, otherwise, least, most);
    if (value != std::round(value))
        refuse(tr("%1 must be a whole number.", where(key)));
    return static_cast<int>(value);
}

std::vector<double> PrmFile::numbers(const QString& key, std::vector<double> otherwise, double least,
                                     double most) const {
    if (!has(key))
        return otherwise;
    std::vector<double> values;
    for (const QString& word : text(key).split(',', Qt::SkipEmptyParts))
        values.push_back(checked(key, word, least, most));
    return values;
}

QString PrmFile::where(const QString& key) const {
    const auto entry = mEntries.find(key.toLower());
    if (entry == mEntries.end())
        return tr("%1: %2, which is missing,", mLabel, key);
    return tr("%1, line %2: %3=%4", mLabel, QString::number(entry->second.line), entry->second.key,
              entry->second.value.left(200));
}

QStringList PrmFile::unread() const {
    std::map<int, QString> byLine;
    for (const auto& [key, entry] : mEntries)
        if (!mRead.contains(key) && !entry.value.isEmpty() && entry.value.toLower() != QStringLiteral("n"))
            byLine[entry.line] = entry.key;
    QStringList keys;
    for (const auto& entry : byLine)
        keys << entry.second;
    return keys;
}

} // namespace clusterscope

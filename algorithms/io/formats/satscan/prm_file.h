#pragma once

#include "io/formats/satscan/satscan.h"

#include <map>
#include <set>

namespace clusterscope {

/// The keys of a SaTScan parameter file. Sections and letter case do not matter, and the first of two keys wins.
/// A key that is absent or empty has the value `otherwise`; a bad value is refused with its line.
class PrmFile {
public:
    /// Refuses a file without sections, as SaTScan 3 and older wrote them.
    explicit PrmFile(const SaTScanFile& file);

    bool has(const QString& key) const { return !text(key).isEmpty(); }
    /// Whether it is there, even if empty.
    bool mentions(const QString& key) const { return mEntries.contains(key.toLower()); }
    QString text(const QString& key, const QString& otherwise = {}) const;
    bool flag(const QString& key, bool otherwise = false) const;
    double number(const QString& key, double otherwise, double least, double most) const;
    int whole(const QString& key, int otherwise, int least, int most) const;
    std::vector<double> numbers(const QString& key, std::vector<double> otherwise, double least, double most) const;

    /// The start of a message: File "flu.prm", line 12: ModelType=9.
    QString where(const QString& key) const;
    /// The keys that nobody has asked for and that are not empty or "n", in the file's order.
    QStringList unread() const;

private:
    struct Entry {
        QString key;
        QString value;
        int line;
    };

    double checked(const QString& key, const QString& word, double least, double most) const;

    QString mLabel;
    /// By the key in lower case.
    std::map<QString, Entry> mEntries;
    mutable std::set<QString> mRead;
};

} // namespace clusterscope

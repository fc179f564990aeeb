#pragma once

#include "io/formats/satscan/satscan_lines.h"

#include <QDate>

#include <map>
#include <set>

namespace clusterscope {

/// The keys of a SaTScan parameter file. Sections and letter case do not matter, and the first of two keys wins.
/// A key that is absent or empty has the value `otherwise`; a bad value is refused with its line. A comment may follow
/// anything but a text or a file's name.
class PrmFile {
public:
    /// Refuses a file without sections, as SaTScan 3 and older wrote them. `overrides` win over the file: each is
    /// Key=value, with a semicolon or a line break between two. `notify` hears of numbers that are oddly written.
    explicit PrmFile(const SaTScanFile& file, const QString& overrides = {}, Notify notify = ignoreNote);

    bool has(const QString& key) const { return !text(key).isEmpty(); }
    QString text(const QString& key, const QString& otherwise = {}) const;
    /// The text without any comment.
    QString word(const QString& key, const QString& otherwise = {}) const;
    /// The text without quotes, and with today's date for <year>, <0month> and the like.
    QString fileName(const QString& key) const { return asFileName(text(key)); }
    /// Every input file that it names, whether or not the analysis uses it.
    QStringList namedInputs() const;
    /// Whether it has any import setting for the file of that key.
    bool hasSourceKeys(const QString& key) const;
    bool flag(const QString& key, bool otherwise = false) const;
    double number(const QString& key, double otherwise, double least, double most) const;
    int whole(const QString& key, int otherwise, int least, int most) const;
    std::vector<double> numbers(const QString& key, std::vector<double> otherwise, double least, double most) const;

    /// The start of a message: File "flu.prm", line 12: ModelType=9.
    QString where(const QString& key) const;
    /// The keys that nobody has asked for and that are not empty or "n", in the file's order.
    QStringList unread() const;
    /// Key=value for each key that has been asked for, in the file's order.
    QStringList settingsRead() const;

private:
    struct Entry {
        QString key;
        QString value;
        /// Zero for an override.
        int line;
    };

    QString asFileName(QString written) const;
    /// The number that a key's value begins with.
    QString leadingNumber(const QString& key) const;
    /// The entries in the file's order, after any overrides.
    std::vector<Entry> inOrder() const;
    double checked(const QString& key, const QString& written, double least, double most) const;

    QString mLabel;
    Notify mNotify;
    QDate mToday = QDate::currentDate();
    QStringList mInputs;
    /// By the key in lower case.
    std::map<QString, Entry> mEntries;
    mutable std::set<QString> mRead;
    mutable std::set<QString> mNoted;
};

} // namespace clusterscope

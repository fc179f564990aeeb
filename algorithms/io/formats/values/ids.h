#pragma once

#include <QHash>
#include <QStringList>

#include <optional>
#include <vector>

namespace clusterscope {

/// What is left of an ID or name without letter case, spaces, a final full stop and the zeros that spreadsheets drop or
/// add: "01001", "1001" and "1001.0" have one key.
QString looseKey(const QString& id);

/// The same, and also without accents, apostrophes, and the hyphens and stops between words: "St. Jean-d'Angély" and
/// "ST JEAN DANGELY" have one key.
QString plainKey(const QString& id);

/// Finds IDs as other files spell them. An ID spelt exactly wins; otherwise its loose key must fit only one, or failing
/// that its plain key.
class IdIndex {
public:
    explicit IdIndex(const std::vector<QString>& ids);

    /// The position of the ID in the list, if it means exactly one.
    std::optional<std::size_t> find(const QString& id) const;
    /// Whether it could mean several.
    bool isAmbiguous(const QString& id) const { return lookUp(id) == several; }
    /// The IDs that the list holds more than once.
    const QStringList& repeated() const { return mRepeated; }

private:
    static constexpr std::size_t none = static_cast<std::size_t>(-1);
    static constexpr std::size_t several = none - 1;

    std::size_t lookUp(const QString& id) const;

    QHash<QString, std::size_t> mExact;
    QHash<QString, std::size_t> mLoose;
    QHash<QString, std::size_t> mPlain;
    QStringList mRepeated;
};

} // namespace clusterscope

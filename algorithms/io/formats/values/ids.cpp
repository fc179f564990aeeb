#include "io/formats/values/ids.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace clusterscope {

QString looseKey(const QString& id) {
    const auto isDigit = [](QChar letter) { return letter >= u'0' && letter <= u'9'; };
    if (std::ranges::all_of(id, isDigit) && !id.startsWith(u'0'))
        return id;
    QString key = id.normalized(QString::NormalizationForm_KC).toCaseFolded().simplified().remove(u' ');
    if (key.size() > 1 && key.endsWith(u'.'))
        key.chop(1);
    static const QRegularExpression whole(QStringLiteral("^'?0*(\\d+?)(?:\\.0+|,00?)?$"));
    if (const auto match = whole.match(key); match.hasMatch())
        return match.captured(1);
    static const QRegularExpression withExponent(QStringLiteral("^\\d(\\.\\d+)?e\\+\\d+$"));
    if (key.contains(withExponent))
        if (const double value = key.toDouble(); value < 1e15 && value == std::floor(value))
            return QString::number(value, 'f', 0);
    return key;
}

QString plainKey(const QString& id) {
    if (std::ranges::none_of(id, [](QChar letter) { return letter.isLetter(); }))
        return looseKey(id);
    // Marks make other letters in most scripts, and a sign between digits makes another code.
    static const QRegularExpression idle(
        QStringLiteral(u"(?<=[\\p{Latin}\\p{Greek}])\\p{M}+|['`´‘’ʻʼ]|(?<!\\d)[\\p{Pd}_.,]|[\\p{Pd}_.,](?!\\d)"));
    QString key = id.toCaseFolded().normalized(QString::NormalizationForm_KD).remove(idle);
    for (const auto& [letter, plain] :
         {std::pair{u'ß', "ss"}, {u'æ', "ae"}, {u'œ', "oe"}, {u'ø', "o"}, {u'đ', "d"}, {u'ł', "l"}, {u'ı', "i"}})
        key.replace(QChar(letter), QLatin1String(plain));
    return looseKey(key);
}

IdIndex::IdIndex(const std::vector<QString>& ids) {
    for (std::size_t position = 0; position < ids.size(); ++position) {
        const QString id = ids[position].trimmed();
        if (id.isEmpty())
            continue;
        const std::size_t earlier = mExact.value(id, none);
        if (earlier < several)
            mRepeated << id;
        mExact[id] = earlier == none ? position : several;
        for (const auto& [keys, key] : {std::pair(&mLoose, looseKey(id)), std::pair(&mPlain, plainKey(id))})
            keys->insert(key, keys->contains(key) ? several : position);
    }
}

std::size_t IdIndex::lookUp(const QString& id) const {
    const std::size_t exact = mExact.value(id.trimmed(), none);
    const std::size_t loose = exact != none ? exact : mLoose.value(looseKey(id), none);
    return loose != none ? loose : mPlain.value(plainKey(id), none);
}

std::optional<std::size_t> IdIndex::find(const QString& id) const {
    const std::size_t position = lookUp(id);
    return position < several ? std::optional(position) : std::nullopt;
}

} // namespace clusterscope

#include "io/formats/places/place_index.h"

#include "io/wording/counted_nouns.h"
#include "io/wording/open_question.h"
#include "io/wording/spelling.h"

#include <map>
#include <set>

namespace clusterscope {
namespace {

[[noreturn]] void askAboutRepeats(const AreaIds& areas, const QStringList& repeated) {
    const QString count = areasText(std::set(areas.ids.begin(), areas.ids.end()).size());
    OpenQuestion parts{tr("%1 has repeated IDs: %2. If they are different places, choose a field that is different for "
                          "every area, or give the larger area that tells them apart as WITHIN_FIELD.",
                          areas.title, listInQuotes(repeated))};
    if (!areas.arePolygons)
        refuse(parts.text);
    parts.choices = {{tr("Parts of one area, whose numbers are added up"), {{"AREA_PARTS", 1}}, count},
                     {tr("Parts of one area, each with the numbers of the whole"), {{"AREA_PARTS", 2}}, count}};
    ask(parts);
}

} // namespace

PlaceIndex::PlaceIndex(AreaIds areas) : mAreas(std::move(areas)), mIds(mAreas.ids), mNames(mAreas.names) {
    if (!mIds.repeated().isEmpty() && !mAreas.isReviewing)
        askAboutRepeats(mAreas, mIds.repeated());
    for (const std::vector<QString>* texts : {&mAreas.ids, &mAreas.names})
        std::ranges::transform(*texts, std::back_inserter(mKeys), plainKey);
    if (mAreas.placeNames)
        readReviewed(*mAreas.placeNames);
}

void PlaceIndex::readReviewed(const TextTable& table) {
    const TextColumn& names = table.column(QStringLiteral("name"));
    const TextColumn& chosen = table.column(QStringLiteral("area"));
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        const QString& id = chosen.cells[row];
        if (id.isEmpty())
            continue;
        const std::optional<std::size_t> area = mIds.find(id) ? mIds.find(id) : mNames.find(id);
        if (!area && !isMissingValue(id))
            refuse(tr("%1: %2 is not one area of %3. Give its ID, or a dash for a place that is not on the map.",
                      table.places(chosen)(row), inQuotes(id), mAreas.title));
        const QString key = plainKey(names.cells[row]);
        if (mReviewed.value(key, area) != area)
            refuse(tr("%1 gives %2 another area than an earlier row does. Keep one of the two.", table.place(row),
                      inQuotes(names.cells[row])));
        mReviewed[key] = area;
    }
}

std::optional<std::size_t> PlaceIndex::find(const QString& name) const {
    if (const auto reviewed = mReviewed.isEmpty() ? mReviewed.end() : mReviewed.find(plainKey(name));
        reviewed != mReviewed.end())
        return *reviewed;
    const std::optional<std::size_t> area = mIds.find(name);
    return area || mAreas.names.empty() || mIds.isAmbiguous(name) ? area : mNames.find(name);
}

bool PlaceIndex::isAmbiguous(const QString& name) const {
    return !find(name) && !mReviewed.contains(plainKey(name)) && (mIds.isAmbiguous(name) || mNames.isAmbiguous(name));
}

bool PlaceIndex::meansNoArea(const QString& name) const {
    const QString last = name.section(keySeparator(), -1);
    const QString words = wordsOfName(last);
    return !mReviewed.value(plainKey(name), std::size_t{0}) || isMissingValue(last) ||
           (says(words, Term::Unknown) && wordsBesides(words, {Term::Unknown}).isEmpty());
}

QStringList PlaceIndex::candidatesFor(const QString& name) const {
    const QString key = plainKey(name);
    // A code that is nearly another is no nearer to it on the map.
    const bool isCode = std::ranges::count_if(key, [](QChar letter) { return letter.isLetter(); }) * 2 < key.size();
    const auto most = isCode ? 0 : static_cast<int>(key.size()) / 3 + 1;
    std::multimap<int, std::size_t> near;
    for (std::size_t index = 0; index < mKeys.size(); ++index) {
        const QString& other = mKeys[index];
        // "Bo" may be "Bo District", and "Kakua" the "Kakua" of another district.
        const bool isPart =
            !isCode && std::min(key.size(), other.size()) >= 4 &&
            (other.contains(key) || key.contains(other) || other.section(u'/', -1) == key.section(u'/', -1));
        const int edits = std::abs(other.size() - key.size()) > most ? most + 1 : editsBetween(key, other);
        if (edits <= most || isPart)
            near.emplace(isPart ? std::min(edits, 2) : edits, index % mAreas.ids.size());
    }
    QStringList ids;
    for (const auto& [edits, area] : near)
        if (edits == 0 || (ids.size() < 3 && !near.contains(0) && !ids.contains(mAreas.ids[area])))
            ids << mAreas.ids[area];
    return ids;
}

} // namespace clusterscope

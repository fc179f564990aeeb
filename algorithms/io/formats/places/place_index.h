#pragma once

#include "io/formats/tables/text_table.h"
#include "io/formats/values/ids.h"

namespace clusterscope {

/// What stands between the parts of a key of several columns: "Bo / Kakua".
inline QString keySeparator() {
    return QStringLiteral(" / ");
}

/// What a table may call the areas.
struct AreaIds {
    /// For messages: Layer "counties", field "FIPS".
    QString title;
    QString field;
    /// With `withinFields`, each is a key of several parts.
    std::vector<QString> ids;
    /// A second name for each, if the areas have one.
    std::vector<QString> names;
    /// The fields of the larger areas, whose values come first in each key.
    QStringList withinFields;
    /// The table that matchplaces makes, as the user has filled it in.
    std::optional<TextTable> placeNames;
    /// Whether names are only being listed for review, so that none is refused.
    bool isReviewing = false;
    /// Whether features with the same ID could be parts of one area.
    bool arePolygons = false;
};

/// Finds the area that a name or code stands for: by the reviewed names, else among the IDs, else among the areas'
/// names. A near spelling is only ever a suggestion.
class PlaceIndex {
public:
    /// Refuses repeated IDs, and a reviewed name that is given an area that does not exist.
    explicit PlaceIndex(AreaIds areas);

    const AreaIds& areas() const { return mAreas; }
    std::optional<std::size_t> find(const QString& name) const;
    /// Whether it fits several areas, and so none.
    bool isAmbiguous(const QString& name) const;
    /// Whether it is empty, says "unknown", or was reviewed as being no area of the map.
    bool meansNoArea(const QString& name) const;
    /// The IDs of the areas that it may mean, the likeliest first: those that it fits, or else up to three that are
    /// spelt nearly so.
    QStringList candidatesFor(const QString& name) const;

private:
    void readReviewed(const TextTable& table);

    AreaIds mAreas;
    IdIndex mIds;
    IdIndex mNames;
    /// By plain key. A name of no area has nothing.
    QHash<QString, std::optional<std::size_t>> mReviewed;
    /// The plain keys of the IDs, and then of the names.
    std::vector<QString> mKeys;
};

} // namespace clusterscope

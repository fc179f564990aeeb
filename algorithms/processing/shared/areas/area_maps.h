#pragma once

#include "io/areas/counts.h"
#include "processing/shared/privacy/private_maps.h"

namespace clusterscope {

/// Maps of a value in each of some rows of a layer of polygons, lines or points, which must outlive it.
class AreaMaps {
public:
    /// The maps show some of the `names`, which are empty or one for each of the rows, unless the places may be homes.
    AreaMaps(const AreaSet& places, std::span<const std::uint32_t> rows, PlacePrivacy privacy,
             std::span<const QString> names = {});
    AreaMaps(const AreaSet& places, const CountData& data)
        : AreaMaps(places, data.firstRows, PlacePrivacy(places, data.hidesPlaces),
                   data.areNamed ? std::span(data.spokenNames) : std::span<const QString>()) {}

    MapPicture of(const QString& title, std::span<const double> values, const ColourClasses& colours, int width) const;
    /// This one has no legend. Grey and silver lines are thin, and lie under the others.
    MapPicture of(const QString& title, const MapPicture::ColourOf& colourOf, int width) const;
    /// Puts a dot on the areas for which `isMarked` holds, unless they may be homes.
    void mark(MapPicture& picture, const QString& label, const std::function<bool(std::size_t)>& isMarked) const;
    /// Names the first few of these areas before any others.
    void name(MapPicture& picture, std::span<const std::uint32_t> areas) const;

private:
    MapPicture blank(const QString& title, int width) const;
    void draw(MapPicture& picture, const MapPicture::ColourOf& colourOf, double dotRadius) const;

    const AreaSet& mPlaces;
    PlacePrivacy mPrivacy;
    std::vector<MultiPolygon> mPolygons;
    /// It is empty unless the places are lines.
    std::vector<std::vector<Line>> mLines;
    std::vector<Point> mCentres;
    std::vector<QString> mNames;
    Box mExtent;
};

} // namespace clusterscope

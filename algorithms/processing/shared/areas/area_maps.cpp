#include "processing/shared/areas/area_maps.h"

#include "io/areas/line_places.h"
#include "io/layers/shapes.h"

#include <map>

namespace clusterscope {

AreaMaps::AreaMaps(const AreaSet& places, std::span<const std::uint32_t> rows, PlacePrivacy privacy,
                   std::span<const QString> names)
    : mPlaces(places), mPrivacy(std::move(privacy)) {
    for (const std::uint32_t row : rows) {
        mCentres.push_back(places.centres[row]);
        mPolygons.push_back(places.plane.inWorking(polygonsOf(places.geometries[row])));
    }
    if (!mPrivacy.hides())
        mNames.assign(names.begin(), names.end());
    mExtent = boundsOfAreas(mPolygons);
    for (const Point centre : mCentres)
        if (isFinite(centre))
            mExtent.include(centre);
    if (!areLines(places))
        return;
    for (const std::uint32_t row : rows)
        for (const Line& line : mLines.emplace_back(workingLinesOf(places, row)))
            for (const Point vertex : line)
                mExtent.include(vertex);
}

void AreaMaps::draw(MapPicture& picture, const MapPicture::ColourOf& colourOf, double dotRadius) const {
    if (mLines.empty() && !mPlaces.arePolygons)
        drawCasesByColour(picture, mPrivacy, mCentres, colourOf, dotRadius);
    std::map<std::pair<bool, QRgb>, std::vector<Line>> byLook;
    for (std::size_t area = 0; area < mLines.size(); ++area)
        if (const QColor colour = colourOf(area); colour.isValid())
            std::ranges::copy(
                mLines[area],
                std::back_inserter(byLook[{colour != palette::grey && colour != palette::silver, colour.rgba()}]));
    const double thinnest = mLines.size() > 5000 ? 0.5 : 0.9;
    for (const auto& [look, lines] : byLook)
        picture.lines(lines, {.colour = QColor::fromRgba(look.second), .size = look.first ? 3.5 * thinnest : thinnest});
}

MapPicture AreaMaps::of(const QString& title, std::span<const double> values, const ColourClasses& colours,
                        int width) const {
    MapPicture picture = blank(title, width);
    picture.areas(mPolygons, values, colours);
    draw(
        picture, [&](std::size_t area) { return colours.colourOf(values[area]); }, 4);
    return picture;
}

MapPicture AreaMaps::of(const QString& title, const MapPicture::ColourOf& colourOf, int width) const {
    MapPicture picture = blank(title, width);
    picture.areas(mPolygons, colourOf);
    draw(picture, colourOf, mCentres.size() > 500 ? 2.5 : 4);
    return picture;
}

MapPicture AreaMaps::blank(const QString& title, int width) const {
    MapPicture picture(mExtent, width);
    return picture.title(title)
        .unit(mPlaces.plane.unit())
        .landmarks(mCentres, mNames)
        .landmarks(mPrivacy.names().centres(), mPrivacy.names().names());
}

void AreaMaps::name(MapPicture& picture, std::span<const std::uint32_t> areas) const {
    constexpr std::size_t mostNamed = 6;
    for (const std::uint32_t area : areas.first(mNames.empty() ? 0 : std::min(areas.size(), mostNamed)))
        picture.name(mCentres[area], mNames[area]);
}

void AreaMaps::mark(MapPicture& picture, const QString& label, const std::function<bool(std::size_t)>& isMarked) const {
    if (mPrivacy.hides())
        return;
    std::vector<Point> marked;
    for (std::size_t area = 0; area < mCentres.size(); ++area)
        if (isFinite(mCentres[area]) && isMarked(area))
            marked.push_back(mCentres[area]);
    picture.points(marked, MapLook{label, palette::ink, mCentres.size() > 1000 ? 0.7 : 2});
}

} // namespace clusterscope

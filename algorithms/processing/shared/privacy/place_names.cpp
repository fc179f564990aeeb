#include "processing/shared/privacy/place_names.h"

#include "io/formats/values/area_names.h"
#include "io/formats/values/column_names.h"
#include "io/layers/shapes.h"
#include "methods/shared/places/crowds.h"

#include <QPolygonF>
#include <QRegularExpression>

#include <map>

namespace clusterscope {
namespace {

QStringList textFieldsOf(const Source& source) {
    QStringList names;
    for (const Field& field : source.fields())
        if (field.isText())
            names << field.name;
    return names;
}

/// The field that names the smallest kind of district. Streets and addresses are no such kind, nor is a plain "name",
/// which in a list of cases is a person's.
QString districtFieldOf(const Source& source) {
    static const std::array kinds{
        "neighbou?rhood|quartier|barrio|bairro|suburb|village|ward|locality|localidad|settlement|camp|parish",
        "town|city|commune|comuna|municipality|municipio|gemeinde|chiefdom|township|borough|subdistrict",
        "district|distrito|county|kreis|department|departement|zone|province|provincia|region|state"};
    for (const char* kind : kinds) {
        const QRegularExpression form(
            QStringLiteral("^((home|res|residence|name|nom) )?(%1)( (name|res|residence|of residence))?$").arg(kind));
        for (const QString& field : textFieldsOf(source))
            if (wordsOfName(field).contains(form))
                return field;
    }
    return {};
}

/// By the rule of even and odd, which also serves polygons that are not valid.
bool isInPolygons(const MultiPolygon& polygons, Point place) {
    bool isInside = false;
    for (const Polygon& polygon : polygons) {
        for (const Ring& ring : polygon) {
            QPolygonF corners;
            for (const Point corner : ring)
                corners << QPointF(corner.x, corner.y);
            isInside ^= corners.containsPoint({place.x, place.y}, Qt::OddEvenFill);
        }
    }
    return isInside;
}

} // namespace

PlaceNames::PlaceNames(std::span<const Source* const> layers, const Plane& plane, const Source& source,
                       std::span<const Point> points, std::span<const std::uint32_t> rows) {
    for (const Source* layer : layers)
        if (readAreasOf(*layer, plane))
            return;
    readField(source, points, rows);
}

bool PlaceNames::readAreasOf(const Source& layer, const Plane& plane) {
    if (kindOf(layer.geometryType()) != GeometryKind::Polygons || layer.rowCount() < 2)
        return false;
    const QString field = likeliestNameColumn(
        textFieldsOf(layer), [&](const QString& name) { return layer.texts(name); }, false);
    if (field.isEmpty())
        return false;
    // What is wrong with the layer was said when it was read for the analysis.
    Log unheard(nullptr);
    mNames = layer.texts(field);
    mPolygons = readPolygons(layer, plane, unheard);
    for (const MultiPolygon& area : mPolygons) {
        mBounds.push_back(boundsOf(area));
        mCentres.push_back(centroidOf(geometryOf(area)));
    }
    return true;
}

void PlaceNames::readField(const Source& source, std::span<const Point> points, std::span<const std::uint32_t> rows) {
    const QString field = districtFieldOf(source);
    if (field.isEmpty())
        return;
    const std::vector<QString> texts = source.texts(field);
    std::map<QString, std::vector<Point>> placesByName;
    for (std::size_t i = 0; i < points.size(); ++i)
        if (isFinite(points[i]) && rows[i] < texts.size())
            placesByName[texts[rows[i]]].push_back(points[i]);
    // Bare codes tell a reader less than a point of the compass does.
    const auto isWord = [](const auto& entry) {
        return std::ranges::any_of(entry.first, [](QChar one) { return one.isLetter(); });
    };
    if (placesByName.size() < 2 || 2 * std::ranges::count_if(placesByName, isWord) < std::ssize(placesByName))
        return;
    for (const auto& [name, all] : placesByName) {
        const Crowds distinct(all);
        const std::span<const Point> places = distinct.places();
        Point mean;
        for (const Point place : places) {
            mAreaOfPlace.emplace_back(place, mNames.size());
            mean = mean + place * (1 / static_cast<double>(places.size()));
        }
        mNames.push_back(name);
        mBounds.push_back(boundsOf(places));
        mCentres.push_back(places.size() >= Crowds::fewestPlaces ? mean : Point{std::nan(""), std::nan("")});
    }
    std::ranges::sort(mAreaOfPlace);
}

std::optional<std::size_t> PlaceNames::areaAt(Point place) const {
    for (std::size_t area = 0; area < mPolygons.size(); ++area)
        if (mBounds[area].contains(place) && isInPolygons(mPolygons[area], place))
            return area;
    if (mAreaOfPlace.empty() || !isFinite(place))
        return {};
    const auto same = std::ranges::lower_bound(mAreaOfPlace, std::pair(place, std::size_t{0}));
    if (same != mAreaOfPlace.end() && same->first == place)
        return same->second;
    return std::ranges::min(mAreaOfPlace, {}, [&](const auto& entry) { return squaredDistance(entry.first, place); })
        .second;
}

std::shared_ptr<const PlaceNames> placeNamesOf(const PointSet& points) {
    if (!points.naming)
        return std::make_shared<PlaceNames>();
    if (!points.naming->found)
        points.naming->found = std::make_shared<PlaceNames>(points.naming->layers, points.plane(), points.source(),
                                                            points.points(), points.rows());
    return points.naming->found;
}

} // namespace clusterscope

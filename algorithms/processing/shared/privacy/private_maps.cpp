#include "processing/shared/privacy/private_maps.h"

#include "methods/shared/places/distinct_places.h"
#include "processing/shared/points/point_maps.h"

#include <map>

namespace clusterscope {
namespace {

/// A square of a map that holds a crowd, and the points at each of its places.
struct CrowdedSquare {
    std::vector<std::span<const std::uint32_t>> pointsAtPlaces;
};

struct SquaresOfMap {
    SquaresOfMap(const PlacePrivacy& privacy, std::span<const Point> points) : distinct(points) {
        const Box bounds = boundsOf(privacy.crowds().places());
        side =
            privacy.crowds().sideForMap(std::max(privacy.leastSide(), std::max(bounds.width(), bounds.height()) / 80));
        std::map<SquareIndex, CrowdedSquare> all;
        for (std::size_t place = 0; place < distinct.places().size(); ++place)
            all[squareOf(distinct.places()[place], side)].pointsAtPlaces.push_back(distinct.pointsAt(place));
        for (auto& [index, square] : all) {
            if (square.pointsAtPlaces.size() >= Crowds::fewestPlaces) {
                shapes.push_back({polygonOf(boxOf(index, side))});
                squares.push_back(std::move(square));
            }
        }
    }

    DistinctPlaces distinct;
    double side = 0;
    std::vector<MultiPolygon> shapes;
    std::vector<CrowdedSquare> squares;
};

QColor colourOfSquare(const CrowdedSquare& square, const MapPicture::ColourOf& colourOf) {
    std::map<QRgb, std::size_t> places;
    for (const std::span<const std::uint32_t> points : square.pointsAtPlaces)
        if (const QColor colour = colourOf(points.front()); colour.isValid())
            ++places[colour.rgba()];
    const auto commonest = std::ranges::max_element(places, {}, [](const auto& entry) {
        return std::pair(entry.first != palette::silver.rgba() && entry.second >= Crowds::fewestPlaces, entry.second);
    });
    if (commonest == places.end())
        return {};
    return commonest->first == palette::silver.rgba() ? palette::paper : QColor::fromRgba(commonest->first);
}

} // namespace

void explainBlanks(MapPicture& map, const PlacePrivacy& privacy) {
    if (privacy.hides())
        map.legend({tr("Blank: cases at fewer than 5 places"), Qt::white});
}

void drawCases(MapPicture& map, const PlacePrivacy& privacy, std::span<const Point> points, const MapLook& look,
               LegendCounts counted) {
    if (!privacy.hides()) {
        map.points(points, look);
        return;
    }
    const SquaresOfMap found(privacy, points);
    std::vector<double> counts;
    for (const CrowdedSquare& square : found.squares) {
        counts.push_back(0);
        for (const std::span<const std::uint32_t> atPlace : square.pointsAtPlaces)
            counts.back() += static_cast<double>(atPlace.size());
    }
    // Each class has twice the counts of the one before, or more where that would take over six classes.
    const auto [least, most] = counts.empty() ? std::ranges::minmax_result<double>{5, 5} : std::ranges::minmax(counts);
    const double first = Crowds::fewestPlaces * std::exp2(std::floor(std::log2(least / Crowds::fewestPlaces)));
    const double factor = std::max(2.0, std::ceil(std::pow((most + 1) / first, 1.0 / 6)));
    const auto classOf = [&](double count) { return std::floor(std::log(count / first) / std::log(factor) + 1e-9); };
    const auto colourOfClass = [&, last = std::max(classOf(most), 2.0)](double index) {
        // Silver points are a background, on which other things must show.
        const double depth = 0.15 + 0.7 * index / last;
        return look.colour == palette::silver ? palette::faded(palette::grey, depth / 2)
                                              : palette::faded(look.colour, depth);
    };
    map.areas(found.shapes, [&](std::size_t square) { return colourOfClass(classOf(counts[square])); });
    const QString side = planeLengthText(privacy.plane(), found.side);
    for (int index = 0; index <= classOf(most) && !counts.empty(); ++index) {
        const double low = first * std::pow(factor, index);
        const QString range = rangeText(numberText(low), numberText(low * factor - 1));
        map.legend({index > 0                        ? range
                    : counted == LegendCounts::Cases ? tr("%1 cases in a square of %2", range, side)
                                                     : tr("%1 points in a square of %2", range, side),
                    colourOfClass(index)});
    }
    explainBlanks(map, privacy);
}

void drawCasesByColour(MapPicture& map, const PlacePrivacy& privacy, std::span<const Point> points,
                       const MapPicture::ColourOf& colourOf, double radius) {
    if (!privacy.hides()) {
        map.points(points, colourOf, radius);
        return;
    }
    const SquaresOfMap found(privacy, points);
    map.areas(found.shapes, [&](std::size_t square) { return colourOfSquare(found.squares[square], colourOf); });
    map.legend(
        {tr("Squares of %1 with 5 places or more", planeLengthText(privacy.plane(), found.side)), palette::paper});
}

void drawCrowdedCells(MapPicture& map, const PlacePrivacy& privacy, std::span<const MultiPolygon> cells,
                      std::span<const double> values, const ColourClasses& classes) {
    double side = 0;
    for (const MultiPolygon& cell : cells)
        side = std::max({side, boundsOf(cell).width(), boundsOf(cell).height()});
    const auto mayDraw = privacy.mayDraw(side);
    map.areas({}, values, classes).areas(cells, [&](std::size_t cell) {
        return mayDraw(boundsOf(cells[cell]).centre()) ? classes.colourOf(values[cell]) : QColor();
    });
    explainBlanks(map, privacy);
}

void eraseLoneDensities(MapPicture& map, const PlacePrivacy& privacy, double bandwidth) {
    if (privacy.hides())
        map.keepOnly(privacy.mayDraw(bandwidth));
}

std::vector<float> withoutLoneRisks(std::vector<float> ratios, std::size_t columns, const Box& extent,
                                    const PlacePrivacy& privacy, double bandwidth) {
    const auto mayDraw = privacy.mayDraw(bandwidth);
    const double size = extent.width() / static_cast<double>(columns);
    for (std::size_t cell = 0; cell < ratios.size(); ++cell) {
        const std::size_t row = cell / columns;
        if (ratios[cell] > 1 && !mayDraw({extent.xMin + (static_cast<double>(cell % columns) + 0.5) * size,
                                          extent.yMax - (static_cast<double>(row) + 0.5) * size}))
            ratios[cell] = 1;
    }
    return ratios;
}

void nameAreasAt(MapPicture& map, const PlacePrivacy& privacy, std::span<const Point> places) {
    const std::span<const QString> all = privacy.names().names();
    std::vector<std::size_t> areas = privacy.areasAt(places);
    areas.resize(std::min<std::size_t>(areas.size(), 3));
    for (const std::size_t area : areas)
        map.name(privacy.names().centres()[area], all[area]);
}

} // namespace clusterscope

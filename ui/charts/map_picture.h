#pragma once

#include "methods/shared/geometry/geometry.h"
#include "ui/charts/chart.h"
#include "ui/charts/drawing.h"

#include <concepts>
#include <functional>
#include <span>
#include <vector>

namespace clusterscope {

/// How shapes look on a map. With a label they are in the legend.
struct MapLook {
    QString label;
    QColor colour = palette::ink;
    /// The width of a line or radius of a dot in pixels; 0 for the usual one.
    double size = 0;
    bool dashed = false;
};

Box boundsOfAreas(std::span<const MultiPolygon> areas);

/// The width of a map that fits beside the table of a report's front page.
inline constexpr int frontMapWidth = 620;

/// While one lives, the maps that are made on its thread are painted finely enough for print, which takes longer.
class PrintQuality {
public:
    PrintQuality();
    ~PrintQuality();
    PrintQuality(const PrintQuality&) = delete;
    PrintQuality& operator=(const PrintQuality&) = delete;

private:
    double mFormerResolution;
};

/// A small map for a report. Shapes are painted as they are added, into one image of fixed size, so that neither
/// memory nor the report grows with the data. Text, legend and scale bar stay sharp.
class MapPicture {
public:
    /// The colour of the item with this index. An invalid QColor leaves it out.
    using ColourOf = std::function<QColor(std::size_t)>;

    /// Shows `extent` with a small margin. Use a width of 450 for two maps side by side.
    explicit MapPicture(const Box& extent, int width = 760);

    MapPicture& title(QString text);
    // Templates, because clang 14 fails on trying designated initialisers for a MapLook against a std::function.
    MapPicture& areas(std::span<const MultiPolygon> areas, const std::convertible_to<ColourOf> auto& colourOf) {
        return paintAreas(areas, colourOf);
    }
    MapPicture& areas(std::span<const MultiPolygon> areas, const MapLook& look = {.colour = palette::paper});
    /// A choropleth, with its legend.
    MapPicture& areas(std::span<const MultiPolygon> areas, std::span<const double> values,
                      const ColourClasses& classes);
    MapPicture& outline(const MultiPolygon& area, const MapLook& look = {});
    MapPicture& lines(std::span<const Line> lines, const MapLook& look = {.colour = palette::sky});
    MapPicture& points(std::span<const Point> points, const MapLook& look = {});
    /// For a few distinct colours; silver points go underneath the others.
    MapPicture& points(std::span<const Point> points, const std::convertible_to<ColourOf> auto& colourOf,
                       double radius = 0) {
        return paintPoints(points, colourOf, radius);
    }
    /// Cells in rows from the top, covering `extent`, with a colour bar. NaN is clear, and so is 0 where it is the
    /// least. With `top` the colours end there, and higher values have the last.
    MapPicture& grid(std::span<const float> values, std::size_t columns, const Box& extent, QString label,
                     double top = std::numeric_limits<double>::infinity());
    /// Draws a grid in classes, with their legend.
    MapPicture& grid(std::span<const float> values, std::size_t columns, const Box& extent,
                     const ColourClasses& classes);
    /// Erases what has been drawn so far, but at the places for which `isKept` holds.
    MapPicture& keepOnly(const std::function<bool(Point)>& isKept);
    /// Left out if it would cover an earlier label.
    MapPicture& label(Point place, QString text);
    /// Names a place that matters to the answer. Such names get their room in the order of the calls, after the labels.
    MapPicture& name(Point place, QString text);
    /// Names places by which a reader finds their way: as many as have room to spare, spread over the map.
    MapPicture& landmarks(std::span<const Point> places, std::span<const QString> names);
    MapPicture& legend(LegendEntry entry);
    /// The scale bar is in metres unless the coordinates are in some other unit; an empty name hides it.
    MapPicture& unit(QString name);

    Chart chart() const;

private:
    struct ColourBar {
        QString label;
        double low = 0;
        double high = 0;
    };

    MapPicture& paintAreas(std::span<const MultiPolygon> areas, const ColourOf& colourOf);
    MapPicture& paintPoints(std::span<const Point> points, const ColourOf& colourOf, double radius);
    void paintImage(const QImage& image, const Box& extent);
    QPointF placeOf(Point point) const;
    QPolygonF placesOf(std::span<const Point> line) const;
    QRectF frame() const;
    void paint(const std::function<void(QPainter&)>& work);
    void draw(QPainter& painter) const;
    void drawNames(QPainter& painter) const;
    void drawScaleBar(QPainter& painter, QPointF right) const;
    void drawColourBar(QPainter& painter, QPointF left) const;

    Point mCentre;
    double mPixelsPerUnit = 1;
    double mResolution;
    /// How far below their places names stand, so that they do not hide the dots of areas.
    double mNameDrop = 0;
    QSize mSize;
    QImage mImage;
    QString mTitle;
    QString mUnit = "m";
    std::vector<std::pair<QPointF, QString>> mLabels;
    std::vector<std::pair<QPointF, QString>> mNames;
    std::vector<std::pair<QPointF, QString>> mLandmarks;
    std::vector<LegendEntry> mLegend;
    std::optional<ColourBar> mColourBar;
};

} // namespace clusterscope

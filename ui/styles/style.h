#pragma once

#include "ui/charts/palette.h"

#include <QDate>
#include <QHash>
#include <QSet>
#include <QVariant>

#include <cstddef>
#include <optional>
#include <variant>
#include <vector>

/// How a result is drawn, as plain values. The other headers here make them, and qml.h writes them for QGIS.
namespace clusterscope {

enum class DrawnShape { Point, Line, Polygon };

/// What a style is told of the layer that it is written for.
struct WrittenLayer {
    std::size_t rows = 0;
    /// The name that each result field was written under, where it may have gained "_2" or been shortened.
    QHash<QString, QString> names;
    /// The numeric result fields that hold a NULL.
    QSet<QString> withNulls;
    DrawnShape shape = DrawnShape::Point;

    QString field(const QString& name) const { return names.value(name, name); }
};

/// One symbol, with the values that it is for and its entry in the legend.
struct StyleCategory {
    /// A list stands for each of its items, and an invalid QVariant for NULL and every value that is not listed.
    QVariant value;
    QString label;
    /// It may be translucent.
    QColor colour;
    /// In mm: a point's diameter, or the width of a line or of a polygon's edge; 0 for the usual one.
    double size = 0;
    /// Leaves polygons unfilled.
    bool outline = false;
    bool dashed = false;
};

/// A symbol for each value of a field.
struct CategorySymbols {
    /// A field's name, or a QGIS expression in which result fields stand in braces: "{p_value} < 0.05".
    QString field;
    std::vector<StyleCategory> categories;
};

/// A symbol for each range of a numeric field.
struct RangeSymbols {
    QString field;
    /// Range i is (breaks[i], breaks[i + 1]]. The first also holds its lower end.
    std::vector<double> breaks;
    std::vector<StyleCategory> ranges;
};

/// The ranges of a ratio, and a dot on each feature whose interval excludes 1.
struct RatioSymbols {
    RangeSymbols ratio;
    QString heading;
    QString dotLabel;
};

using StyleSymbols = std::variant<StyleCategory, CategorySymbols, RangeSymbols, RatioSymbols>;

/// A period as QGIS's temporal controller plays it.
struct PlayedPeriod {
    QDate firstDay;
    QDate lastDay;
    /// What the fields of FeatureTimes hold for a feature that starts, or ends, with this period.
    QString startValue;
    QString endValue;
};

/// When each feature is.
struct FeatureTimes {
    QString startField;
    QString endField;
    /// Without periods, the fields hold dates.
    std::vector<PlayedPeriod> periods;
    /// Whether the map says which period it shows. The caption takes the place of any labels.
    bool hasCaption = false;
};

struct VectorStyle {
    /// Without symbols there is no style.
    std::optional<StyleSymbols> symbols;
    /// What a layer of polygons has instead, if it differs.
    std::optional<StyleSymbols> polygonSymbols;
    /// The opacity of a layer of polygons as a whole.
    double polygonOpacity = 1;
    /// The field or expression, as in CategorySymbols, that is written on each feature; empty for no labels.
    QString label;
    std::optional<FeatureTimes> times;

    explicit operator bool() const { return symbols.has_value(); }
    const StyleSymbols& symbolsFor(DrawnShape shape) const;
};

struct RampStop {
    double value = 0;
    QColor colour;
    QString label;
};

/// One band of a raster in colours, as a tint over the map.
struct RasterStyle {
    /// The stops are in ascending order of their values.
    std::vector<RampStop> stops;
    /// Whether each stop colours all the values up to its own. Otherwise the colours blend from stop to stop.
    bool isStepped = false;
    double minimum = 0;
    double maximum = 0;
    /// What the legend says at the top of colours that blend.
    QString topLabel;
    /// The band that is shown, from 0.
    std::size_t band = 0;
    /// The period of each band, if the bands are periods.
    std::vector<PlayedPeriod> periods;
};

/// The order of a run's layers, from the top. Areas and surfaces hide what is under them.
enum class Stacking { Outlines, Points, Tints, Areas, Surface, Table };
/// A layer without a style is stacked as a table.
Stacking stackingOf(const VectorStyle& style, DrawnShape shape);
Stacking stackingOf(const RasterStyle& style);

} // namespace clusterscope

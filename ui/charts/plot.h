#pragma once

#include "ui/charts/axis.h"
#include "ui/charts/chart.h"
#include "ui/charts/drawing.h"

#include <functional>
#include <vector>

namespace clusterscope {

/// How one series looks. With a label it is in the legend; without a colour it takes the next of the palette.
struct SeriesLook {
    QString label;
    QColor colour;
    /// The width of a line or radius of a dot in pixels, or the width of a bar in x units; 0 for the usual one.
    double size = 0;
    bool dashed = false;
    /// Marks each point of a line.
    bool dots = false;
};

/// One member of each item, as plots take it: valuesOf(rows, &Row::distance).
template <typename Items, typename Projection = std::identity>
std::vector<double> valuesOf(const Items& items, Projection project = {}) {
    std::vector<double> values;
    values.reserve(std::size(items));
    for (const auto& item : items)
        values.push_back(static_cast<double>(std::invoke(project, item)));
    return values;
}

/// An x-y plot, drawn in the order its series are added. Values that an axis cannot show (NaN, infinities, and those
/// not above zero on a logarithmic axis) leave gaps. Long series are thinned to what the eye can tell apart.
class Plot {
public:
    using Values = std::vector<double>;

    Plot(QString xTitle, QString yTitle);

    Plot& title(QString text);
    Plot& line(Values x, Values y, SeriesLook look = {});
    Plot& points(Values x, Values y, SeriesLook look = {});
    /// A shaded envelope, grey unless a colour is given.
    Plot& band(Values x, Values low, Values high, SeriesLook look = {});
    /// A vertical stroke from low to high at each x.
    Plot& intervals(Values x, Values low, Values high, SeriesLook look = {});
    /// Bars from zero, centred on x.
    Plot& bars(Values x, Values heights, SeriesLook look = {});
    /// Bars of how many values fall in each of some equal bins.
    Plot& histogram(const Values& values, SeriesLook look = {});

    /// Dashed reference lines and a ringed point. Their labels stand beside them, not in the legend.
    Plot& horizontal(double y, SeriesLook look = {});
    Plot& vertical(double x, SeriesLook look = {});
    Plot& marker(double x, double y, SeriesLook look = {});

    Plot& logX();
    /// Fixes the y axis, which otherwise fits the data.
    Plot& yRange(double low, double high);
    /// Names the values 0, 1, 2, ... of the x axis.
    Plot& xCategories(QStringList names);

    Chart chart(QSize size = {760, 380}) const;
    /// Where the values lie in a drawing.
    struct View {
        QRectF frame;
        ChartAxis x;
        ChartAxis y;

        QPointF placeOf(double across, double up) const {
            return {frame.left() + frame.width() * x.shareOf(across), frame.bottom() - frame.height() * y.shareOf(up)};
        }
    };
    View draw(QPainter& painter, const QRectF& area, bool withLegend = true) const;
    std::vector<LegendEntry> legend() const;

    struct Series {
        enum class Kind { Line, Points, Band, Intervals, Bars, Horizontal, Vertical, Marker };
        Kind kind = Kind::Line;
        Values x;
        Values y;
        /// The other end of a band or interval.
        Values yEnd;
        SeriesLook look;
    };

private:
    Plot& add(Series series, const QColor& usualColour = {});
    ChartAxis fittedX() const;
    ChartAxis fittedY() const;

    QString mTitle;
    ChartAxis mX;
    ChartAxis mY;
    std::vector<Series> mSeries;
    std::size_t mColoursUsed = 0;
};

/// Plots in rows of `columns` (0: up to three), under one legend where they agree on what its labels look like.
Chart panels(std::vector<Plot> plots, int columns = 0);

/// Finished charts in one row, such as two maps.
Chart sideBySide(std::vector<Chart> charts);

/// The same in rows of that many.
Chart inRows(std::vector<Chart> charts, int columns);

} // namespace clusterscope

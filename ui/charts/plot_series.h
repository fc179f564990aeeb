#pragma once

#include "ui/charts/plot.h"

namespace clusterscope {

/// Draws a plot's series in `frame`, then the labels of its reference lines and markers, kept clear of one another.
void drawPlotSeries(QPainter& painter, std::span<const Plot::Series> series, const QRectF& frame, const ChartAxis& x,
                    const ChartAxis& y);

} // namespace clusterscope

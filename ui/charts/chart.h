#pragma once

#include "methods/shared/control/message.h"

#include <QByteArray>
#include <QImage>
#include <QSize>
#include <QString>

#include <functional>

class QPainter;

namespace clusterscope {

/// A picture that can be drawn on any device, on any thread. It owns its data, and needs a QGuiApplication for fonts.
struct Chart {
    /// The size is in pixels of 1/96 inch.
    QSize size;
    std::function<void(QPainter&)> draw;
};

/// The pixels of a figure for print, at 300 to the inch, in one pixel of a chart.
inline constexpr double printScale = 300.0 / 96;

/// The file filter for a dialog or parameter whose value goes to saveChart.
inline constexpr const char* chartFileFilter =
    translatable("SVG files (*.svg);;PDF files (*.pdf);;PNG files (*.png);;EPS files (*.eps)");

/// Throws an InputError unless the path ends in .svg, .pdf or .png, or in .eps with pdftops installed.
void checkChartFormat(const QString& path);

/// Writes the format that the path's ending names. On failure throws an InputError and leaves no file.
/// A PNG has 300 pixels to the inch.
void saveChart(const Chart& chart, const QString& path);

/// One <svg> element, fit for a file or for the body of an HTML page.
QByteArray svgOf(const Chart& chart);
QImage imageOf(const Chart& chart, double scale = 2);

} // namespace clusterscope

#pragma once

#include "ui/charts/chart.h"

#include <QColor>
#include <QStringList>

namespace clusterscope::test {

/// The texts of a chart's SVG. Fails the test if that is not well-formed or holds a number that is not finite.
QStringList textsOf(const Chart& chart);

/// The rectangle around the pixels of exactly this colour; null if there are none.
QRect extentOfColour(const Chart& chart, const QColor& colour);

/// Saves the chart under the test's name in the build's `pictures` folder, to be looked at.
void keepPicture(const Chart& chart);

} // namespace clusterscope::test

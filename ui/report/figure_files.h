#pragma once

#include "ui/report/report.h"

class QDir;

namespace clusterscope {

/// Saves each map and chart of a report by its number, as NAME_figure_1.svg and NAME_figure_1.png, and all their
/// captions as NAME_captions.txt. `afterFigure` may throw to give up.
void saveFigures(const Report& report, const QDir& folder, const QString& name,
                 const std::function<void()>& afterFigure);

} // namespace clusterscope

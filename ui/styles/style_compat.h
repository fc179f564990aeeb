#pragma once

#include <qgsconfig.h>
#include <qgspallabeling.h>
#include <qgssinglebandpseudocolorrenderer.h>
#include <qgstemporalnavigationobject.h>
#include <qgsunittypes.h>

// What io/compat.h is to the rest, for labels and time, whose headers only the styles and the desktop need.
namespace clusterscope::compat {

#if _QGIS_VERSION_INT >= 32600
inline constexpr auto horizontalLabels = Qgis::LabelPlacement::Horizontal;
#else
inline constexpr auto horizontalLabels = QgsPalLayerSettings::Horizontal;
#endif

#if _QGIS_VERSION_INT >= 33000
inline constexpr auto inDays = Qgis::TemporalUnit::Days;
inline constexpr auto inMonths = Qgis::TemporalUnit::Months;
inline constexpr auto inYears = Qgis::TemporalUnit::Years;
#else
inline constexpr auto inDays = QgsUnitTypes::TemporalDays;
inline constexpr auto inMonths = QgsUnitTypes::TemporalMonths;
inline constexpr auto inYears = QgsUnitTypes::TemporalYears;
#endif

#if _QGIS_VERSION_INT >= 33200
using PolygonLabelPlace = Qgis::LabelPolygonPlacementFlag;
#else
using PolygonLabelPlace = QgsLabeling::PolygonPlacementFlag;
#endif

inline void setBand(QgsSingleBandPseudoColorRenderer& renderer, int band) {
#if _QGIS_VERSION_INT >= 33800
    renderer.setInputBand(band);
#else
    renderer.setBand(band);
#endif
}

#if _QGIS_VERSION_INT >= 33600
inline constexpr auto timeIsPlayed = Qgis::TemporalNavigationMode::Animated;
inline constexpr auto timeIsOff = Qgis::TemporalNavigationMode::Disabled;
#else
inline constexpr auto timeIsPlayed = QgsTemporalNavigationObject::Animated;
inline constexpr auto timeIsOff = QgsTemporalNavigationObject::NavigationOff;
#endif

} // namespace clusterscope::compat

"""Has QGIS's temporal controller play the results that have a map for each period."""

from math import gcd
from typing import Any

from qgis.core import (
    Qgis,
    QgsDateTimeRange,
    QgsExpressionContextUtils,
    QgsInterval,
    QgsProject,
    QgsRasterLayer,
    QgsSingleBandPseudoColorRenderer,
    QgsTemporalNavigationObject,
    QgsTemporalUtils,
    QgsUnitTypes,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime, QObject, Qt
from qgis.PyQt.QtWidgets import QDockWidget

from .run_record import texts_in

# The engine's styles end the expression for a feature's start with this.
OWN_TIMES_MARK = " /* ClusterScope */"
# A layer's variables are no part of a stored style, so a caption tells by this one whether the times are on.
TIMED_VARIABLE = "clusterscope_timed"


class PeriodPlayer(QObject):  # type: ignore[misc]
    def __init__(self, iface: Any) -> None:
        super().__init__(iface.mainWindow())
        self.canvas = iface.mapCanvas()
        self.started_playing = False
        self.canvas.temporalRangeChanged.connect(self.show_periods)
        QgsProject.instance().layerWasAdded.connect(self.restore_times)

    def play(self, layers: list[Any]) -> bool:
        """Sets the controller to the periods of a run's layers, and returns whether they have any."""
        dock = self.parent().findChild(QDockWidget, "Temporal Controller")
        clock = self.canvas.temporalController()
        if dock is None or not isinstance(clock, QgsTemporalNavigationObject):
            return False
        starts = next(filter(None, map(period_starts, layers)), None)
        if starts is None:
            # The period that was left showing would hide the clusters of any other.
            if self.started_playing and any(layer.isSpatial() for layer in layers):
                self.started_playing = False
                clock.setNavigationMode(QgsTemporalNavigationObject.NavigationMode.NavigationOff)
                dock.hide()
            return False
        dock.show()
        step = step_of(starts)
        clock.setFrameDuration(step)
        clock.setTemporalExtents(extent_of(starts, step))
        clock.setNavigationMode(QgsTemporalNavigationObject.NavigationMode.Animated)
        clock.rewindToStart()
        self.started_playing = True
        return True

    def show_periods(self) -> None:
        for layer in QgsProject.instance().mapLayers().values():
            if isinstance(layer, QgsRasterLayer):
                show_period(layer, self.canvas.temporalRange())

    def restore_times(self, layer: Any) -> None:
        """QGIS turns off the times of a stored style when it opens the file. This turns ours on again."""
        if not isinstance(layer, QgsVectorLayer):
            return
        times = layer.temporalProperties()
        if not times.startExpression().endswith(OWN_TIMES_MARK):
            return
        if not QgsExpressionContextUtils.layerScope(layer).hasVariable(TIMED_VARIABLE):
            times.setMode(Qgis.VectorTemporalMode.FeatureDateTimeStartAndEndFromExpressions)
            times.setIsActive(True)
            QgsExpressionContextUtils.setLayerVariable(layer, TIMED_VARIABLE, 1)


def period_starts(layer: Any) -> list[QDateTime]:
    """Empty unless the layer has a map for each period. Its property holds the first and last moment of each."""
    moments = texts_in(layer, "clusterscope/periods")
    return [QDateTime.fromString(moment, Qt.DateFormat.ISODate) for moment in moments[::2]]


def show_period(raster: Any, frame: QgsDateTimeRange) -> None:
    """Shows the band of the latest period that has begun. Before version 3.38 QGIS cannot tie a band to a time."""
    renderer, starts = raster.renderer(), period_starts(raster)
    if not isinstance(renderer, QgsSingleBandPseudoColorRenderer) or not starts:
        return
    if not frame.begin().isValid() or not raster.temporalProperties().isActive():
        return
    # The controller's frames may end on the very moment at which the next begins.
    last = max(frame.begin(), frame.end().addSecs(-1))
    band = max(1, sum(start <= last for start in starts))
    if renderer.usesBands() != [band]:
        (renderer.setInputBand if hasattr(renderer, "setInputBand") else renderer.setBand)(band)
        raster.rendererChanged.emit()
        raster.triggerRepaint()


def step_of(starts: list[QDateTime]) -> QgsInterval:
    """The longest step of whole years, months or days on which all the periods begin. The first may be short."""
    dates = [start.date() for start in (starts[1:] if len(starts) > 2 else starts)]
    units = QgsUnitTypes.TemporalUnit
    if any(date.day() != 1 for date in dates):
        return QgsInterval(gcd(*map(dates[0].daysTo, dates)), units.TemporalDays)
    months = gcd(*(12 * (date.year() - dates[0].year()) + date.month() - dates[0].month() for date in dates))
    return QgsInterval(months, units.TemporalMonths) if months % 12 else QgsInterval(months // 12, units.TemporalYears)


def extent_of(starts: list[QDateTime], step: QgsInterval) -> QgsDateTimeRange:
    """Whole steps that cover all the periods."""
    back = 1
    while (begin := QgsTemporalUtils.calculateFrameTime(starts[1], -back, step)) > starts[0]:
        back += 1
    return QgsDateTimeRange(begin, QgsTemporalUtils.calculateFrameTime(starts[-1], 1, step).addSecs(-1))

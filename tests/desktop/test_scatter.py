"""Moran's scatter plot in the result explorer, worked with the mouse."""

import processing
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QWidget
from qgis.utils import iface

from panel import LEFT, PLAIN, Panel
from window import SAMPLE, WindowTest, compiled_only, draw_map, layer_named, menu_action, message, screenshot, settle

SELECTED = 0xFFFFFF00


@compiled_only
class Scatter(WindowTest):
    def setUp(self):
        super().setUp()
        menu_action("Open the Sample").trigger()
        panel = Panel("Analyse Counts by Area…")
        panel.choose(CASES="cases", POPULATION="population")
        panel.choose(question="Where are the hot and cold spots (Gi*, local Moran)?")
        self.assertEqual([panel.offers(name) for name in ("CASES", "FIELD", "CELL_SIZE")], [True, False, False])
        self.assertEqual(panel.run(), "")
        panel.close()
        self.dock = iface.mainWindow().findChild(QDockWidget, "ClusterScopeExplorer")
        menu_action("Result Explorer").trigger()
        self.addCleanup(self.dock.hide)
        iface.mainWindow().resizeDocks([self.dock], [400], Qt.Orientation.Vertical)
        self.plot = self.dock.findChild(QWidget, "scatter")
        self.layer = layer_named("Hot spots")
        draw_map()

    def status(self):
        return self.dock.findChild(QWidget, "status").text()

    def place_of(self, area):
        self.layer.selectByIds([area.id()])
        image = self.plot.grab().toImage()
        places = (QPoint(x, y) for y in range(image.height()) for x in range(image.width()))
        marked = [place for place in places if image.pixel(place) == SELECTED]
        return marked[len(marked) // 2]

    def test_shares_its_selection_with_the_map(self):
        self.assertIn("hot spot", message())
        highest = max(self.layer.getFeatures(), key=lambda area: area["std_value"])
        place = self.place_of(highest)
        self.assertTrue(self.status().startswith(highest["name"]))
        QTest.mouseClick(self.plot, LEFT, PLAIN, QPoint(1, 1))
        self.assertEqual(self.layer.selectedFeatureIds(), [])
        QTest.mouseClick(self.plot, LEFT, PLAIN, place)
        self.assertEqual(self.layer.selectedFeatureIds(), [highest.id()])

    def test_a_box_selects_the_areas_in_it(self):
        by_lag = sorted(self.layer.getFeatures(), key=lambda area: -area["std_lag"])
        last = max(range(5, 15), key=lambda rank: by_lag[rank - 1]["std_lag"] - by_lag[rank]["std_lag"])
        between = (self.place_of(by_lag[last - 1]).y() + self.place_of(by_lag[last]).y()) // 2
        QTest.mousePress(self.plot, LEFT, PLAIN, QPoint(1, 1))
        QTest.mouseRelease(self.plot, LEFT, PLAIN, QPoint(self.plot.width() - 1, between))
        self.assertEqual(set(self.layer.selectedFeatureIds()), {area.id() for area in by_lag[:last]})
        draw_map()
        screenshot(iface.mainWindow(), "explorer_scatter")

    def test_follows_a_filter_and_opens_a_shapefile_of_morans_i(self):
        self.layer.setSubsetString("quadrant = 'HH'")
        settle()
        self.assertEqual(self.plot.accessibleDescription(), f"{self.layer.featureCount()} areas")
        parameters = {"INPUT": str(SAMPLE / "districts.shp"), "FIELD": "rate_2024"}
        processing.runAndLoadResults("clusterscope:moran", {**parameters, "OUTPUT": str(self.folder / "moran.shp")})
        iface.setActiveLayer(layer_named("Moran's quadrants"))
        settle()
        self.assertEqual(self.plot.accessibleDescription(), "119 areas")

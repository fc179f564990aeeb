"""The README's first answer and the tutorials, step by step. The manual's pictures are taken on the way."""

import os
import re
from pathlib import Path

from processing.core.ProcessingResults import resultsList
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QImage, QPainter
from qgis.PyQt.QtSvg import QSvgRenderer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QDockWidget, QScrollArea, QWidget
from qgis.utils import iface

from panel import LEFT, PLAIN, Panel, choose_in_menu
from window import (BUILD, IS_PORTABLE, WindowTest, draw_map, layer_named, message, screenshot, settle, shown_layers,
                    verdict)


def report():
    return Path(resultsList.getResults()[-1].filename).read_text()


def picture_of_window(name):
    iface.mainWindow().findChild(QDockWidget, "ClusterScopeGuide").findChild(QScrollArea, "page").ensureVisible(0, 0)
    iface.mapCanvas().setExtent(layer_named("town").extent().buffered(300))
    draw_map()
    screenshot(iface.mainWindow(), name)


def picture_of_chart(name):
    """The first in the newest report."""
    chart = QSvgRenderer(re.search("<svg.*?</svg>", report(), re.DOTALL)[0].encode())
    image = QImage(chart.viewBox().size(), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    painter = QPainter(image)
    chart.render(painter)
    painter.end()
    image.save(str(BUILD / "pictures" / f"{name}.png"))


class Tutorials(WindowTest):
    def start(self, menu_item):
        for dock in iface.mainWindow().findChildren(QDockWidget):
            dock.setVisible(dock.objectName() == "Layers")
        layers = iface.mainWindow().findChild(QDockWidget, "Layers")
        iface.mainWindow().resizeDocks([layers], [300], Qt.Orientation.Horizontal)
        choose_in_menu("Open the Sample")
        self.panel = Panel(menu_item)
        self.addCleanup(self.panel.close)
        return self.panel

    def answer(self, *in_report):
        """Runs, and returns the whole verdict."""
        self.panel.check()
        self.assertEqual(self.panel.run(), "")
        for words in in_report:
            self.assertTrue(words in report(), f"{words}: {re.search('class=.verdict.*?</section>', report(), re.S)}")
        return verdict()

    def first_answer(self):
        panel = self.start("Analyse Cases…")
        panel.choose(INPUT="cases", AREA="town", POPULATION_RASTER="population", TIME_FIELD="onset")
        self.assertIn("1,674", panel.check())
        self.assertIn("more clustered than the population can explain", self.answer("382 cases where 133"))
        return panel

    def test_readme(self):
        self.first_answer()
        if os.environ.get("CLUSTERSCOPE_PROVIDER") == "portable":
            self.assertTrue(IS_PORTABLE)
        self.assertEqual(message(), "Analyse cases: cases. The 1,674 cases are more clustered than the population can "
                                    "explain (p = 0.001).")
        self.assertEqual(shown_layers()[:3], ["Significant clusters", "Risk or density", "cases"])
        self.assertEqual(layer_named("Risk or density").renderer().type(), "singlebandpseudocolor")
        self.assertTrue(layer_named("Significant clusters").labelsEnabled())

    def test_points(self):
        panel = self.first_answer()
        picture_of_window("manual_first-answer")

        panel.choose(question="Which of them belong together?")
        self.answer("2 clusters are more than chance", "2 clusters pass only the classical test", "130 clusters")
        picture_of_window("manual_dbscan")

        panel.choose(POPULATION_RASTER="", question="At which distances do they cluster?")
        panel.type(MAX_DISTANCE=1000)
        self.answer("p = 0.001")
        picture_of_chart("manual_ripley")

        panel.choose(question="At what distance should I look?")
        self.answer("144 m")
        panel.choose(question="Where are they densest?")
        self.answer("374", "19.9%")
        picture_of_window("manual_density")

        panel.choose(question="Where is their centre, and how do they spread?", GROUP_FIELD="strain")
        self.answer("2,572 m", "1,524 m")
        picture_of_window("tutorial_centres")

        panel.choose(GROUP_FIELD="", INPUT="larvae", question="Do clusters follow streams or roads?", LINES="streams")
        panel.type(LENGTHS="100,200,400")
        self.answer("337", "p = 0.0001")
        picture_of_chart("manual_linear-l")

    def test_enquiry(self):
        panel = self.start("Analyse Counts by Area…")
        panel.choose(INPUT="districts", CASES_TABLE="cases_by_age", POPULATION_TABLE="population_by_age", ID_FIELD="id")
        panel.choose(question="Is there an excess near this site?")
        self.assertEqual(panel.shows("SITES"), "sites")
        panel.type(BANDS="500, 1000")
        self.assertIn("310 cases where 184.4", self.answer("2.7 times within 500 m"))
        picture_of_window("manual_enquiry")
        panel.choose(COVARIATES="deprived")
        self.assertIn("310 cases where 195.1", self.answer("deprived, 10 more"))

        panel.choose(question="Where is it high or low, once smoothed over neighbours?")
        self.assertIn("Oakhurst: 2.49 times", self.answer("BYM2"))
        picture_of_window("tutorial_smoothed")
        panel.choose(question="Is one still there after allowing for deprivation, say?")
        self.assertIn("408 cases where 229", self.answer())
        panel.choose(COVARIATES="deprived")
        self.assertIn("This question needs", panel.check())
        self.assertIn("This question needs", panel.run())

    def test_areas(self):
        panel = self.start("Analyse Counts by Area…")
        panel.choose(INPUT="districts", CASES_TABLE="cases_by_age", POPULATION_TABLE="population_by_age", ID_FIELD="id")
        self.assertIn("Elmford: 2.26 times", self.answer())
        picture_of_window("manual_disease-map")

        panel.choose(question="Is there a hotspot of any shape?")
        self.assertIn("505 cases where 210 would be expected: 2.41 times", self.answer())
        picture_of_window("manual_hotspot")
        if not IS_PORTABLE:
            self.explore()

        panel.choose(question="Is there a compact hotspot?")
        panel.type(MAX_AREAS=20)
        self.assertIn("2 clusters", self.answer("69.6"))
        panel.choose(question="Is there a small hotspot of any shape?")
        self.assertIn("2 clusters", self.answer("124.6"))

        panel.choose(question="Was there an outbreak, and when?", CASES_TABLE="counts_by_month", POPULATION_TABLE="")
        self.assertRegex(self.answer(), "17 areas .* during periods 5 to 6, with 374 cases where 120")
        picture_of_window("tutorial_outbreak")

    def explore(self):
        choose_in_menu("Result Explorer")
        dock = iface.mainWindow().findChild(QDockWidget, "ClusterScopeExplorer")
        iface.mainWindow().resizeDocks([dock], [330], Qt.Orientation.Vertical)
        settle()
        view = dock.findChild(QWidget, "dendrogram")
        image = view.grab().toImage()
        in_cluster = 0xFF009E73
        places = [(y, x) for y in range(40, image.height() - 40) for x in range(0, image.width(), 2)]
        y, x = next(place for place in places if image.pixel(place[1], place[0]) == in_cluster)
        QTest.mouseClick(view, LEFT, PLAIN, view.rect().translated(x, y + 2).topLeft())
        self.assertEqual({area["cluster"] for area in layer_named("Areas by cluster").selectedFeatures()}, {1})
        picture_of_window("manual_explorer")
        layer_named("Areas by cluster").removeSelection()
        dock.hide()

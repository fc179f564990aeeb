"""The result explorer, worked with the mouse."""

import processing
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QPoint, QPointF, Qt, QTimer
from qgis.PyQt.QtGui import QMouseEvent, QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QDockWidget, QFileDialog, QLineEdit, QWidget
from qgis.utils import iface

from window import SAMPLE, WindowTest, compiled_only, draw_map, layer_named, menu_action, screenshot, settle

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier
MARK = 0xFFD55E00


@compiled_only
class Explorer(WindowTest):
    def setUp(self):
        super().setUp()
        self.dock = iface.mainWindow().findChild(QDockWidget, "ClusterScopeExplorer")
        self.view = self.part("dendrogram")
        menu_action("Result Explorer").trigger()
        self.addCleanup(self.dock.hide)
        iface.mainWindow().resizeDocks([self.dock], [400], Qt.Orientation.Vertical)
        self.layer = self.analyse(SAMPLE / "districts.shp", "rate_2024", "first.gpkg")

    def analyse(self, source, field, file):
        before = set(QgsProject.instance().mapLayers())
        parameters = {"INPUT": str(source), "FIELD": field, "OUTPUT": str(self.folder / file)}
        self.results = processing.runAndLoadResults("clusterscope:echelon", parameters)
        (layer,) = [one for key, one in QgsProject.instance().mapLayers().items() if key not in before]
        iface.setActiveLayer(layer)
        draw_map()
        return layer

    def part(self, name):
        return self.dock.findChild(QWidget, name)

    def trigger(self, name):
        self.dock.findChild(QAction, name).trigger()
        settle()

    def ranges(self):
        return [self.part(name).value() for name in ("xMin", "xMax", "yMin", "yMax")]

    def areas_of(self, *echelons):
        return {area.id() for area in self.layer.getFeatures() if area["echelon"] in echelons}

    def marked_pixels(self):
        image = self.view.grab().toImage()
        places = (QPoint(x, y) for y in range(image.height()) for x in range(image.width()))
        return [place for place in places if image.pixel(place) == MARK]

    def place_of(self, echelon):
        """A place on an echelon, found from the mark that selecting its areas leaves."""
        self.layer.selectByIds(list(self.areas_of(echelon)))
        marked = self.marked_pixels()
        self.layer.removeSelection()
        return marked[len(marked) // 2]

    def click(self, place, modifier=PLAIN):
        QTest.mouseClick(self.view, LEFT, modifier, place)
        return set(self.layer.selectedFeatureIds())

    def scroll(self, place, steps):
        point, phase = QPointF(place), Qt.ScrollPhase.NoScrollPhase
        turn = QPoint(0, 120 * steps)
        event = QWheelEvent(point, point, QPoint(), turn, Qt.MouseButton.NoButton, PLAIN, phase, False)
        QApplication.sendEvent(self.view, event)
        settle()

    def assert_shows_the_last_result(self):
        settle()
        self.assertEqual(self.view.accessibleDescription(), f"{self.results['NE']} echelons")

    def test_selecting_areas_marks_their_echelons(self):
        self.assertEqual(self.marked_pixels(), [])
        self.layer.selectByIds(list(self.areas_of(1, 2)))
        self.assertTrue(self.part("status").text().endswith("selected, in echelons 1 and 2"))
        self.assertNotEqual(self.marked_pixels(), [])
        draw_map()
        screenshot(iface.mainWindow(), "explorer")

    def test_clicking_an_echelon_selects_its_areas(self):
        first, second = self.place_of(1), self.place_of(2)
        self.assertEqual(self.click(first), self.areas_of(1))
        self.assertEqual(self.click(second, Qt.KeyboardModifier.ShiftModifier), self.areas_of(1, 2))
        self.assertEqual(self.click(first, Qt.KeyboardModifier.ShiftModifier), self.areas_of(2))
        self.assertEqual(self.click(QPoint(1, 1)), set())

    def test_clicking_the_root_can_select_everything(self):
        root = self.place_of(self.results["NE"])
        self.part("descendants").click()
        self.addCleanup(self.part("descendants").click)
        self.assertEqual(len(self.click(root)), self.layer.featureCount())

    def test_zooms_about_the_pointer_and_pans(self):
        whole, place = self.ranges(), self.place_of(1)
        self.scroll(place, 4)
        zoomed = self.ranges()
        self.assertAlmostEqual(zoomed[1] - zoomed[0], 0.8**4, 2)
        self.assertEqual(self.click(place), self.areas_of(1))

        end = place - QPoint(40, 0)
        QTest.mousePress(self.view, LEFT, PLAIN, place)
        move = QMouseEvent(QMouseEvent.Type.MouseMove, QPointF(end), Qt.MouseButton.NoButton, LEFT, PLAIN)
        QApplication.sendEvent(self.view, move)
        QTest.mouseRelease(self.view, LEFT, PLAIN, end)
        self.assertGreater(self.ranges()[0], zoomed[0])
        self.assertEqual(set(self.layer.selectedFeatureIds()), self.areas_of(1))
        self.trigger("whole")
        self.assertEqual(self.ranges(), whole)

    def test_every_option_changes_the_picture(self):
        plain = self.view.grab().toImage()
        for name in ("symbols", "numbers", "patterned", "cycles"):
            self.part(name).click()
            self.assertNotEqual(self.view.grab().toImage(), plain, name)
            self.part(name).click()
        for name in ("fontSize", "xMax", "yMax"):
            self.part(name).stepDown()
            self.assertNotEqual(self.view.grab().toImage(), plain, name)
            self.part(name).stepUp()
            self.trigger("whole")
        self.assertEqual(self.view.grab().toImage(), plain)

    def test_exports_the_figure_with_its_names(self):
        def choose_file():
            dialog = QApplication.activeModalWidget()
            self.assertIsInstance(dialog, QFileDialog)
            dialog.findChild(QLineEdit).setText(str(self.folder / "tree"))
            QTest.keyClick(dialog.findChild(QLineEdit), Qt.Key.Key_Return)

        QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
        QTimer.singleShot(0, choose_file)
        self.trigger("export")
        highest = max(self.layer.getFeatures(), key=lambda area: area["rate_2024"])
        self.assertIn(highest["name"], (self.folder / "tree.svg").read_text())

    def test_lists_only_results_and_finds_them_in_a_reopened_project(self):
        menu_action("Open the Sample").trigger()
        self.assertEqual(self.part("layers").count(), 1)
        QgsProject.instance().write(str(self.folder / "project.qgs"))
        self.new_project()
        self.assertIn("Run an echelon analysis", self.view.accessibleDescription())
        QgsProject.instance().read(str(self.folder / "project.qgs"))
        self.assert_shows_the_last_result()

    def test_shows_the_newer_tree_of_a_result_analysed_again_into_a_shapefile(self):
        first = self.results["NE"]
        self.analyse(self.folder / "first.gpkg", "population", "second.shp")
        self.assertNotEqual(self.results["NE"], first)
        self.assert_shows_the_last_result()

    def test_explains_a_filter_that_breaks_the_tree(self):
        self.layer.setSubsetString("echelon <> 1")
        settle()
        self.assertIn("filter", self.view.accessibleDescription())
        self.layer.setSubsetString("")
        self.assert_shows_the_last_result()

    def test_opens_a_scan_with_the_names_of_its_areas(self):
        inputs = {"INPUT": str(SAMPLE / "districts.shp"), "CASES": "cases", "POPULATION": "population"}
        outputs = {"OUTPUT": "TEMPORARY_OUTPUT", "CLUSTERS": "TEMPORARY_OUTPUT"}
        processing.runAndLoadResults("clusterscope:echelonscan", {**inputs, **outputs})
        draw_map()
        self.layer = layer_named("Areas by cluster")
        self.assertEqual(self.part("names").currentText(), "name")
        self.assertEqual(self.click(self.place_of(1)), self.areas_of(1))

    def test_opens_a_raster_and_selects_its_peaks(self):
        outputs = {name: "TEMPORARY_OUTPUT" for name in ("OUTPUT", "PEAKS", "ECHELONS")}
        inputs = {"INPUT": str(SAMPLE / "surface.tif")}
        self.results = processing.runAndLoadResults("clusterscope:echelonraster", {**inputs, **outputs})
        draw_map()
        self.assert_shows_the_last_result()
        self.layer = layer_named("Peaks")
        self.assertEqual(self.click(self.place_of(2)), self.areas_of(2))
        screenshot(iface.mainWindow(), "explorer_raster")

"""How results come into the window."""

import processing
from processing.core.ProcessingResults import resultsList
from qgis.core import QgsMapRendererSequentialJob, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QLabel, QPushButton
from qgis.utils import iface

from window import (
    SAMPLE,
    WindowTest,
    close_dialog,
    draw_map,
    example_of,
    groups,
    layer_named,
    menu_action,
    message,
    open_dialog,
    provider,
    screenshot,
    shown_layers,
    verdict,
)

COUNTS = {"INPUT": "districts", "CASES": "cases", "POPULATION": "population"}
BY_MONTH = {"INPUT": "districts", "ID_FIELD": "id", "CASES_TABLE": "counts_by_month", "TIME_FIELD": "month"}
OVER_TWICE = 0xFFB2182B
SAMPLE_LAYERS = ["cases", "streams", "town", "districts"]


def colours_on_map():
    draw_map()
    job = QgsMapRendererSequentialJob(iface.mapCanvas().mapSettings())
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    return [image.pixel(x, y) for x in range(0, image.width(), 7) for y in range(0, image.height(), 7)]


def red_pixels():
    return sum(QColor(pixel).red() > QColor(pixel).blue() + 25 for pixel in colours_on_map())


class Results(WindowTest):
    def setUp(self):
        super().setUp()
        menu_action("Open the Sample").trigger()

    def run_dialog(self, name, inputs):
        dialog = open_dialog(provider().algorithm(name), inputs)
        layers = self.press_run(dialog)
        close_dialog(dialog)
        return layers

    def test_population_areas_in_a_colour_do_not_tint_the_risk(self):
        people = QgsProject.instance().addMapLayer(QgsVectorLayer(str(SAMPLE / "districts.shp"), "people"))
        people.renderer().symbol().setColor(QColor("green"))
        self.run_dialog("analysecases", {"INPUT": "cases", "POPULATION_AREAS": "people"})
        self.assertNotIn("people", shown_layers())
        self.assertFalse([pixel for pixel in map(QColor, colours_on_map()) if pixel.green() > pixel.blue() + 90
                          and pixel.green() > pixel.red() + 90])
        self.run_dialog("rates", COUNTS)
        self.assertIn("people", shown_layers())

    def test_each_run_is_a_named_group_on_top_and_hides_the_earlier(self):
        for name in ("rates", "echelonscan", "echelonscan"):
            self.run_dialog(name, COUNTS)
        second = "Echelon scan: cases, run 2"
        self.assertEqual(
            [(group.name(), group.isVisible()) for group in groups()[:3]],
            [(second, True), ("Echelon scan: cases", False), ("Disease map: cases", False)],
        )
        self.assertEqual(shown_layers(), [f"Clusters ({second})", f"Areas by cluster ({second})", *SAMPLE_LAYERS[:-1]])
        self.assertEqual([one.name for one in resultsList.getResults()[-2:]], ["Echelon scan: cases"] * 2)
        self.run_dialog("kde", {"INPUT": "cases"})
        self.assertEqual(shown_layers(), ["Density", *SAMPLE_LAYERS])

    def test_a_model_is_one_group_with_its_clusters_over_one_disease_map(self):
        self.run_dialog("diseasemap", example_of(provider().algorithm("diseasemap")))
        self.assertEqual([group.name() for group in groups()[:-1]], ["Disease map and hotspots: cases_by_age"])
        self.assertEqual(shown_layers(), ["Circular clusters", "Echelon clusters", "EBSMR map", *SAMPLE_LAYERS])
        self.assertIn("One cluster of high rates is significant", message())

    def test_a_scan_that_finds_nothing_leaves_no_hotspot(self):
        layer_named("districts").renderer().symbol().setColor(QColor("red"))
        self.run_dialog("echelonscan", COUNTS)
        self.assertGreater(red_pixels(), 50)
        self.run_dialog("echelonscan", {**COUNTS, "CASES": "controls", "POPULATION": "controls"})
        self.assertEqual(red_pixels(), 0)
        self.assertEqual(shown_layers()[0], "Clusters: none")
        self.assertIn("no cluster", message().lower())

    def test_data_and_the_users_own_layers_stay_ticked(self):
        self.run_dialog("importcases", {"FILE": str(SAMPLE / "case_list.csv")})
        self.run_dialog("rates", COUNTS)
        own = QgsProject.instance().addMapLayer(QgsVectorLayer(str(SAMPLE / "larvae.gpkg"), "own"), False)
        groups()[0].addLayer(own)
        self.run_dialog("kde", {"INPUT": "cases"})
        self.assertEqual(shown_layers(), ["Density", "own", "Imported cases", *SAMPLE_LAYERS])

    def test_the_verdict_is_in_the_message_bar_with_its_report(self):
        pages = self.opened_pages()
        self.run_dialog("circularscan", {**COUNTS, "SIMULATIONS": 9})
        self.assertRegex(message(), r"^Circular scan: cases\. No cluster((?!\. ).)*\.$")
        self.assertEqual(iface.messageBar().currentItem().findChild(QLabel, "cautions").text(), "▲ 1 caution")
        self.assertRegex(verdict(), "^Circular scan: cases No cluster.*Caution. With 9 simulations.*temporary")
        screenshot(iface.mainWindow(), "message_with_caution")
        iface.messageBar().currentItem().findChild(QPushButton).click()
        self.assertIn("<h1>Circular scan: cases</h1>", pages[0].read_text())

    def test_the_message_goes_with_its_group_and_with_its_project(self):
        root = QgsProject.instance().layerTreeRoot()
        for take_away in (lambda: root.removeChildNode(groups()[0]), QgsProject.instance().clear):
            for _ in range(2):
                self.run_dialog("rates", COUNTS)
            self.assertIn("Disease map", message())
            self.assertEqual(len(iface.messageBar().items()), 1)
            take_away()
            self.assertEqual(iface.messageBar().items(), [])

    def test_periods_play_in_the_temporal_controller(self):
        self.run_dialog("rates", BY_MONTH)
        self.assertIn("Temporal Controller", verdict())
        clock = iface.mapCanvas().temporalController()
        reds = []
        for frame in range(clock.totalFrameCount()):
            clock.setCurrentFrameNumber(frame)
            reds.append(colours_on_map().count(OVER_TWICE))
        self.assertEqual(len(reds), 6)
        self.assertGreater(min(reds[4:]), 3 * max(reds[:4]))

        self.run_dialog("spacetimescan", BY_MONTH)
        self.assertNotIn("Temporal Controller", verdict())
        self.assertFalse(iface.mapCanvas().mapSettings().isTemporal())
        self.assertTrue(layer_named("Clusters").temporalProperties().isActive())

    def test_a_saved_result_opens_as_it_was_shown(self):
        runs = [
            ("rates", {**BY_MONTH, "CLASSIFICATION": 4}, "OUTPUT", "rates.gpkg"),
            ("echelonscan", COUNTS, "CLUSTERS", "all.gpkg|layername=clusters"),
            ("circularscan", COUNTS, "OUTPUT", "all.gpkg|layername=areas"),
            ("kde", {"INPUT": "cases"}, "OUTPUT", "density.tif"),
            ("echelonraster", {"INPUT": str(SAMPLE / "surface.tif")}, "OUTPUT", "echelons.tif"),
        ]
        for name, inputs, output, file in runs:
            with self.subTest(name):
                path = str(self.folder / file)
                processing.runAndLoadResults(f"clusterscope:{name}", {**inputs, output: path})
                shown = colours_on_map()
                groups()[0].setItemVisibilityChecked(False)
                self.assertNotEqual(colours_on_map(), shown)
                layer = QgsRasterLayer(path) if file.endswith(".tif") else QgsVectorLayer(path)
                QgsProject.instance().layerTreeRoot().insertLayer(0, QgsProject.instance().addMapLayer(layer, False))
                self.assertTrue(colours_on_map() == shown)
                QgsProject.instance().removeMapLayer(layer)

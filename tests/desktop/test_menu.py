"""The menu's sample."""

from qgis.core import QgsProject
from qgis.utils import iface

from window import WindowTest, draw_map, layer_named, menu_action, screenshot


class Sample(WindowTest):
    def test_opens_in_view_and_read_only(self):
        menu_action("Open the Sample").trigger()
        draw_map()
        screenshot(iface.mainWindow(), "sample")
        districts = layer_named("districts")
        self.assertEqual(QgsProject.instance().crs(), districts.crs())
        self.assertTrue(iface.mapCanvas().extent().contains(districts.extent()))
        self.assertLess(iface.mapCanvas().extent().area(), 4 * districts.extent().area())
        for layer in QgsProject.instance().mapLayers().values():
            self.assertTrue(layer.isValid(), layer.name())
            if layer.name() != "population":
                self.assertGreater(layer.featureCount(), 0, layer.name())
                self.assertFalse(layer.startEditing(), layer.name())

    def test_opening_it_again_adds_only_what_is_missing(self):
        menu_action("Open the Sample").trigger()
        count = QgsProject.instance().count()
        QgsProject.instance().removeMapLayer(layer_named("cases"))
        menu_action("Open the Sample").trigger()
        self.assertEqual(QgsProject.instance().count(), count)

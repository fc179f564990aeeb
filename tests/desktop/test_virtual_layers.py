"""The table behind a virtual layer is an input."""

import shutil

import processing
from qgis.core import QgsProcessingException, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QUrl

from window import SAMPLE, WindowTest


class VirtualLayers(WindowTest):
    def test_what_it_reads_is_not_replaced_but_an_earlier_result_is(self):
        file = shutil.copy(SAMPLE / "cases.gpkg", self.folder / "study.gpkg")
        cases = f"{file}|layername=cases"
        patients = QgsProject.instance().addMapLayer(QgsVectorLayer(cases, "patients"))
        rows = patients.featureCount()
        embedded = bytes(QUrl.toPercentEncoding(cases)).decode()
        for source in ("?query=SELECT * FROM patients", f"?layer_ref={patients.id()}:t&query=SELECT * FROM t",
                       f"?layer=ogr:{embedded}:t&query=SELECT * FROM t"):
            with self.subTest(source):
                layer = QgsVectorLayer(source, "query", "virtual")
                with self.assertRaisesRegex(QgsProcessingException, "also an input"):
                    processing.run("clusterscope:centrography", {"INPUT": layer, "OUTPUT": cases})
                processing.run("clusterscope:centrography", {"INPUT": layer, "OUTPUT": f"{file}|layername=centres"})
        self.assertEqual(QgsVectorLayer(cases).featureCount(), rows)

"""What only QGIS can read or write reaches the engine and comes back, through either provider."""

import json
import shutil
import sqlite3
import unittest
from contextlib import closing

from qgis.core import (QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsFeature, QgsGeometry,
                       QgsProcessingException, QgsProcessingFeatureSourceDefinition,
                       QgsProcessingOutputLayerDefinition, QgsProject, QgsProperty, QgsRasterLayer, QgsRasterRange,
                       QgsRectangle, QgsRemappingSinkDefinition, QgsVectorLayer)

from cli import SAMPLE, CommandTest
from providers import Recorder, Run, provider

CASES = str(SAMPLE / "cases.gpkg")


def in_project(layer):
    assert layer.isValid()
    return QgsProject.instance().addMapLayer(layer)


def in_memory(definition, rows):
    layer = in_project(QgsVectorLayer(definition, "memory", "memory"))
    for shape, *values in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(shape))
        feature.setAttributes(values)
        assert layer.dataProvider().addFeature(feature)
    return layer


def copy_of(source, output="memory:", **more):
    return Run("dbscan", {"INPUT": source, "EPS": 50, "SIMULATIONS": 0, "OUTPUT": output, **more})


class EitherProvider:
    def setUp(self):
        super().setUp()
        loaded = provider(self.kind)
        loaded.__enter__()
        self.addCleanup(loaded.__exit__, None, None, None)

    def own_cases(self):
        return in_project(QgsVectorLayer(str(shutil.copy(CASES, self.folder)), "cases"))

    def test_a_selection_a_filter_and_unsaved_edits_are_honoured(self):
        layer = self.own_cases()
        layer.selectByIds([9, 2, 7])
        selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
        self.assertEqual(copy_of(selected).column("case_id"), [2, 7, 9])
        layer.setSubsetString("case_id < 5")
        self.assertEqual(copy_of(layer).column("case_id"), [1, 2, 3, 4])
        layer.startEditing()
        layer.deleteFeature(1)
        self.assertEqual(copy_of(layer.id()).column("case_id"), [2, 3, 4])
        layer.rollBack()

    def test_a_memory_layer_keeps_its_fields_and_its_lack_of_a_crs(self):
        layer = in_memory("Point?field=a:integer&field=A:string&field=geom:stringlist",
                          [(f"Point ({n} {n * n})", n, f"名{n}", ["x", "y"]) for n in range(3)])
        layer.setCrs(QgsCoordinateReferenceSystem())
        run = copy_of(layer)
        self.assertEqual([row.attributes()[:3] for row in run.layer().getFeatures()][2], [2, "名2", '["x","y"]'])
        self.assertFalse(run.layer().crs().isValid())

    def test_delimited_text_and_a_crs_set_by_hand_are_read_as_qgis_shows_them(self):
        (self.folder / "list.txt").write_text("x;y\n0;0\n0;0.01\n")
        layer = in_project(QgsVectorLayer(f"file://{self.folder}/list.txt?delimiter=;&xField=x&yField=y", "list",
                                          "delimitedtext"))
        layer.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
        self.assertAlmostEqual(Run("centrography", {"INPUT": layer, "OUTPUT": "memory:"}).results["STANDARD_DISTANCE"],
                               552.9, delta=0.2)

    def test_the_projects_datum_transform_is_used(self):
        points = in_memory("Point?crs=EPSG:32626", [(f"Point ({500000 + n} {n * n})",) for n in range(3)])
        area = in_memory("Polygon?crs=EPSG:32627", [("Polygon ((-9 -9, 9 -9, 9 9, -9 9, -9 -9))",)])
        with self.assertRaisesRegex(QgsProcessingException, "no point in the study area"):
            copy_of(points, AREA=area)
        for ends, shift in (((area, points), 500000), ((points, area), -500000)):
            transforms = QgsCoordinateTransformContext()
            transforms.addCoordinateOperation(ends[0].crs(), ends[1].crs(), f"+proj=affine +xoff={shift}")
            QgsProject.instance().setTransformContext(transforms)
            self.assertEqual(copy_of(points, AREA=area).count(), 3)

    def test_an_extent_may_be_a_rectangle_a_text_or_a_layer(self):
        points = in_memory("Point?crs=EPSG:32626", [(f"Point ({500000 + n} {n})",) for n in range(9)])
        frame = in_memory("Point?crs=EPSG:32626", [("Point (499000 -1)",), ("Point (500004.5 99)",)])
        for extent in (QgsRectangle(499000, -1, 500004.5, 99), "499000,500004.5,-1,99 [EPSG:32626]", frame.id()):
            self.assertEqual(copy_of(points, EXTENT=extent).count(), 5)

    def test_cells_that_the_user_has_hidden_have_no_data(self):
        def peaks():
            return Run("echelonraster", {"INPUT": raster, "OUTPUT": "TEMPORARY_OUTPUT"}).results["NP"]

        (self.folder / "two.asc").write_text("ncols 4\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 9 2 5\n")
        raster = in_project(QgsRasterLayer(str(self.folder / "two.asc"), "two"))
        self.assertEqual(peaks(), 2)
        raster.dataProvider().setUserNoDataValue(1, [QgsRasterRange(5, 5)])
        self.assertEqual(peaks(), 1)

    def test_rows_are_appended_to_a_layer(self):
        layer = self.own_cases()
        remapping = QgsRemappingSinkDefinition()
        remapping.addMappedField("case_id", QgsProperty.fromExpression("-cluster_size"))
        output = QgsProcessingOutputLayerDefinition(layer.source())
        output.setRemappingDefinition(remapping)
        copy_of(in_memory("Point?crs=EPSG:32626", [(f"Point ({500000 + n} 0)",) for n in range(3)]), output,
                MIN_POINTS=2)
        with closing(sqlite3.connect(layer.source())) as database:
            self.assertEqual(database.execute("SELECT count(*), sum(case_id = -3) FROM cases").fetchone(), (1677, 3))

    def test_a_loaded_result_gets_its_style_and_its_record(self):
        run = copy_of(CASES, QgsProcessingOutputLayerDefinition("memory:", QgsProject.instance()))
        details = run.context.layerToLoadOnCompletionDetails(run.results["OUTPUT"])
        details.postProcessor().postProcessLayer(run.layer(), run.context, None)
        self.assertEqual(run.layer().renderer().type(), "categorizedSymbol")
        record = json.loads(run.layer().customProperty("clusterscope/record"))
        self.assertEqual((record["title"], record["settings"]["EPS"]), ("DBSCAN clusters: cases", 50))

    def test_progress_arrives_and_a_cancel_leaves_nothing(self):
        values = {"INPUT": CASES, "SIMULATIONS": 99999, "OUTPUT": str(self.folder / "k.gpkg")}
        feedback = Recorder(cancel_at=16)
        with self.assertRaisesRegex(QgsProcessingException, "^Cancelled. Nothing was written.$"):
            Run("ripley", values, feedback)
        self.assertEqual(feedback.shares, sorted(feedback.shares))
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_refusal_is_one_plain_sentence(self):
        sentence = r'^"Minimum points" \(MIN_POINTS\) is 0. It must be at least 1.$'
        with self.assertRaisesRegex(QgsProcessingException, sentence):
            copy_of(CASES, MIN_POINTS=0)

    def test_the_table_behind_a_virtual_layer_is_not_replaced(self):
        layer = self.own_cases()
        view = in_project(QgsVectorLayer("?query=SELECT * FROM cases WHERE case_id < 9", "view", "virtual"))
        self.assertEqual(copy_of(view).count(), 8)
        with self.assertRaisesRegex(QgsProcessingException, "also an input"):
            copy_of(view, layer.source())

    def test_a_model_that_fails_at_its_last_step_writes_nothing(self):
        with self.assertRaisesRegex(QgsProcessingException, "Small cells|limit"):
            Run("comparegroups", {"INPUT": CASES, "GROUP_FIELD": "strain", "SMALL_CELL": 0.01, "LARGE_CELL": 0.01,
                                  "centres:Centres": str(self.folder / "centres.gpkg")})
        self.assertEqual(list(self.folder.iterdir()), [])


class Compiled(EitherProvider, CommandTest):
    kind = "compiled"


class Portable(EitherProvider, CommandTest):
    kind = "portable"


if __name__ == "__main__":
    unittest.main()

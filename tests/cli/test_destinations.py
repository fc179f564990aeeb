"""No output may be an input or another output, and a run that fails leaves the earlier results whole."""

import gzip
import os
import shutil
import sqlite3
import unittest
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

from osgeo import gdal

import layers
from cli import SAMPLE, CommandTest, rows

TABLES = {"INPUT": SAMPLE / "districts.shp", "ID_FIELD": "id", "CASES_TABLE": SAMPLE / "cases_by_age.csv",
          "POPULATION_TABLE": SAMPLE / "population_by_age.csv"}


class DestinationTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.inputs = self.folder
        self.points = layers.points(self.folder / "points.geojson")

    def copy(self, source, output):
        return self.results("dbscan", INPUT=source, EPS=30, SIMULATIONS=0, ROW_IS_CASE="true", OUTPUT=output)["OUTPUT"]


class Guards(DestinationTest):
    def test_a_spatialite_table_is_not_its_own_output_nor_two(self):
        file = self.folder / "study.sqlite"
        table = f"spatialite://dbname='{file}' table=\"cases\" (geom)"
        self.copy(self.points, table)
        self.assertIn("also an input", self.refusal("centrography", INPUT=table, OUTPUT=table))
        self.assertIn("also an input", self.refusal("centrography", INPUT=f"{file}|layername=cases", OUTPUT=table))
        self.assertIn("also given", self.refusal("centrography", INPUT=self.points, OUTPUT=table, SHAPES=table))
        self.results("centrography", INPUT=table, OUTPUT=table.replace('"cases"', '"centres"'))
        self.assertEqual(layers.sizes(file), {"cases": 20, "centres": 3})

    def test_an_input_is_known_by_any_of_its_names(self):
        self.copy(self.points, "cases.shp")
        (self.folder / "here").symlink_to(self.folder)
        (self.folder / "view.vrt").write_text('<OGRVRTDataSource><OGRVRTLayer name="cases"><SrcDataSource '
                                              'relativeToVRT="1">cases.shp</SrcDataSource></OGRVRTLayer>'
                                              '</OGRVRTDataSource>')
        for parameters in [{"INPUT": "cases.shp", "OUTPUT": "here/cases.dbf"},
                           {"INPUT": "cases.shp", "REPORT": "cases.prj"},
                           {"INPUT": "view.vrt", "OUTPUT": "cases.shp"},
                           {"INPUT": self.points, "EXTENT": "cases.shp", "OUTPUT": "cases.shp"},
                           {"INPUT": self.points, "OUTPUT": "new.gpkg", "SHAPES": "here/new.gpkg"}]:
            with self.subTest(parameters):
                self.assertIn("is also", self.refusal("centrography", **parameters))

    def test_a_model_does_not_overwrite_its_input(self):
        areas, cases = self.folder / "areas.gpkg", self.folder / "cases.gpkg"
        gdal.VectorTranslate(str(areas), str(SAMPLE / "districts.shp"))
        shutil.copy(SAMPLE / "cases.gpkg", cases)
        for victim in (areas, cases):
            before = layers.sizes(victim)
            self.assertIn("also an input", self.refusal("casestohotspots", INPUT=cases, AREAS=areas,
                                                        POPULATION="population", **{"echelon:Clusters": victim}))
            self.assertEqual(layers.sizes(victim), before)

    def test_a_models_outputs_share_a_geopackage_only_as_layers(self):
        file = self.folder / "all.gpkg"
        outputs = {"smr:SMR map": "smr", "ebsmr:EBSMR map": "ebsmr", "echelon:Echelon clusters": "clusters"}
        self.assertIn("layername", self.refusal("diseasemap", **TABLES, **dict.fromkeys(outputs, file)))
        self.assertFalse(file.exists())
        self.results("diseasemap", **TABLES, **{one: f"{file}|layername={name}" for one, name in outputs.items()})
        self.assertCountEqual(layers.sizes(file), outputs.values())

    def test_a_model_that_fails_at_a_late_step_replaces_nothing(self):
        earlier = self.folder / "smr.gpkg"
        self.copy(self.points, earlier)
        self.refusal("diseasemap", **TABLES, **{"smr:SMR map": earlier, "ebsmr:EBSMR map": earlier.with_stem("eb"),
                                                "echelon:Echelon clusters": "postgres://port=1 dbname=none",
                                                "circular:Circular clusters": earlier.with_stem("circular")})
        self.assertEqual(len(rows(earlier)), 20)
        self.assertCountEqual([path.name for path in self.folder.iterdir()], ["points.geojson", "smr.gpkg"])


class LayersInFiles(DestinationTest):
    def test_multipoints_and_a_field_named_geom_replace_a_layer(self):
        file = self.folder / "study.2024.gpkg"
        self.copy(self.points, f"{file}|layername=other")
        multipoints = self.folder / "multipoints.gpkg"
        gdal.VectorTranslate(str(multipoints), str(layers.points(self.folder / "m.geojson", kind="MultiPoint")))
        named = layers.points(self.folder / "named.geojson", lambda row: {"geom": "text"})
        for source, count in [(self.points, 20), (multipoints, 40), (named, 20)]:
            self.copy(source, f"{file}|layername=x")
            self.assertEqual(layers.sizes(file), {"other": 20, "x": count})

    def test_a_layer_that_cannot_be_replaced_stays_whole(self):
        file = self.folder / "study.gpkg"
        self.copy(self.points, f"{file}|layername=x")
        with closing(sqlite3.connect(file)) as database:
            database.execute("CREATE TRIGGER frozen BEFORE INSERT ON gpkg_contents "
                             "BEGIN SELECT RAISE(ABORT, 'the study is frozen'); END")
        self.assertIn("frozen", self.refusal("centrography", INPUT=self.points, OUTPUT=f"{file}|layername=x"))
        self.assertEqual(layers.sizes(file), {"x": 20})

    def test_runs_at_once_into_one_new_file_each_leave_their_layer(self):
        for attempt in range(2):
            file = self.folder / f"both{attempt}.gpkg"
            with ThreadPoolExecutor(4) as pool:
                list(pool.map(lambda name: self.copy(self.points, f"{file}|layername={name}"), "abcd"))
            self.assertEqual(layers.sizes(file), dict.fromkeys("abcd", 20))

    def test_a_result_may_go_beside_its_input(self):
        self.copy(self.points, "cases.gpkg")
        self.copy("cases.gpkg", "cases.gpkg|layername=new")
        self.assertEqual(layers.sizes(self.folder / "cases.gpkg"), {"cases": 20, "new": 20})

    def test_a_layer_of_one_geometry_type_may_hide_a_row_without_one(self):
        source = layers.write_layer(self.folder / "gap.geojson", [None] + [
            {"type": "Point", "coordinates": [500000 + row, 0]} for row in range(5)], lambda row: {"n": row})
        gdal.VectorTranslate(str(self.folder / "gap.gpkg"), str(source), geometryType="GEOMETRY")
        output = self.copy("gap.gpkg|geometrytype=Point", "out.gpkg")
        self.assertEqual(len(rows(self.folder / output, "n", "WHERE geom NOT NULL")), 5)


class Files(DestinationTest):
    def test_any_usual_name_and_format_is_written_and_returned(self):
        for name, written in [("eps_0.5", "eps_0.5.gpkg"), ("a.geojsonl",) * 2, ("b.dbf",) * 2, ("c.mif",) * 2,
                              ("U.SHP", "U.shp")]:
            with self.subTest(name):
                output = self.copy(self.points, name)
                self.assertEqual(output.lower(), written.lower())
                self.assertEqual(list(layers.sizes(self.folder / output).values()), [20])

    def test_a_folder_may_have_a_colon_in_its_name(self):
        self.inputs = self.folder / "run 12:30"
        self.inputs.mkdir()
        self.copy(self.points, "out.gpkg")
        self.assertEqual(len(rows(self.inputs / "out.gpkg")), 20)

    def test_a_result_in_a_groups_folder_gets_that_group(self):
        others = [group for group in (os.getgroups() if os.geteuid() else [12345]) if group != os.getegid()]
        if not others:
            self.skipTest("This user is in only one group")
        os.chown(self.folder, -1, others[0])
        self.folder.chmod(0o2770)
        self.copy(self.points, "out.shp")
        self.assertEqual({part.stat().st_gid for part in self.folder.glob("out.*")}, {others[0]})

    def test_a_gzipped_table_is_read_and_written(self):
        for name in ("case_list.csv", "cases_by_age.csv"):
            (self.folder / f"{name}.gz").write_bytes(gzip.compress((SAMPLE / name).read_bytes()))
        self.results("importcases", FILE=SAMPLE / "case_list.csv", OUTPUT="plain.csv")
        self.results("importcases", FILE="case_list.csv.gz", OUTPUT="packed.csv.gz")
        self.assertEqual(gzip.decompress((self.folder / "packed.csv.gz").read_bytes()),
                         (self.folder / "plain.csv").read_bytes())
        self.assertEqual(self.results("circularscan", **{**TABLES, "CASES_TABLE": "cases_by_age.csv.gz"}),
                         self.results("circularscan", **TABLES))
        whole = (self.folder / "case_list.csv.gz").read_bytes()
        (self.folder / "cut.csv.gz").write_bytes(whole[:len(whole) // 2])
        self.assertIn("cannot be read", self.refusal("importcases", FILE="cut.csv.gz", OUTPUT="cut.gpkg"))

    def test_a_json_column_is_kept_as_its_text(self):
        source = layers.points(self.folder / "nested.geojson", lambda row: {"form": {"row": row}})
        self.assertEqual(rows(self.folder / self.copy(source, "out.gpkg"), "form")[1], ('{"row":1}',))

    def test_a_density_can_be_read_back_in_every_format(self):
        for suffix in ("xyz", "grd", "gpkg", "asc"):
            with self.subTest(suffix):
                self.results("kde", INPUT=SAMPLE / "cases.gpkg", AREA=SAMPLE / "town.gpkg", CELL_SIZE=200,
                             OUTPUT=f"density.{suffix}")
                dataset = gdal.Open(str(self.folder / f"density.{suffix}"))
                self.assertGreater(dataset.GetRasterBand(1).ComputeRasterMinMax()[1], 0)


class Parameters(DestinationTest):
    def test_a_field_may_have_a_semicolon_in_its_name(self):
        source = layers.points(self.folder / "p.geojson", lambda row: {"a;b": row % 3, "c": 1, "people": 100})
        for cases, total in [("a;b", 19), (["a;b", "c"], 39)]:
            self.results("rates", INPUT=source, CASES=cases, POPULATION="people", OUTPUT="out.gpkg")
            self.assertEqual(rows(self.folder / "out.gpkg", "sum(cases)"), [(total,)])

    def test_a_mistyped_name_is_in_the_verdict_with_the_nearest(self):
        self.assertRegex(self.reported("circularscan", **TABLES, MAX_RADUIS=5000)["verdict"], "MAX_RADUIS.*MAX_RADIUS")


if __name__ == "__main__":
    unittest.main()

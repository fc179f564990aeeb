"""Reading from and writing to a real PostGIS, which the test starts on loopback in a temporary folder."""

import os
import shutil
import socket
import subprocess
import tempfile
import unittest
from pathlib import Path

from osgeo import gdal

import layers
from cli import CommandTest

PROGRAMS = max(Path("/usr/lib/postgresql").glob("*/bin"), key=lambda folder: float(folder.parent.name))
PASSWORD = "invented-secret"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class PostGis(CommandTest):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        # The server refuses to run as root.
        user = "postgres" if os.geteuid() == 0 else None
        if user:
            shutil.chown(folder.name, user)

        def server(program, *arguments):
            subprocess.run([PROGRAMS / program, "-D", "data", *arguments], user=user, cwd=folder.name, check=True,
                           stdout=subprocess.DEVNULL)

        cls.port = free_port()
        server("initdb", "--auth=trust", "--username=tester", "--encoding=UTF8", "--locale=C", "--no-sync")
        server("pg_ctl", "--wait", "--log=log", "-o", f"-h 127.0.0.1 -p {cls.port} -k '' -F", "start")
        cls.addClassCleanup(server, "pg_ctl", "--wait", "--mode=immediate", "stop")
        cls.sql("CREATE EXTENSION postgis")

    @classmethod
    def sql(cls, statement):
        command = [PROGRAMS / "psql", "-XAt", "-h", "127.0.0.1", "-p", str(cls.port), "-U", "tester", "postgres", "-c"]
        return subprocess.run([*command, statement], check=True, capture_output=True, text=True).stdout.strip()

    def table(self, name, more="", host="127.0.0.1"):
        return (f"postgres://dbname='postgres' host={host} port={self.port} user='tester' password='{PASSWORD}' "
                f'{more} table="public"."{name}" (geom)')

    def count(self, name):
        return int(self.sql(f"SELECT count(*) FROM {name}"))

    def load(self, name, source=None, more=""):
        source = source or layers.points(self.folder / "points.geojson")
        return self.results("dbscan", INPUT=source, EPS=30, OUTPUT=self.table(name, more))["OUTPUT"]

    def tearDown(self):
        self.assertEqual(self.sql("SELECT count(*) FROM pg_tables WHERE tablename LIKE 'clusterscope%'"), "0")

    def test_polygons_with_one_multipolygon_replace_the_earlier_table(self):
        self.load("rates")
        self.results("rates", INPUT=layers.districts(self.folder / "districts.geojson"), CASES="cases",
                     POPULATION="people", OUTPUT=self.table("rates"))
        self.assertEqual(self.sql("SELECT count(geom), sum(cases) FROM rates"), "30|60")

    def test_the_parts_of_multipoints_get_a_key_of_their_own(self):
        source = layers.points(self.folder / "m.geojson", lambda row: {"id": row + 1}, "MultiPoint")
        self.load("parts", source, "key='id'")
        self.assertEqual(self.count("parts"), 40)

    def test_a_text_may_be_wider_than_its_column_says(self):
        source = layers.points(self.folder / "wide.geojson", lambda row: {"note": "longer than four"})
        narrow = self.folder / "narrow.gpkg"
        gdal.VectorTranslate(str(narrow), str(source))
        package = gdal.OpenEx(str(narrow), gdal.OF_UPDATE)
        package.ExecuteSQL("PRAGMA writable_schema = ON")
        package.ExecuteSQL("UPDATE sqlite_master SET sql = replace(sql, '\"note\" TEXT', '\"note\" TEXT(4)')")
        del package
        self.load("notes", narrow)
        self.assertEqual(self.sql("SELECT DISTINCT note FROM notes"), "longer than four")

    def test_a_table_is_not_its_own_output_nor_two(self):
        cases = self.load("cases")
        for output in (self.table("cases"), self.table("cases", host="localhost")):
            self.assertIn("also an input", self.refusal("centrography", INPUT=cases, OUTPUT=output))
        twice = self.table("centres")
        self.assertIn("also given", self.refusal("centrography", INPUT=cases, OUTPUT=twice, SHAPES=twice))
        self.assertEqual(self.count("cases"), 20)

    def test_a_table_that_cannot_be_replaced_stays_whole_and_the_server_says_why(self):
        cases = self.load("kept")
        self.sql("CREATE TABLE source AS SELECT * FROM kept; CREATE VIEW published AS SELECT * FROM kept")
        message = self.refusal("centrography", INPUT=layers.points(self.folder / "p.geojson"), OUTPUT=cases)
        self.assertIn("view published depends", message)
        self.assertNotIn("disk", message)
        self.assertEqual(self.count("kept"), 20)

    def test_json_columns_are_read(self):
        forms = self.load("forms")
        self.sql("""ALTER TABLE forms ADD a json DEFAULT '{"x": 1}', ADD b jsonb DEFAULT '[1, 2]'""")
        self.results("dbscan", INPUT=forms, EPS=30, OUTPUT=self.folder / "forms.gpkg")
        self.assertEqual(layers.sizes(self.folder / "forms.gpkg"), {"forms": 20})
        self.load("forms_again", forms)
        self.assertEqual(self.sql("SELECT DISTINCT a, b FROM forms_again"), '{"x":1}|[1,2]')

    def test_no_password_is_in_a_report(self):
        cases = self.load("private")
        report = self.folder / "report.html"
        self.results("nearestneighbour", INPUT=cases, EXTENT=cases, OUTPUT=self.table("distances"), REPORT=report)
        self.assertNotIn(PASSWORD, report.read_text())


if __name__ == "__main__":
    unittest.main()

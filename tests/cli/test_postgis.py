"""Reading from and writing to a real PostGIS, which the test starts on loopback in a temporary folder."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from osgeo import gdal

import layers
from cli import ROOT, CommandTest, command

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
    def psql(cls):
        return [PROGRAMS / "psql", "-XAt", "-h", "127.0.0.1", "-p", str(cls.port), "-U", "tester", "postgres"]

    @classmethod
    def sql(cls, statement):
        return subprocess.run([*cls.psql(), "-c", statement], check=True, capture_output=True, text=True).stdout.strip()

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

    def test_the_table_behind_a_query_or_another_connection_is_not_replaced(self):
        behind = self.load("behind")
        self.load("beside")
        self.sql("CREATE FUNCTION everyone() RETURNS SETOF behind LANGUAGE sql AS 'SELECT * FROM behind'")
        self.sql("CREATE FUNCTION known(n bigint) RETURNS boolean LANGUAGE sql AS 'SELECT n IN (SELECT n FROM behind)'")
        self.sql("CREATE VIEW checked AS SELECT * FROM beside WHERE known(n)")
        keyed = self.table("behind", "key='n'").replace('"public"."behind"', "%s")
        through_ogr = self.folder / "behind.vrt"
        through_ogr.write_text('<OGRVRTDataSource><OGRVRTLayer name="behind"><SrcDataSource>PG:dbname=postgres '
                               f"host=127.0.0.1 port={self.port} user=tester</SrcDataSource></OGRVRTLayer>"
                               "</OGRVRTDataSource>")
        for source in (keyed % '"(SELECT * FROM behind)"', keyed % '"(SELECT * FROM everyone())"',
                       keyed % '"public"."checked"', self.table("beside") + " sql=known(n)", through_ogr):
            with self.subTest(source):
                self.assertIn("also an input", self.refusal("centrography", INPUT=source, OUTPUT=behind))
                self.assertEqual(self.count("behind"), 20)
                # Its own earlier result is replaced.
                self.results("centrography", INPUT=source, OUTPUT=self.table("middles"))
        self.results("centrography", INPUT=self.table("behind"), OUTPUT=self.table("unneeded"))
        self.sql("COMMENT ON TABLE unneeded IS NULL")
        self.results("centrography", INPUT=self.table("behind"), OUTPUT=self.table("unneeded"))

    def test_a_table_of_the_same_name_in_another_schema_stays(self):
        self.sql("CREATE USER analyst SUPERUSER; CREATE SCHEMA analyst; CREATE TABLE public.minutes AS SELECT 1 AS n")
        bare = self.table("minutes").replace("tester", "analyst").replace('"public".', "")
        output = self.results("dbscan", INPUT=layers.points(self.folder / "p.geojson"), EPS=30, OUTPUT=bare)["OUTPUT"]
        self.assertIn('"analyst"."minutes"', output)
        self.assertEqual((self.count("public.minutes"), self.count("analyst.minutes")), (1, 20))

    def test_a_new_result_keeps_the_grants_and_indexes_of_the_earlier(self):
        self.load("shared")
        self.sql("CREATE USER reader; GRANT SELECT ON shared TO reader; CREATE INDEX by_role ON shared (role);"
                 "ALTER TABLE shared ADD note text; CREATE INDEX by_note ON shared (note)")
        indexes = "SELECT count(*) FROM pg_indexes WHERE tablename = 'shared'"
        before = int(self.sql(indexes))
        self.load("shared")
        self.assertIn("lacks the index by_note", self.warnings)
        self.assertEqual(self.sql("SELECT has_table_privilege('reader', 'shared', 'SELECT')"), "t")
        self.assertEqual(self.sql("SELECT tablename FROM pg_indexes WHERE indexname = 'by_role'"), "shared")
        self.assertEqual(int(self.sql(indexes)), before - 1)

    def test_a_run_that_is_cancelled_while_it_waits_for_a_reader_replaces_nothing(self):
        busy, idle = self.load("busy"), self.load("idle")
        reader = subprocess.Popen(self.psql(), stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        print("BEGIN; SELECT count(*) FROM busy;", file=reader.stdin, flush=True)
        while reader.stdout.readline().strip() != "20":
            pass
        run = subprocess.Popen([ROOT / "scripts" / "qgis-process", "run", "clusterscope:centrography",
                                f"--INPUT={self.folder / 'points.geojson'}", f"--OUTPUT={idle}", f"--SHAPES={busy}"],
                               stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while run.poll() is None and self.sql("SELECT count(*) FROM pg_locks WHERE NOT granted") == "0":
            time.sleep(0.05)
        run.send_signal(signal.SIGINT)
        self.assertNotEqual(run.wait(), 0)
        reader.communicate()
        self.assertEqual((self.count("busy"), self.count("idle")), (20, 20))

    def test_the_command_reads_and_writes_tables_and_guards_them(self):
        source = self.load("plain") + " sql=n < 12"
        done = command("dbscan", f"--INPUT={source}", "--EPS=30", f"--OUTPUT={self.table('few')}")
        self.assertEqual(done.returncode, 0)
        self.assertEqual(self.sql("SELECT count(geom), max(n) FROM few"), "12|11")
        done = command("dbscan", f"--INPUT={source}", "--EPS=30", f"--OUTPUT={self.table('plain')}")
        self.assertIn("also an input", done.stderr)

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

"""The satscan command, as the scripts that were written for SaTScan's batch program use it."""

import shutil
import subprocess
import unittest
from datetime import date

from osgeo import ogr

from cli import INPUTS, PLUGIN, CommandTest, command

SHAPEFILES = [f"result.{kind}.{part}" for kind in ("col", "gis") for part in ("dbf", "prj", "shp", "shx")]


class SatScanCommand(CommandTest):
    def study(self, name):
        shutil.copytree(INPUTS / "satscan" / name, self.folder, dirs_exist_ok=True)
        return self.folder / "study.prm"

    def satscan(self, *arguments, name="satscan", code=0):
        done = subprocess.run([PLUGIN / "satscan" / name, *map(str, arguments)], capture_output=True, text=True,
                              check=False, cwd=self.folder)
        self.assertEqual(done.returncode, code, done.stderr)
        for line in done.stderr.splitlines():
            self.assertRegex(line, "^(Error|Warning): ")
        self.assertEqual("Error: " in done.stderr, code == 1)
        return done

    def written(self, folder=None):
        return sorted(path.name for path in (folder or self.folder).glob("result*"))

    def test_it_says_under_each_name_that_it_is_clusterscope(self):
        for name in ("satscan", "SaTScanBatch", "SaTScanBatch64"):
            self.assertRegex(self.satscan("--version", name=name).stdout, r"^ClusterScope \d")

    def test_it_writes_satscans_files_and_runsatscan_the_same(self):
        prm = self.study("shapefiles").rename(self.folder / "study.param")
        self.satscan(prm)
        self.assertEqual(self.written(), sorted([*SHAPEFILES, "result.llr.dbf", "result.txt"]))
        clusters, members, maxima = (ogr.Open(str(self.folder / f"result.{ending}"))
                                     for ending in ("col.shp", "gis.shp", "llr.dbf"))
        best = clusters.GetLayer().GetNextFeature()
        self.assertAlmostEqual(best["TEST_STAT"], 7.276624, places=6)
        self.assertTrue(clusters.GetLayer().GetSpatialRef().IsGeographic())
        inside = [one for one in members.GetLayer() if one["CLUSTER"] == 1]
        self.assertEqual([one["LOC_ID"] for one in inside], ["D03", "D11", "D08"])
        for one in inside:
            self.assertLess(best.geometry().Distance(one.geometry()), 1e-5)
        self.assertAlmostEqual(best.geometry().GetEnvelope()[3], 44.060272, places=6)
        self.assertIn(b"GINI_CLUST\0L", (self.folder / "result.col.dbf").read_bytes())
        self.assertEqual([field.name for field in maxima.GetLayer().schema], ["TST_STAT"])

        other = self.folder / "other"
        other.mkdir()
        (other / "result.rr.txt").write_text("earlier")
        command("runsatscan", f"--PARAMETER_FILE={prm}", f"--RESULTS_FOLDER={other}", check=True)
        self.assertEqual(self.written(other), self.written())
        for name in SHAPEFILES:
            self.assertEqual((other / name).read_bytes()[4:], (self.folder / name).read_bytes()[4:], name)
        self.assertIn("was not written", command("runsatscan", f"--PARAMETER_FILE={prm}", check=True).stderr)

    def test_cartesian_studies_have_shapefiles_and_those_without_a_map_their_tables(self):
        self.satscan(self.study("relaxed-headings"), "--OutputShapefiles", "y", "--SpatialWindowShapeType", "1")
        clusters, members = (ogr.Open(str(self.folder / f"result.{kind}.shp")) for kind in ("col", "gis"))
        shapes = [one.geometry().Clone() for one in clusters.GetLayer()]
        self.assertEqual({shapes[int(one["CLUSTER"]) - 1].Contains(one.geometry()) for one in members.GetLayer()},
                         {True})
        self.assertIsNone(clusters.GetLayer().GetSpatialRef())
        self.satscan(self.study("network-junctions"), "--OutputShapefiles", "y")
        self.assertEqual(self.written(), ["result.col.dbf", "result.col.txt", "result.gis.dbf", "result.txt"])

    def test_overrides_win_and_a_bare_name_is_beside_the_parameter_file(self):
        (self.folder / "in").mkdir()
        shutil.copytree(INPUTS / "satscan" / "latlon-extra-column", self.folder / "in", dirs_exist_ok=True)
        self.satscan("--scanareas", "2", "in/study.prm", "--ResultsFile=result.out")
        self.assertIn("Log likelihood ratio..: 2.029194", (self.folder / "in" / "result.out").read_text())
        self.satscan("-f", "in/study.prm", "--ResultsFile", "./result", "--MostLikelyClusterEachCentroidASCII", "n")
        self.assertEqual(self.written(), ["result"])
        self.satscan("in/study.prm", "--ResultsFile", "none/result.txt", code=1)

    def test_file_names_take_todays_date(self):
        prm = self.study("date-in-file-names")
        today = date.today()
        for year in (today.year, today.year + 1):
            shutil.copy(self.folder / "cases.cas", self.folder / f"cases_{year}.cas")
        self.satscan(prm)
        self.assertIn(self.written()[-1], [f"result_{day:%Y%m%d}.txt" for day in (today, date.today())])

    def test_no_earlier_result_is_left_whether_it_succeeds_or_fails(self):
        prm = self.study("shapefiles")
        fewer = ["--OutputShapefiles", "n", "--SaveSimLLRsDBase", "n"]
        for arguments, left in ((fewer, ["result.gis.dbf", "result.txt"]),
                                (["--CaseFile", "none.cas"], []), (["--ModelType", "8"], []), (["--EndDat", "1"], [])):
            with self.subTest(arguments):
                for name in [*SHAPEFILES, "result.txt", "result.llr.dbf", "result.rr.txt", "result.notes"]:
                    (self.folder / name).write_text("earlier")
                self.satscan(prm, *arguments, code=0 if left else 1)
                self.assertEqual(self.written(), sorted([*left, "result.notes"]))

    def test_no_input_is_replaced_or_removed(self):
        prm = self.study("shapefiles")
        shutil.copy(self.folder / "cases.cas", self.folder / "result.rr.txt")
        (self.folder / "link.txt").symlink_to("places.geo")
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        for results in ("cases.cas", "study.prm", "link.txt"):
            self.satscan(prm, "--ResultsFile", results, code=1)
        self.satscan(prm, "--GridFile", "result.rr.txt", "--IncludeRelativeRisksCensusAreasASCII", "y", code=1)
        self.satscan(prm, "--CaseFile", "result.rr.txt")
        self.assertEqual({path: path.read_bytes() for path in before}, before)


if __name__ == "__main__":
    unittest.main()

"""What goes wrong outside the algorithms: the disk, the limits, a plugin built for another QGIS."""

import json
import os
import re
import resource
import shutil
import signal
import unittest

from cli import COMMAND, PLUGIN, SAMPLE, CommandTest, qgis_process

CASES = SAMPLE / "cases.gpkg"
DISTRICTS = SAMPLE / "districts.shp"


def with_full_disk():
    """No file can grow past 150 kB, which leaves room for an empty GeoPackage and QGIS's own settings."""
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (150_000, 150_000))


def with_little_memory_and_time():
    resource.setrlimit(resource.RLIMIT_DATA, (1_500_000_000, 1_500_000_000))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


class Failures(CommandTest):
    def test_a_full_disk_is_an_error_that_leaves_the_earlier_result(self):
        points = {"AREA": SAMPLE / "town.gpkg", "COUNT": 40000}
        self.results("simulatepoints", **points, OUTPUT="memory:")
        runs = [("simulatepoints", points, suffix) for suffix in ("gpkg", "shp", "csv", "geojson", "xlsx")]
        for algorithm, parameters, suffix in [*runs, ("kde", {"INPUT": CASES, "CELL_SIZE": 5}, "tif")]:
            with self.subTest(suffix):
                output = self.folder / f"out.{suffix}"
                output.write_text("earlier")
                done = self.attempt(algorithm, {**parameters, "OUTPUT": output}, preexec_fn=with_full_disk,
                                    restore_signals=False)
                self.assertEqual(done.returncode, 1, done.stderr)
                self.assertIn("could not be written", done.stderr)
                self.assertEqual(output.read_text(), "earlier")
                output.unlink()
                self.assertEqual(list(self.folder.iterdir()), [])

    def test_past_a_limit_the_refusal_needs_little_memory_or_time(self):
        counts = {"INPUT": DISTRICTS, "CASES": "cases", "POPULATION": "population"}
        huge = self.folder / "huge.csv"
        with huge.open("w") as file:
            file.truncate(2_000_000_000)
        for algorithm, parameters, words in [
            ("kde", {"INPUT": CASES, "CELL_SIZE": 0.01}, "limit"),
            ("quadrat", {"INPUT": CASES, "CELL_SIZE": 0.01}, "limit"),
            ("ripley", {"INPUT": CASES, "STEPS": 10000, "SIMULATIONS": 1000000}, "limit"),
            ("circularscan", {**counts, "SIMULATIONS": 2000000}, "at most 1000000"),
            ("flexiblescan", {**counts, "MAX_AREAS": 60}, "limit"),
            ("importcases", {"FILE": huge}, "limit"),
        ]:
            with self.subTest(algorithm):
                output = self.folder / ("out.tif" if algorithm == "kde" else "out.gpkg")
                done = self.attempt(algorithm, {**parameters, "OUTPUT": output}, preexec_fn=with_little_memory_and_time)
                self.assertEqual(done.returncode, 1, done.stderr)
                self.assertIn(words, done.stderr)
                self.assertFalse(output.exists())

    def test_the_category_is_one_that_qgis_allows(self):
        self.assertRegex((PLUGIN / "metadata.txt").read_text(), r"(?m)^category=(Raster|Vector|Database|Mesh|Web)$")

    def test_a_plugin_built_for_another_qgis_falls_back_on_its_command_or_says_how_to_get_one(self):
        plugin = self.folder / "plugins" / "clusterscope"
        shutil.copytree(PLUGIN, plugin)
        build = json.loads((plugin / "build.json").read_text())
        environment = {**os.environ, "CLUSTERSCOPE_BUILD": str(self.folder)}
        changes = [({"qgis": "3.10.1"}, "built for QGIS 3.10.1"), ({"provider": "LICENSE"}, "not be loaded")]
        for change, words in changes:
            with self.subTest(words):
                (plugin / "build.json").write_text(json.dumps({**build, **change}))
                self.assertIn("clusterscope:kde", qgis_process("list", env=environment).stdout)
                elsewhere = (plugin / "bin").rename(self.folder / "elsewhere")
                done = qgis_process("list", env=environment)
                elsewhere.rename(plugin / "bin")
                self.assertEqual(done.returncode, 0)
                self.assertRegex(done.stderr, f"{words}.*Install version")
                self.assertNotIn("clusterscope:", done.stdout)

    def test_the_portable_provider_finds_the_command_on_the_path_or_by_its_setting_and_checks_its_version(self):
        plugin = self.folder / "plugins" / "clusterscope"
        shutil.copytree(PLUGIN, plugin, ignore=shutil.ignore_patterns("bin", "*.so"))
        environment = {**os.environ, "CLUSTERSCOPE_BUILD": str(self.folder), "CLUSTERSCOPE_PROVIDER": "portable"}
        on_path = {**environment, "PATH": f"{COMMAND.parent}:{os.environ['PATH']}"}
        self.assertIn("clusterscope:kde", qgis_process("list", env=on_path).stdout)
        for settings in self.folder.glob("profile/**/QGIS?.ini"):
            settings.write_text(f"{settings.read_text()}\n[clusterscope]\ncommand={COMMAND}\n")
        self.assertIn("clusterscope:kde", qgis_process("list", env=environment).stdout)
        metadata = plugin / "metadata.txt"
        metadata.write_text(re.sub("(?m)^version=.*", "version=0.9", metadata.read_text()))
        self.assertRegex(qgis_process("list", env=environment).stderr, "cannot use. Install version 0.9")


if __name__ == "__main__":
    unittest.main()

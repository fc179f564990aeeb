"""Running the real qgis_process, or the clusterscope command, from a test."""

import html
import json
import os
import re
import sqlite3
import subprocess
import tempfile
import unittest
from contextlib import closing
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CLUSTERSCOPE_BUILD", ROOT / "build"))
PLUGIN = BUILD / "plugins" / "clusterscope"
SAMPLE = PLUGIN / "sample"
COMMAND = PLUGIN / "bin" / "clusterscope"
# Small invented files in the layouts of published ones.
INPUTS = ROOT / "tests" / "inputs"
DATA = Path(os.environ.get("CLUSTERSCOPE_TEST_DATA", ROOT.parent / "shared" / "data"))


def qgis_process(*arguments, **options):
    command = [ROOT / "scripts" / "qgis-process", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False, stdin=subprocess.DEVNULL, **options)


def command(*arguments, check=False, **options):
    return subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, text=True, check=check, **options)


def description():
    return json.loads(command("describe", check=True).stdout)


def arguments_of(parameters):
    for name, value in parameters.items():
        for one in value if isinstance(value, list) else [value]:
            yield f"--{name}={one}"


def rows(path, columns="*", rest=""):
    """The rows of a GeoPackage's one layer."""
    with closing(sqlite3.connect(path)) as database:
        (table,) = database.execute("SELECT table_name FROM gpkg_contents ORDER BY rowid").fetchone()
        return database.execute(f'SELECT {columns} FROM "{table}" {rest}').fetchall()


def section_of(report, name):
    """The words of a part of a report, such as its "front" page or its data "check". The "verdict" has its cautions."""
    page = Path(report).read_text()
    parts = [re.search(rf'<(section|div) class="{name}">(.*?)</\1>', page, re.DOTALL)[2]]
    if name == "verdict":
        parts += re.findall('<li class="doubt">(.*?)</li>', page, re.DOTALL)
    return html.unescape(re.sub("<[^>]+>", " ", " ".join(parts)))


class CommandTest(unittest.TestCase):
    # The folder that relative inputs are in.
    inputs = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def require(self, folder):
        """The test skips where a folder of test data is absent, but fails when CI=true."""
        if not folder.is_dir():
            self.assertNotEqual(os.environ.get("CI"), "true", f"The test data is required in CI: {folder}")
            self.skipTest(f"The test data is not in {folder}")

    def data(self, name):
        """A file of the public test data."""
        self.require(DATA)
        return DATA / name

    def attempt(self, algorithm, parameters, **options):
        options.setdefault("cwd", self.inputs)
        return qgis_process("run", f"clusterscope:{algorithm}", "--json", *arguments_of(parameters), **options)

    def results(self, algorithm, **parameters):
        """Runs it, and returns its outputs by name."""
        done = self.attempt(algorithm, parameters)
        self.assertEqual(done.returncode, 0, done.stderr + done.stdout)
        answer = json.loads(done.stdout)
        self.warnings = "\n".join(answer["log"].get("warning", []))
        return answer["results"]

    def reported(self, algorithm, **parameters):
        """The same, with the words of its report as "verdict" and "check"."""
        report = self.folder / "report.html"
        results = self.results(algorithm, **parameters, REPORT=report)
        return {**results, "verdict": section_of(report, "verdict"), "check": section_of(report, "check")}

    def refusal(self, algorithm, **parameters):
        """Runs it, expecting an error, and returns what it printed."""
        done = self.attempt(algorithm, parameters)
        self.assertEqual(done.returncode, 1, done.stderr + done.stdout)
        return done.stderr + done.stdout

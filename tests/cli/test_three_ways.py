"""The compiled provider, the portable one and the command give the same numbers, rows and styles."""

import json
import re
import sqlite3
import subprocess
import unittest
from contextlib import closing

from qgis.core import NULL, QgsApplication

from cli import CommandTest, arguments_of, command, description
from providers import Run, provider


def contents_of(path):
    """A GeoPackage's rows, geometries, CRS and style, or the bytes of any other file."""
    if path.suffix == ".pdf":
        # It holds the time at which it was written.
        return subprocess.run(["pdftotext", path, "-"], capture_output=True, check=True).stdout
    if path.suffix != ".gpkg":
        # SaTScan's main report says when it ran, and for how long.
        return re.sub(rb"(?m)^(Program run on|Program completed|Total Running Time).*", b"", path.read_bytes())
    with closing(sqlite3.connect(path)) as database:
        tables = [name for (name,) in database.execute("SELECT table_name FROM gpkg_contents")]
        queries = ["SELECT styleQML FROM layer_styles" if name == "layer_styles" else f'SELECT * FROM "{name}"'
                   for name in tables]
        if path.parent.name == "maskpoints":
            # Its places and their order differ in every run, by design.
            queries = [query.replace("*", "count(*)") for query in queries]
        return [database.execute(query).fetchall() for query in [*queries, "SELECT * FROM gpkg_geometry_columns"]]


class ThreeWays(CommandTest):
    def outcomes(self, way, tools, run):
        """For each tool, its results and the contents of all the files that it wrote."""
        outcomes = {}
        for tool in tools:
            folder = self.folder / way / tool["id"]
            folder.mkdir(parents=True)
            values = dict(tool["example"])
            for name, suffix in self.endings[tool["id"]].items():
                values[name] = str(folder / f"{name.replace(':', ' ')}{suffix}")
            if tool["id"] in self.simulating:
                values["SIMULATIONS"] = 19
            results = {name: None if value == NULL else value for name, value in run(tool["id"], values).items()
                       if name not in self.endings[tool["id"]] and not name.startswith("CHILD_")}
            files = {str(path.relative_to(folder)): contents_of(path) for path in folder.rglob("*") if path.is_file()}
            self.assertGreaterEqual(len(files), len(self.endings[tool["id"]]), tool["id"])
            outcomes[tool["id"]] = {**results, **files}
        return outcomes

    def test_every_example(self):
        algorithms, models = description()["algorithms"], description()["models"]
        with provider("compiled"):
            known = QgsApplication.processingRegistry().algorithms()
            self.simulating = {one.name() for one in known if one.parameterDefinition("SIMULATIONS")}
            self.endings = {one.name(): {output.name(): "" if output.type() == "folderDestination" else
                                         "." + output.defaultFileExtension()
                                         for output in one.destinationParameterDefinitions()} for one in known}
            # Figures for print are slow, and all algorithms write them in one way.
            for name in self.endings.keys() - {"circularscan", "analysecases"}:
                self.endings[name].pop("FIGURES", None)
            compiled = self.outcomes("compiled", algorithms + models, lambda *given: Run(*given).results)
        with provider("portable"):
            portable = self.outcomes("portable", algorithms + models, lambda *given: Run(*given).results)
        by_command = self.outcomes("command", algorithms, lambda name, values: json.loads(
            command(name, "--json", *arguments_of(values), check=True).stdout)["results"])
        self.assertEqual(len(compiled), len(known))
        for way, outcomes in (("portable", portable), ("command", by_command)):
            for name, outcome in outcomes.items():
                with self.subTest(way=way, tool=name):
                    self.assertCountEqual(outcome, compiled[name])
                    self.assertEqual([part for part in outcome if outcome[part] != compiled[name][part]], [])


if __name__ == "__main__":
    unittest.main()

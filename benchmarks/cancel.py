"""How soon each algorithm stops after a cancel. Run it through scripts/bench-cancel.

Each gets a heavy run, which is timed and then cancelled at a quarter, a half and three quarters of that time, so that
the middle of any long phase is hit. A run that would take longer than LONGEST seconds is first cancelled there.
"""

import random
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Any, Optional

from headless import qgis_with_plugin
from osgeo import ogr, osr
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback

LONGEST = 3.0
Inputs = dict[str, Any]


def run(name: str, inputs: Inputs, cancel_after: Optional[float] = None) -> float:
    """The seconds until it ended, one way or the other."""
    algorithm = QgsApplication.processingRegistry().algorithmById(f"clusterscope:{name}")
    feedback = QgsProcessingFeedback(False)
    timer = threading.Timer(cancel_after or 1e6, feedback.cancel)
    start = time.perf_counter()
    timer.start()
    try:
        algorithm.run(inputs, QgsProcessingContext(), feedback, {}, False)
    except QgsProcessingException as error:
        if "Cancelled" not in str(error):
            raise
    finally:
        timer.cancel()
    return time.perf_counter() - start


def write_layer(path: Path, rows: list[tuple[str, list[float]]], fields: list[str]) -> str:
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(32626)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    kind = ogr.CreateGeometryFromWkt(rows[0][0]).GetGeometryType()
    layer = file.CreateLayer(path.stem, reference, kind, ["SPATIAL_INDEX=NO"])
    for field in fields:
        layer.CreateField(ogr.FieldDefn(field, ogr.OFTReal))
    layer.StartTransaction()
    for wkt, values in rows:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometryDirectly(ogr.CreateGeometryFromWkt(wkt))
        for field, value in zip(fields, values):
            feature.SetField(field, value)
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return str(path)


def write_lines(path: Path, lines: list[str]) -> str:
    path.write_text("\n".join(lines) + "\n")
    return str(path)


def workloads(sample: Path, folder: Path) -> dict[str, Inputs]:
    draw = random.Random(1)
    town = str(sample / "town.gpkg")
    million: Inputs = {"AREA": town, "COUNT": 1_000_000, "PROCESS": 1, "PARENTS": 300}
    points: Inputs = {"INPUT": str(folder / "points.gpkg"), "AREA": town}
    run("simulatepoints", {**million, "OUTPUT": points["INPUT"]})
    run("kde", {**points, "BANDWIDTH": 10, "CELL_SIZE": 2.5, "OUTPUT": str(folder / "surface.tif")})
    corners = [(500_000 + 10 * x, 10 * y) for x in range(400) for y in range(400)]
    squares = write_layer(folder / "squares.gpkg", [
        (f"POLYGON (({x} {y}, {x + 10} {y}, {x + 10} {y + 10}, {x} {y + 10}, {x} {y}))",
         [draw.randrange(9), draw.uniform(500, 1500)]) for x, y in corners], ["cases", "people"])
    lines = write_layer(folder / "lines.gpkg", [
        ("LINESTRING (" + ", ".join(f"{x + step} {y + step % 2}" for step in range(6)) + ")", [])
        for x, y in corners], [])
    streets = write_layer(folder / "streets.gpkg", [
        (f"LINESTRING ({x + 10} {y}, {x} {y}, {x} {y + 10})", []) for x, y in corners], [])
    rows = range(1, 400_001)
    areas: Inputs = {"INPUT": squares, "CASES": "cases", "POPULATION": "people"}
    people: Inputs = {"POPULATION_RASTER": str(folder / "surface.tif")}
    many: Inputs = {"SIMULATIONS": 999_999}
    districts: Inputs = {"INPUT": str(sample / "districts.shp"), **many}
    return {
        "simulatepoints": million,
        "criticalscale": {**points, "SHIFTS": 200},
        "kde": {**points, "KERNEL": 3, "BANDWIDTH": 500, "CELL_SIZE": 3, "EDGE_CORRECTION": True},
        "dbscan": {**points, "EPS": 3, "SIMULATIONS": 0, "CLUSTERS": str(folder / "clusters.gpkg")},
        "quadrat": {**points, "CELL_SIZE": 10, **many},
        "analysecases": {**points, **people, "CLUSTERS": str(folder / "clusters.gpkg")},
        "relativerisk": {**points, **people},
        "casecontrolk": {**points, "CONTROL_POINTS": str(sample / "controls.gpkg"), "MAX_DISTANCE": 100},
        "association": {**points, "OTHER": str(sample / "cases.gpkg")},
        "centrography": {"INPUT": points["INPUT"]},
        "nearestneighbour": points,
        "ripley": {**points, "MAX_DISTANCE": 200, "SIMULATIONS": 99},
        "basicsections": {"INPUT": lines},
        "linearl": {"INPUT": str(sample / "cases.gpkg"), "LINES": str(sample / "streams.gpkg"), "AREA": town, **many},
        "knox": {"INPUT": str(sample / "cases.gpkg"), "TIME_FIELD": "onset", "DISTANCE": 2000, "TIME_WINDOW": 7,
                 **many},
        "temporalquadrat": {"INPUT": squares, "TIME_FIELD": "people", "TIME_STEP": 0.1, **many},
        "networkk": {"INPUT": squares, "LINES": streets, "MAX_DISTANCE": 200},
        "networkkde": {"INPUT": squares, "LINES": streets, "BANDWIDTH": 200},
        "hdbscan": {"INPUT": squares},
        "moran": {**areas, **many},
        "hotspots": {**areas, **many},
        "emerginghotspots": {"INPUT": squares, "TIME_FIELD": "people", "CASES": "cases"},
        "preparecounts": {"INPUT": squares, "CASE_POINTS": squares, "POPULATION": "people"},
        "rates": areas,
        "neighbours": {"INPUT": squares},
        "echelon": {"INPUT": squares, "FIELD": "people"},
        "echelonraster": {"INPUT": str(folder / "surface.tif"), "PEAKS": str(folder / "peaks.gpkg")},
        "echelonseries": {"INPUT": squares, "FIELDS": ["cases", "people"]},
        "echelonscan": {**areas, "SIMULATIONS": 9999},
        "circularscan": {**areas, "MAX_AREAS": 300, "SIMULATIONS": 9999},
        "flexiblescan": {**districts, "CASES": "cases", "POPULATION": "population", "MAX_AREAS": 18},
        "spacetimescan": {**districts, "ID_FIELD": "id", "CASES_TABLE": str(sample / "counts_by_month.csv"),
                          "TABLE_CASES": "cases", "TABLE_POPULATION": "population", "TIME_FIELD": "month"},
        "surveillance": {"INPUT": str(sample / "cases.gpkg"), "TIME_FIELD": "onset", "SIMULATIONS": 9999},
        "runsatscan": {"PARAMETER_FILE": write_lines(folder / "study.prm", [
            "[Input]", "MonteCarloReps=99999", "TimeAggregationLength=1",
            (sample / "outbreak.prm").read_text().replace("=outbreak.", f"={sample}/outbreak.")])},
        "importcases": {"FILE": write_lines(folder / "cases.csv", ["id,longitude,latitude,onset"] + [
            f"{row},{draw.uniform(120, 121):.5f},{draw.uniform(22, 23):.5f},2024-03-{1 + row % 28:02}"
            for row in rows])},
        "importechescan": {
            "NEIGHBOUR_FILE": write_lines(folder / "neighbours.txt", [
                f"a{row} {(row - 2) % len(rows) + 1} {row % len(rows) + 1}" for row in rows]),
            "VALUE_FILE": write_lines(folder / "values.txt", [str(draw.random()) for _ in rows])},
        "importsatscan": {
            "COORDINATES_FILE": write_lines(folder / "places.geo", [
                f"a{row} {row % 600} {row // 600}" for row in rows]),
            "CASE_FILE": write_lines(folder / "cases.cas", [f"a{row} {draw.randrange(9)}" for row in rows])},
    }


def main() -> int:
    slowest = 0.0
    with qgis_with_plugin() as sample, tempfile.TemporaryDirectory() as name_of_folder:
        folder = Path(name_of_folder)
        print("| Algorithm | Run | Longest wait after a cancel |\n| --- | --- | --- |")
        for name, given in workloads(sample, folder).items():
            if sys.argv[1:] and name not in sys.argv[1:]:
                continue
            output = folder / ("out.tif" if name in ("kde", "echelonraster") else "out.gpkg")
            inputs = {**given, "OUTPUT": str(output), "REPORT": str(folder / "report.html")}
            whole = run(name, inputs, LONGEST)
            moments = [share * min(whole, LONGEST) for share in (0.25, 0.5, 0.75)]
            wait = max(whole - LONGEST, 0, *(run(name, inputs, moment) - moment for moment in moments))
            slowest = max(slowest, wait)
            length = f"{whole:.1f} s" if whole < LONGEST else f"over {LONGEST:.0f} s"
            print(f"| `{name}` | {length} | {wait:.2f} s |", flush=True)
    return 0 if slowest < 1 else 1


if __name__ == "__main__":
    sys.exit(main())

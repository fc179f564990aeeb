"""The clusterscope command and the portable provider, beside the compiled provider in qgis_process."""

from typing import Any, Callable

from compare.bench import Bench
from compare.model import Peer, Row, require


def sample_scan(bench: Bench) -> dict[str, object]:
    districts = bench.build / "plugins" / "clusterscope" / "sample" / "districts.shp"
    return {"INPUT": districts, "CASES": "cases", "POPULATION": "population", "CLUSTERS": "clusters.gpkg"}


def dengue_analysis(bench: Bench) -> dict[str, object]:
    return {"INPUT": bench.data("dengue_2014.gpkg"), "AREA": bench.data("dengue_area.gpkg"),
            "CLUSTERS": "clusters.gpkg", "SURFACE": "surface.tif", "REPORT": "report.html"}


def same_results(ours: Any, theirs: Any) -> str:
    return require(ours == theirs, "the same results")


def rows_of(name: str, work: str, algorithm: str, values: Callable[[Bench], dict[str, object]]) -> list[Row]:
    compiled = [Peer("Our compiled provider", lambda bench: bench.qgis(algorithm, **values(bench)), same_results)]
    return [Row(f"command-{name}", f"{work}, by the command",
                lambda bench: bench.clusterscope(algorithm, **values(bench)), compiled),
            Row(f"portable-{name}", f"{work}, by the portable provider",
                lambda bench: bench.qgis(algorithm, "portable", **values(bench)), compiled)]


ROWS = [*rows_of("scan", "The sample's circular scan", "clusterscope:circularscan", sample_scan),
        *rows_of("cases", "Analyse cases, 12,802 points", "clusterscope:analysecases", dengue_analysis)]

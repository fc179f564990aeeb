"""How soon each algorithm stops after a cancel. Run it through scripts/bench-cancel.

Each gets a heavy run, which is timed and then cancelled at a quarter, a half and three quarters of that time, so that
the middle of any long phase is hit. A run that would take longer than LONGEST seconds is first cancelled there.
"""

import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Optional

from compare.invented import Invented
from compare.workloads import WORKLOADS, Inputs
from headless import qgis_with_plugin
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback

LONGEST = 3.0
# These take so long on large inputs that they would be refused, or be cancelled only as they read.
WITH_MANY_SIMULATIONS = {"flexiblescan": 99_999, "knox": 999_999, "linearl": 999, "spacetimescan": 99_999,
                         "surveillance": 9999, "situationreport": 9999}
# What makes a run heavier, or keeps it within the limits.
SETTINGS: dict[str, Inputs] = {
    "association": {"MAX_DISTANCE": 50},
    "casecontrolk": {"MAX_DISTANCE": 50},
    "circularscan": {"MAX_AREAS": 300, "SIMULATIONS": 9999},
    "criticalscale": {"SHIFTS": 200},
    "dbscan": {"EPS": 10, "SIMULATIONS": 0},
    "kde": {"KERNEL": 3, "BANDWIDTH": 2000, "CELL_SIZE": 12, "EDGE_CORRECTION": True},
    "quadrat": {"CELL_SIZE": 40, "SIMULATIONS": 999_999},
    "ripley": {"MAX_DISTANCE": 200, "SIMULATIONS": 99},
    "temporalquadrat": {"SIMULATIONS": 999_999},
}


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


def heavy_inputs(name: str, folder: Path) -> Inputs:
    """The sweep's workload on large inputs, or with many simulations on a usual study."""
    if name in WITH_MANY_SIMULATIONS:
        return WORKLOADS[name](Invented(folder)) | {"SIMULATIONS": WITH_MANY_SIMULATIONS[name]}
    large = Invented(folder, case_count=1_000_000, district_count=160_000, district_vertices=4, cell_count=16_000_000,
                     row_count=400_000)
    return WORKLOADS[name](large) | SETTINGS.get(name, {})


def main() -> int:
    slowest = 0.0
    with qgis_with_plugin(), tempfile.TemporaryDirectory() as name_of_folder:
        folder = Path(name_of_folder)
        print("| Algorithm | Run | Longest wait after a cancel |\n| --- | --- | --- |")
        for name in WORKLOADS:
            if sys.argv[1:] and name not in sys.argv[1:]:
                continue
            output = folder / ("out.tif" if name in ("kde", "echelonraster", "relativerisk") else "out.gpkg")
            inputs = heavy_inputs(name, folder) | {"OUTPUT": str(output), "CLUSTERS": str(folder / "clusters.gpkg"),
                                                   "PEAKS": str(folder / "peaks.gpkg"),
                                                   "REPORT": str(folder / "report.html")}
            whole = run(name, inputs, LONGEST)
            moments = [share * min(whole, LONGEST) for share in (0.25, 0.5, 0.75)]
            wait = max(whole - LONGEST, 0, *(run(name, inputs, moment) - moment for moment in moments))
            slowest = max(slowest, wait)
            length = f"{whole:.1f} s" if whole < LONGEST else f"over {LONGEST:.0f} s"
            print(f"| `{name}` | {length} | {wait:.2f} s |", flush=True)
    return 0 if slowest < 1 else 1


if __name__ == "__main__":
    sys.exit(main())

"""The scans of categories, measurements and several data sets, beside SaTScan on the same parameter file."""

import random
from functools import partial
from typing import Callable

from compare.bench import Bench
from compare.model import Row
from compare.rows.satscan_studies import FEW_REPLICATES, day, invent_places, method, satscan, write

CASES = 5000
WEEKS = 52

# For each model, SaTScan's number for it, and what a case's line ends with.
MODELS: dict[str, tuple[int, Callable[[random.Random], str]]] = {
    "exponential": (4, lambda draw: f"{draw.expovariate(0.01) + 0.01:.2f} {int(draw.random() < 0.3)}"),
    "normal": (5, lambda draw: f"{draw.gauss(3300, 500):.1f}"),
    "ordinal": (3, lambda draw: str(draw.randint(1, 4))),
    "multinomial": (7, lambda draw: str(draw.randint(1, 4))),
    "three-sets": (0, lambda _: ""),
}


def observations(name: str, is_timed: bool, bench: Bench) -> str:
    """5,000 cases to a data set, without a cluster: in 2,000 places, or in 200 places and 52 weeks."""
    draw = random.Random(3)
    number, traits = MODELS[name]
    people = invent_places(bench, 200 if is_timed else 2000, draw)
    write(bench.folder / "study.pop", (f"p{place} 2015 {count}" for place, count in enumerate(people)))
    for file in ("study.cas", "second.cas", "third.cas"):
        write(bench.folder / file, (f"p{place} 1 {day(draw.randrange(7 * WEEKS)) if is_timed else ''} {traits(draw)}"
                                    for place in draw.choices(range(len(people)), people, k=CASES)))
    sets = """PopulationFile=study.pop\n[Multiple Data Sets]\nCaseFile2=second.cas\nPopulationFile2=study.pop
        CaseFile3=third.cas\nPopulationFile3=study.pop"""
    return f"""[Input]\nCaseFile=study.cas\nCoordinatesFile=study.geo\nCoordinatesType=0
        PrecisionCaseTimes={3 if is_timed else 0}\nStartDate={day(0)}\nEndDate={day(7 * WEEKS - 1)}
        {sets if name == "three-sets" else ""}
        [Analysis]\nAnalysisType={3 if is_timed else 1}\nModelType={number}
        TimeAggregationUnits=3\nTimeAggregationLength=7\n[Spatial Output]\nReportGiniClusters=n"""


def row(name: str, is_timed: bool) -> Row:
    study = partial(observations, name, is_timed)
    size = "200 places, 52 weeks" if is_timed else "2,000 places"
    return Row(f"scan-{name}{'-time' if is_timed else ''}",
               f"Scan, {name.replace('-', ' ')}, {size}, method", method(study),
               [satscan(study, FEW_REPLICATES if is_timed else 99, 1)])


ROWS = [row(name, is_timed) for name in MODELS for is_timed in (False, True)]

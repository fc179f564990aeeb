"""Studies from a parameter file, beside SaTScan on the same file."""

import math
import random
import shutil
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path
from typing import Callable, Iterable

from osgeo import ogr

from compare.bench import Bench, Result
from compare.model import Peer, Row, Side, require
from compare.rows.scan import write_counties

REPLICATES = 999
# SaTScan takes seconds for each, so its time for all is worked out from runs with few and with none.
FEW_REPLICATES = 9
FIRST_DAY = date(2015, 1, 4)

# Writes the data files, and returns the sections of the parameter file that say what to do with them.
Study = Callable[[Bench], str]


def write(path: Path, lines: Iterable[str]) -> None:
    path.write_text("".join(line + "\n" for line in lines))


def day(offset: int) -> str:
    return f"{FIRST_DAY + timedelta(offset):%Y/%m/%d}"


def invent_places(bench: Bench, count: int, draw: random.Random) -> list[float]:
    """Places around a dozen towns. Returns their people, which are as uneven as those of municipalities."""
    towns = [(draw.uniform(0, 1000), draw.uniform(0, 1000)) for _ in range(12)]
    write(bench.folder / "study.geo", (f"p{place} {draw.gauss(x, 90):.3f} {draw.gauss(y, 90):.3f}"
                                       for place, (x, y) in enumerate(draw.choices(towns, k=count))))
    return [round(draw.lognormvariate(9.6, 1.2)) for _ in range(count)]


def write_cases(bench: Bench, cases: Iterable[tuple[int, int]]) -> None:
    write(bench.folder / "study.cas", (f"p{place} 1 {day(offset)}" for place, offset in cases))


def weekly_epidemic(bench: Bench, places: int = 1122, weeks: int = 208) -> str:
    """100,000 cases over the weeks. Four in five are in waves that reach each place at its own time."""
    draw = random.Random(1)
    people = invent_places(bench, places, draw)
    write(bench.folder / "study.pop", (f"p{place} 2016 {count}" for place, count in enumerate(people)))
    peaks = [draw.gauss(500 * weeks / 208, 70 * weeks / 208) for _ in people]
    waves = draw.choices(range(places), [count * draw.expovariate(1) ** 2 for count in people], k=80_000)
    write_cases(bench, [(place, round(draw.gauss(peaks[place], 40 * weeks / 208))) for place in waves]
                + [(place, draw.randrange(7 * weeks)) for place in draw.choices(range(places), people, k=20_000)])
    return f"""[Input]\nCaseFile=study.cas\nPopulationFile=study.pop\nCoordinatesFile=study.geo\nCoordinatesType=0
        PrecisionCaseTimes=3\nStartDate={day(0)}\nEndDate={day(7 * weeks - 1)}
        [Analysis]\nAnalysisType=3\nTimeAggregationUnits=3\nTimeAggregationLength=7
        [Temporal Window]\nMaxTemporalSizeInterpretation=1\nMaxTemporalSize=182"""


def smaller_epidemic(bench: Bench) -> str:
    return weekly_epidemic(bench, 600, 104)


def daily_visits(bench: Bench) -> str:
    """20,000 visits in 2,000 places and 365 days, fewer at weekends, and 40 more in one place's last days."""
    draw = random.Random(2)
    people = invent_places(bench, 2000, draw)
    days = draw.choices(range(365), [1 if offset % 7 in (0, 6) else 2 for offset in range(365)], k=20_000)
    write_cases(bench, [*zip(draw.choices(range(2000), people, k=20_000), days),
                        *((0, draw.randrange(358, 365)) for _ in range(40))])
    return f"""[Input]\nCaseFile=study.cas\nCoordinatesFile=study.geo\nCoordinatesType=0\nPrecisionCaseTimes=3
        StartDate={day(0)}\nEndDate={day(364)}
        [Analysis]\nAnalysisType=4\nModelType=2\nTimeAggregationUnits=3\nTimeAggregationLength=1
        [Temporal Window]\nMaxTemporalSizeInterpretation=1\nMaxTemporalSize=30
        [Space and Time Adjustments]\nAdjustForWeeklyTrends=y"""


def county_ellipses(bench: Bench) -> str:
    write_counties(bench, "study.cas", "{FIPS} {CASES90}")
    write_counties(bench, "study.pop", "{FIPS} 2000 {PO90}")
    write_counties(bench, "study.geo", "{FIPS} {X} {Y}")
    return """[Input]\nCaseFile=study.cas\nPopulationFile=study.pop\nCoordinatesFile=study.geo\nCoordinatesType=0
        PrecisionCaseTimes=0\n[Spatial Window]\nSpatialWindowShapeType=1
        [Elliptic Scan]\nEllipseShapes=1.5,2,3,4,5\nEllipseAngles=4,6,9,12,15"""


def covid_counties(bench: Bench) -> str:
    for name, ending in (("case", "cas"), ("Population.pop", "pop"), ("Coordinates.geo", "geo")):
        shutil.copyfile(bench.data(f"../satscan/studies/us-covid-counties/{name}"), bench.folder / f"study.{ending}")
    return """[Input]\nCaseFile=study.cas\nPopulationFile=study.pop\nCoordinatesFile=study.geo\nPrecisionCaseTimes=0
        [Spatial Output]\nReportGiniClusters=y"""


def parameter_file(bench: Bench, study: Study, replicates: int) -> Path:
    text = f"""{study(bench)}\n[Inference]\nPValueReportType=1\nMonteCarloReps={replicates}
        [Output]\nResultsFile=found.txt\nMostLikelyClusterEachCentroidDBase=y
        [Run Options]\nNumberParallelProcesses={len(bench.cores)}\n[System]\nVersion=10.3.2"""
    write(bench.folder / "study.prm", map(str.strip, text.splitlines()))
    (bench.folder / "found.col.dbf").unlink(missing_ok=True)
    return bench.folder / "study.prm"


def statistics_written(bench: Bench) -> list[float]:
    table = ogr.Open(str(bench.folder / "found.col.dbf"))
    return [row.items().get("TEST_STAT") or row["LLR"] for row in table.GetLayer()]


def whole(study: Study) -> Side:
    def run(bench: Bench) -> Result:
        result = bench.qgis("clusterscope:runsatscan", PARAMETER_FILE=parameter_file(bench, study, REPLICATES),
                            CLUSTERS=bench.folder / "clusters.gpkg", RESULTS_FOLDER=bench.folder)
        return result.answering(statistics_written(bench))
    return run


def method(study: Study) -> Side:
    def run(bench: Bench) -> Result:
        result = bench.method("satscan_bench", "study",
                              {"CLUSTERSCOPE_BENCH_PRM": parameter_file(bench, study, REPLICATES)})
        return result.answering([result.answer[name] for name in sorted(result.answer)])
    return run


def satscan(study: Study, replicates: int, compared: int) -> Peer:
    def once(bench: Bench, count: int) -> Result:
        return bench.command("satscan", parameter_file(bench, study, count)).answering(statistics_written(bench))

    def run(bench: Bench) -> Result:
        if replicates == REPLICATES:
            return once(bench, replicates)
        none, few = once(bench, 0), once(bench, replicates)
        return replace(few, answer=none.answer,
                       seconds=none.seconds + (few.seconds - none.seconds) * REPLICATES / replicates)

    def check(mine: list[float], theirs: list[float]) -> str:
        agrees = min(len(mine), len(theirs)) >= compared and all(
            math.isclose(one, other, rel_tol=1e-6) for one, other in zip(mine[:compared], theirs))
        return require(agrees, f"the same first {compared} clusters" if compared > 1 else "the same first cluster")
    return Peer("SaTScan" if replicates == REPLICATES else f"SaTScan, from {replicates} replicates", run, check)


ROWS = [
    Row("satscan-weekly", "Space-time scan, 1,122 places, 208 weeks, up to 26, whole", whole(weekly_epidemic),
        [satscan(weekly_epidemic, FEW_REPLICATES, 10)]),
    Row("satscan-weekly-small", "Space-time scan, 600 places, 104 weeks, up to 26, whole", whole(smaller_epidemic),
        [satscan(smaller_epidemic, FEW_REPLICATES, 10)]),
    Row("satscan-gini", "Gini clusters of COVID-19 in 3,108 counties, whole", whole(covid_counties),
        [satscan(covid_counties, REPLICATES, 90)]),
    Row("satscan-daily", "Prospective permutation, 2,000 places, 365 days, up to 30, by weekday, method",
        method(daily_visits), [satscan(daily_visits, 99, 1)]),
    Row("satscan-ellipses", "Elliptic scan of 3,085 counties, half the population, method", method(county_ellipses),
        [satscan(county_ellipses, 99, 5)]),
]

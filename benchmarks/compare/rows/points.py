"""Envelopes of Ripley's L and of the L-function along lines, as the time of one simulation."""

from pathlib import Path
from typing import Any

from osgeo import ogr

from compare.bench import Bench, Result
from compare.model import Gain, Peer, Row, Scale, Side, require

PROGRAM = "points_bench"
SPATSTAT_SIMULATIONS = 49
PAPER_POINTS = 680

# Far from the origin spatstat's rounding spoils a few edge weights, so the pattern is moved there. Its K is
# taken a hair beyond each step, because it leaves pairs at exactly a step to rounding.
ENVELOPE = """
    xy <- matrix(readBin(args[1], "double", 1e6), ncol = 2, byrow = TRUE)
    corners <- matrix(as.numeric(strsplit(args[2], ",")[[1]]), ncol = 2, byrow = TRUE)
    outline <- list(x = corners[, 1], y = corners[, 2])
    if (spatstat.utils::Area.xypolygon(outline) < 0) outline <- lapply(outline, rev)
    window <- rescue.rectangle(owin(poly = outline))
    pattern <- shift(ppp(xy[, 1], xy[, 2], window = window, check = FALSE), origin = "bottomleft")
    r <- seq(0, as.numeric(args[3]), length.out = as.numeric(args[4]) + 1)
    timed(envelope(pattern, Lest, r = r, correction = "isotropic", nsim = as.numeric(args[5]), fix.n = TRUE,
                   verbose = FALSE))
    answer(k = as.data.frame(Kest(pattern, r = r * (1 + 2e-9), correction = args[6]))[-1, 3])"""


def pattern_file(bench: Bench, benchmark: str) -> Path:
    return bench.folder / f"{benchmark.replace('/', '-')}.bin"


def ours(benchmark: str, simulations: int) -> Side:
    """Also writes the points for the peer."""
    def run(bench: Bench) -> Result:
        environment = {"CLUSTERSCOPE_BENCH_INPUT": pattern_file(bench, benchmark)}
        return bench.method(PROGRAM, benchmark, environment).per(simulations)
    return run


def corners_of(bench: Bench, area: str | list[float]) -> str:
    if isinstance(area, str):
        source = ogr.Open(str(bench.data(area)))
        feature = source.GetLayer().GetNextFeature()
        area = [value for corner in feature.GetGeometryRef().GetGeometryRef(0).GetPoints()[:-1] for value in corner]
    return ",".join(map(repr, area))


def spatstat(benchmark: str, area: str | list[float], greatest: float, steps: int, compared: str) -> Side:
    """Times an isotropic envelope, and answers with K under the correction `compared`."""
    def run(bench: Bench) -> Result:
        result = bench.r(["spatstat.explore"], ENVELOPE, pattern_file(bench, benchmark), corners_of(bench, area),
                         greatest, steps, SPATSTAT_SIMULATIONS, compared)
        return result.per(SPATSTAT_SIMULATIONS + 1)
    return run


def same_k(what: str, scale: float = 1) -> Any:
    def check(counters: dict[str, float], theirs: dict[str, list[float]]) -> str:
        difference = max(abs(scale * counters[f"k{step}"] - k) / (k or 1) for step, k in enumerate(theirs["k"]))
        return require(difference < 1e-6, f"{what} within {difference:.0e}")
    return check


def ripley_row(name: str, work: str, area: str, greatest: float) -> Row:
    benchmark = f"ripleyOfData/{name}"
    peer = spatstat(benchmark, area, greatest, 100, "isotropic")
    return Row(f"ripley-{name}", work, ours(benchmark, 1000),
               [Peer("spatstat", peer, same_k("K at 100 steps"), ("r-cran-spatstat.explore",))])


def in_coast(is_rough: bool, simulations: int) -> Side:
    return lambda bench: bench.method(PROGRAM, f"ripleyInCoast/{is_rough:d}/{simulations}").per(simulations + 1)


def near_exact(coarse: dict[str, float], exact: dict[str, float]) -> str:
    difference = max(abs(coarse[f"k{step}"] / exact[f"k{step}"] - 1) for step in range(100))
    return require(difference < 1e-3, f"K at 100 steps within {difference:.0e}")


LINEAR = "linearLOfThePaper/200000"
SQUARE = [0.0, 0, 4000, 0, 4000, 4000, 0, 4000]
ROWS = [
    ripley_row("dengue", "L envelope, 4,394 points in a square, a simulation", "dengue_area.gpkg", 1000),
    ripley_row("elms", "L envelope, 655 points in a polygon, a simulation", "scbi_plot.gpkg", 100),
    Row("ripley-coast", "L envelope, 900 points in a coast of 300,000 vertices, a simulation", in_coast(True, 999),
        [Peer("Our exact weights, as for the data", in_coast(True, 0), near_exact),
         Peer("Ours in a rectangle", in_coast(False, 999), lambda *_: "not compared")]),
    Row("linearl", "L along lines, 680 points, 180 tests, one of 200,000 simulations", ours(LINEAR, 200_001),
        [Peer("spatstat (one circular L)", spatstat(LINEAR, SQUARE, 375, 15, "none"),
              same_k("uncorrected circular K", PAPER_POINTS / (PAPER_POINTS - 1)), ("r-cran-spatstat.explore",))]),
]

GAINS = [
    Gain("ripley", "L envelope, 4,394 points, 999 simulations", PROGRAM, "ripleyCorrections/0/0"),
    Gain("linearl", "L along lines, 999 simulations", PROGRAM, "linearLOfThePaper/999"),
]

METHODS = {"centrography": "Centrography", "nearestneighbour": "Nearest neighbours, no simulations",
           "ripley": "Ripley's K, no simulations"}
SHAPES = {"uniform": "uniform", "coincident": "all coincident"}
SCALES = [Scale(f"{method}-{shape}", f"{work}, {crowding}", PROGRAM, f"{method}/{shape}/{{size}}", 10 ** 6)
          for method, work in METHODS.items() for shape, crowding in SHAPES.items()]

"""Tests of points against a population or controls, on the public data."""

from functools import partial
from pathlib import Path

import numpy
from osgeo import gdal, ogr

from compare.bench import ROOT, Bench, Result
from compare.model import Gain, Peer, Row, Side, require
from compare.rows.points import corners_of

PROGRAM = "risk_bench"
Counters = dict[str, float]
Lists = dict[str, list[float]]

# spatstat divides by the area where we divide by the sum of the weights, and leaves pairs at exactly a step, and
# points on the edge of a pixel, to rounding. So its K is taken again, untimed, for the comparison.
INHOMOGENEOUS = """
    trees <- read.csv(args[1])
    pattern <- ppp(trees$x, trees$y, c(0, 1000), c(0, 500), check = FALSE)
    people <- im(as.matrix(read.csv(args[2], header = FALSE)), xcol = seq(0, 1000, 5), yrow = seq(0, 500, 5))
    r <- 0:100
    timed(envelope(pattern, Kinhom, lambda = people, r = r, correction = "isotropic", nsim = 199, verbose = FALSE,
                   simulate = expression(rpoint(npoints(pattern), people)[Window(pattern)])))
    v <- 1 / people$v[cbind(floor((trees$y + 2.5) / 5) + 1, floor((trees$x + 2.5) / 5) + 1)]
    k <- Kinhom(pattern, 1 / v, r = r * (1 + 2e-9), correction = "isotropic", renormalise = FALSE)$iso[-1]
    answer(k = k * 500000^2 / (sum(v)^2 - sum(v^2)))"""

LABELLED = """
    people <- read.csv(args[1])
    corners <- matrix(as.numeric(strsplit(args[2], ",")[[1]]), ncol = 2, byrow = TRUE)
    outline <- list(x = corners[, 1] + 3e-9, y = corners[, 2] + 7e-9)
    if (spatstat.utils::Area.xypolygon(outline) < 0) outline <- lapply(outline, rev)
    pattern <- ppp(people$x, people$y, poly = outline, marks = factor(people$case), check = FALSE)"""
# Far from the origin spatstat's rounding spoils a few edge weights.
DIFFERENCE = LABELLED + """
    pattern <- shift(pattern, origin = "centroid")
    r <- seq(0, 10, 0.1) * (1 + 2e-9)
    answer(k = timed(kdest(pattern, case = 2, nsim = 9, r = r, correction = "isotropic"))$out$obs[-1])"""
# sparr moves each point to the centre of its pixel, so it is compared, untimed, on finer ones at our cells' centres.
# It scales each density to the window, which adds a constant to r: the difference between two places has none.
RISK = LABELLED + """
    timed(tolerance(surface <- risk(pattern[marks(pattern) == 1], pattern[marks(pattern) == 0], h0 = 4, edge = "none",
                                    resolution = 128, verbose = FALSE), method = "MC", ITER = 199, verbose = FALSE))
    fine <- risk(pattern[marks(pattern) == 1], pattern[marks(pattern) == 0], h0 = 4, edge = "none", resolution = 512,
                 verbose = FALSE)
    box <- Frame(pattern)
    cell <- sqrt(area(box)) / 128
    answer(r = diff(interp.im(fine$rr, box$xrange[1] + cell * (floor((c(425, 425) - box$xrange[1]) / cell) + 0.5),
                              box$yrange[2] - cell * (floor((box$yrange[2] - c(540, 565)) / cell) + 0.5))))"""


def points_file(bench: Bench, name: str) -> Path:
    path = bench.folder / f"{name}.csv"
    source = ogr.Open(str(bench.data(f"{name}.gpkg")))
    lines = [f"{one.geometry().GetX()!r},{one.geometry().GetY()!r},{one.items().get('case', 0)}"
             for one in source.GetLayer()]
    path.write_text("\n".join(["x,y,case", *lines, ""]))
    return path


def spatstat(bench: Bench) -> Result:
    cells = bench.folder / "people.csv"
    numpy.savetxt(cells, gdal.Open(str(bench.data("bei_grad.tif"))).ReadAsArray()[::-1], delimiter=",")
    return bench.r(["spatstat.explore"], INHOMOGENEOUS, points_file(bench, "bei"), cells)


def on_cirrhosis(library: str, code: str, count: int = 1) -> Side:
    return lambda bench: bench.r(["spatstat.geom", library], code, points_file(bench, "pbc"),
                                 corners_of(bench, "pbc_area.gpkg")).per(count)


def ours(benchmark: str, count: int = 1) -> Side:
    return lambda bench: bench.method(PROGRAM, benchmark).per(count)


def same_values(what: str, tolerance: float, counters: Counters, theirs: Lists) -> str:
    largest = max(abs(k) for k in theirs["k"])
    difference = max(abs(counters[f"k{index}"] - k) for index, k in enumerate(theirs["k"])) / largest
    return require(difference < tolerance, f"{what} within {difference:.0e} of the largest")


same_curve = partial(same_values, "100 steps", 1e-6)


def same_risk(counters: Counters, theirs: Lists) -> str:
    difference = abs(counters["r"] - theirs["r"][0])
    return require(difference < 0.02, f"the city's r less the south's within {difference:.3f}")


def analyse_dengue(bench: Bench) -> Result:
    return bench.qgis("clusterscope:analysecases", INPUT=bench.data("dengue_2014.gpkg"), CLUSTERS="clusters.gpkg",
                      SURFACE="surface.tif", REPORT="report.html")


def start_qgis(bench: Bench) -> Result:
    return bench.command(ROOT / "scripts" / "qgis-process", "help", "native:buffer",
                         environment={"CLUSTERSCOPE_BUILD": bench.build})


ROWS = [
    Row("inhomogeneous-k", "Inhomogeneous K, 3,604 points on a raster, 199 simulations", ours("inhomogeneousK"),
        [Peer("spatstat", spatstat, same_curve, ("r-cran-spatstat.explore",))]),
    Row("case-control-k", "Case-control K, 3,781 points, one of 999 labellings (the peer: of 9)",
        ours("caseControlD/999", 1000), [Peer("smacpod", on_cirrhosis("smacpod", DIFFERENCE, 10), same_curve)]),
    Row("case-control-k-9", "The same with 9 labellings, in all", ours("caseControlD/9"),
        [Peer("smacpod", on_cirrhosis("smacpod", DIFFERENCE), same_curve)]),
    Row("relative-risk", "Relative risk with contours, 3,781 points, 128 x 128, 199 simulations",
        ours("riskWithContours"), [Peer("sparr", on_cirrhosis("sparr", RISK), same_risk, ("r-cran-sparr",))]),
    Row("analyse-cases", "Analyse cases, 12,802 points, whole", analyse_dengue,
        [Peer("Starting QGIS alone", start_qgis,
              lambda results, _: require(results["P_VALUE"] == 0.001, "it runs no analysis"))]),
]

GAINS = [Gain("case-control-k", "Case-control K, 3,781 points, 999 labellings", PROGRAM, "caseControlD/999")]

"""Kernel density and DBSCAN on a million points in a 13 km square: 80% in 300 Gaussian clusters, the rest uniform."""

import math
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray
from osgeo import gdal

from compare.bench import Bench, Result
from compare.model import Gain, Peer, Row, Scale, Side, require

Array = NDArray[Any]

PROGRAM = "density_bench"
WEST, SOUTH, SIDE, CELL = 174000, 2495000, 13000, 10
CELLS = SIDE // CELL
RADIUS = 200
EPS, MIN_POINTS = 12.7, 5


def million(bench: Bench) -> Path:
    """The points as pairs of doubles."""
    path = bench.folder / "million.bin"
    if not path.exists():
        bench.method(PROGRAM, "criticalscale/town/1000000", {"CLUSTERSCOPE_BENCH_INPUT": path})
    return path


def million_layer(bench: Bench) -> Path:
    path = bench.folder / "million.gpkg"
    if not path.exists():
        table = path.with_suffix(".csv")
        np.savetxt(table, np.fromfile(million(bench)).reshape(-1, 2), "%.17g", ",", header="x,y", comments="")
        columns = ["X_POSSIBLE_NAMES=x", "Y_POSSIBLE_NAMES=y", "AUTODETECT_TYPE=YES"]
        gdal.VectorTranslate(str(path), gdal.OpenEx(str(table), open_options=columns), dstSRS="EPSG:3826",
                             reproject=False, geometryType="POINT")
    return path


def output(bench: Bench, ending: str = "bin") -> Path:
    path = bench.folder / f"output.{ending}"
    path.unlink(missing_ok=True)
    return path


def our_method(name: str, dtype: type) -> Side:
    def run(bench: Bench) -> Result:
        path = output(bench)
        result = bench.method(PROGRAM, f"{name}/town/1000000", {"CLUSTERSCOPE_BENCH_OUTPUT": path})
        return result.answering(np.fromfile(path, dtype))
    return run


def r_method(library: str, code: str) -> Side:
    """`code` turns the matrix `xy` into the numbers `result`."""
    def run(bench: Bench) -> Result:
        path = output(bench)
        script = f"""xy <- matrix(readBin(args[1], "double", 2e6), ncol = 2, byrow = TRUE)
                     {code}
                     writeBin(as.double(result), args[2])"""
        return bench.r([library], script, million(bench), path).answering(np.fromfile(path))
    return run


def python_dbscan(module: str, labels: str) -> Side:
    def run(bench: Bench) -> Result:
        path = output(bench)
        script = "\n".join([f"import numpy, {module}", "xy = numpy.fromfile(args[0]).reshape(-1, 2)",
                            f"with timed(): labels = {labels}", "(labels + 1.0).tofile(args[1])"])
        return bench.python([module.split(".")[0]], script, million(bench), path).answering(np.fromfile(path))
    return run


def whole_raster(algorithm: str, scale: float = 1, **parameters: object) -> Side:
    def run(bench: Bench) -> Result:
        path = output(bench, "tif")
        result = bench.qgis(algorithm, INPUT=million_layer(bench), OUTPUT=path, **parameters)
        raster = gdal.Open(str(path))
        return result.answering(scale * np.nan_to_num(raster.ReadAsArray()).clip(min=0))
    return run


def whole_clusters(algorithm: str, by_command: bool = False, **parameters: object) -> Side:
    def run(bench: Bench) -> Result:
        path = output(bench, "gpkg")
        values: dict[str, Any] = {"INPUT": million_layer(bench), "EPS": EPS, "OUTPUT": path, **parameters}
        result = bench.clusterscope(algorithm, **values) if by_command else bench.qgis(algorithm, **values)
        with closing(sqlite3.connect(path)) as database:
            labels = database.execute("SELECT coalesce(cluster_id, 0) FROM output ORDER BY fid").fetchall()
        return result.answering(np.array(labels).ravel())
    return run


def same_surface(tolerance: float) -> Callable[[Array, Array], str]:
    def check(ours: Array, theirs: Array) -> str:
        # Grids from one corner may differ by a last row or column.
        common = tuple(slice(min(sizes)) for sizes in zip(ours.shape, theirs.shape))
        difference = float(np.abs(ours[common] - theirs[common]).max() / ours.max())
        return require(difference <= tolerance, f"within {100 * difference:.2g}% of the peak")
    return check


def same_shape(ours: Array, theirs: Array) -> str:
    """For a peer that scales its surface to a fixed peak."""
    return same_surface(1e-4)(ours / ours.max(), theirs / theirs.max())


def same_clusters(ours: Array, theirs: Array) -> str:
    """A border point between two clusters may go to either, so a few labels may differ."""
    clusters = len(np.unique(ours[ours > 0]))
    pairs, counts = np.unique(ours * (theirs.max() + 1.0) + theirs, return_counts=True)
    shared = np.zeros(clusters + 1)
    np.maximum.at(shared, (pairs // (theirs.max() + 1)).astype(int), counts)
    agrees = (np.array_equal(ours == 0, theirs == 0) and clusters == len(np.unique(theirs[theirs > 0]))
              and shared.sum() >= 0.99 * len(ours))
    return require(bool(agrees), f"the same {clusters:,} clusters and noise")


SPATSTAT = f"""
    pattern <- ppp(xy[, 1], xy[, 2], {WEST} + c(0, {SIDE}), {SOUTH} + c(0, {SIDE}), check = FALSE)
    surface <- timed(density(pattern, sigma = 100, eps = {CELL}, edge = FALSE))
    result <- t(surface$v[{CELLS}:1, ])"""

# Its kdv() takes quadratic time to hand the points over as text. So the settings are caught from a call on two points,
# and only its compiled part is timed, which reads and writes text too. That leaves out cells that are zero.
RLIBKDV = f"""
    trace("kdvCpp", quote(assign("settings", args, globalenv())), where = asNamespace("Rlibkdv"), print = FALSE)
    kdv(c(0, 0.1), c(0, 0.1), {RADIUS}, {CELLS}, {CELLS})
    lines <- sprintf("%.4f,%.4f,1", xy[, 1] - {WEST + CELL / 2}, xy[, 2] - {SOUTH + CELL / 2})
    settings[1] <- paste(c("x,y,w", lines), collapse = "\\n")
    settings[4:7] <- c(0, {SIDE - CELL})
    writeLines(timed(Rlibkdv:::kdvCpp(settings)), "cells.csv")
    cells <- read.csv("cells.csv", header = FALSE, colClasses = "numeric")
    result <- matrix(0, {CELLS}, {CELLS})
    result[cbind(round(cells[[1]] / {CELL}) + 1, {CELLS} - round(cells[[2]] / {CELL}))] <- cells[[3]]"""

QGIS_DBSCAN = Peer("QGIS DBSCAN", whole_clusters("native:dbscanclustering", MIN_SIZE=MIN_POINTS), same_clusters)

ROWS = [
    Row("kde-gaussian", "Gaussian KDE, sigma 100 m, method", our_method("gaussian", np.float32),
        [Peer("spatstat (binned)", r_method("spatstat.explore", SPATSTAT), same_surface(0.01),
              ("r-cran-spatstat.explore",))]),
    Row("kde-epanechnikov", "Epanechnikov KDE, radius 200 m, method", our_method("epanechnikov", np.float32),
        [Peer("Rlibkdv", r_method("Rlibkdv", RLIBKDV), same_shape)]),
    Row("kde-whole", "Quartic KDE, radius 200 m, whole",
        whole_raster("clusterscope:kde", KERNEL=1, BANDWIDTH=RADIUS, CELL_SIZE=CELL, UNITS=1),
        [Peer("QGIS heatmap", whole_raster("qgis:heatmapkerneldensityestimation", 3 / (math.pi * RADIUS ** 2),
                                           RADIUS=RADIUS, PIXEL_SIZE=CELL, KERNEL=0, OUTPUT_VALUE=0),
              same_surface(0.05))]),
    Row("dbscan", "DBSCAN, 12.7 m, 5 points, method", our_method("dbscan", np.uint32),
        [Peer("dbscan-python", python_dbscan("dbscan", f"dbscan.DBSCAN(xy, eps={EPS}, min_samples={MIN_POINTS})[0]"),
              same_clusters),
         Peer("R dbscan", r_method("dbscan", f"result <- timed(dbscan(xy, {EPS}, {MIN_POINTS}))$cluster"),
              same_clusters, ("r-cran-dbscan",)),
         Peer("scikit-learn", python_dbscan("sklearn.cluster", f"sklearn.cluster.dbscan(xy, {EPS}, "
                                            f"min_samples={MIN_POINTS}, n_jobs=-1)[1]"),
              same_clusters, ("python3-sklearn",))]),
    Row("dbscan-whole", "DBSCAN to GeoPackage, whole",
        whole_clusters("clusterscope:dbscan", MIN_POINTS=MIN_POINTS, SIMULATIONS=0),
        [QGIS_DBSCAN]),
    Row("dbscan-command", "The same by the clusterscope command",
        whole_clusters("dbscan", True, MIN_POINTS=MIN_POINTS, SIMULATIONS=0), [QGIS_DBSCAN]),
]

GAINS = [
    Gain("kde-gaussian", "Gaussian KDE, sigma 100 m", PROGRAM, "gaussian/town/1000000"),
    Gain("kde-narrow", "Gaussian KDE, sigma 8 m", PROGRAM, "gaussian_narrow/town/1000000"),
    Gain("kde-quartic", "Quartic KDE, radius 200 m", PROGRAM, "quartic/town/1000000"),
    Gain("dbscan", "DBSCAN, 12.7 m", PROGRAM, "dbscan/town/1000000"),
]

SHAPES = {"town": "300 clusters", "dense": "one dense cluster", "coincident": "all coincident"}
METHODS = {"criticalscale": "Critical scale", "gaussian": "Gaussian KDE", "quartic": "Quartic KDE", "dbscan": "DBSCAN",
           "quadrat": "Quadrat test, 999 simulations"}
WIDE = {"gaussian_wide": "Gaussian KDE, sigma 5 km", "gaussian_wide_corrected": "The same with edge correction",
        "quartic_wide": "Quartic KDE, radius 5 km", "dbscan_wide": "DBSCAN, 5 km"}
SCALES = [
    *(Scale(f"{method}-{shape}", f"{METHODS[method]}, {SHAPES[shape]}", PROGRAM, f"{method}/{shape}/{{size}}", 10 ** 7)
      for method in METHODS for shape in SHAPES),
    *(Scale(method.replace("_", "-"), work, PROGRAM, f"{method}/town/{{size}}", 10 ** 7)
      for method, work in WIDE.items()),
]

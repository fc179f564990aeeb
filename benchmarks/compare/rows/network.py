"""Knox's test and the methods on a network, on the public data."""

from functools import partial
from pathlib import Path

from osgeo import ogr

from compare.bench import Bench, Result
from compare.model import Gain, Peer, Row, Scale, Side
from compare.rows.risk import points_file, same_values

PROGRAM = "network_bench"

KNOX = """
    cases <- read.csv(args[1])
    days <- (seq_len(nrow(cases)) * 7919) %% 365
    test <- timed(knox(dist(days), dist(cases[1:2]), eps.t = 14, eps.s = 200, B = 19, .verbose = FALSE))
    answer(k = c(test$statistic, test$null.value))"""

STREETS = """
    ends <- read.csv(args[1])
    corners <- unique(rbind(setNames(ends[1:2], c("x", "y")), setNames(ends[3:4], c("x", "y"))))
    numbers <- function(x, y) match(paste(x, y), paste(corners$x, corners$y))
    from <- numbers(ends$x0, ends$y0)
    to <- numbers(ends$x1, ends$y1)"""
# spatstat's own tolerance would move one crime onto a junction.
NETWORK_K = STREETS + """
    streets <- linnet(ppp(corners$x, corners$y, range(corners$x), range(corners$y)), edges = cbind(from, to))
    streets$toler <- 1e-7
    crimes <- lpp(read.csv(args[2])[1:2], streets)
    answer(k = timed(envelope(crimes, linearK, r = seq(0, 500, 5), nsim = 99, verbose = FALSE))$obs[-1])"""
# Only spNetwork's compiled routine is timed, on a graph that is already cut at the points.
DENSITY = STREETS + """
    lengths <- sqrt((ends$x1 - ends$x0)^2 + (ends$y1 - ends$y0)^2)
    along <- (1:1000 - 0.5) * sum(lengths) / 1000
    line <- findInterval(along, c(0, cumsum(lengths)))
    share <- (along - c(0, cumsum(lengths))[line]) / lengths[line]
    events <- nrow(corners) + 1:1000
    nodes <- data.frame(X_coords = c(corners$x, ends$x0[line] + share * (ends$x1 - ends$x0)[line]),
                        Y_coords = c(corners$y, ends$y0[line] + share * (ends$y1 - ends$y0)[line]))
    parts <- do.call(rbind, lapply(seq_along(from), function(i) {
        stops <- c(from[i], events[line == i], to[i])
        cuts <- c(0, share[line == i], 1)
        data.frame(start_oid = head(stops, -1), end_oid = stops[-1], weight = diff(cuts) * lengths[i],
                   middle = seq_along(cuts[-1]) == findInterval(0.5, cuts))
    }))
    parts$graph_id <- seq_len(nrow(parts))
    near <- unname(split(as.numeric(c(parts$end_oid, parts$start_oid)), c(parts$start_oid, parts$end_oid)))
    samples <- data.frame(X_coords = (ends$x0 + ends$x1) / 2, Y_coords = (ends$y0 + ends$y1) / 2,
                          edge_id = which(parts$middle), oid = seq_along(from))
    answer(k = timed(discontinuous_nkde_cpp_arma(near, events, rep(1, 1000), samples, rep(400, 1000), "quartic", nodes,
                                                 parts, 10000, FALSE, "none"))$sum_k)"""


def streets_file(bench: Bench) -> Path:
    path = bench.folder / "streets.csv"
    source = ogr.Open(str(bench.data("chicago_lines.gpkg")))
    rows = [",".join(repr(value) for vertex in one.geometry().GetPoints() for value in vertex)
            for one in source.GetLayer()]
    path.write_text("\n".join(["x0,y0,x1,y1", *rows, ""]))
    return path


def ours(benchmark: str) -> Side:
    return lambda bench: bench.method(PROGRAM, benchmark)


def surveillance(bench: Bench) -> Result:
    return bench.r(["surveillance"], KNOX, points_file(bench, "dengue_2002"))


def spatstat(bench: Bench) -> Result:
    return bench.r(["spatstat"], NETWORK_K, streets_file(bench), points_file(bench, "chicago"))


ROWS = [
    Row("knox", "Knox's test, 4,394 cases, 19 shuffles", ours("knoxOfDengue/19"),
        [Peer("surveillance", surveillance, partial(same_values, "close and expected pairs", 1e-9),
              ("r-cran-surveillance",))]),
    Row("network-k", "Network K, 116 points on 503 streets, 99 simulations", ours("kOfChicago"),
        [Peer("spatstat", spatstat, partial(same_values, "100 steps", 1e-9), ("r-cran-spatstat",))]),
    Row("network-density", "Network density, 1,000 points on 503 streets", ours("densityOfChicago"),
        [Peer("spNetwork", lambda bench: bench.r(["spNetwork"], DENSITY, streets_file(bench)),
              partial(same_values, "503 densities", 1e-5))]),
]

GAINS = [Gain("knox", "Knox's test, 4,394 cases, 999 shuffles", PROGRAM, "knoxOfDengue/999")]

SCALES = [
    Scale("network", "Joining and checking a network, and snapping to it", PROGRAM, "cityNetwork/{size}", 500_000,
          "segment"),
    Scale("network-k", "Network K to 500 m, a point for five segments, 99 simulations", PROGRAM, "onCity/k/{size}",
          500_000, "segment"),
    Scale("network-density", "Network density over 500 m, a point for five segments", PROGRAM, "onCity/density/{size}",
          500_000, "segment"),
    Scale("dbscan-time", "DBSCAN in space and time", PROGRAM, "clustersInTime/{size}", 10 ** 6),
]

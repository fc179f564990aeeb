"""Hot spots and HDBSCAN, on the public data."""

import math

from compare.bench import Bench, Result
from compare.model import Peer, Row, Scale, require
from compare.rows.risk import Counters, Lists, points_file

PROGRAM = "spots_bench"

GEODA = """
    counties <- sf::st_read(args[1], quiet = TRUE)
    weights <- queen_weights(counties)
    lisa <- timed(local_moran(weights, counties["HR90"], permutations = 9999, permutation_method = "lookup",
                              cpu_threads = as.integer(args[2])))
    answer(k = lisa_values(lisa), p = lisa_pvalues(lisa))"""

# Its min_samples does not count the point itself.
HDBSCAN = """
import hdbscan, numpy
points = numpy.loadtxt(args[0], delimiter=",", skiprows=1)[:, :2].copy()
with timed():
    found = hdbscan.HDBSCAN(min_cluster_size=10, min_samples=9, approx_min_span_tree=False, gen_min_span_tree=True,
                            core_dist_n_jobs=1).fit(points)
answer(length=[found.minimum_spanning_tree_.to_numpy()[:, 2].sum()], clusters=[found.labels_.max() + 1])
"""


def geoda(bench: Bench) -> Result:
    return bench.r(["rgeoda"], GEODA, bench.data("us_homicides.gpkg"), len(bench.cores))


def same_spots(counters: Counters, theirs: Lists) -> str:
    """GeoDa's statistic is (n - 1) / n of ours, and its p-value has one tail."""
    n = len(theirs["k"])
    same = sum(math.isclose(counters[f"k{area}"] * (n - 1) / n, k, abs_tol=1e-9) for area, k in enumerate(theirs["k"]))
    gaps = sorted(abs(counters[f"p{area}"] - 2 * p) for area, p in enumerate(theirs["p"]))
    return require(same > 0.99 * n and gaps[n // 2] < 0.02,
                   f"the same local I in {same:,} of {n:,}; half of the doubled p-values within {gaps[n // 2]:.3f}")


def same_tree(counters: Counters, theirs: Lists) -> str:
    difference = abs(counters["length"] / theirs["length"][0] - 1)
    return require(difference < 1e-6, f"the tree's length within {difference:.0e}; {counters['clusters']:.0f} clusters "
                   f"and {theirs['clusters'][0]:.0f}, as it cuts equal links one at a time")


ROWS = [
    Row("hot-spots", "Local Moran and Gi*, 3,085 counties, 9,999 permutations",
        lambda bench: bench.method(PROGRAM, "homicideSpots"), [Peer("libgeoda", geoda, same_spots, ("r-cran-sf",))]),
    Row("hdbscan", "HDBSCAN, 29,908 points, size 10", lambda bench: bench.method(PROGRAM, "hdbscanOfTrees"),
        [Peer("Python hdbscan", lambda bench: bench.python(["hdbscan"], HDBSCAN, points_file(bench, "scbi_trees")),
              same_tree, ("python3-sklearn",))]),
]

SCALES = [
    Scale("hot-spots", "Hot spots, 9,999 permutations", PROGRAM, "spotsOfCells/{size}", 250_000, "area"),
    Scale("hdbscan", "HDBSCAN, clusters of many widths", PROGRAM, "hdbscanOfTown/{size}", 10 ** 6),
]

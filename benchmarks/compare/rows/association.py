"""The cross K of every pair of species under torus shifts, as the time of one shift of all the pairs."""

from osgeo import ogr

from compare.bench import Bench, Result
from compare.model import Peer, Row
from compare.rows.points import same_k

SPATSTAT_SHIFTS = 49

# One shift of each species serves all the pairs, which is spatstat's quickest way. Its K is taken again, untimed and a
# hair beyond each step, because it leaves pairs at exactly a step to rounding.
ALL_PAIRS = """
    trees <- read.csv(args[1], stringsAsFactors = TRUE)
    woods <- ppp(trees$x, trees$y, c(0, 924), c(0, 924), marks = trees$species, check = FALSE)
    pairs <- combn(levels(trees$species), 2, simplify = FALSE)
    r <- seq(0, 231, length.out = 101)
    timed({
        shifted <- rshift(woods, edge = "torus", nsim = as.numeric(args[2]))
        for (pair in pairs)
            envelope(woods, Kcross, i = pair[1], j = pair[2], r = r, correction = "isotropic", simulate = shifted,
                     nsim = length(shifted), verbose = FALSE)
    })
    exact <- function(pair) Kcross(woods, pair[1], pair[2], r = r * (1 + 2e-9), correction = "isotropic")$iso[-1]
    answer(k = sapply(pairs, exact))"""


def ours(bench: Bench) -> Result:
    return bench.method("association_bench", "pairsOfLansing", {"CLUSTERSCOPE_BENCH_INPUT": 1}).per(1000)


def spatstat(bench: Bench) -> Result:
    source = ogr.Open(str(bench.data("lansing.gpkg")))
    lines = [f"{tree.geometry().GetX()!r},{tree.geometry().GetY()!r},{tree['species']}" for tree in source.GetLayer()]
    path = bench.folder / "lansing.csv"
    path.write_text("\n".join(["x,y,species", *lines, ""]))
    return bench.r(["spatstat.explore", "spatstat.random"], ALL_PAIRS, path, SPATSTAT_SHIFTS).per(SPATSTAT_SHIFTS + 1)


ROWS = [
    Row("association", "Cross K of 15 pairs of species, 2,251 trees, one of 999 shifts (the peer: of 49)", ours,
        [Peer("spatstat", spatstat, same_k("15 curves of 100 steps"), ("r-cran-spatstat.explore",))]),
]

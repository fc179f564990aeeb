"""Seasonal thresholds, on the public data."""

from compare.model import Peer, Row, require

# With its rule of 5 cases in 4 weeks the peer gives no threshold where there are fewer, so the rule is off. It gives
# none either where the earlier years have no case, which is -1 here.
FARRINGTON = """
    table <- read.csv(args[1], check.names = FALSE)
    inOrder <- function(names) sort(unique(names), method = "radix")
    counts <- do.call(cbind, lapply(inOrder(names(table)[-(1:2)]), function(disease)
        sapply(inOrder(table$district), function(district) table[table$district == district, disease])))
    colnames(counts) <- seq_len(ncol(counts))
    control <- list(range = nrow(counts) - 3:0, b = 3, w = 3, noPeriods = 10, pastWeeksNotIncluded = 26,
                    weightsThreshold = 2.58, pThresholdTrend = 1, thresholdMethod = "nbPlugin", alpha = 0.005,
                    limit54 = c(0, 4), glmWarnings = FALSE)
    found <- upperbound(timed(suppressWarnings(farringtonFlexible(sts(counts, frequency = 52), control))))
    answer(k = ifelse(is.na(found), -1, found))"""


def same_thresholds(counters: dict[str, float], theirs: dict[str, list[float]]) -> str:
    pairs = [(counters[f"k{index}"], k) for index, k in enumerate(theirs["k"]) if k >= 0]
    equal = sum(ours == k for ours, k in pairs)
    return require(equal == len(pairs) > 0, f"the same in {equal:,} of the {len(pairs):,} that it gives")


ROWS = [
    Row("seasonal-thresholds", "Seasonal thresholds, 300 series, 4 weeks, method",
        lambda bench: bench.method("alerts_bench", "seasonalThresholds"),
        [Peer("surveillance", lambda bench: bench.r(["surveillance"], FARRINGTON, bench.data("lk_weekly.csv")),
              same_thresholds, ("r-cran-surveillance",))]),
]

"""The scans on the homicides of 1990 in 3,085 counties, with 999 replicates."""

import math
from dataclasses import replace
from typing import Any, Callable

from osgeo import ogr

from compare.bench import Bench, Result
from compare.model import Gain, Peer, Row, Scale, Side, require

PROGRAM = "scan_bench"
REPLICATES = 999
# The echelon package takes about a second for each.
R_REPLICATES = 10

SATSCAN_SETTINGS = """
[Input]
CaseFile=counties.cas
PopulationFile=counties.pop
CoordinatesFile=counties.geo
CoordinatesType=0
PrecisionCaseTimes=0
StartDate=1990/1/1
EndDate=1990/12/31
[Analysis]
AnalysisType=1
ModelType=0
ScanAreas=1
[Output]
ResultsFile=satscan.txt
MostLikelyClusterEachCentroidASCII=y
[Spatial Window]
MaxSpatialSizeInPopulationAtRisk=50
[Inference]
PValueReportType=1
MonteCarloReps=999
[Spatial Output]
ReportHierarchicalClusters=y
ReportGiniClusters=n
[Other Output]
PrintAsciiColumnHeaders=y
[Run Options]
NumberParallelProcesses={cores}
LogRunToHistoryFile=n
[System]
Version=10.3.1
"""

R_COUNTIES = """
    counties <- read.table(args[1], col.names = c("id", "cases", "people", "x", "y"))
    expected <- counties$people / sum(counties$people) * sum(counties$cases)
    gal <- strsplit(readLines(args[2])[-1], " ")
    owners <- sapply(gal[c(TRUE, FALSE)], function(words) as.integer(words[1]))
    neighbours <- lapply(gal[c(FALSE, TRUE)], function(words) match(as.integer(words), counties$id))
    neighbours <- neighbours[match(counties$id, owners)]
"""


def write_counties(bench: Bench, name: str, line: str) -> None:
    dataset = ogr.Open(str(bench.data("us_homicides.gpkg")))
    lines = [line.format(**county.items()) + "\n" for county in dataset.GetLayer()]
    (bench.folder / name).write_text("".join(lines))


def ours(scan: str, per: int = 1) -> Side:
    def run(bench: Bench) -> Result:
        return bench.method(PROGRAM, f"counties/{scan}").per(per)
    return run


def satscan(bench: Bench) -> Result:
    write_counties(bench, "counties.cas", "{FIPS} {CASES90}")
    write_counties(bench, "counties.pop", "{FIPS} 1990 {PO90}")
    write_counties(bench, "counties.geo", "{FIPS} {X} {Y}")
    settings = bench.folder / "counties.prm"
    settings.write_text(SATSCAN_SETTINGS.format(cores=len(bench.cores)))
    result = bench.command("satscan", settings)
    header, *rows = (line.split() for line in (bench.folder / "satscan.col.txt").read_text().splitlines())
    return result.answering({name: [float(row[header.index(column)]) for row in rows]
                             for name, column in (("llr", "LLR"), ("areas", "NUMBER_LOC"))})


def in_r(bench: Bench, library: str, code: str) -> Result:
    write_counties(bench, "counties.txt", "{FIPS} {CASES90} {PO90} {X} {Y}")
    return bench.r([library], R_COUNTIES + code, bench.folder / "counties.txt", bench.data("us_homicides_queen.gal"))


def r_echelon(bench: Bench) -> Result:
    """The time of the replicates alone: that of a scan with them, less that of one without."""
    result = in_r(bench, "echelon", f"""
        pdf(NULL)
        class(neighbours) <- "nb"
        tree <- echelon(x = counties$cases / expected, nb = neighbours, dendrogram = FALSE)
        scan <- function(replicates)
            echepoi(tree, counties$cases, ex = expected, K = 100, n.sim = replicates, dendrogram = FALSE)
        without <- system.time(scan(0))[["elapsed"]]
        found <- timed(scan({R_REPLICATES}))$clusters
        answer(without = without, llr = sapply(found, function(one) one$LLR),
               areas = sapply(found, function(one) length(one$regionsID)))""")
    return replace(result, seconds=result.seconds - result.answer["without"][0]).per(R_REPLICATES)


def rflexscan(bench: Bench) -> Result:
    return in_r(bench, "rflexscan", f"""
        found <- timed(rflexscan(x = counties$x, y = counties$y, name = counties$id, observed = counties$cases,
                                 expected = expected, nb = neighbours, clustersize = 10, simcount = {REPLICATES},
                                 secondary = 4))$cluster
        answer(llr = sapply(found, function(one) one$stats), areas = sapply(found, function(one) length(one$area)))""")


def same_first(count: int) -> Callable[[Any, Any], str]:
    def check(mine: dict[str, float], theirs: dict[str, list[float]]) -> str:
        agrees = len(theirs["llr"]) >= count and all(
            math.isclose(mine[f"llr{index + 1}"], theirs["llr"][index], abs_tol=1e-4)
            and mine[f"areas{index + 1}"] == theirs["areas"][index] for index in range(count))
        return require(agrees, f"the same first {count} clusters")
    return check


ROWS = [
    Row("scan-circular", "Circular scan, half the population, method", ours("circular"),
        [Peer("SaTScan", satscan, same_first(5))]),
    Row("scan-echelon", "Echelon scan, 100 areas, a replicate", ours("echelon", REPLICATES),
        [Peer("R echelon", r_echelon, same_first(5))]),
    Row("scan-flexible", "Flexible scan, 10 areas, method", ours("flexible"),
        [Peer("rflexscan", rflexscan, same_first(5))]),
]

GAINS = [
    Gain("scan-circular", "Circular scan", PROGRAM, "counties/circular"),
    Gain("scan-flexible", "Flexible scan", PROGRAM, "counties/flexible"),
]

SCALES = [
    Scale("scan-circular", "Circular scan, half the population", PROGRAM, "scattered/circular/{size}", 30_000, "place"),
    Scale("scan-echelon", "Echelon scan, 100 areas", PROGRAM, "scattered/echelon/{size}", 30_000, "place"),
    Scale("scan-flexible", "Flexible scan, 10 areas", PROGRAM, "scattered/flexible/{size}", 30_000, "place"),
    Scale("scan-spacetime", "Space-time scan, 12 periods, 100 areas", PROGRAM, "scattered/spacetime/{size}", 3000,
          "place"),
]

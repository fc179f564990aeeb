"""The satscan command on the sample studies that SaTScan ships, beside SaTScan on the same files."""

import math
import shutil
from dataclasses import replace

from osgeo import ogr

from compare.bench import Bench, Result, Skipped
from compare.model import Peer, Row, require

REPLICATES = 999


def run_sample(bench: Bench, program: object, sample: str, replicates: int) -> Result:
    """The answer is the statistic of each cluster."""
    if bench.peers is None or not (bench.peers / "sample_data").is_dir():
        raise Skipped("no sample_data among the peers")
    folder = bench.folder / "satscan-samples"
    shutil.copytree(bench.peers / "sample_data", folder, dirs_exist_ok=True)
    result = bench.command(program, folder / f"{sample}.prm", "--ResultsFile", folder / "found.txt",
                           "--MonteCarloReps", replicates, "--MostLikelyClusterEachCentroidDBase", "y",
                           "--NumberParallelProcesses", len(bench.cores))
    table = ogr.Open(str(folder / "found.col.dbf"))
    return result.answering([row.items().get("TEST_STAT") or row["LLR"] for row in table.GetLayer()])


def same_best(ours: list[float], theirs: list[float]) -> str:
    return require(math.isclose(ours[0], theirs[0], rel_tol=1e-6), "the same first cluster")


def row_of(name: str, work: str, sample: str, replicates: int = REPLICATES) -> Row:
    """With fewer `replicates`, SaTScan's time is that without any, plus that of those scaled up."""
    def ours(bench: Bench) -> Result:
        return run_sample(bench, bench.program("clusterscope_command", "plugins/clusterscope/satscan/satscan"), sample,
                          REPLICATES)

    def theirs(bench: Bench) -> Result:
        few = run_sample(bench, "satscan", sample, replicates)
        if replicates == REPLICATES:
            return few
        none = run_sample(bench, "satscan", sample, 0)
        return replace(few, seconds=none.seconds + (few.seconds - none.seconds) * REPLICATES / replicates)

    peer = "SaTScan" if replicates == REPLICATES else f"SaTScan, from {replicates} replicates"
    return Row(f"satscan-sample-{name}", f"SaTScan's sample {work}, by the satscan command", ours,
               [Peer(peer, theirs, same_best)])


ROWS = [
    row_of("poisson", "of New Mexico, space-time Poisson", "NewMexicoSpaceTimePoisson"),
    row_of("bernoulli", "of Humberside, spatial Bernoulli", "NHumbersideSpatialBernoulli"),
    row_of("permutation", "of New York, prospective permutation", "NYCSpaceTimePermutation"),
    row_of("ordinal", "of Maryland, spatial ordinal", "MarylandSpatialOrdinal", 99),
    row_of("exponential", "of survival, space-time exponential", "FakeSpaceTimeExponential", 99),
    row_of("normal", "of values, spatial normal", "FakeSpatialNormal"),
]

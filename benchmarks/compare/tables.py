"""Measures rows, gains, scales and sweeps, and prints each kind as a Markdown table."""

import re
import statistics
import sys
from dataclasses import replace
from typing import Any, Callable, Iterator, Sequence, TypeVar

from compare.bench import Bench, Failed, Result, Skipped, Stopped
from compare.invented import Invented
from compare.model import Disagreement, Gain, Peer, Row, Scale, Sweep, require

Item = TypeVar("Item", Row, Gain, Scale, Sweep)
Cells = Sequence[str]
ENDINGS = {"sink": "gpkg", "rasterDestination": "tif"}


def rounded(value: float) -> str:
    """Three significant digits, without an exponent."""
    return f"{float(f'{value:.3g}'):,g}"


def time_text(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{rounded(seconds / size)} {unit}"
    return f"{rounded(seconds * 1e6)} µs"


def memory_text(result: Result) -> str:
    return f"{result.peak_bytes / 1e6:,.0f} MB"


def ratio_text(slower: Result, faster: Result) -> str:
    return f"{rounded(slower.seconds / faster.seconds)}×"


def default_outputs(algorithm: Any) -> dict[str, str]:
    """A file for each output that a dialog makes unless it is told not to."""
    def ending(output: Any) -> str:
        return ENDINGS.get(output["parameter_type"]) or str(re.findall(r"\*\.(\w+)", output["file_filter"])[0])

    return {output["name"]: f"sweep_{output['name'].lower()}.{ending(output)}" for output in algorithm["parameters"]
            if output.get("create_by_default")}


class Tables:
    def __init__(self, bench: Bench, repeats: int) -> None:
        self.bench = bench
        self.repeats = repeats
        self.failures = 0

    def peers(self, rows: Sequence[Row]) -> None:
        self._print(["Work", "Ours", "Memory", "Peer", "Its time", "Its memory", "Ratio", "Answers"], rows, self._row)

    def gains(self, gains: Sequence[Gain]) -> None:
        every = f"{len(self.bench.cores)} cores"
        self._print(["Work", "Instruction set", "Scalar, 1 core", "Vector, 1 core", "Gain", f"Vector, {every}", "Gain",
                     "Answers"], gains, self._gain)

    def scales(self, scales: Sequence[Scale]) -> None:
        self._print(["Work", "Size", "Time at a tenth", "Time", "Growth", "Memory at a tenth", "Memory", "Bytes each"],
                    scales, self._scale)

    def sweeps(self, sweeps: Sequence[Sweep], every: Sequence[Sweep], limit: int) -> None:
        if not sweeps:
            return
        algorithms = self.bench.algorithms()
        for name in sorted(set(algorithms) - {sweep.algorithm for sweep in every}):
            self._explain(Failed(f"{name} has no row in the sweep. Add one to benchmarks/compare/workloads.py."))
        self._print(["Work", "Time", "Processor", "Memory", "Time at ten times", "Processor", "Memory", "Growth"],
                    sweeps, lambda sweep: self._sweep(sweep, algorithms, replace(self.bench, limit=limit)))

    def _median(self, run: Callable[[], Result]) -> Result:
        results = [run() for _ in range(self.repeats)]
        return replace(results[-1], seconds=statistics.median(result.seconds for result in results),
                       processor_seconds=statistics.median(result.processor_seconds for result in results),
                       peak_bytes=statistics.median_high(result.peak_bytes for result in results))

    def _row(self, row: Row) -> Iterator[Cells]:
        ours = self._median(lambda: row.ours(self.bench))
        first = [row.work, time_text(ours.seconds), memory_text(ours)]
        for peer in row.peers:
            yield [*first, peer.name, *self._peer(peer, ours)]
            first = [""] * len(first)

    def _peer(self, peer: Peer, ours: Result) -> Cells:
        try:
            theirs = self._median(lambda: peer.run(self.bench))
            agreement = peer.check(ours.answer, theirs.answer)
        except (Skipped, Failed, Disagreement) as problem:
            return ["", "", "", self._explain(problem)]
        return [time_text(theirs.seconds), memory_text(theirs), f"**{ratio_text(theirs, ours)}**", agreement]

    def _gain(self, gain: Gain) -> Iterator[Cells]:
        def measure(cores: Sequence[int], **environment: str) -> Result:
            bench = replace(self.bench, cores=cores)
            variables = gain.environment | environment
            return self._median(lambda: bench.method(gain.program, gain.benchmark, variables))

        scalar = measure(self.bench.cores[:1], CLUSTERSCOPE_BENCH_SCALAR="1")
        vector = measure(self.bench.cores[:1])
        threads = measure(self.bench.cores)
        same = require(scalar.answer == vector.answer == threads.answer, "the same") if vector.answer else "none given"
        yield [gain.work, vector.instruction_set, time_text(scalar.seconds), time_text(vector.seconds),
               ratio_text(scalar, vector), time_text(threads.seconds), ratio_text(vector, threads), same]

    def _scale(self, scale: Scale) -> Iterator[Cells]:
        def measure(size: int) -> Result:
            return self._median(lambda: self.bench.method(scale.program, scale.benchmark.format(size=size)))

        small = measure(scale.size // 10)
        large = measure(scale.size)
        yield [scale.work, f"{scale.size:,} {scale.item}s", time_text(small.seconds), time_text(large.seconds),
               ratio_text(large, small), memory_text(small), memory_text(large),
               f"{large.peak_bytes / scale.size:,.0f}"]

    def _sweep(self, sweep: Sweep, algorithms: dict[str, Any], bench: Bench) -> Iterator[Cells]:
        def run(data: Invented) -> Result:
            for earlier in bench.folder.glob("sweep_*"):
                earlier.unlink()
            return bench.clusterscope(sweep.algorithm,
                                      **default_outputs(algorithms[sweep.algorithm]) | sweep.inputs(data))

        if sweep.algorithm not in algorithms:
            raise Failed(f"There is no algorithm {sweep.algorithm}.")
        usual = Invented(bench.folder, **sweep.sizes)
        cells = [sweep.work]
        try:
            results = []
            for data in (usual, usual.tenfold()):
                results.append(result := self._median(lambda: run(data)))
                cells += [time_text(result.seconds), time_text(result.processor_seconds), memory_text(result)]
            cells.append(f"{rounded(results[1].processor_seconds / results[0].processor_seconds)}×")
        except Stopped as stop:
            cells += ["", str(stop)]
        except Failed as problem:
            cells.append(self._explain(problem))
        yield cells + [""] * (8 - len(cells))

    def _explain(self, problem: Exception) -> str:
        if isinstance(problem, Skipped):
            return f"skipped: {problem}"
        self.failures += 1
        print(problem, file=sys.stderr)
        return f"**NOT TRUE: {problem}**" if isinstance(problem, Disagreement) else "**FAILED**"

    def _print(self, heading: Cells, items: Sequence[Item], measure: Callable[[Item], Iterator[Cells]]) -> None:
        def line(cells: Cells) -> None:
            print("| " + " | ".join(cells) + " |", flush=True)

        if not items:
            return
        print()
        line(heading)
        line(["---"] * len(heading))
        for item in items:
            try:
                for cells in measure(item):
                    line(cells)
            except (Skipped, Failed, Disagreement) as problem:
                line([item.work, *[""] * (len(heading) - 2), self._explain(problem)])

"""Runs one side of a comparison in a process of its own, on the chosen cores, and measures it."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Mapping, Sequence

ROOT = Path(__file__).resolve().parents[2]
SECONDS_PER = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1.0}
# What Google Benchmark reports beside a benchmark's own counters.
BOOKKEEPING = {"name", "family_index", "per_family_instance_index", "run_name", "run_type", "repetitions",
               "repetition_index", "threads", "iterations", "real_time", "cpu_time", "time_unit", "items_per_second",
               "bytes_per_second"}


class Skipped(Exception):
    """A peer or an input is not on this machine."""


class Failed(Exception):
    """A program ended with an error."""


class Stopped(Exception):
    """A program used up the processor time that it was allowed."""


@dataclass(frozen=True)
class Result:
    seconds: float
    # Of the whole process, its input and any interpreter included.
    peak_bytes: int
    answer: Any = None
    instruction_set: str = ""
    # Of a whole command, on all its threads.
    processor_seconds: float = 0

    def per(self, count: int) -> "Result":
        """The time of one of `count` replicates."""
        return replace(self, seconds=self.seconds / count)

    def answering(self, answer: Any) -> "Result":
        return replace(self, answer=answer)


@dataclass(frozen=True)
class Bench:
    build: Path
    # For inputs and outputs; removed at the end.
    folder: Path
    cores: Sequence[int]
    peers: Path | None = None
    built: set[str] = field(default_factory=set)
    # The processor seconds after which a program is stopped.
    limit: int | None = None

    def data(self, name: str) -> Path:
        """A file of the public test data."""
        path = Path(os.environ.get("CLUSTERSCOPE_TEST_DATA", ROOT.parent / "shared" / "data")) / name
        if not path.exists():
            raise Skipped(f"no {name} in CLUSTERSCOPE_TEST_DATA")
        return path

    def command(self, *words: object, environment: Mapping[str, object] | None = None) -> Result:
        """The wall time of a whole command. The answer is what it printed."""
        if shutil.which(str(words[0]), path=self._environment()["PATH"]) is None:
            raise Skipped(f"{words[0]} not found")
        usage = self.folder / "usage"
        limited = ["prlimit", "--core=0", f"--cpu={self.limit}:"] if self.limit else []
        pinned = ["/usr/bin/time", "-f", "%M %U %S", "-o", usage, "taskset", "-c", ",".join(map(str, self.cores)),
                  *limited, *words]
        added = {name: str(value) for name, value in (environment or {}).items()}
        start = time.perf_counter()
        done = subprocess.run([str(word) for word in pinned], cwd=self.folder, env=self._environment() | added,
                              capture_output=True, text=True, errors="replace", check=False)
        seconds = time.perf_counter() - start
        if done.returncode == 128 + signal.SIGXCPU:
            raise Stopped(f"over {self.limit} s")
        if done.returncode != 0:
            raise Failed(f"{words[0]} ended with status {done.returncode}:\n{(done.stdout + done.stderr)[-2000:]}")
        kilobytes, user, system = usage.read_text().split()
        return Result(seconds, 1024 * int(kilobytes), done.stdout, processor_seconds=float(user) + float(system))

    def method(self, program: str, benchmark: str, environment: Mapping[str, object] | None = None) -> Result:
        """The wall time of one iteration of a Google Benchmark of ours. The answer is a dict of its counters."""
        self._build(program)
        report = self.folder / "benchmark.json"
        suffixes = "(/(iterations:[0-9]+|min_time:[0-9.]+|process_time|real_time|manual_time))*"
        result = self.command(self.build / "benchmarks" / program, f"--benchmark_filter=^{benchmark}{suffixes}$",
                              f"--benchmark_out={report}", environment=environment)
        output = json.loads(report.read_text() or "{}")
        if len(output.get("benchmarks", [])) != 1:
            raise Failed(f"{program} does not have exactly one benchmark named {benchmark}")
        run = output["benchmarks"][0]
        if run.get("error_occurred"):
            raise Skipped(run["error_message"])
        counters = {name: value for name, value in run.items() if name not in BOOKKEEPING}
        return Result(run["real_time"] * SECONDS_PER[run["time_unit"]], result.peak_bytes, counters,
                      output["context"].get("instruction_set", ""))

    def qgis(self, algorithm: str, provider: str = "compiled", /, **parameters: object) -> Result:
        """The wall time of a whole qgis_process command. The answer is a dict of its outputs."""
        return self._whole([ROOT / "scripts" / "qgis-process", "--json", "run", algorithm], provider, parameters)

    def clusterscope(self, algorithm: str, **parameters: object) -> Result:
        """The same of the clusterscope command."""
        return self._whole([ROOT / "scripts" / "clusterscope", algorithm, "--json"], "", parameters)

    def program(self, target: str, path: str) -> Path:
        """Builds a target, and returns that path in the build."""
        self._build(target)
        return self.build / path

    def algorithms(self) -> dict[str, Any]:
        """What the clusterscope command says of each algorithm, by its id."""
        self._build("plugin")
        described = self.command(ROOT / "scripts" / "clusterscope", "describe",
                                 environment={"CLUSTERSCOPE_BUILD": self.build})
        return {algorithm["id"]: algorithm for algorithm in json.loads(described.answer)["algorithms"]}

    def _whole(self, start: Sequence[object], provider: str, parameters: Mapping[str, object]) -> Result:
        self._build("plugin")
        settings = [f"{name}={each}" for name, value in parameters.items()
                    for each in (value if isinstance(value, list) else [value])]
        result = self.command(*start, "--", *settings,
                              environment={"CLUSTERSCOPE_BUILD": self.build, "CLUSTERSCOPE_PROVIDER": provider})
        return result.answering(json.loads(result.answer)["results"])

    def r(self, libraries: Sequence[str], code: str, *arguments: object) -> Result:
        """Runs R code, which finds `arguments` in `args`, wraps the work to be measured in timed(...), and may call
        answer(name = numbers, ...). The answer is a dict of lists."""
        return self._script(["Rscript", Path(__file__).with_name("peer.R")], libraries, code, arguments)

    def python(self, modules: Sequence[str], code: str, *arguments: object) -> Result:
        """The same for Python code, in which the work goes under `with timed():`."""
        return self._script([sys.executable, "-P", Path(__file__).with_name("peer.py")], modules, code, arguments)

    def _script(self, runner: Sequence[object], needs: Sequence[str], code: str, arguments: Sequence[object]) -> Result:
        script = self.folder / "peer-script"
        script.write_text(code)
        result = self.command(*runner, script, ",".join(needs), *arguments)
        lines = [line.split()[1:] for line in result.answer.splitlines() if line.startswith("@bench ")]
        if lines and lines[0][0] == "missing":
            raise Skipped(f"{lines[0][1]} not found")
        values = {name: [float(number) for number in numbers] for name, *numbers in lines}
        return Result(values.pop("seconds")[0], result.peak_bytes, values)

    def _build(self, target: str) -> None:
        if target not in self.built:
            subprocess.run(["cmake", "--build", self.build, "--target", target], stdout=sys.stderr, check=True)
            self.built.add(target)

    def _environment(self) -> dict[str, str]:
        environment = dict(os.environ)
        if self.peers:
            for name, folder in (("PATH", "bin"), ("R_LIBS", "rlib"), ("PYTHONPATH", "python")):
                environment[name] = os.pathsep.join(filter(None, [str(self.peers / folder), environment.get(name)]))
        return environment

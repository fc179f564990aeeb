"""Runs clang-tidy on source files: tidy.py BUILD_FOLDER FILE...

Nearly all of clang-tidy's time goes on the headers of QGIS, Qt, Boost and GoogleTest. So the files of one folder are
checked as one translation unit, which asks that their file-local names differ. Highway kernels include themselves
once for each instruction set, and are checked alone.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Iterator

Flags = tuple[str, ...]


def preprocessor_flags(command: str) -> Iterator[str]:
    """The flags that decide what the code says; the rest are GCC's own."""
    words = iter(shlex.split(command))
    for word in words:
        if word == "-isystem":
            yield from (word, next(words))
        elif word.startswith(("-I", "-D", "-std=", "-fPIC")):
            yield word


def group_files(build: Path, files: list[Path]) -> dict[tuple[Path, Flags], list[Path]]:
    entries = json.loads((build / "compile_commands.json").read_text())
    commands = {Path(entry["file"]).resolve(): entry["command"] for entry in entries}
    groups: dict[tuple[Path, Flags], list[Path]] = defaultdict(list)
    for file in files:
        if file not in commands:
            sys.exit(f"{file} is in no target of {build}. Configure the build again.")
        text = file.read_text()
        alone = any(mark in text for mark in ("HWY_TARGET_INCLUDE", "int main(", "BENCHMARK_MAIN", "LLVMFuzzer"))
        groups[file if alone else file.parent, tuple(preprocessor_flags(commands[file]))].append(file)
    return groups


def check(files: list[Path], flags: Flags) -> bool:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.write("".join(f'#include "{file}"\n' for file in files))
        unit.flush()
        command = ["clang-tidy", "--quiet", "--config-file=.clang-tidy", unit.name, "--", *flags,
                   "-DHWY_COMPILE_ONLY_STATIC"]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        print(result.stdout or result.stderr, flush=True)
    return result.returncode == 0


def main() -> int:
    groups = group_files(Path(sys.argv[1]), [Path(name).resolve() for name in sys.argv[2:]])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(check, groups.values(), (flags for _, flags in groups)))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())

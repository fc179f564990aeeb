"""Runs clang-tidy on source files: tidy.py BUILD_FOLDER FILE...

Nearly all of clang-tidy's time goes on the headers of QGIS, Qt, Boost and GoogleTest. So the files of one target are
checked as one translation unit. That also proves that their file-local names differ, which the build's batches need
wherever they happen to be cut. Highway's files include themselves once for each instruction set, and are checked alone.
"""

import json
import os
import re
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


def sources_in(file: Path) -> list[Path]:
    """The sources of one of CMake's batches, or else the file itself."""
    if file.parent.name != "Unity":
        return [file]
    return [Path(name).resolve() for name in re.findall(r'#include "(.*)"', file.read_text())]


def group_files(build: Path, files: list[Path]) -> dict[tuple[str, Flags], list[Path]]:
    entries = json.loads((build / "compile_commands.json").read_text())
    commands = {source: entry["command"] for entry in entries for source in sources_in(Path(entry["file"]).resolve())}
    groups: dict[tuple[str, Flags], list[Path]] = defaultdict(list)
    for file in files:
        if file not in commands:
            sys.exit(f"{file} is in no target of {build}. Configure the build again.")
        text = file.read_text()
        alone = any(mark in text for mark in ("HWY_TARGET_INCLUDE", "int main(", "BENCHMARK_MAIN", "LLVMFuzzer"))
        target = re.findall(r"CMakeFiles/(\w+)\.dir", commands[file])[-1]
        groups[str(file) if alone else target, tuple(preprocessor_flags(commands[file]))].append(file)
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

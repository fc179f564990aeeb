"""Times ClusterScope beside its peers on the same input and cores, checks the answers, and prints Markdown tables."""

import argparse
import fnmatch
import importlib
import os
import pkgutil
import re
import sys
import tempfile
from pathlib import Path
from typing import Any

from compare import rows
from compare.bench import ROOT, Bench
from compare.tables import Tables

# Each table, and the list in a module of compare.rows that fills it.
LISTS = {"peers": "ROWS", "simd": "GAINS", "scale": "SCALES", "sweep": "SWEEPS"}


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("ids", nargs="*", metavar="ID", help="what to run, such as 'kde*' (default: everything)")
    parser.add_argument("--table", choices=[*LISTS, "all"], default="peers",
                        help="beside the peers (default); vector code and threads on and off; at large sizes; "
                        "every algorithm as a whole command; or all")
    parser.add_argument("--limit", type=positive, default=120, metavar="SECONDS",
                        help="the processor time after which a run of the sweep is stopped (default: 120)")
    parser.add_argument("--repeats", type=positive, default=3, help="runs to take the median of (default: 3)")
    parser.add_argument("--cores", type=positive, default=2, help="cores that every program gets (default: 2)")
    parser.add_argument("--peers", type=lambda text: Path(text).resolve(), metavar="FOLDER",
                        help="peers that Debian lacks: programs in FOLDER/bin, R packages in FOLDER/rlib, Python "
                        "packages in FOLDER/python")
    parser.add_argument("--list", action="store_true", help="show the ids and run nothing")
    parser.add_argument("--packages", action="store_true", help="show the Debian packages of the peers and run nothing")
    options = parser.parse_args()
    if options.peers and not options.peers.is_dir():
        parser.error(f"{options.peers} is not a folder")
    return options


def declared(table: str) -> list[Any]:
    modules = [importlib.import_module(f"{rows.__name__}.{each.name}") for each in pkgutil.iter_modules(rows.__path__)]
    return [item for module in modules for item in getattr(module, LISTS[table], [])]


def chosen(table: str, options: argparse.Namespace) -> list[Any]:
    return [item for item in declared(table) if options.table in (table, "all")
            and any(fnmatch.fnmatch(item.id, pattern) for pattern in options.ids or ["*"])]


def processor() -> str:
    name = re.search(r"^model name\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return name[1] if name else os.uname().machine


def main() -> int:
    options = parse_options()
    items = {table: chosen(table, options) for table in LISTS}
    if not any(items.values()):
        sys.exit("No benchmark has such an id. See them with --table all --list.")
    if options.packages:
        print(*sorted({name for row in items["peers"] for peer in row.peers for name in peer.packages}))
        return 0
    if options.list:
        print(*(f"{table:8} {item.id:28} {item.work}" for table in items for item in items[table]), sep="\n")
        return 0

    cores = sorted(os.sched_getaffinity(0))[:options.cores]
    build = Path(os.environ.get("CLUSTERSCOPE_BUILD", ROOT / "build")).resolve()
    print(f"{processor()}, {len(cores)} cores. Wall time and peak memory, medians of {options.repeats}.")
    with tempfile.TemporaryDirectory(prefix="clusterscope-bench-") as folder:
        tables = Tables(Bench(build, Path(folder), cores, options.peers), options.repeats)
        tables.peers(items["peers"])
        tables.gains(items["simd"])
        tables.scales(items["scale"])
        tables.sweeps(items["sweep"], declared("sweep"), options.limit)
    return 1 if tables.failures else 0


if __name__ == "__main__":
    sys.exit(main())

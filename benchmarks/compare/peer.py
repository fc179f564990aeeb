"""peer.py SCRIPT MODULE,... ARGUMENT...: runs a peer's script for Bench.python."""

import importlib.util
import runpy
import sys
import time
from contextlib import contextmanager
from typing import Iterator, Sequence


def answer(**values: Sequence[float]) -> None:
    for name, numbers in values.items():
        print("\n@bench", name, *(repr(float(number)) for number in numbers))


@contextmanager
def timed() -> Iterator[None]:
    start = time.perf_counter()
    yield
    answer(seconds=[time.perf_counter() - start])


def main(script: str, modules: str, *args: str) -> None:
    for name in filter(None, modules.split(",")):
        if importlib.util.find_spec(name) is None:
            print("@bench missing", name)
            return
    runpy.run_path(script, {"args": args, "answer": answer, "timed": timed})


if __name__ == "__main__":
    main(*sys.argv[1:])

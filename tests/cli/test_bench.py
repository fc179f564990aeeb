"""What the benchmark runner makes of its measurements. Nothing here is timed."""

import contextlib
import io
import sys
import unittest

from cli import BUILD, ROOT

sys.path.insert(0, str(ROOT / "benchmarks"))
from compare.bench import Bench, Result, Skipped  # noqa: E402
from compare.model import Peer, Row, require  # noqa: E402
from compare.tables import Tables  # noqa: E402


def taking(*seconds, answer=42):
    results = iter(seconds)
    return lambda bench: Result(next(results), 5_000_000, answer)


def absent(bench):
    raise Skipped("peer not found")


def compare_with(peer):
    """The row's last cells, and the number of failures."""
    tables = Tables(Bench(BUILD, BUILD, [0]), repeats=3)
    row = Row("job", "Job", taking(9, 0.002, 0.001), [Peer("Peer", peer, lambda a, b: require(a == b, "equal"))])
    with contextlib.redirect_stdout(io.StringIO()) as printed, contextlib.redirect_stderr(io.StringIO()):
        tables.peers([row])
    return printed.getvalue().splitlines()[-1].removeprefix("| Job | 2 ms | 5 MB | Peer "), tables.failures


class BenchTables(unittest.TestCase):
    def test_gives_the_ratio_of_the_medians(self):
        self.assertEqual(compare_with(taking(3, 100, 1)), ("| 3 s | 5 MB | **1,500×** | equal |", 0))

    def test_gives_no_ratio_for_a_different_answer(self):
        self.assertEqual(compare_with(taking(3, 3, 3, answer=41)), ("|  |  |  | **NOT TRUE: equal** |", 1))

    def test_skips_an_absent_peer(self):
        self.assertEqual(compare_with(absent), ("|  |  |  | skipped: peer not found |", 0))


if __name__ == "__main__":
    unittest.main()

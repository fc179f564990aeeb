"""The four kinds of row that a module in compare.rows declares."""

from dataclasses import dataclass, field
from typing import Any, Callable

from compare.bench import Bench, Result
from compare.invented import Invented

Side = Callable[[Bench], Result]


class Disagreement(Exception):
    """Our answer is not the peer's."""


def require(agrees: bool, what: str) -> str:
    """Returns `what`, a few words for the table on how the answers agree, or fails the row."""
    if not agrees:
        raise Disagreement(what)
    return what


@dataclass(frozen=True)
class Peer:
    name: str
    run: Side
    # Takes our answer and the peer's, and returns require(...).
    check: Callable[[Any, Any], str]
    # The Debian packages that it needs.
    packages: tuple[str, ...] = ()


@dataclass(frozen=True)
class Row:
    """One job, done by us and by each peer."""
    id: str
    work: str
    ours: Side
    peers: list[Peer]


@dataclass(frozen=True)
class Gain:
    """A benchmark to run with and without vector code, on one core and on all. Its counters must not change."""
    id: str
    work: str
    program: str
    benchmark: str
    environment: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Scale:
    """A benchmark to run at `size` and at a tenth of it. Its name has {size} where that number goes."""
    id: str
    work: str
    program: str
    benchmark: str
    size: int
    item: str = "point"


@dataclass(frozen=True)
class Sweep:
    """A whole command with its default outputs, to run at a usual size and at ten times it. The id begins with the
    algorithm's."""
    id: str
    work: str
    inputs: Callable[[Invented], dict[str, Any]]
    # The sizes of Invented that differ from the usual ones.
    sizes: dict[str, int] = field(default_factory=dict)

    @property
    def algorithm(self) -> str:
        return self.id.partition("-")[0]

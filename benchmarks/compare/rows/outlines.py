"""The union of detailed polygons, which outlines clusters and study areas."""

import math
from typing import Any

from compare.model import Peer, Row, require


def same_area(ours: Any, theirs: Any) -> str:
    return require(math.isclose(ours["area"], theirs["area"], rel_tol=1e-12), "the same area")


def row_of(name: str, work: str, sizes: str) -> Row:
    return Row(name, work, lambda bench: bench.method("outlines_bench", f"outline/ours/{sizes}"),
               [Peer("GEOS's coverage union", lambda bench: bench.method("outlines_bench", f"outline/geos/{sizes}"),
                     same_area)])


ROWS = [row_of("outline-many", "Outline of 14,884 polygons of 400 vertices", "122/100"),
        row_of("outline-detailed", "Outline of 289 polygons of 10,000 vertices", "17/2500")]

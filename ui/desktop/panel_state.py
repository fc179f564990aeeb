"""What the guided panel remembers, and saves with the project."""

import json
import os
from dataclasses import asdict, dataclass, field
from typing import Any

from qgis.core import QgsProject

from .schema import Values

ENTRY = ("clusterscope", "panel")


@dataclass
class HoldingState:
    """Where the user left off with one kind of data."""

    # The Processing id of the question's algorithm, and the values of its rows.
    question: str = ""
    values: Values = field(default_factory=dict)
    # The data that are carried from one question to the next, also those that the present one has no row for.
    kept: Values = field(default_factory=dict)
    # Tells apart the questions of one algorithm. With any other rank it is the first of them.
    rank: int = 0


@dataclass
class PanelState:
    holding: str = ""
    folder: str = ""
    unfolded: dict[str, bool] = field(default_factory=dict)
    holdings: dict[str, HoldingState] = field(default_factory=dict)

    def current(self) -> HoldingState:
        return self.holdings.setdefault(self.holding, HoldingState())

    def write(self, project: QgsProject) -> None:
        project.writeEntry(*ENTRY, json.dumps(with_project_paths(asdict(self), project)))

    @staticmethod
    def read(project: QgsProject) -> "PanelState":
        """A project without a state, or with one that this version cannot read, gives a fresh one."""

        def with_full_path(entry: dict[str, Any]) -> Any:
            return project.readPath(entry["path"]) if list(entry) == ["path"] else entry

        try:
            state = PanelState(**(saved := json.loads(project.readEntry(*ENTRY)[0], object_hook=with_full_path)))
            state.holdings = {name: HoldingState(**one) for name, one in saved["holdings"].items()}
        except (ValueError, TypeError, KeyError, AttributeError):
            return PanelState()
        return state


def with_project_paths(value: Any, project: QgsProject) -> Any:
    """Paths are stored as the project stores those of its layers, so that it can be moved with its files."""
    if isinstance(value, dict):
        return {key: with_project_paths(item, project) for key, item in value.items()}
    return {"path": project.writePath(value)} if isinstance(value, str) and os.path.isabs(value) else value

"""What is known of a run, and how its group in the Layers panel keeps that in the project."""

import json
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from typing import Any, Optional

from ..translation import tr
from . import reports
from .schema import Values

# The names of these custom properties are in users' projects, so they must not change. The first two are a group's.
RUN = "clusterscope/run"
BATCH = "clusterscope/batch"
# A layer has this one if its run gave an answer, and not data for other runs.
ANSWER = "clusterscope/answer"


def texts_in(owner: Any, key: str) -> list[str]:
    """A custom property that is a list of texts. QGIS may read a list of one back as a plain text."""
    value = owner.customProperty(key) or []
    return [value] if isinstance(value, str) else list(value)


def is_set(owner: Any, key: str) -> bool:
    """A custom property that is true or false. QGIS may read it back as a text."""
    return owner.customProperty(key) in (True, "true")


@dataclass
class RunRecord:
    """The part of a provider's record that outlasts the loading. Older projects lack the fields that have defaults."""

    title: str
    verdict: list[str]
    doubts: list[str]
    is_temporary: bool
    report: str
    # Where the report is looked for if the project has been moved with its results.
    layer_folders: list[Path]
    packed_report: str = ""
    headline: str = ""
    algorithm: str = ""
    settings: Values = field(default_factory=dict)

    @staticmethod
    def keep(record: dict[str, Any], group: Any) -> None:
        """Stores a provider's record on its group."""
        properties = {
            RUN: record["id"],
            BATCH: record["batch"],
            "clusterscope/verdict": record["verdict"],
            "clusterscope/cautions": record["doubts"],
            "clusterscope/temporary": record["isTemporary"],
            "clusterscope/report": record["report"],
            "clusterscope/packedReport": reports.pack_if_temporary(record["report"]),
            "clusterscope/headline": record["headline"],
            "clusterscope/algorithm": record["algorithm"],
            "clusterscope/settings": json.dumps(record["settings"]),
        }
        for key, value in properties.items():
            group.setCustomProperty(key, value)

    @staticmethod
    def of(group: Any) -> "RunRecord":
        return RunRecord(
            group.name(),
            texts_in(group, "clusterscope/verdict"),
            texts_in(group, "clusterscope/cautions"),
            is_set(group, "clusterscope/temporary"),
            group.customProperty("clusterscope/report") or "",
            [Path(node.layer().source().split("|")[0]).parent for node in group.findLayers() if node.layer()],
            group.customProperty("clusterscope/packedReport") or "",
            group.customProperty("clusterscope/headline") or "",
            group.customProperty("clusterscope/algorithm") or "",
            json.loads(group.customProperty("clusterscope/settings") or "{}"),
        )

    def report_file(self) -> Optional[Path]:
        """None if the report is gone. A project may name any file, so only one of ClusterScope's reports is given."""
        written = Path(self.report)
        places = [written, *(folder / written.name for folder in self.layer_folders)]
        if self.packed_report:
            places.insert(0, reports.unpack(self.packed_report))
        return next((path for path in places if reports.is_report(path)), None)

    def as_html(self, has_periods: bool = False) -> str:
        """The whole verdict with its cautions."""
        notes = [tr("Step through the periods in the Temporal Controller.")] if has_periods else []
        if self.is_temporary:
            notes.append(tr("The layers are temporary: save those you want to keep."))
        paragraphs = [
            f"<b>{escape(self.title)}</b>",
            *(escape(paragraph) for paragraph in self.verdict),
            *(tr("<b>Caution.</b> %1", escape(doubt)) for doubt in self.doubts),
            *(f"<i>{escape(note)}</i>" for note in notes),
        ]
        return "".join(f"<p style='margin: 3px 0'>{text}</p>\n" for text in paragraphs)

"""Names our reports in Processing's Results Viewer, which would call each of them "Report"."""

import html
import re
import time
from typing import Any, Optional

from qgis.PyQt.QtGui import QIcon
from qgis.utils import plugins

OWN_TITLE = re.compile(r'<meta name="generator" content="ClusterScope">\s*<title>(.*?)</title>', re.DOTALL)


def viewer_list() -> Any:
    """None without the Processing plugin."""
    try:
        from processing.core.ProcessingResults import resultsList
    except ImportError:
        return None
    return resultsList


def title_of(path: str) -> Optional[str]:
    """None unless the file is one of our reports."""
    try:
        with open(path, encoding="utf-8", errors="replace") as file:
            found = OWN_TITLE.search(file.read(4096))
    except OSError:
        return None
    return html.unescape(found[1]) if found else None


def name_newest() -> None:
    results = viewer_list()
    newest = results.getResults()[-1]
    title = title_of(newest.filename)
    if title is not None and newest.name != title:
        newest.name = title
        # The viewer has listed it already.
        results.resultAdded.emit()


def start_naming() -> None:
    if (results := viewer_list()) is not None:
        results.resultAdded.connect(name_newest)


def stop_naming() -> None:
    if (results := viewer_list()) is not None:
        results.resultAdded.disconnect(name_newest)


def add(path: str, icon: str) -> None:
    """Lists a report of the guided panel. The viewer stays closed, as the panel needs the room."""
    if (results := viewer_list()) is not None:
        was_blocked = results.blockSignals(True)
        results.addResult(icon=QIcon(icon), name=title_of(path), timestamp=time.localtime(), result=path)
        results.blockSignals(was_blocked)
        dock = getattr(plugins.get("processing"), "resultsDock", None)
        if dock is not None:
            dock.fillTree()

"""QGIS without a window, with the built plugin loaded. Needs the environment that profile.sh sets."""

import importlib
import os
import sys
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

from qgis.core import QgsApplication


@contextmanager
def qgis_with_plugin() -> Iterator[Path]:
    """Yields the folder of the sample."""
    application = QgsApplication([], True)
    application.initQgis()
    plugins = Path(os.environ["QGIS_PLUGINPATH"])
    sys.path.insert(0, str(plugins))
    importlib.import_module("clusterscope").classFactory(None).initProcessing()
    try:
        yield plugins / "clusterscope" / "sample"
    finally:
        application.exitQgis()

"""The qgis_process command that does what the guided panel would. The engine writes it, as it does a report's."""

import shutil
from typing import Any

from qgis.core import QgsProcessingUtils, QgsProject

from .schema import Ask, Values


def command_line(algorithm: Any, values: Values, ask: Ask) -> tuple[str, list[str]]:
    """Returns the command, and the names of the layers that it cannot read as they are: temporary, or with edits."""
    saved, unsaved = dict(values), []
    for name, value in values.items():
        if isinstance(value, str) and (layer := QgsProject.instance().mapLayer(value)) is not None:
            saved[name] = source_of(layer)
            if layer.isTemporary() or layer.isModified():
                unsaved.append(layer.name())
    # Debian 12's own wrapper does not work.
    program = "qgis_process.bin" if shutil.which("qgis_process.bin") else "qgis_process"
    answer = ask({"ask": "command", "algorithm": algorithm.name(), "program": program, "values": saved})
    return answer["command"], unsaved


def source_of(layer: Any) -> str:
    if layer.providerType() in ("ogr", "gdal"):
        return str(layer.source())
    return str(QgsProcessingUtils.encodeProviderKeyAndUri(layer.providerType(), layer.source()))

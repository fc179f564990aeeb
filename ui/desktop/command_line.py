"""The qgis_process command that does what the guided panel would."""

import re
import shlex
import shutil
import sys
from typing import Any

from qgis.core import QgsProcessingUtils, QgsProject

from .schema import Values, is_given

ASSIGNED_PASSWORD = re.compile(r"""\b(password|pwd|passwd)\s*=\s*('(\\.|[^'\\])*'?|"[^"]*"|[^\s&;]+)""", re.IGNORECASE)
PASSWORD_IN_URL = re.compile(r"(://[^/:@\s]+):[^@\s]+@")


def command_line(algorithm: Any, values: Values) -> tuple[str, list[str]]:
    """Returns the command, and the names of the layers that it cannot read as they are: temporary, or with edits.

    Passwords are left out, and so are the values that a script has by default.
    """
    # Debian 12's own wrapper does not work.
    words = ["qgis_process.bin" if shutil.which("qgis_process.bin") else "qgis_process", "run", algorithm.id(), "--"]
    unsaved = []
    for parameter in algorithm.parameterDefinitions():
        value = values.get(parameter.name())
        if not is_given(value) or value == parameter.defaultValue():
            continue
        if isinstance(value, str) and (layer := QgsProject.instance().mapLayer(value)) is not None:
            value = source_of(layer)
            if layer.isTemporary() or layer.isModified():
                unsaved.append(layer.name())
        items = [text_of(item) for item in (value if isinstance(value, list) else [value])]
        # A parameter that is given several times makes a list, whose items may have semicolons of their own.
        if not any(";" in item for item in items):
            items = [";".join(items)]
        words += [f"{parameter.name()}={item}" for item in items]
    return " ".join(map(shell_word, words)), unsaved


def source_of(layer: Any) -> str:
    source = layer.source()
    if layer.providerType() not in ("ogr", "gdal"):
        source = QgsProcessingUtils.encodeProviderKeyAndUri(layer.providerType(), source)
    return PASSWORD_IN_URL.sub(r"\1@", ASSIGNED_PASSWORD.sub(r"\1=...", source))


def text_of(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def shell_word(word: str) -> str:
    if re.fullmatch(r"[\w./:=,+@-]+", word):
        return word
    return '"' + word.replace('"', '""') + '"' if sys.platform == "win32" else shlex.quote(word)

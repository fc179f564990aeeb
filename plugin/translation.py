"""Whole sentences that can be translated, from the catalogue that the engine uses too."""

import os
import re
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTranslator

_translator = QTranslator()


def load_catalogue(folder: Path) -> str:
    """Takes the catalogue for QGIS's language, and returns its path. Without one, the texts stay English."""
    language = QgsApplication.locale()
    path = os.environ.get("CLUSTERSCOPE_CATALOGUE", str(folder / "i18n" / f"clusterscope_{language}.qm"))
    _translator.load(path)
    return path


def _filled(text: str, values: dict[str, object]) -> str:
    return re.sub("%([1-9n])", lambda place: str(values.get(place[1], place[0])), text)


def tr(text: str, *values: object) -> str:
    """The text with the values in place of %1, %2 and so on."""
    translated = _translator.translate(b"", text.encode())
    return _filled(translated or text, {str(place): value for place, value in enumerate(values, 1)})


def trn(one: str, several: str, count: int, *values: object) -> str:
    """The same for a text that depends on a count, which takes the place of %n."""
    translated = _translator.translate(b"", one.encode(), None, count)
    places: dict[str, object] = {str(place): value for place, value in enumerate(values, 1)}
    return _filled(translated or (one if count == 1 else several), {**places, "n": f"{count:,}"})

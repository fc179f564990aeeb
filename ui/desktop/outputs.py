"""Where the guided panel sends the outputs of a run."""

from itertools import count
from pathlib import Path
from typing import Any, Optional

from qgis.core import QgsProcessing, QgsProcessingOutputLayerDefinition, QgsProcessingParameterDefinition, QgsProject

from .schema import Values

ENDINGS = {"sink": "gpkg", "rasterDestination": "tif"}


def new_run_folder(algorithm: Any, parent: Path) -> Path:
    """Makes a numbered folder for one run, or raises OSError."""
    folder = next(one for number in count(1) if not (one := parent / f"{algorithm.name()}_{number}").exists())
    folder.mkdir()
    return folder


def default_outputs(algorithm: Any, folder: Optional[Path]) -> Values:
    """A value for each output that a dialog makes by default: a file in the folder, or temporary without one."""
    outputs = {}
    for output in algorithm.destinationParameterDefinitions():
        if output.createByDefault():
            ending = ENDINGS.get(output.type()) or output.defaultFileExtension()
            name = f"{algorithm.name()}_{output.name().lower()}.{ending}"
            outputs[output.name()] = str(folder / name) if folder else QgsProcessing.TEMPORARY_OUTPUT
    return outputs


def outputs_to_load(algorithm: Any, folder: Optional[Path]) -> Values:
    """The default outputs, with the layers among them marked for loading into the project."""
    outputs = default_outputs(algorithm, folder)
    for name, destination in outputs.items():
        if algorithm.parameterDefinition(name).type() in ENDINGS:
            outputs[name] = QgsProcessingOutputLayerDefinition(destination, QgsProject.instance())
    return outputs


def required_outputs(algorithm: Any) -> Values:
    """Some outputs are required even of a data check, which does not get as far as writing them."""
    return {
        output.name(): QgsProcessing.TEMPORARY_OUTPUT
        for output in algorithm.destinationParameterDefinitions()
        if not output.flags() & QgsProcessingParameterDefinition.Flag.FlagOptional
    }

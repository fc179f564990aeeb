"""The portable provider: the same algorithms and models as the compiled one, run through the clusterscope command.

Its modules are named like the files of the compiled provider that do the same in C++.
"""

import configparser
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingProvider
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QIcon

from ..translation import tr
from .command import Command, find_program, how_to_get_it
from .provided_algorithm import ProvidedAlgorithm, ShippedModel


class PortableProvider(QgsProcessingProvider):  # type: ignore[misc]
    def __init__(self, folder: Path, command: Command, description: dict[str, Any]) -> None:
        super().__init__()
        self.folder = folder
        self.command = command
        self.description = description

    @classmethod
    def install(cls, folder: Path, catalogue: str) -> "PortableProvider":
        """Adds one to the Processing registry. Without the right command, it raises what the user should do."""
        metadata = configparser.ConfigParser(interpolation=None)
        metadata.read(folder / "metadata.txt", encoding="utf-8")
        version = metadata["general"]["version"]
        program = find_program(folder)
        if program is None:
            raise QgsProcessingException(
                tr("ClusterScope needs its command, which was not found. %1", how_to_get_it(version, folder)))
        command = Command(program, catalogue)
        description = command.describe(folder)
        if description["version"] != version:
            command.close()
            raise QgsProcessingException(tr("The command %1 is of version %2, which this plugin cannot use. %3",
                                            program, description["version"], how_to_get_it(version, folder)))
        provider = cls(folder, command, description)
        QgsApplication.processingRegistry().addProvider(provider)
        provider.refreshAlgorithms()
        return provider

    def ask(self, request: dict[str, Any]) -> dict[str, Any]:
        if request["ask"] == "describe":
            return self.description
        with self.command.session() as session:
            return session.ask(request)

    def close(self) -> None:
        self.command.close()
        QgsApplication.processingRegistry().removeProvider(self.id())

    def id(self) -> str:
        return "clusterscope"

    def name(self) -> str:
        return "ClusterScope"

    def versionInfo(self) -> str:
        return str(self.description["version"])

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(self.folder / "icons" / "clusterscope.svg")

    def supportsNonFileBasedOutput(self) -> bool:
        return True

    def loadAlgorithms(self) -> None:
        # A model looks its steps up in the registry, so all wait for the second loading, in install().
        if QgsApplication.processingRegistry().providerById(self.id()) is not self:
            return
        # Open dialogs and running tasks hold copies of an algorithm, which point to its provider. Disabling the plugin
        # deletes this one, so they are given a twin that is never registered and never deleted.
        lasting = PortableProvider(self.folder, self.command, self.description)
        # Python does not collect an object that owns itself.
        sip.transferto(lasting, lasting)
        for kind, key in ((ProvidedAlgorithm, "algorithms"), (ShippedModel, "models")):
            for description in self.description[key]:
                algorithm: Any = kind(self.command, description)
                self.addAlgorithm(algorithm)
                algorithm.setProvider(lasting)

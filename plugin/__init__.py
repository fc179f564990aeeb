"""Loads ClusterScope: the compiled provider where one fits this QGIS, and otherwise the portable one."""

import os
import sys
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsMessageLog, QgsProcessingException

from .compiled import CompiledProvider, Unusable, Upgraded
from .translation import load_catalogue

FOLDER = Path(__file__).resolve().parent


class Plugin:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Any = None
        self.desktop: Any = None

    def initProcessing(self) -> None:
        if self.provider is not None:
            return
        catalogue = load_catalogue(FOLDER)
        reason = ""
        if os.environ.get("CLUSTERSCOPE_PROVIDER") != "portable" and (FOLDER / "build.json").exists():
            try:
                self.provider = CompiledProvider(FOLDER, catalogue, self.iface is not None)
                return
            except Upgraded as error:
                return self.complain(str(error))
            except Unusable as error:
                reason = f"{error} "
                QgsMessageLog.logMessage(reason, "ClusterScope", Qgis.MessageLevel.Info)
        from .portable import PortableProvider
        try:
            self.provider = PortableProvider.install(FOLDER, catalogue)
        except QgsProcessingException as error:
            self.complain(reason + str(error))

    def initGui(self) -> None:
        self.initProcessing()
        if self.provider is None:
            return
        explorer = None
        try:
            if isinstance(self.provider, CompiledProvider):
                explorer = self.provider.start_explorer(self.iface)
        except Unusable as error:
            self.complain(str(error))
        from .desktop import Desktop
        self.desktop = Desktop(self.iface, FOLDER, self.provider.ask, explorer)

    def unload(self) -> None:
        for part in (self.desktop, self.provider):
            if part is not None:
                part.close()
        self.provider = self.desktop = None

    def complain(self, message: str) -> None:
        QgsMessageLog.logMessage(message, "ClusterScope", Qgis.MessageLevel.Critical)
        if self.iface is None:
            print(message, file=sys.stderr)
        else:
            self.iface.messageBar().pushCritical("ClusterScope", message)


def classFactory(iface: Any) -> Plugin:
    return Plugin(iface)

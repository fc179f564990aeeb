"""Loads ClusterScope's compiled provider. qgis_process loads only Python plugins, so one has to stand in front."""

import ctypes
import hashlib
import json
import os
import shutil
import sys
from pathlib import Path
from typing import Any, Optional

from qgis.core import Qgis, QgsApplication, QgsMessageLog
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QT_VERSION_STR

from . import dialogs, reports

FOLDER = Path(__file__).resolve().parent


def copy_to_load(library: Path) -> Path:
    """Windows cannot replace a loaded library, so an upgrade would fail halfway if the plugin's own were loaded."""
    copies = Path(QgsApplication.qgisSettingsDirPath()) / "cache" / "clusterscope" / library.stem
    folder = copies / hashlib.sha256(library.read_bytes()).hexdigest()[:16]
    if not (folder / library.name).exists():
        shutil.rmtree(copies, ignore_errors=True)
        folder.mkdir(parents=True, exist_ok=True)
        if (library.parent / "lib").is_dir():
            shutil.copytree(library.parent / "lib", folder / "lib", dirs_exist_ok=True)
        Path(shutil.copy(library, folder / "partial")).replace(folder / library.name)
    return folder / library.name


class Plugin:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Optional[ctypes.CDLL] = None
        self.desktop: Optional[ctypes.CDLL] = None

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = self.load("provider")
            if self.provider is not None:
                self.provider.clusterscope_add_provider(str(FOLDER).encode())

    def initGui(self) -> None:
        self.initProcessing()
        if self.provider is not None:
            self.desktop = self.load("desktop")
        if self.desktop is not None:
            self.desktop.clusterscope_start_gui(ctypes.c_void_p(sip.unwrapinstance(self.iface)), str(FOLDER).encode())
            reports.start_naming()
            dialogs.start_keeping()

    def unload(self) -> None:
        # The libraries stay in memory: a running algorithm, or a result waiting for its style, may still use them.
        if self.desktop is not None:
            self.desktop.clusterscope_stop_gui()
            reports.stop_naming()
            dialogs.stop_keeping()
        if self.provider is not None:
            self.provider.clusterscope_remove_provider()
        self.provider = self.desktop = None

    def load(self, part: str) -> Optional[ctypes.CDLL]:
        """A library built for another QGIS or Qt could crash this one, so its record is checked first."""
        try:
            build = json.loads((FOLDER / "build.json").read_text(encoding="utf-8"))
            built_for = f"QGIS {build['qgis']} with Qt {build['qt']}"
            running = f"QGIS {Qgis.version().split('-')[0]} with Qt {QT_VERSION_STR.split('.')[0]}"
            if built_for == running:
                return self.open_library(FOLDER / build[part])
            problem = f"was built for {built_for}, but this is {running}"
        except (OSError, ValueError, KeyError) as error:
            problem = f"could not be loaded ({error})"
        self.complain(f"ClusterScope {problem}. Install the package for this QGIS, or build it with scripts/install.")
        return None

    def open_library(self, path: Path) -> Optional[ctypes.CDLL]:
        """The system hands back a library that is already loaded, even if its file has since been replaced."""
        application = QgsApplication.instance()
        key = f"clusterscope:{path.name}"
        digest = hashlib.sha256(path.read_bytes()).hexdigest() if self.iface is not None else ""
        if application.property(key) not in (None, digest):
            self.complain("ClusterScope has been upgraded. Restart QGIS to use the new version.")
            return None
        if sys.platform == "win32":
            path = copy_to_load(path) if self.iface is not None else path
            # Windows has no rpath.
            with os.add_dll_directory(str(path.parent / "lib" if (path.parent / "lib").is_dir() else path.parent)):
                library = ctypes.CDLL(str(path))
        else:
            library = ctypes.CDLL(str(path))
        application.setProperty(key, digest)
        return library

    def complain(self, message: str) -> None:
        QgsMessageLog.logMessage(message, "ClusterScope", Qgis.MessageLevel.Critical)
        if self.iface is None:
            print(message, file=sys.stderr)
        else:
            self.iface.messageBar().pushCritical("ClusterScope", message)


def classFactory(iface: Any) -> Plugin:
    return Plugin(iface)

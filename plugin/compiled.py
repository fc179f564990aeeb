"""Loads the libraries that were compiled against QGIS: the C++ provider and the explorer."""

import ctypes
import hashlib
import json
import os
import shutil
import sys
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QT_VERSION_STR
from qgis.PyQt.QtWidgets import QDockWidget

from .translation import tr


class Unusable(Exception):
    """Why a library cannot be used, as a sentence."""


class Upgraded(Unusable):
    """An earlier version of the library is still in memory."""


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


class CompiledProvider:
    """The libraries stay in memory: a running algorithm, or a result waiting for its style, may still use them."""

    def __init__(self, folder: Path, catalogue: str, is_in_window: bool) -> None:
        self.folder = folder
        self.catalogue = catalogue
        self.is_in_window = is_in_window
        self.library = self.load("provider")
        self.library.clusterscope_ask.restype = ctypes.c_char_p
        self.library.clusterscope_add_provider(str(folder).encode(), catalogue.encode())
        self.explorer: Any = None

    def ask(self, request: dict[str, Any]) -> dict[str, Any]:
        return dict(json.loads(self.library.clusterscope_ask(json.dumps(request).encode())))

    def start_explorer(self, iface: Any) -> QDockWidget:
        self.explorer = self.load("explorer")
        self.explorer.clusterscope_start_explorer.restype = ctypes.c_void_p
        window = ctypes.c_void_p(sip.unwrapinstance(iface))
        dock = self.explorer.clusterscope_start_explorer(window, self.catalogue.encode())
        return sip.wrapinstance(dock, QDockWidget)

    def close(self) -> None:
        if self.explorer is not None:
            self.explorer.clusterscope_stop_explorer()
        self.library.clusterscope_remove_provider()

    def load(self, part: str) -> ctypes.CDLL:
        """A library built for another QGIS or Qt could crash this one, so its record is checked first."""
        qgis, qt = Qgis.version().split("-")[0], QT_VERSION_STR.split(".")[0]
        try:
            build = json.loads((self.folder / "build.json").read_text(encoding="utf-8"))
            if (build["qgis"], str(build["qt"])) == (qgis, qt):
                return self.open_library(self.folder / build[part])
        except (OSError, ValueError, KeyError) as error:
            raise Unusable(tr("The compiled provider could not be loaded (%1).", error)) from error
        raise Unusable(tr("The compiled provider was built for QGIS %1 with Qt %2, but this is QGIS %3 with Qt %4.",
                          build["qgis"], build["qt"], qgis, qt))

    def open_library(self, path: Path) -> ctypes.CDLL:
        """The system hands back a library that is already loaded, even if its file has since been replaced."""
        application = QgsApplication.instance()
        key = f"clusterscope:{path.name}"
        digest = hashlib.sha256(path.read_bytes()).hexdigest() if self.is_in_window else ""
        if application.property(key) not in (None, digest):
            raise Upgraded(tr("ClusterScope has been upgraded. Restart QGIS to use the new version."))
        if sys.platform == "win32":
            path = copy_to_load(path) if self.is_in_window else path
            # Windows has no rpath.
            with os.add_dll_directory(str(path.parent / "lib" if (path.parent / "lib").is_dir() else path.parent)):
                library = ctypes.CDLL(str(path))
        else:
            library = ctypes.CDLL(str(path))
        application.setProperty(key, digest)
        return library

"""Everything that ClusterScope adds to QGIS's window, over either provider.

The desktop holds no analysis and knows no algorithm. It is made from the engine's schema, runs algorithms through
Processing, and hears of their results from a property of each layer.
"""

from pathlib import Path
from typing import Any, Optional

from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDockWidget

from .dialogs import Dialogs
from .menu import add_menu
from .panel import Panel
from .periods import PeriodPlayer
from .reports import ReportNames
from .result_groups import ResultGroups
from .result_menu import ResultMenu
from .result_message import ResultMessage
from .run_record import RunRecord
from .schema import Ask, Schema
from .starting_values import StartingValues


class Desktop:
    def __init__(self, iface: Any, folder: Path, ask: Ask, explorer: Optional[QDockWidget]) -> None:
        """`folder` is the plugin's. Only the compiled provider has an explorer."""
        self.iface = iface
        schema = Schema(ask)
        window = iface.mainWindow()
        self.panel = Panel(iface, schema)
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
        self.panel.hide()
        self.player = PeriodPlayer(iface)
        self.message = ResultMessage(iface)
        groups = ResultGroups(window)
        groups.filled.connect(self.announce)
        dialogs = Dialogs(window)
        starting_values = StartingValues(iface, ask)
        starting_values.asked.connect(dialogs.relabel_soon)
        self.parts = [
            add_menu(iface, folder, schema, self.panel, explorer),
            ResultMenu(iface, self.panel),
            ReportNames(window),
            starting_values,
            dialogs,
            groups,
            self.message,
            self.player,
            self.panel,
        ]

    def announce(self, group: Any) -> None:
        """Presents a group of results once all its layers are in it."""
        record = RunRecord.of(group)
        layers = [node.layer() for node in group.findLayers()]
        text = record.as_html(has_periods=self.player.play(layers))
        self.iface.setActiveLayer(layers[0])
        self.message.show(group, record, text)
        self.panel.findings.show_answer(text)

    def close(self) -> None:
        """Qt disconnects each part from QGIS's signals as it is deleted."""
        self.panel.cancel_tasks()
        self.message.remove()
        while self.parts:
            sip.delete(self.parts.pop(0))

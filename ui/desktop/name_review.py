"""The table in which place names that match no area are given one."""

import csv
from pathlib import Path
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QStringListModel, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QCompleter,
    QFileDialog,
    QHeaderView,
    QMessageBox,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ..translation import tr

NAME_COLUMN, CASES_COLUMN, AREA_COLUMN = range(3)
# What the reviewed names have for a place that is not on the map.
NO_AREA = "-"


class NameReview(QWidget):  # type: ignore[misc]
    """No area is chosen for the user, as a near spelling may well be another place."""

    # Gives the parameter that takes the saved file, with its path.
    answered = pyqtSignal(object)

    def __init__(self, review: dict[str, Any]) -> None:
        """`review` is the REVIEW of a data check."""
        super().__init__(objectName="review")
        self.review = review
        self.areas = QStringListModel(list(review["areas"]), self)
        self.table = QTableWidget(len(review["names"]), 3)
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setHorizontalHeaderLabels([tr("Name in the table"), tr("Cases"), tr("Its area")])
        self.table.verticalHeader().hide()
        for row, name in enumerate(review["names"]):
            self.table.setItem(row, NAME_COLUMN, QTableWidgetItem(name["name"]))
            self.table.setItem(row, CASES_COLUMN, QTableWidgetItem(f"{name['cases']:,.0f}"))
            self.table.setCellWidget(row, AREA_COLUMN, self.new_list(list(name["candidates"])))
        self.table.resizeColumnsToContents()
        self.table.resizeRowsToContents()
        self.table.horizontalHeader().setSectionResizeMode(AREA_COLUMN, QHeaderView.ResizeMode.Stretch)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        column.addWidget(self.table)
        column.addWidget(QPushButton(tr("Save these names and use them…"), clicked=self.ask_where_to_save))

    def new_list(self, candidates: list[str]) -> QComboBox:
        """It offers the candidates, and completes the name of any other area as it is typed."""
        box = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        box.addItems([*candidates, tr("Not on the map")])
        box.setCurrentIndex(-1)
        box.lineEdit().setPlaceholderText(tr("Perhaps %1", candidates[0]) if candidates else tr("Type its area"))
        completer = QCompleter(self.areas, box)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        box.setCompleter(completer)
        return box

    def ask_where_to_save(self) -> None:
        start = str(Path(QgsProject.instance().homePath()) / "place_names.csv")
        path, _ = QFileDialog.getSaveFileName(self, tr("Save the place names"), start, tr("CSV files (*.csv)"))
        try:
            if path:
                self.save(path)
        except OSError as error:
            QMessageBox.warning(self, "ClusterScope", tr("The names could not be saved: %1", error.strerror))

    def save(self, path: str) -> None:
        """The file has the names that were reviewed before too, so it can replace theirs."""
        rows = [(name["name"], name["area"]) for name in self.review["reviewed"]]
        for row, name in enumerate(self.review["names"]):
            area = self.table.cellWidget(row, AREA_COLUMN).currentText().strip()
            rows.append((name["name"], NO_AREA if area == tr("Not on the map") else area))
        # A file's last rows would pass for notes if they had no area.
        rows = [row for row in rows if row[1]] or rows
        with open(path, "w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file).writerows([("name", "area"), *((as_text(name), as_text(area)) for name, area in rows)])
        self.answered.emit({self.review["parameter"]: path})


def as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell, and does not change what it matches."""
    return f"'{cell}" if len(cell) > 1 and cell[0] in "=+-@" else cell

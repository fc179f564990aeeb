"""The guided panel's questions about the data, and its review of place names."""

import csv
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QTableWidget

from panel import Panel, choose_in_list, items_of
from window import WindowTest, screenshot, settle

INPUTS = Path(__file__).resolve().parents[1] / "inputs"


class QuestionTest(WindowTest):
    def open(self, areas, table, id_field, population):
        QgsProject.instance().addMapLayer(QgsVectorLayer(str(INPUTS / areas), "areas"))
        panel = Panel("Analyse Counts by Area…")
        self.addCleanup(panel.close)
        panel.choose(INPUT="areas")
        panel.browse("CASES_TABLE", table)
        panel.choose(ID_FIELD=id_field)
        panel.part("POPULATION").set_value([population])
        panel.dock.check_soon()
        return panel


class Questions(QuestionTest):
    def test_each_is_a_list_whose_answers_add_up_to_one_filter(self):
        table = self.folder / "tests.csv"
        rows = [f"D{area:02},{virus},{sex},{tested + area},{positive}" for area in range(36) for virus in ("Flu", "RSV")
                for sex, tested, positive in (("All", 20, 1 + area % 3), ("F", 8, area % 2))]
        table.write_text("\n".join(["id,virus,sex,tested,positive", *rows]))
        panel = self.open("times/areas.geojson", table, "id", "pop")
        panel.check()
        questions = panel.part("questions")
        self.assertEqual(len(questions.findChildren(QLabel)), 3)
        screenshot(panel.dock, "questions")
        for choice in ("positive: 72 cases", 'Only "RSV": 72 cases', 'Only "All": 72 cases'):
            (box,) = [box for box in questions.findChildren(QComboBox) if choice in items_of(box)]
            panel.dock.findings.widget(0).ensureWidgetVisible(box)
            choose_in_list(box, choice)
            panel.check()
        self.assertEqual(questions.findChildren(QComboBox), [])
        self.assertIn("144 rows read, 36 counted. Cases: 72.", panel.check())
        self.assertEqual(panel.shows("FILTER"), "(virus = 'RSV') AND (sex = 'All')")
        self.assertEqual(panel.run(), "")


class Review(QuestionTest):
    def test_a_name_is_given_its_area_and_saved_for_next_week(self):
        panel = self.open("chance/wards.geojson", INPUTS / "casework/spelling.csv", "name", "population")
        self.assertIn("142 rows read, 82 counted", panel.check())
        review = panel.part("review")
        panel.dock.findings.setCurrentWidget(review)
        settle()
        screenshot(panel.dock, "name-review")
        table = review.findChild(QTableWidget)
        self.assertEqual([table.item(0, column).text() for column in (0, 1)], ["Colwik", "60"])
        self.assertEqual(table.cellWidget(0, 2).currentText(), "")
        choose_in_list(table.cellWidget(0, 2), "Colwick")
        review.save(str(self.folder / "names.csv"))
        self.assertIn("142 rows read, 142 counted", panel.check())
        self.assertIsNone(panel.part("review"))
        with open(self.folder / "names.csv", encoding="utf-8-sig", newline="") as file:
            self.assertEqual(list(csv.reader(file)), [["name", "area"], ["Colwik", "Colwick"]])

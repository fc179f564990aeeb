"""A result's group reopens its report and its settings."""

from pathlib import Path

import processing
from processing.core.ProcessingResults import resultsList
from qgis.core import QgsProject
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication
from qgis.utils import iface

from panel import Panel
from window import (WindowTest, close_dialog, example_of, group_menu, groups, layer_named, menu_action, open_dialog,
                    provider, shown_layers, words_of)

REPORT, SETTINGS = "Open the Report", "Reopen the Settings"


class Reopening(WindowTest):
    def setUp(self):
        super().setUp()
        menu_action("Open the Sample").trigger()
        self.panel = Panel("Analyse Counts by Area…")
        self.addCleanup(self.panel.close)
        self.pages = self.opened_pages()

    def scan(self):
        self.panel.choose(CASES="cases", POPULATION="population", question="Is there a compact hotspot?")
        self.panel.type(MAX_AREAS=7, SIMULATIONS=99)
        self.assertEqual(self.panel.run(), "")
        return Path(resultsList.getResults()[-1].filename)

    def test_settings_and_a_temporary_report_outlast_the_session(self):
        report = self.scan()
        command, text = self.panel.command(), report.read_text()
        self.panel.choose(CASES="controls", holding="Cases as points")
        self.panel.close()
        project = self.save_project()
        # QGIS deletes its temporary files when it is closed.
        report.unlink()
        self.open_project(project)
        group_menu(groups()[0], REPORT, picture="group_menu")
        self.assertEqual(self.pages[0].read_text(), text)
        group_menu(groups()[0], SETTINGS)
        self.assertTrue(self.panel.dock.isVisible())
        self.assertEqual(self.panel.command(), command)
        self.assertIn("Circular scan: cases", words_of(self.panel.part("answer").text()))
        self.panel.choose(question="Is there a hotspot of any shape?")
        self.assertEqual(self.panel.shows("CASES"), "cases")

    def test_a_report_in_a_folder_moves_with_the_project_and_is_missed_when_deleted(self):
        self.panel.part("folder").setFilePath(str(self.folder))
        report = self.scan().relative_to(self.folder)
        project = self.save_project()
        moved = self.folder.rename(self.folder.with_name(self.folder.name + "_moved"))
        self.open_project(moved / project.name)
        group_menu(groups()[0], REPORT)
        self.assertEqual(self.pages, [moved / report])
        (moved / report).write_text("Some other page")
        group_menu(groups()[0], REPORT)
        self.assertEqual(len(self.pages), 1)
        self.assertIn("The report is no longer at", iface.messageBar().currentItem().text())

    def test_a_dialogs_run_opens_in_the_panel_which_names_what_is_gone(self):
        inputs = {"INPUT": layer_named("larvae"), "AREA": layer_named("town"), "BANDWIDTH": 250}
        dialog = open_dialog(provider().algorithm("kde"), inputs)
        self.press_run(dialog)
        close_dialog(dialog)
        group_menu(groups()[0], SETTINGS)
        shown = [self.panel.shows(name) for name in ("question", "INPUT", "AREA")]
        self.assertEqual(shown, ["Where are they densest?", "larvae", "town"])
        self.assertIn("BANDWIDTH=250", self.panel.command())
        QgsProject.instance().removeMapLayers([layer_named("town").id(), layer_named("larvae").id()])
        group_menu(groups()[0], SETTINGS)
        self.assertEqual((self.panel.shows("INPUT"), self.panel.shows("AREA")), ("", ""))
        self.assertIn('"Study area" is no longer in the project', self.panel.part("status").text())

    def test_a_model_opens_in_its_dialog(self):
        model = provider().algorithm("diseasemap")
        dialog = open_dialog(model, {**example_of(model), "ID_FIELD": "id", "MAX_AREAS": 7})
        self.press_run(dialog)
        close_dialog(dialog)
        values = {}

        def read_and_close():
            shown = [one for one in QApplication.topLevelWidgets() if one.isVisible()]
            dialog = next((one for one in shown if one.inherits("QgsProcessingAlgorithmDialogBase")), None)
            if dialog is None:
                return QTimer.singleShot(50, read_and_close)
            values.update(dialog.createProcessingParameters())
            dialog.close()

        QTimer.singleShot(0, read_and_close)
        group_menu(groups()[0], SETTINGS)
        self.assertEqual((values["ID_FIELD"], values["MAX_AREAS"]), ("id", 7))

    def test_a_group_of_an_earlier_version_has_its_report_and_is_unticked_by_the_next_answer(self):
        self.panel.part("folder").setFilePath(str(self.folder))
        report = self.scan()
        released = ("run", "batch", "verdict", "cautions", "report", "temporary", "unticked")
        for key in set(groups()[0].customProperties()) - {f"clusterscope/{name}" for name in released}:
            groups()[0].removeCustomProperty(key)
        self.open_project(self.save_project())
        entries = group_menu(groups()[0], REPORT)
        self.assertEqual((entries[SETTINGS], self.pages), (False, [report]))
        self.assertNotIn("districts", shown_layers())
        processing.runAndLoadResults("clusterscope:centrography", {"INPUT": "cases", "OUTPUT": "TEMPORARY_OUTPUT"})
        self.assertFalse(groups()[1].isVisible())
        self.assertIn("districts", shown_layers())

    def test_other_groups_have_neither_entry(self):
        # The menu that opened the panel must have given the focus back, or that would close the next one.
        self.panel.check()
        entries = group_menu(groups()[0])
        self.assertNotEqual(entries, {})
        self.assertFalse({REPORT, SETTINGS} & set(entries))

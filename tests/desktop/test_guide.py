"""The guided panel."""

import gc
import subprocess
from pathlib import Path

from qgis import utils
from qgis.core import QgsApplication, QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QComboBox, QTableWidget

from panel import Panel, items_of
from window import (SAMPLE, WindowTest, algorithms, draw_map, groups, menu_action, message, screenshot, settle,
                    verdict, wait_until)

# These make or convert data, and answer no question.
NOT_ASKED = {"basicsections", "importechescan", "importsatscan", "simulatepoints"}


class Guide(WindowTest):
    def open(self, menu_item="Analyse Counts by Area…"):
        menu_action("Open the Sample").trigger()
        panel = Panel(menu_item)
        self.addCleanup(lambda: panel.close())
        return panel

    def test_asks_a_question_for_every_method(self):
        panel = self.open()
        asked = set()
        for holding in items_of(panel.part("holding")):
            panel.choose(holding=holding)
            for question in items_of(panel.part("question")):
                panel.choose(question=question)
                algorithm = QgsApplication.processingRegistry().algorithmById(panel.part("question").currentData())
                asked.add(algorithm.name())
                inputs = [one.name() for one in algorithm.parameterDefinitions() if not one.isDestination()]
                self.assertEqual([name for name in inputs if panel.part(name) is None], [])
        self.assertEqual(asked, {one.name() for one in algorithms()} - NOT_ASKED)

    def test_checks_the_data_before_any_run(self):
        panel = self.open()
        self.assertIn("There are no cases", panel.check())
        panel.choose(CASES="population", POPULATION="cases")
        self.assertIn("look swapped", panel.check())
        for field in ("population", "cases"):
            panel.choose(CASES=field, POPULATION=field)
        self.assertIn("1,674 cases in 119 areas", panel.check())
        self.assertEqual(len(groups()), 1)

    def test_offers_the_columns_of_a_file_as_it_is_read(self):
        table = self.folder / "counts.csv"
        rows = (SAMPLE / "counts_by_month.csv").read_text().replace(",", ";")
        table.write_text("Cases by month;;;;\n\n" + rows)
        panel = self.open()
        self.assertFalse(panel.offers("TABLE_CASES"))
        panel.browse("CASES_TABLE", table)
        columns = rows.splitlines()[0].split(";")
        self.assertEqual(panel.choices("TABLE_CASES"), columns)
        self.assertEqual(panel.choices("TIME_FIELD"), columns)
        self.assertFalse(panel.offers("CASES"))
        preview = panel.part("previews").findChild(QTableWidget)
        self.assertEqual([preview.item(0, column).text() for column in range(5)], rows.splitlines()[1].split(";"))
        self.assertIn("is needed to join a table", panel.check())
        panel.choose(ID_FIELD="id")
        self.assertIn("1,674 cases in 119 areas", panel.check())
        screenshot(panel.dock, "guide_table")

    def test_keeps_the_data_from_one_question_to_the_next_and_shows_only_options_that_apply(self):
        panel = self.open()
        panel.choose(CASES="cases", POPULATION="population", question="Is there a hotspot of any shape?")
        self.assertIn("1,674 cases", panel.check())
        self.assertEqual((panel.offers("TOLERANCE"), panel.offers("NEIGHBOUR_COUNT")), (True, False))
        panel.choose(NEIGHBOURS="K nearest")
        self.assertEqual((panel.offers("TOLERANCE"), panel.offers("NEIGHBOUR_COUNT")), (False, True))

    def test_its_command_gives_the_same_result_and_a_folder_keeps_every_run(self):
        panel = self.open()
        panel.choose(CASES="cases", POPULATION="population", question="Is there a compact hotspot?")
        panel.type(MAX_AREAS=7)
        command = panel.command()
        script = Path(__file__).resolve().parents[2] / "scripts" / "qgis-process"
        subprocess.run([script, *command[1:]], cwd=self.folder, check=True, capture_output=True)
        panel.part("folder").setFilePath(str(self.folder))
        self.addCleanup(panel.part("folder").setFilePath, "")
        self.assertEqual((panel.run(), panel.run()), ("", ""))
        self.assertNotIn("temporary", verdict())

        def clusters_in(folder):
            layer = QgsVectorLayer(str(self.folder / folder / "circularscan_clusters.gpkg"))
            return [(one["areas"], one["llr"], one["p_value"]) for one in layer.getFeatures()]

        self.assertEqual(max(clusters_in("."))[0], 7)
        self.assertEqual(clusters_in("."), clusters_in("circularscan_1"))
        self.assertEqual(clusters_in("."), clusters_in("circularscan_2"))

    def test_a_list_of_cases_becomes_the_points_to_analyse(self):
        panel = self.open()
        panel.choose(holding="A list of cases in a CSV file or spreadsheet")
        panel.type(FILE=SAMPLE / "case_list.csv")
        self.assertIn("The coordinates are in", panel.check())
        self.assertEqual(panel.run(), "")
        self.assertEqual(panel.part("INPUT").findChild(QComboBox).currentText(), "Imported cases")
        panel.press("copy")
        self.assertIn("Save \"Imported cases\"", panel.part("status").text())

    def test_offers_what_a_scans_model_needs_and_passes_on_nothing_else(self):
        panel = self.open()
        panel.choose(CASES="cases", POPULATION="population", question="Is there a compact hotspot?")
        self.assertEqual([panel.offers(name) for name in ("RISK_FIELD", "VALUE_FIELD", "ITERATIONS")],
                         [True, False, False])
        panel.choose(MODEL="Normal: measured values")
        self.assertEqual([panel.offers(name) for name in ("CASES", "RISK_FIELD", "VALUE_FIELD", "CENSORED_FIELD")],
                         [False, False, True, False])
        panel.choose(VALUE_FIELD="cases")
        self.assertEqual(panel.run(), "")
        self.assertIn("of high values", message())

    def test_watches_a_list_of_cases_for_an_outbreak(self):
        panel = self.open("Analyse Cases…")
        panel.choose(INPUT="cases", question="Is an outbreak going on now?")
        panel.type(END="2024-05-15")
        self.assertEqual(panel.run(), "")
        self.assertIn("there is one signal", message())
        draw_map()
        screenshot(panel.dock.window(), "guide_surveillance")

    def test_runs_a_satscan_parameter_file(self):
        panel = self.open()
        panel.choose(holding="A SaTScan parameter file")
        panel.type(PARAMETER_FILE=SAMPLE / "outbreak.prm")
        self.assertIn("1,674 cases at 119 locations", panel.check())
        self.assertEqual(panel.run(), "")
        self.assertIn("One cluster of high rates", message())
        draw_map()
        screenshot(panel.dock.window(), "guide_satscan")

    def test_asks_about_time_and_keeps_the_date_from_stopping_other_questions(self):
        panel = self.open("Analyse Cases…")
        panel.choose(INPUT="cases", TIME_FIELD="onset")
        panel.choose(question="Do cases follow one another closely, in space and time?")
        self.assertIn("are dates: 1 Jan to 30 Jun 2024", panel.check())
        self.assertEqual(panel.run(), "")
        self.assertIn("also close in time", message())
        draw_map()
        screenshot(panel.dock.window(), "guide_knox")
        panel.choose(question="Which of them belong together?")
        self.assertFalse(panel.offers("TIME_FIELD"))
        panel.type(EPS_TIME=7, SIMULATIONS=19)
        self.assertEqual(panel.run(), "")
        self.assertIn("shuffled times", message())

    def test_plays_the_density_of_each_period(self):
        panel = self.open("Analyse Cases…")
        panel.choose(INPUT="cases", AREA="town", TIME_FIELD="onset", question="Where are they densest?")
        self.assertFalse(panel.offers("TIME_FIELD"))
        panel.type(TIME_STEP=1)
        panel.choose(TIME_UNIT="Months")
        self.assertEqual(panel.run(), "")
        density = groups()[0].findLayers()[0].layer()
        clock = utils.iface.mapCanvas().temporalController()
        bands = []
        for frame in range(6):
            clock.setCurrentFrameNumber(frame)
            bands += density.renderer().usesBands()
        self.assertEqual(bands, [1, 2, 3, 4, 5, 6])
        draw_map()
        screenshot(panel.dock.window(), "guide_density_periods")

    def test_maps_points_along_a_network(self):
        panel = self.open()
        panel.choose(holding="Points along streets or streams")
        panel.choose(INPUT="larvae", LINES="streams")
        self.assertIn("connected piece", panel.check())
        self.assertEqual(panel.run(), "")
        self.assertIn("points per km", message())
        draw_map()
        screenshot(panel.dock.window(), "guide_network")

    def start_a_long_run(self):
        panel = self.open("Analyse Cases…")
        panel.choose(AREA="town", question="At which distances do they cluster?")
        panel.type(SIMULATIONS=99999)
        panel.press("run")
        wait_until(lambda: panel.part("progress").value() > 15)
        return panel

    def test_a_run_can_be_cancelled(self):
        panel = self.start_a_long_run()
        self.assertIn("Cancelled", panel.run())
        self.assertEqual(len(groups()), 1)

    def test_a_run_outlives_the_panel_the_project_and_the_plugin(self):
        panel = self.start_a_long_run()
        panel.dock.close()
        QgsProject.instance().clear()
        self.assertEqual(QgsApplication.taskManager().countActiveTasks(), 1)
        utils.unloadPlugin("clusterscope")
        gc.collect()
        wait_until(lambda: QgsApplication.taskManager().countActiveTasks() == 0)
        utils.loadPlugin("clusterscope")
        utils.startPlugin("clusterscope")
        settle()
        panel.dock = Panel("Analyse Cases…").dock
        self.assertIn("is required", panel.check())

"""The guided panel's layout, how it shows problems, and what it saves with the project."""

import shutil

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QDockWidget, QGroupBox, QLabel
from qgis.utils import iface

from panel import Panel
from window import SAMPLE, WindowTest, layer_named, menu_action, screenshot, settle, words_of

COMPACT = "Is there a compact hotspot?"
KNOX = "Do cases follow one another closely, in space and time?"


class PanelTest(WindowTest):
    def open(self, menu_item="Analyse Counts by Area…"):
        menu_action("Open the Sample").trigger()
        panel = Panel(menu_item)
        self.addCleanup(panel.close)
        return panel


def places_of_rows(panel):
    """Where each row that is in sight lies on the panel's page, and how large the window on that page is."""
    panel.check()
    settle()
    scroller = panel.part("page")
    rows = [note.parent() for note in panel.dock.findChildren(QLabel, "problem") if note.isVisible()]
    return scroller.viewport().size(), [(row.mapTo(scroller.widget(), QPoint()), row.size()) for row in rows]


class Layout(PanelTest):
    def test_the_question_comes_first(self):
        panel = self.open()
        panel.check()
        tops = [panel.part(name).mapTo(panel.dock, QPoint()).y() for name in ("question", "INPUT", "check", "run")]
        self.assertEqual(tops, sorted(tops))

    def test_has_more_room_than_the_toolbox_above_it(self):
        toolbox = iface.mainWindow().findChild(QDockWidget, "ProcessingToolbox")
        toolbox.show()
        self.addCleanup(toolbox.hide)
        self.assertGreater(self.open().dock.height(), 2 * toolbox.height())

    def test_no_row_moves_as_values_and_the_check_change(self):
        panel = self.open()
        panel.choose(question=COMPACT)
        panel.reach("MODEL")
        places = places_of_rows(panel)
        self.assertIn("✖", panel.check())
        self.assertGreater(len(places[1]), 10)
        for choices in ({"CASES": "cases", "POPULATION": "population"}, {"CASES_TABLE": "cases_by_age"},
                        {"ID_FIELD": "id"}, {"MODEL": "Normal: measured values"}):
            panel.choose(**choices)
            self.assertEqual(places_of_rows(panel), places, choices)
        self.assertEqual((panel.part("CASES").isVisible(), panel.offers("CASES")), (True, False))
        self.assertNotEqual(panel.run(), "")
        self.assertEqual(places_of_rows(panel), places)

    def test_a_row_without_effect_says_why_and_is_not_passed_on(self):
        panel = self.open()
        panel.choose(CASES="cases", POPULATION="population")
        self.assertIn("CASES=cases", panel.command())
        panel.choose(CASES_TABLE="cases_by_age")
        self.assertNotIn("CASES=cases", panel.command())
        self.assertRegex(words_of(panel.part("CASES").parent().toolTip()), 'no effect now.*"Table of cases"')

    def test_has_the_whole_answer_after_a_run(self):
        panel = self.open()
        panel.choose(CASES="cases", POPULATION="population", question="Is there a hotspot of any shape?")
        self.assertEqual(panel.run(), "")
        self.assertTrue(panel.part("answer").isVisible())
        self.assertRegex(words_of(panel.part("answer").text()), "^Echelon scan: cases .* would be expected.*temporary")
        panel.choose(CASES="controls")
        self.assertTrue(panel.part("check").isVisible())


class Problems(PanelTest):
    def test_all_show_at_once_under_their_rows_and_go_when_mended(self):
        panel = self.open("Analyse Cases…")
        panel.choose(question=KNOX)
        panel.choose(INPUT="")
        check = panel.check()
        screenshot(panel.dock, "panel_problems")
        for name in ("INPUT", "TIME_FIELD"):
            self.assertIn(f'"{panel.label_of(name)}" is required', panel.problem_under(name))
            self.assertIn(panel.problem_under(name), check)
            self.assertNotIn(name, check)
        panel.choose(INPUT="cases", TIME_FIELD="onset")
        self.assertNotIn("✖", panel.check())
        self.assertEqual((panel.problem_under("INPUT"), panel.problem_under("TIME_FIELD")), ("", ""))

    def test_a_bad_option_that_stops_a_run_is_marked_until_it_is_mended(self):
        panel = self.open("Analyse Cases…")
        panel.choose(INPUT="larvae", question="Do clusters follow streams or roads?")
        self.assertNotIn("✖", panel.check())
        panel.type(LENGTHS="far")
        self.assertIn(f'"{panel.label_of("LENGTHS")}"', panel.run())
        panel.check()
        self.assertIn("far", panel.problem_under("LENGTHS"))
        panel.type(LENGTHS="100")
        self.assertNotIn("✖", panel.check())

    def test_one_in_a_folded_section_marks_its_title_and_its_link_leads_there(self):
        panel = self.open()
        panel.choose(CASES_TABLE="cases_by_age", POPULATION_TABLE="population_by_age", ID_FIELD="id")
        panel.type(REFERENCE_RATES="<b>none</b>")
        rates = panel.part("REFERENCE_RATES")
        (box,) = [one for one in panel.dock.findChildren(QGroupBox) if one.isAncestorOf(rates)]
        box.setCollapsed(True)
        self.assertIn("<b>none</b>", panel.check())
        self.assertEqual((box.title()[-1], rates.isVisible()), ("✖", False))
        self.assertIn("href='REFERENCE_RATES'", panel.part("check").text())
        panel.part("check").linkActivated.emit("REFERENCE_RATES")
        settle()
        self.assertFalse(rates.visibleRegion().isEmpty())


class SavedState(PanelTest):
    def test_comes_back_with_its_project_and_with_no_other(self):
        panel = self.open()
        panel.choose(CASES="cases", POPULATION="population", question=COMPACT)
        panel.type(MAX_AREAS=7, SIMULATIONS=99)
        panel.part("folder").setFilePath(str(self.folder))
        command = panel.command()
        project = self.save_project()
        self.new_project()
        self.assertEqual((panel.shows("holding"), panel.part("folder").filePath()), ("Cases as points", ""))
        for is_open in (True, False):
            panel.dock.setVisible(is_open)
            self.open_project(project)
            panel.dock.show()
            self.assertEqual((panel.shows("question"), panel.command()), (COMPACT, command))
            self.assertIn("1,674 cases in 119 areas", panel.check())
            self.assertTrue(panel.part("SIMULATIONS").isVisible())
            self.assertFalse(QgsProject.instance().isDirty())
        panel.choose(question="Is there a hotspot of any shape?")
        self.assertIn("1,674 cases in 119 areas", panel.check())
        self.assertTrue(QgsProject.instance().isDirty())

    def test_each_kind_of_data_has_its_own(self):
        panel = self.open()
        panel.choose(CASES="cases", POPULATION="population", question=COMPACT)
        Panel("Analyse Cases…").choose(INPUT="larvae")
        Panel("Analyse Counts by Area…")
        self.assertEqual([panel.shows(name) for name in ("question", "CASES")], [COMPACT, "cases"])

    def test_a_table_is_found_after_the_project_has_moved_with_it(self):
        panel = self.open()
        panel.browse("CASES_TABLE", shutil.copy(SAMPLE / "counts_by_month.csv", self.folder))
        panel.choose(ID_FIELD="id", TIME_FIELD="month")
        moved = self.folder.with_name(self.folder.name + "_moved")
        project = self.save_project()
        self.folder.rename(moved)
        self.open_project(moved / project.name)
        self.assertIn("1,674 cases in 119 areas", panel.check())
        self.assertEqual(panel.shows("TIME_FIELD"), "month")

    def test_one_that_cannot_be_read_is_passed_over(self):
        for text in ("{", '{"holding": "gone", "holdings": {"gone": {"question": "gone"}}}', '{"later": 1}'):
            menu_action("Open the Sample").trigger()
            QgsProject.instance().writeEntry("clusterscope", "panel", text)
            self.open_project(self.save_project())
            panel = self.open("Analyse Cases…")
            self.assertIn("1,674", panel.check())
            panel.close()
            self.new_project()

    def test_the_lists_follow_the_projects_layers(self):
        panel = self.open("Analyse Cases…")
        QgsProject.instance().addMapLayer(QgsVectorLayer(str(SAMPLE / "larvae.gpkg"), "more"))
        settle()
        panel.choose(INPUT="more")
        layer_named("more").setName("renamed")
        settle()
        self.assertEqual(panel.shows("INPUT"), "renamed")
        QgsProject.instance().removeMapLayer(layer_named("renamed"))
        settle()
        self.assertIn("is required", panel.check())

"""Every algorithm's dialog, alone and in batch mode."""

from pathlib import Path
from unittest import mock

from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from processing.tools import dataobjects
from qgis.core import QgsApplication, QgsProcessingParameterDistance, QgsProject, QgsUnitTypes
from qgis.gui import QgsProcessingToolboxTreeView
from qgis.PyQt.QtCore import QObject, QSize, QUrl
from qgis.PyQt.QtWidgets import QDialogButtonBox, QDockWidget, QLabel, QTextBrowser
from qgis.utils import iface

from window import (
    SAMPLE,
    WindowTest,
    algorithms,
    close_dialog,
    draw_map,
    example_of,
    is_advanced,
    layer_named,
    log_of,
    menu_action,
    open_dialog,
    provider,
    screenshot,
    settle,
    wait_until,
)

MOST_BASIC_INPUTS = 9


def ids_in(tree, parent):
    """The ids of the algorithms that the Toolbox shows under an index."""
    found = set()
    for row in range(tree.model().rowCount(parent)):
        index = tree.model().index(row, 0, parent)
        algorithm = tree.algorithmForIndex(index)
        found |= {algorithm.id()} if algorithm else ids_in(tree, index)
    return found


class Toolbox(WindowTest):
    def test_shows_every_algorithm_and_model(self):
        dock = iface.mainWindow().findChild(QDockWidget, "ProcessingToolbox")
        tree = dock.findChild(QgsProcessingToolboxTreeView)
        dock.show()
        tree.setFilterString("clusterscope")
        screenshot(dock, "toolbox")
        self.assertLessEqual({one.id() for one in provider().algorithms()}, ids_in(tree, tree.rootIndex()))
        dock.hide()

    def test_finds_a_tool_by_a_users_own_word(self):
        tree = iface.mainWindow().findChild(QDockWidget, "ProcessingToolbox").findChild(QgsProcessingToolboxTreeView)
        self.addCleanup(tree.setFilterString, "")
        for word, name in {"site": "focusedtest", "cancer": "rates", "adjust": "rates", "alert": "surveillance",
                           "privacy": "maskpoints", "sitrep": "situationreport", "spelling": "matchplaces"}.items():
            with self.subTest(word):
                tree.setFilterString(word)
                found = {one for one in ids_in(tree, tree.rootIndex()) if one.startswith("clusterscope:")}
                self.assertIn(f"clusterscope:{name}", found)
                self.assertLessEqual(len(found), 4, found)

    def test_begins_with_the_handful_that_most_people_need(self):
        first = min(one.group() for one in provider().algorithms())
        self.assertEqual({one.name() for one in provider().algorithms() if one.group() == first},
                         {"analysecases", "circularscan", "rates", "situationreport", "surveillance"})


class Dialogs(WindowTest):
    def test_have_few_basic_inputs_with_help_units_and_an_icon(self):
        for algorithm in algorithms():
            with self.subTest(algorithm.name()):
                parameters = algorithm.parameterDefinitions()
                basic = [one.name() for one in parameters if not one.isDestination() and not is_advanced(one)]
                self.assertLessEqual(len(basic), MOST_BASIC_INPUTS, basic)
                self.assertEqual([one.name() for one in parameters if not one.help()], [])
                self.assertFalse(algorithm.icon().pixmap(QSize(16, 16)).isNull())
                for distance in filter(lambda one: isinstance(one, QgsProcessingParameterDistance), parameters):
                    self.assertEqual(distance.defaultUnit(), QgsUnitTypes.DistanceUnit.DistanceMeters, distance.name())
                    self.assertEqual(distance.parentParameterName(), "", distance.name())

    def test_run_on_their_defaults_and_load_named_and_styled_results(self):
        for algorithm in provider().algorithms():
            with self.subTest(algorithm.name()):
                self.new_project()
                self.boxes.texts.clear()
                dialog = open_dialog(algorithm, example_of(algorithm))
                try:
                    dialog.resize(900, 820)
                    screenshot(dialog, f"dialog_{algorithm.name()}")
                    self.assertIn("Example", dialog.findChild(QTextBrowser, "textShortHelp").toPlainText())
                    layers = self.press_run(dialog)
                finally:
                    close_dialog(dialog)
                self.check_results(algorithm, layers)

    def test_help_opens_a_page_of_the_manual(self):
        pages = self.opened_pages()
        for algorithm in provider().algorithms():
            page = Path(QUrl(algorithm.helpUrl()).toLocalFile())
            self.assertIn(f"<code>{algorithm.id()}</code>", page.read_text())
        for name in ("rates", "diseasemap"):
            dialog = open_dialog(provider().algorithm(name), {})
            dialog.buttonBox().button(QDialogButtonBox.StandardButton.Help).click()
            close_dialog(dialog)
        self.assertEqual([page.name for page in pages], ["rates.html", "diseasemap.html"])

    def test_what_is_needed_does_not_say_optional(self):
        dialog = open_dialog(provider().algorithm("echelonscan"), {})
        labels = [label.text() for label in dialog.findChildren(QLabel)]
        close_dialog(dialog)
        self.assertLessEqual({"Cases [or a table of cases]", "Population [or a table, or expected cases]"}, set(labels))

    def test_start_on_layers_and_fields_that_suit(self):
        menu_action("Open the Sample").trigger()
        iface.setActiveLayer(layer_named("town"))
        expected = {
            "ripley": {"INPUT": "cases"},
            "linearl": {"INPUT": "cases", "LINES": "streams"},
            "circularscan": {"INPUT": "districts"},
            "echelon": {"INPUT": "districts", "FIELD": "rate_2021"},
            "casestohotspots": {"INPUT": "cases", "AREAS": "districts", "POPULATION": "population"},
            "diseasemap": {"ID_FIELD": "id", "CASES_TABLE": "cases_by_age", "POPULATION_TABLE": "population_by_age"},
        }
        for name, inputs in expected.items():
            dialog = open_dialog(provider().algorithm(name), {})
            values = dialog.createProcessingParameters()
            close_dialog(dialog)
            layers = {key: layer.name() for key, layer in QgsProject.instance().mapLayers().items()}
            self.assertEqual({key: layers.get(values[key], values[key]) for key in inputs}, inputs, name)

    def test_the_engine_is_asked_for_starting_values_only_when_a_dialog_needs_new_ones(self):
        desktop = QgsApplication.instance().findChild(QObject, "ClusterScopeDesktop")
        counts = []
        with mock.patch.object(desktop, "ask", wraps=desktop.ask) as ask:
            for step in (provider().algorithm("ripley").create, menu_action("Open the Sample").trigger,
                         provider().algorithm("ripley").create, provider().algorithm("rates").create):
                step()
                settle()
                counts.append(ask.call_count)
        self.assertEqual(counts, [0, 0, 1, 1])

    def check_results(self, algorithm, layers):
        self.assertNotEqual(layers, [])
        settle()
        iface.mapCanvas().zoomToFullExtent()
        draw_map()
        screenshot(iface.mainWindow(), f"map_{algorithm.name()}")
        names = [layer.name() for layer in layers]
        self.assertEqual(len(set(names)), len(names), names)
        for layer in layers:
            self.assertTrue(layer.isValid(), layer.name())
            self.assertNotIn(layer.name().lower(), ("", "output", "output layer"))
            if layer.isSpatial():
                self.assertTrue(is_styled(layer), layer.name())


def is_styled(layer):
    """QGIS's own choice is a grey raster, or one symbol in a random colour with a near-black outline."""
    renderer = layer.renderer()
    if renderer.type() != "singleSymbol":
        return renderer.type() != "singlebandgray"
    properties = renderer.symbol().symbolLayer(0).properties()
    return not properties.get("outline_color", "").startswith("35,35,35") and properties.get("line_width") != "0.26"


class Batch(WindowTest):
    def run_batch(self, algorithm, rows):
        """Fills a row for each set of inputs, naming the layers that are made by default.

        Reports are left blank: QGIS 3.22's batch dialog raises an error of its own after any run that writes HTML.
        """
        dialog = BatchAlgorithmDialog(algorithm.create(), iface.mainWindow())
        dialog.show()
        panel, context = dialog.mainWidget(), dataobjects.createContext()
        panel.addRow(len(rows) - panel.batchRowCount())
        files = []
        for row, inputs in enumerate(rows):
            for name in [one.name() for one in algorithm.parameterDefinitions() if one.name() in inputs]:
                panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(inputs[name], context)
            for output in algorithm.destinationParameterDefinitions():
                if not output.createByDefault() or output.type() == "fileDestination":
                    continue
                files.append(self.folder / f"{algorithm.name()}_{len(files)}.{output.defaultFileExtension()}")
                cell = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column[output.name()])
                cell.setValue(str(files[-1]))
        panel.checkLoadLayersOnCompletion.setChecked(True)
        dialog.runButton().click()
        wait_until(lambda: "Batch execution completed" in log_of(dialog) or dialog.messageBar().items(), 60)
        log = log_of(dialog) + "".join(item.text() for item in dialog.messageBar().items())
        close_dialog(dialog)
        self.assertEqual(log.count("correctly executed"), len(rows), log)
        return files

    def test_every_algorithm_runs(self):
        for algorithm in algorithms():
            with self.subTest(algorithm.name()):
                self.new_project()
                example = example_of(algorithm)
                if algorithm.parameterDefinition("SIMULATIONS"):
                    example["SIMULATIONS"] = 19
                self.assertTrue(self.run_batch(algorithm, [example])[0].exists())

    def test_each_row_has_its_own_styled_result(self):
        rows = [{"INPUT": str(SAMPLE / name)} for name in ("cases.gpkg", "larvae.gpkg")]
        self.run_batch(provider().algorithm("kde"), rows)
        rasters = [one for one in QgsProject.instance().mapLayers().values() if one.providerType() == "gdal"]
        self.assertEqual(len({raster.renderer().classificationMax() for raster in rasters}), 2)

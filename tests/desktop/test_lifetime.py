"""Disabling the plugin and closing QGIS, in the middle of a run too. launch.py fails if QGIS crashes."""

import gc
import sys

from qgis import utils
from qgis.core import QgsApplication
from qgis.gui import QgsProcessingToolboxTreeView
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QWidget

from window import (
    IS_PORTABLE,
    SAMPLE,
    WindowTest,
    close_dialog,
    compiled_only,
    groups,
    layer_named,
    log_of,
    menu_action,
    open_dialog,
    plugin_menus,
    provider,
    settle,
    wait_until,
)


def docks():
    return utils.iface.mainWindow().findChildren(QDockWidget, "ClusterScopeExplorer")


def open_the_explorer():
    if not IS_PORTABLE:
        menu_action("Result Explorer").trigger()


def enable():
    utils.loadPlugin("clusterscope")
    utils.startPlugin("clusterscope")
    settle()


def disable():
    utils.unloadPlugin("clusterscope")
    settle()


def start_a_long_run():
    # Layers of the project: QGIS 3.22 crashes on exit if any open dialog holds a file that it loaded for itself.
    menu_action("Open the Sample").trigger()
    parameters = {"INPUT": layer_named("cases"), "AREA": layer_named("town"), "SIMULATIONS": 99999}
    dialog = open_dialog(provider().algorithm("ripley"), parameters)
    dialog.runButton().click()
    wait_until(lambda: dialog.feedback.progress() > 0)
    return dialog


class Disabling(WindowTest):
    def test_takes_everything_away_and_enabling_brings_it_back_once(self):
        count = len(provider().algorithms())
        for _ in range(2):
            open_the_explorer()
            disable()
            self.assertEqual((provider(), plugin_menus(), docks()), (None, [], []))
            enable()
            self.assertEqual((len(provider().algorithms()), len(plugin_menus())), (count, 1))
            self.assertEqual(len(docks()), 0 if IS_PORTABLE else 1)

    @compiled_only
    def test_after_an_upgrade_it_asks_for_a_restart_instead_of_running_the_old_code(self):
        application = QgsApplication.instance()
        keys = [name.data().decode() for name in application.dynamicPropertyNames()]
        digests = {key: application.property(key) for key in keys if key.startswith("clusterscope:")}
        disable()
        for key in digests:
            application.setProperty(key, "of the files before the upgrade")
        enable()
        self.assertIsNone(provider())
        self.assertIn("Restart QGIS", utils.iface.messageBar().currentItem().text())
        disable()
        for key, digest in digests.items():
            application.setProperty(key, digest)
        enable()
        self.assertIsNotNone(provider())

    def test_the_copy_that_windows_loads_follows_the_library(self):
        copy_to_load = sys.modules["clusterscope.compiled"].copy_to_load
        library = self.folder / "provider.dll"
        (self.folder / "lib").mkdir()
        (self.folder / "lib" / "tbb.dll").write_text("carried")
        copies = []
        for version in ("old", "new"):
            library.write_text(version)
            copies.append(copy_to_load(library))
            self.assertEqual(copies[-1].read_text(), version)
        self.assertEqual([(copy.parent / "lib" / "tbb.dll").exists() for copy in copies], [False, True])

    def test_leaves_an_open_dialog_working(self):
        dialog = open_dialog(provider().algorithm("dbscan"), {"INPUT": str(SAMPLE / "cases.gpkg")})
        disable()
        gc.collect()
        enable()
        self.assertEqual(dialog.algorithm().id(), "clusterscope:dbscan")
        self.assertNotEqual(self.press_run(dialog), [])
        close_dialog(dialog)

    def test_during_a_run(self):
        dialog = start_a_long_run()
        disable()
        dialog.cancelButton().click()
        wait_until(dialog.runButton().isEnabled)
        enable()
        self.assertIn("Cancelled. Nothing was written.", log_of(dialog))
        close_dialog(dialog)


class ClosingADialog(WindowTest):
    def test_in_mid_run_lets_the_run_go_on(self):
        menu_action("Open the Sample").trigger()
        toolbox = utils.iface.mainWindow().findChild(QDockWidget, "ProcessingToolbox")
        tasks = QgsApplication.taskManager()

        def use(name, parameters):
            def run_and_close():
                shown = filter(QWidget.isVisible, QApplication.topLevelWidgets())
                dialog = next((one for one in shown if one.inherits("QgsProcessingAlgorithmDialogBase")), None)
                if dialog is None:
                    return QTimer.singleShot(50, run_and_close)
                if parameters:
                    dialog.setParameters(parameters)
                    dialog.runButton().click()
                dialog.close()

            toolbox.findChild(QgsProcessingToolboxTreeView).setFilterString(name)
            QTimer.singleShot(0, run_and_close)
            toolbox.executeAlgorithm()
            settle()
            gc.collect()

        use("Ripley's K and L", {"SIMULATIONS": 9999})
        self.assertEqual(tasks.countActiveTasks(), 1)
        use("Centres and spread", {})
        wait_until(lambda: len(groups()) == 2)
        self.assertEqual(groups()[0].name(), "Ripley's K and L: cases")


class Exiting(WindowTest):
    """Last in its launch, because it leaves a run going for QGIS to be closed on."""

    def test_during_a_run(self):
        open_the_explorer()
        Exiting.dialog = start_a_long_run()
        self.assertGreater(QgsApplication.taskManager().countActiveTasks(), 0)

"""Run by QGIS once its window is up: runs the tests that launch.py names, then closes QGIS."""

import faulthandler
import os
import signal
import sys
import unittest
from pathlib import Path

from qgis.PyQt.QtCore import QTimer
from qgis.utils import iface


def run_tests():
    passed = Path("passed").resolve()
    faulthandler.enable(sys.__stderr__)
    faulthandler.register(signal.SIGTERM, sys.__stderr__, chain=True)
    # QGIS would show an uncaught exception in a dialog, and wait.
    uncaught = []
    sys.excepthook = lambda *error: (uncaught.append(error[0]), sys.__excepthook__(*error))
    sys.stderr = sys.__stderr__
    try:
        iface.mainWindow().resize(1400, 1000)
        tests = unittest.defaultTestLoader.loadTestsFromNames(os.environ["CLUSTERSCOPE_TESTS"].split())
        result = unittest.TextTestRunner(verbosity=2).run(tests)
        if result.wasSuccessful() and result.testsRun > 0 and not uncaught:
            passed.touch()
    finally:
        from window import close_qgis

        close_qgis()


QTimer.singleShot(0, run_tests)

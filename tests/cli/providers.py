"""Running either provider in this process, with QGIS core alone."""

import os
import sys
from contextlib import contextmanager

from qgis.core import (QgsApplication, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingUtils, QgsProject)

from cli import PLUGIN

PROVIDERS = ["compiled", "portable"]

os.environ["QT_QPA_PLATFORM"] = "offscreen"
sys.path.insert(0, str(PLUGIN.parent))
application = QgsApplication([], True)
application.initQgis()


@contextmanager
def provider(kind):
    """The plugin, loaded with that provider."""
    import clusterscope
    os.environ["CLUSTERSCOPE_PROVIDER"] = kind
    plugin = clusterscope.classFactory(None)
    plugin.initProcessing()
    assert kind in type(plugin.provider).__name__.lower()
    try:
        yield plugin
    finally:
        plugin.unload()
        QgsProject.instance().clear()


class Recorder(QgsProcessingFeedback):
    def __init__(self, cancel_at=200):
        super().__init__(False)
        self.lines, self.errors, self.shares = [], [], []
        self.progressChanged.connect(self.shares.append)
        self.progressChanged.connect(lambda percent: percent >= cancel_at and self.cancel())

    def pushInfo(self, text):
        self.lines.append(text)

    pushWarning = pushInfo

    def reportError(self, text, fatal=False):
        self.errors.append(text)


class Run:
    """Raises the error of a run that fails."""

    def __init__(self, algorithm, values, feedback=None):
        self.context = QgsProcessingContext()
        self.context.setProject(QgsProject.instance())
        self.feedback = feedback or Recorder()
        found = QgsApplication.processingRegistry().algorithmById(f"clusterscope:{algorithm}")
        self.results, succeeded = found.run(values, self.context, self.feedback)
        if not succeeded:
            raise QgsProcessingException("\n".join(self.feedback.errors))

    def layer(self, output="OUTPUT"):
        return QgsProcessingUtils.mapLayerFromString(self.results[output], self.context)

    def count(self):
        return self.layer().featureCount()

    def column(self, field, output="OUTPUT"):
        return [feature[field] for feature in self.layer(output).getFeatures()]

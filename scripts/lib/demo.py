"""demo.py FOLDER: runs the two main models on the sample, and saves layers, reports, a QGIS project and a map."""

import sys
from pathlib import Path
from typing import Any

from headless import qgis_with_plugin
from qgis.core import (QgsApplication, QgsFillSymbol, QgsMapLayer, QgsMapRendererSequentialJob, QgsMapSettings,
                       QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingOutputLayerDefinition, QgsProcessingUtils, QgsProject, QgsVectorLayer)
from qgis.PyQt.QtCore import QRect, QSize, Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter

POINT_RESULTS = {"kde:Density": "density.tif", "dbscan:Clusters": "clusters.gpkg", "dbscan:Points": "cases.gpkg",
                 "scale:Scale report": "scale.html", "dbscan:Cluster report": "clusters.html"}
AREA_RESULTS = {"smr:SMR map": "smr.gpkg", "ebsmr:EBSMR map": "ebsmr.gpkg",
                "circular:Circular clusters": "circular_scan.gpkg", "echelon:Echelon clusters": "echelon_scan.gpkg",
                "ebsmr:Rates report": "rates.html", "circular:Circular report": "circular_scan.html",
                "echelon:Echelon report": "echelon_scan.html"}
PANEL = QSize(520, 430)


def run_model(name: str, inputs: dict[str, Any], files: dict[str, str], folder: Path) -> Any:
    """Adds the model's layers to the project, styled as the Toolbox would, and returns the results of its steps."""
    project = QgsProject.instance()
    context = QgsProcessingContext()
    context.setProject(project)
    outputs = {key: str(folder / file) if file.endswith(".html")
               else QgsProcessingOutputLayerDefinition(str(folder / file), project) for key, file in files.items()}
    model = QgsApplication.processingRegistry().algorithmById(f"clusterscope:{name}")
    feedback = QgsProcessingFeedback()
    results, _ = model.run({**inputs, **outputs}, context, feedback, {}, False)
    for key in files:
        if context.willLoadLayerOnCompletion(results[key]):
            layer = QgsProcessingUtils.mapLayerFromString(results[key], context)
            layer.setName(key.partition(":")[2])
            styler = context.layerToLoadOnCompletionDetails(results[key]).postProcessor()
            styler.postProcessLayer(layer, context, feedback)
            project.addMapLayer(context.takeResultLayer(layer.id()))
    return results["CHILD_RESULTS"]


def layer_named(name: str) -> QgsMapLayer:
    return QgsProject.instance().mapLayersByName(name)[0]


def add_backdrop(path: Path, name: str) -> None:
    layer = QgsVectorLayer(str(path), name)
    layer.renderer().setSymbol(QgsFillSymbol.createSimple({"color": "#f4f4f2", "outline_color": "#c4c4c4"}))
    QgsProject.instance().addMapLayer(layer)


def draw_map(panels: dict[str, list[str]], path: Path) -> None:
    """A panel for each title, of the layers named, the top one first."""
    heading = 44
    picture = QImage(PANEL.width() * len(panels), PANEL.height() + heading, QImage.Format.Format_RGB32)
    picture.fill(QColor("white"))
    painter = QPainter(picture)
    font = painter.font()
    font.setPixelSize(22)
    painter.setFont(font)
    for column, (title, names) in enumerate(panels.items()):
        settings = QgsMapSettings()
        settings.setLayers([layer_named(name) for name in names])
        settings.setDestinationCrs(layer_named("Town").crs())
        settings.setOutputSize(PANEL)
        settings.setExtent(layer_named("Town").extent().buffered(200))
        job = QgsMapRendererSequentialJob(settings)
        job.start()
        job.waitForFinished()
        painter.drawImage(column * PANEL.width(), heading, job.renderedImage())
        painter.drawText(QRect(column * PANEL.width(), 8, PANEL.width(), heading), Qt.AlignmentFlag.AlignCenter, title)
    painter.end()
    if not picture.save(str(path)):
        raise OSError(f"{path} could not be written.")


def save_project(path: Path, shown: list[str]) -> None:
    project = QgsProject.instance()
    project.setCrs(layer_named("Town").crs())
    for node in project.layerTreeRoot().findLayers():
        node.setItemVisibilityChecked(node.name() in shown)
    if not project.write(str(path)):
        raise OSError(project.error())


def planted_districts_found(sample: Path) -> str:
    hotspot = next(layer_named("Echelon clusters").getFeatures()).geometry()
    districts = QgsVectorLayer(str(sample / "districts.shp"))
    planted = [hotspot.contains(each.geometry().pointOnSurface()) for each in districts.getFeatures("planted = 1")]
    return f"{sum(planted)} of the {len(planted)}"


def analyse(sample: Path, folder: Path) -> None:
    add_backdrop(sample / "town.gpkg", "Town")
    points = run_model("findclusters", {"INPUT": str(sample / "cases.gpkg"), "AREA": str(sample / "town.gpkg")},
                       POINT_RESULTS, folder)
    areas = run_model("diseasemap", {"INPUT": str(sample / "districts.shp"), "ID_FIELD": "id", "NAME_FIELD": "name",
                                     "CASES_TABLE": str(sample / "cases_by_age.csv"),
                                     "POPULATION_TABLE": str(sample / "population_by_age.csv")}, AREA_RESULTS, folder)
    draw_map({"Density at the critical scale": ["Density", "Town"],
              "Clusters of cases": ["Points", "Clusters", "Town"],
              "Smoothed risk by district": ["EBSMR map"],
              "Hotspots by the echelon scan": ["Echelon clusters", "Town"]}, folder / "map.png")
    save_project(folder / "outbreak.qgz", ["Echelon clusters", "Town"])

    scale, scan = points["scale"], areas["echelon"]
    print(f"""
The cases cluster at a radius of {scale['RADIUS']:.0f} m (level {scale['LEVEL']}), in \
{points['dbscan']['NUM_CLUSTERS']} clusters.
The most likely hotspot has {scan['CLUSTER_AREAS']} districts, with {scan['CLUSTER_CASES']:.0f} cases where \
{scan['CLUSTER_EXPECTED']:.0f} were expected (p = {scan['P_VALUE']:.3f}).
It holds {planted_districts_found(sample)} districts in which the sample's outbreak was planted.

Map:      {folder / 'map.png'}
Report:   {folder / 'echelon_scan.html'}
Project:  {folder / 'outbreak.qgz'}
The other layers and reports are in the same folder.""")


def main() -> None:
    folder = Path(sys.argv[1]).resolve()
    with qgis_with_plugin() as sample:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            analyse(sample, folder)
        except (OSError, QgsProcessingException) as error:
            sys.exit(str(error))
        finally:
            QgsProject.instance().clear()


if __name__ == "__main__":
    main()

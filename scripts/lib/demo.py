"""demo.py FOLDER: analyses the sample's cases and districts, and saves layers, reports, a QGIS project and a map."""

import sys
import textwrap
from pathlib import Path
from typing import Any

from headless import qgis_with_plugin
from qgis.core import (QgsApplication, QgsFillSymbol, QgsMapLayer, QgsMapRendererSequentialJob, QgsMapSettings,
                       QgsMarkerSymbol, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingOutputLayerDefinition, QgsProcessingUtils, QgsProject, QgsSymbol, QgsVectorLayer)
from qgis.PyQt.QtCore import QRect, QSize, Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter

CASE_RESULTS = {"SURFACE": "risk.tif", "CLUSTERS": "clusters.gpkg", "REPORT": "report.html"}
AREA_RESULTS = {"smr:SMR map": "smr.gpkg", "ebsmr:EBSMR map": "ebsmr.gpkg",
                "circular:Circular clusters": "circular_scan.gpkg", "echelon:Echelon clusters": "echelon_scan.gpkg",
                "ebsmr:Rates report": "rates.html", "circular:Circular report": "circular_scan.html",
                "echelon:Echelon report": "echelon_scan.html"}
PANEL = QSize(520, 430)


def run(name: str, inputs: dict[str, Any], files: dict[str, str], folder: Path) -> Any:
    """Adds the layers to the project, styled as the Toolbox would, and returns the results."""
    project = QgsProject.instance()
    context = QgsProcessingContext()
    context.setProject(project)
    outputs = {key: str(folder / file) if file.endswith(".html")
               else QgsProcessingOutputLayerDefinition(str(folder / file), project) for key, file in files.items()}
    algorithm = QgsApplication.processingRegistry().algorithmById(f"clusterscope:{name}")
    feedback = QgsProcessingFeedback()
    results, _ = algorithm.run({**inputs, **outputs}, context, feedback, {}, False)
    for key in files:
        if context.willLoadLayerOnCompletion(results[key]):
            layer = QgsProcessingUtils.mapLayerFromString(results[key], context)
            layer.setName(algorithm.parameterDefinition(key).description())
            styler = context.layerToLoadOnCompletionDetails(results[key]).postProcessor()
            project.addMapLayer(context.takeResultLayer(layer.id()))
            styler.postProcessLayer(layer, context, feedback)
    return results


def layer_named(name: str) -> QgsMapLayer:
    return QgsProject.instance().mapLayersByName(name)[0]


def add_input(path: Path, name: str, symbol: QgsSymbol) -> None:
    layer = QgsVectorLayer(str(path), name)
    layer.renderer().setSymbol(symbol)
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
    for group in project.layerTreeRoot().findGroups():
        group.setItemVisibilityChecked(any(node.name() in shown for node in group.findLayers()))
    if not project.write(str(path)):
        raise OSError(project.error())


def planted_districts_found(sample: Path) -> str:
    cluster = next(layer_named("Significant clusters").getFeatures()).geometry()
    districts = QgsVectorLayer(str(sample / "districts.shp"))
    planted = [cluster.contains(each.geometry().centroid()) for each in districts.getFeatures("planted = 1")]
    return f"{sum(planted)} of the {len(planted)}"


def analyse(sample: Path, folder: Path) -> None:
    add_input(sample / "town.gpkg", "Town", QgsFillSymbol.createSimple({"color": "#f4f4f2", "outline_color": "#bbb"}))
    cases = run("analysecases", {"INPUT": str(sample / "cases.gpkg"), "AREA": str(sample / "town.gpkg"),
                                 "POPULATION_RASTER": str(sample / "population.tif"), "TIME_FIELD": "onset"},
                CASE_RESULTS, folder)
    add_input(sample / "cases.gpkg", "Cases",
              QgsMarkerSymbol.createSimple({"color": "33,41,52,150", "size": "0.8", "outline_style": "no"}))
    run("diseasemap", {"INPUT": str(sample / "districts.shp"), "ID_FIELD": "id", "NAME_FIELD": "name",
                       "CASES_TABLE": str(sample / "cases_by_age.csv"),
                       "POPULATION_TABLE": str(sample / "population_by_age.csv")}, AREA_RESULTS, folder)
    found = ["Significant clusters", "Risk or density", "Town"]
    draw_map({"The cases": ["Cases", "Town"],
              "More than the population explains": found,
              "Smoothed risk by district": ["EBSMR map"],
              "The hotspot by district": ["Echelon clusters", "Cases", "Town"]}, folder / "map.png")
    save_project(folder / "outbreak.qgz", found)

    print(f"""
{textwrap.fill(cases['VERDICT'].partition(' Chance here')[0], 100)}
It holds the centres of {planted_districts_found(sample)} districts in which the outbreak was planted.

Map:      {folder / 'map.png'}
Report:   {folder / 'report.html'}
Project:  {folder / 'outbreak.qgz'}
The layers and reports by district are in the same folder.""")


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

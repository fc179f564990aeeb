"""The general styles, on data that is awkward for them."""

import processing
from qgis.core import NULL, QgsExpressionContextUtils, QgsFeature, QgsProject, QgsRenderContext, QgsVectorLayer
from qgis.utils import iface

from window import SAMPLE, WindowTest, close_dialog, example_of, menu_action, open_dialog, provider

SILVER = "#bec3ca"


def load_result(algorithm, **parameters):
    processing.runAndLoadResults(f"clusterscope:{algorithm}", {"OUTPUT": "TEMPORARY_OUTPUT", **parameters})
    (layer,) = QgsProject.instance().mapLayers().values()
    return layer


def colours_by(layer, field):
    """The colour that each feature is drawn in, or None, with its value."""
    context = QgsRenderContext()
    context.expressionContext().appendScope(QgsExpressionContextUtils.layerScope(layer))
    renderer = layer.renderer().clone()
    renderer.startRender(context, layer.fields())
    pairs = []
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        symbol = renderer.symbolForFeature(feature, context)
        pairs.append((None if feature[field] == NULL else feature[field], symbol and symbol.color().name()))
    renderer.stopRender(context)
    return pairs


def districts_with(cases):
    """The sample's districts with a population of 1,000 each, and cases(index) cases."""
    layer = QgsVectorLayer("MultiPolygon?crs=EPSG:32626&field=sick:integer&field=people:integer", "areas", "memory")
    for index, district in enumerate(QgsVectorLayer(str(SAMPLE / "districts.shp")).getFeatures()):
        feature = QgsFeature()
        feature.setGeometry(district.geometry())
        feature.setAttributes([cases(index), 1000 if index else 0])
        layer.dataProvider().addFeature(feature)
    return layer


class Styles(WindowTest):
    def test_classes_draw_every_area_and_grey_only_those_without_a_value(self):
        counts = {"varied": lambda i: i * i % 37, "sparse": lambda i: 3 * (i % 9 == 1), "equal": lambda i: min(i, 1)}
        for name, cases in counts.items():
            for method in range(4):
                with self.subTest(name, method=method):
                    self.new_project()
                    inputs = {"INPUT": districts_with(cases), "CASES": "sick", "POPULATION": "people"}
                    layer = load_result("rates", **inputs, MAP_INDEX=1, CLASSIFICATION=method, CLASSES=10)
                    pairs = colours_by(layer, "smr")
                    self.assertEqual([pair for pair in pairs if pair[1] in (None, SILVER)], [(None, SILVER)])
                    self.assertEqual(len({colour for _, colour in pairs}) > 2, name != "equal")

    def test_many_clusters_share_a_short_legend_and_noise_is_grey(self):
        layer = load_result("dbscan", INPUT=str(SAMPLE / "cases.gpkg"), EPS=40, MIN_POINTS=2)
        colours = dict(colours_by(layer, "cluster_id"))
        self.assertEqual(len(layer.renderer().legendSymbolItems()), 11)
        self.assertEqual(len({colours[cluster] for cluster in range(1, 11)}), 10)
        self.assertEqual((colours[23], colours[None]), (colours[3], SILVER))

    def test_density_is_clear_at_zero(self):
        renderer = load_result("kde", INPUT=str(SAMPLE / "cases.gpkg")).renderer()
        self.assertEqual(renderer.shader().shade(0)[4], 0)
        self.assertGreater(renderer.shader().shade(renderer.classificationMax())[4], 200)

    def test_clusters_lie_above_the_disease_maps(self):
        model = provider().algorithm("diseasemap")
        dialog = open_dialog(model, example_of(model))
        self.press_run(dialog)
        close_dialog(dialog)
        kinds = [layer.name().split()[-1] for layer in QgsProject.instance().layerTreeRoot().layerOrder()]
        self.assertEqual(kinds, ["clusters", "clusters", "map", "map"])

    def test_a_result_added_to_a_project_shows_its_legend(self):
        menu_action("Open the Sample").trigger()
        tree = iface.layerTreeView()
        for algorithm in map(provider().algorithm, ("kde", "rates")):
            dialog = open_dialog(algorithm, example_of(algorithm))
            (layer,) = self.press_run(dialog)
            close_dialog(dialog)
            node = QgsProject.instance().layerTreeRoot().findLayer(layer)
            self.assertTrue(tree.isExpanded(tree.node2index(node)), algorithm.name())

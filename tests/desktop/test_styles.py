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
        symbols = renderer.symbolsForFeature(feature, context)
        colour = symbols[0].color().name() if symbols else None
        pairs.append((None if feature[field] == NULL else feature[field], colour))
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
            for method in range(5):
                with self.subTest(name, method=method):
                    self.new_project()
                    inputs = {"INPUT": districts_with(cases), "CASES": "sick", "POPULATION": "people"}
                    layer = load_result("rates", **inputs, MAP_INDEX=1, CLASSIFICATION=method, CLASSES=10)
                    pairs = colours_by(layer, "smr")
                    self.assertEqual([pair for pair in pairs if pair[1] in (None, SILVER)], [(None, SILVER)])
                    self.assertEqual(len({colour for _, colour in pairs}) > 2, name != "equal")

    def test_ten_clusters_have_a_colour_and_the_rest_recede(self):
        layer = load_result("dbscan", INPUT=str(SAMPLE / "cases.gpkg"), EPS=40, MIN_POINTS=2, SIMULATIONS=0)
        colours = dict(colours_by(layer, "cluster_id"))
        self.assertEqual(len(layer.renderer().legendSymbolItems()), 12)
        self.assertEqual(len({colours[cluster] for cluster in range(1, 11)}), 10)
        self.assertEqual((colours[23], colours[None]), ("#707a87", SILVER))

    def test_density_is_clear_at_zero(self):
        renderer = load_result("kde", INPUT=str(SAMPLE / "cases.gpkg")).renderer()
        self.assertEqual(renderer.shader().shade(0)[4], 0)
        self.assertGreater(renderer.shader().shade(renderer.classificationMax())[4], 200)

    def test_symmetric_classes_part_a_slight_risk_from_a_doubled_one_and_mark_the_clear_ones(self):
        inputs = {"INPUT": str(SAMPLE / "districts.shp"), "CASES": "cases", "POPULATION": "population"}
        layer = load_result("rates", **inputs, CLASSIFICATION=4, CLASSES=7)
        colours = colours_by(layer, "ebsmr")
        self.assertEqual({colour for risk, colour in colours if 0.84 < risk < 1.2}, {"#f7f7f7"})
        self.assertEqual({colour for risk, colour in colours if risk > 2}, {"#b2182b"})
        heading, *_, mark = layer.renderer().rootRule().children()
        self.assertIn("EBSMR", heading.label())
        marked = {area.id() for area in layer.getFeatures(mark.filterExpression())}
        clear = {area.id() for area in layer.getFeatures() if not area["ebsmr_low"] <= 1 <= area["ebsmr_high"]}
        self.assertEqual((marked, len(marked) > 5), (clear, True))

    def test_a_result_added_to_a_project_shows_its_legend(self):
        menu_action("Open the Sample").trigger()
        tree = iface.layerTreeView()
        for algorithm in map(provider().algorithm, ("kde", "rates")):
            dialog = open_dialog(algorithm, example_of(algorithm))
            (layer,) = self.press_run(dialog)
            close_dialog(dialog)
            node = QgsProject.instance().layerTreeRoot().findLayer(layer)
            self.assertTrue(tree.isExpanded(tree.node2index(node)), algorithm.name())
            if algorithm.name() == "kde":
                line = tree.layerTreeModel().layerLegendNodes(node)[0]
                self.assertEqual(line.data(0), "points per km²")

"""The shipped models, and our algorithms in a user's own model."""

import processing
from processing.modeler.ModelerDialog import ModelerDialog
from processing.modeler.ModelerParametersDialog import ModelerParametersDialog
from qgis.core import (
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource as Source,
    QgsProcessingModelOutput,
)

from window import SAMPLE, WindowTest, algorithms, close_dialog, menu_action, models, screenshot, settle


def add_step(model, name, algorithm_id, **sources):
    step = QgsProcessingModelChildAlgorithm(algorithm_id)
    step.setChildId(name)
    for parameter, source in sources.items():
        step.addParameterSources(parameter, [source])
    model.addChildAlgorithm(step)


def offered(model, step, output_types):
    """The outputs of other steps that the designer offers to a step's input."""
    return {source.outputName() for source in model.availableSourcesForChild(step, [], output_types)}


class Designer(WindowTest):
    maxDiff = None

    def test_opens_each_shipped_model_as_a_valid_copy(self):
        self.assertNotEqual(models(), [])
        for model in models():
            with self.subTest(model.name()):
                menu_action(model.displayName(), menu_action("Open a Model in the Designer").menu()).trigger()
                settle()
                designer = ModelerDialog.dlgs[-1]
                designer.resize(1400, 950)
                screenshot(designer, f"designer_{model.name()}")
                opened = designer.model()
                state = (opened.displayName(), opened.sourceFilePath(), opened.validate())
                close_dialog(designer)
                self.assertEqual(state, (model.displayName(), "", (True, [])))

    def test_offers_every_layer_and_number_to_a_later_step(self):
        types = ["outputVector", "outputRaster", "outputNumber"]
        for algorithm in algorithms():
            with self.subTest(algorithm.name()):
                model = QgsProcessingModelAlgorithm()
                add_step(model, "ours", algorithm.id())
                add_step(model, "next", "native:buffer")
                outputs = {one.name() for one in algorithm.outputDefinitions() if one.type() in types}
                main = "CLUSTERS" if algorithm.name() in ("analysecases", "situationreport") else "OUTPUT"
                self.assertIn(main, outputs)
                self.assertEqual(offered(model, "next", types), outputs)

    def test_editing_a_saved_step_keeps_what_it_does(self):
        """Also for what it was saved without, where a new dialog would start on something else."""
        counts = {"INPUT": str(SAMPLE / "districts.shp"), "CASES": ["cases"], "POPULATION": ["population"]}
        points = {"INPUT": str(SAMPLE / "cases.gpkg")}
        steps = {"rates": {**counts, "CLASSIFICATION": 0, "CLASSES": 5}, "dbscan": points}
        for name, values in steps.items():
            saved = QgsProcessingModelAlgorithm()
            add_step(saved, "step", f"clusterscope:{name}", **{k: Source.fromStaticValue(v) for k, v in values.items()})
            saved.toFile(str(self.folder / "saved.model3"))
            model = QgsProcessingModelAlgorithm()
            model.fromFile(str(self.folder / "saved.model3"))
            before = processing.run(model, {})["CHILD_RESULTS"]["step"]
            dialog = ModelerParametersDialog(model.childAlgorithm("step").algorithm(), model, "step")
            edited = dialog.createAlgorithm()
            edited.setChildId("step")
            model.setChildAlgorithm(edited)
            sources = edited.parameterSources()
            self.assertEqual({key: sources[key][0].staticValue() for key in values}, values)
            after = processing.run(model, {})["CHILD_RESULTS"]["step"]
            for number in ("PRIOR_ALPHA", "NUM_CLUSTERS", "P_VALUE"):
                self.assertEqual(after.get(number), before.get(number), number)

    def test_a_layer_and_a_number_feed_one_of_qgis_own_algorithms(self):
        model = QgsProcessingModelAlgorithm("Buffered boxes")
        add_step(model, "scale", "clusterscope:criticalscale", INPUT=Source.fromStaticValue(str(SAMPLE / "cases.gpkg")))
        boxes, radius = Source.fromChildOutput("scale", "OUTPUT"), Source.fromChildOutput("scale", "RADIUS")
        add_step(model, "grow", "native:buffer", INPUT=boxes, DISTANCE=radius)
        output = QgsProcessingModelOutput("grown")
        output.setChildOutputName("OUTPUT")
        model.childAlgorithm("grow").setModelOutputs({"grown": output})
        model.updateDestinationParameters()
        (destination,) = [one.name() for one in model.destinationParameterDefinitions()]

        results = processing.run(model, {destination: "memory:"})
        side = next(results[destination].getFeatures()).geometry().boundingBox().width()
        self.assertAlmostEqual(side, 4 * results["CHILD_RESULTS"]["scale"]["RADIUS"], 3)

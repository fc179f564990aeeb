"""The automatic distance and the tests of points, on layers with a wide study area, a stray or repeated places."""

import unittest

from cli import INPUTS, CommandTest


class PointDefaults(CommandTest):
    inputs = INPUTS / "points"

    def test_a_study_area_far_wider_than_the_outbreak_does_not_set_the_distance(self):
        results = self.reported("dbscan", INPUT="outbreak.geojson", AREA="province.geojson")
        self.assertAlmostEqual(results["EPS_USED"], 550, delta=100)
        self.assertIn("steady radius", results["verdict"])
        in_town = self.reported("dbscan", INPUT="outbreak.geojson", AREA="town.geojson")
        self.assertEqual(in_town["EPS_USED"], 525)
        self.assertNotIn("steady radius", in_town["verdict"])

    def test_one_stray_point_does_not_either_and_is_named(self):
        results = self.reported("dbscan", INPUT="outbreak_one_stray.geojson")
        self.assertAlmostEqual(results["EPS_USED"], 550, delta=100)
        self.assertIn("row 181", results["verdict"])
        scale = self.results("criticalscale", INPUT="outbreak_one_stray.geojson")
        self.assertEqual(scale["AUTOMATIC_RADIUS"], results["EPS_USED"])

    def test_the_model_uses_that_distance(self):
        report = self.folder / "clusters.html"
        self.results("findclusters", INPUT="outbreak_one_stray.geojson",
                     **{"kde:Density": self.folder / "density.tif", "dbscan:Cluster report": report})
        self.assertRegex(report.read_text(), r"[456]\d\d m")
        self.assertIn("row 181", self.warnings)

    def test_households_are_named_as_the_cause_and_can_count_once(self):
        households = {"INPUT": "households.geojson", "AREA": "town.geojson"}
        self.assertIn("120 of 120 points share 40 places", self.reported("nearestneighbour", **households)["verdict"])
        once = self.results("nearestneighbour", **households, REPEATS=1)
        self.assertEqual(once, self.results("nearestneighbour", INPUT="households_once.geojson", AREA="town.geojson"))
        self.assertAlmostEqual(once["MC_P_VALUE"], 0.41, places=2)


if __name__ == "__main__":
    unittest.main()

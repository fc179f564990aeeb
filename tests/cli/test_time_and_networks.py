"""The options for time, networks and rates that no algorithm's example has."""

import unittest

from cli import SAMPLE, CommandTest, rows


class TimeAndNetworks(CommandTest):
    inputs = SAMPLE

    def test_dbscan_dates_the_outbreak(self):
        clusters = self.folder / "clusters.gpkg"
        results = self.reported("dbscan", INPUT="cases.gpkg", EPS=300, MIN_POINTS=10, TIME_FIELD="onset", EPS_TIME=7,
                                SIMULATIONS=99, CLUSTERS=clusters)
        self.assertIn("shuffled times", results["verdict"])
        self.assertGreater(rows(clusters, "start")[0][0], "2024-04")

    def test_kde_has_a_band_for_each_month_and_stores_their_times(self):
        results = self.results("kde", INPUT="cases.gpkg", AREA="town.gpkg", TIME_FIELD="onset", TIME_STEP=1,
                               TIME_UNIT=2, OUTPUT=self.folder / "months.tif")
        self.assertEqual(results["NUM_BANDS"], 6)
        self.assertIn("2024-06-30T23:59:59", (self.folder / "months.qml").read_text())

    def test_a_list_of_cases_needs_no_places_to_be_counted_in_time(self):
        results = self.results("temporalquadrat", INPUT="case_list.csv", TIME_FIELD="onset", TIME_STEP=1, TIME_UNIT=2)
        self.assertEqual((results["NUM_INTERVALS"], results["PATTERN"]), (6, "clustered"))

    def test_cases_are_compared_with_controls_along_a_network(self):
        results = self.reported("networkk", INPUT="cases.gpkg", CONTROL_POINTS="controls.gpkg", LINES="streams.gpkg",
                                SNAP_DISTANCE=100, TOLERANCE=1, SPLIT_CROSSINGS="true", SIMULATIONS=99)
        self.assertIn("cases and controls might have been the cases", results["verdict"])
        self.assertIn("farther than 100 m from the network", results["verdict"])

    def test_the_critical_scale_is_weighted_and_tested(self):
        results = self.results("criticalscale", INPUT="cases.gpkg", AREA="town.gpkg", WEIGHT_FIELD="contacts",
                               SIMULATIONS=99)
        self.assertEqual(results["P_VALUE"], 0.01)

    def test_rates_are_standardised_to_a_given_population(self):
        output = self.folder / "rates.gpkg"
        self.results("rates", INPUT="districts.shp", ID_FIELD="id", CASES_TABLE="cases_by_age.csv",
                     POPULATION_TABLE="population_by_age.csv", STANDARD_POPULATION="26,39,27,8", OUTPUT=output)
        for low, rate, high in rows(output, "dsr_low, dsr, dsr_high"):
            self.assertTrue(low <= rate < high)


if __name__ == "__main__":
    unittest.main()

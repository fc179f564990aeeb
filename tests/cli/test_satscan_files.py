"""SaTScan's own files: imported and then scanned, or run from their parameter file."""

import unittest

from cli import INPUTS, CommandTest, rows


class SatScanFiles(CommandTest):
    inputs = INPUTS / "areas"

    def imported(self, cases, population, places, **more):
        layer = self.folder / "locations.gpkg"
        self.results("importsatscan", CASE_FILE=cases, POPULATION_FILE=population, COORDINATES_FILE=places,
                     OUTPUT=layer, **more)
        return layer

    def scan(self, layer):
        return self.results("circularscan", INPUT=layer, CASES="cases", EXPECTED="expected")

    def test_census_years_of_two_digits_are_calendar_years(self):
        for population in ("four.pop", "two.pop"):
            with self.subTest(population):
                layer = self.imported("two.cas", population, "two.geo")
                for (expected,) in rows(layer, "expected"):
                    self.assertAlmostEqual(expected, 110, delta=0.05)
                self.assertEqual(self.scan(layer)["NUM_CLUSTERS"], 0)

    def test_a_census_may_be_unspecified(self):
        results = self.scan(self.imported("notime.cas", "unspecified.pop", "two.geo"))
        self.assertEqual((results["CLUSTER_CASES"], results["CLUSTER_EXPECTED"]), (30, 15))
        self.assertAlmostEqual(results["LLR"], 8.630462, places=6)

    def test_the_largest_cluster_can_be_a_share_of_the_expected_cases(self):
        tables = {"CASES_TABLE": self.folder / "cases.gpkg", "POPULATION_TABLE": self.folder / "people.gpkg"}
        layer = self.imported("share.cas", "share.pop", "share.geo", **tables)
        study = {"INPUT": layer, "ID_FIELD": "id", **tables, "STRATA_FIELDS": "covariate1",
                 "TABLE_POPULATION": "population"}
        self.assertEqual(self.results("circularscan", **study)["NUM_CLUSTERS"], 0)
        results = self.results("circularscan", **study, SHARE_OF=1)
        self.assertEqual(results["CLUSTER_CASES"], 115)
        self.assertAlmostEqual(results["CLUSTER_EXPECTED"], 71.07, places=2)
        self.assertAlmostEqual(results["LLR"], 17.499686, places=6)

    def test_a_category_in_the_third_column_is_no_time(self):
        cases = self.folder / "categories.cas"
        cases.write_text("A 20 1\nA 10 2\nB 10 1\nC 10 3\nD 10 2\n")
        table = self.folder / "cases.gpkg"
        self.imported(cases, "four.pop", "two.geo", CASES_TABLE=table)
        self.assertIn("its third column holds categories", self.warnings)
        self.assertEqual([row[1:] for row in rows(table)], [("A", 30), ("B", 10), ("C", 10), ("D", 10)])

    def test_a_published_parameter_file_runs_from_any_folder_and_writes_its_dbase_files(self):
        study = self.data("../satscan/studies/nci-state-lung")
        clusters = self.folder / "clusters.gpkg"
        self.results("runsatscan", PARAMETER_FILE=study / "case.prm", CLUSTERS=clusters, RESULTS_FOLDER=self.folder)
        self.assertEqual(len(rows(clusters)), 11)
        self.assertAlmostEqual(rows(clusters, "llr")[0][0] / 2012.2988039936, 1, delta=1e-6)
        self.assertEqual(sorted(path.name for path in self.folder.glob("*.dbf")),
                         [f"stateLung_output.{kind}.dbf" for kind in ("col", "gis", "llr", "rr", "sci")])

    def test_an_unsupported_option_is_refused_with_its_line(self):
        prm = self.data("../satscan/oracle/35-seasonal-months/case.prm")
        self.assertRegex(self.refusal("runsatscan", PARAMETER_FILE=prm), r"line \d+: AnalysisType=7 asks for")


if __name__ == "__main__":
    unittest.main()

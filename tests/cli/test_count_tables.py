"""Tables of counts as agencies publish them: each is read rightly, or the run stops and asks."""

import unittest

from cli import INPUTS, SAMPLE, CommandTest, rows

AREAS = {"INPUT": "areas.geojson", "ID_FIELD": "id"}
PEOPLED = {**AREAS, "POPULATION": "pop"}
FLAT_RISK = (4.099711, 0.619)


class CountTest(CommandTest):
    inputs = INPUTS / "areas"

    def assertScan(self, results, llr, p_value=None):
        self.assertAlmostEqual(results["LLR"], llr, places=6)
        if p_value is not None:
            self.assertAlmostEqual(results["P_VALUE"], p_value, places=6)

    def circular(self, table, **more):
        return self.reported("circularscan", **PEOPLED, CASES_TABLE=table, **more)

    def in_time(self, table, **more):
        return self.reported("spacetimescan", **PEOPLED, CASES_TABLE=table, **more)


class Periods(CountTest):
    def test_a_total_dated_by_its_monday_stands_for_its_week(self):
        weekly = self.in_time("flat_weekly_dates.csv", TABLE_CASES="cases", TIME_FIELD="week", TIME_UNIT=1)
        self.assertScan(weekly, *FLAT_RISK)

    def test_the_length_of_a_period_comes_from_the_spacing_of_the_dates(self):
        for table, time in [("flat_weekly_dates.csv", "week"), ("flat_first_of_month.csv", "month")]:
            with self.subTest(time):
                results = self.in_time(table, TABLE_CASES="cases", TIME_FIELD=time, PROSPECTIVE="true")
                self.assertEqual(results["NUM_CLUSTERS"], 0)

    def test_weeks_without_a_row_are_weeks_without_a_case(self):
        weeks = {"TABLE_CASES": "cases", "TIME_FIELD": "week", "PROSPECTIVE": "true"}
        for table in ("sparse_weeks.csv", "sparse_week_numbers.csv"):
            with self.subTest(table):
                results = self.in_time(table, **weeks)
                self.assertScan(results, 17.105355)
                self.assertAlmostEqual(results["CLUSTER_EXPECTED"], 0.025929, places=6)
        self.assertIn("55 periods", self.in_time("sparse_weeks.csv", **weeks, END="2024W03")["check"])

    def test_running_totals_stop_the_run_until_they_are_named(self):
        days = {"TABLE_CASES": "cases", "TIME_FIELD": "day"}
        self.assertIn("CUMULATIVE", self.refusal("spacetimescan", **PEOPLED, **days, CASES_TABLE="flat_cumulative.csv"))
        self.assertScan(self.in_time("flat_cumulative.csv", **days, CUMULATIVE=1), *FLAT_RISK)
        self.assertEqual(self.in_time("flat_cumulative.csv", **days, CUMULATIVE=2)["NUM_CLUSTERS"], 5)

    def test_columns_named_as_dates_are_periods(self):
        self.assertScan(self.in_time("flat_daily.csv"), *FLAT_RISK)
        self.assertScan(self.in_time("wide_dates.csv"), *FLAT_RISK)
        self.assertScan(self.in_time("wide_dates.csv", TIME_FIELD="3/1/23"), *FLAT_RISK)

    def test_a_cluster_has_people_and_not_person_periods(self):
        clusters = self.folder / "clusters.gpkg"
        self.in_time("sparse_week_numbers.csv", TABLE_CASES="cases", TIME_FIELD="week", CLUSTERS=clusters)
        self.assertEqual(rows(clusters, "population")[0], (18000,))


class Columns(CountTest):
    def test_a_year_is_not_added_to_the_cases(self):
        output = self.folder / "rates.gpkg"
        results = self.results("rates", **AREAS, CASES_TABLE="year_cases.csv", POPULATION_TABLE="year_population.csv",
                               OUTPUT=output)
        self.assertEqual(results["TOTAL_CASES"], 27)
        self.assertAlmostEqual(rows(output, "smr", "WHERE id = 711")[0][0], 4.238, places=3)

    def test_deaths_and_a_rate_are_not_added_to_the_cases(self):
        results = self.circular("cases_deaths_rate.csv")
        self.assertScan(results, 2.821033)
        self.assertIn('the cases in "cases"', results["check"])

    def test_totals_are_known_by_their_sums(self):
        for table in ("totals_en.csv", "totals_code.csv", "totals_persons.csv"):
            with self.subTest(table):
                results = self.reported("circularscan", **AREAS, CASES_TABLE=table, TABLE_CASES="cases",
                                        TABLE_POPULATION="population", STRATA_FIELDS="sex")
                self.assertScan(results, 2.821033, 0.186)
                self.assertEqual(results["CLUSTER_CASES"], 32)
                self.assertIn("adjusted for sex", results["verdict"])

    def test_strata_in_another_order_are_paired_by_name(self):
        results = self.results("circularscan", **AREAS, CASES_TABLE="strata_cases.csv",
                               POPULATION_TABLE="strata_population.csv")
        self.assertScan(results, 0.003446, 1)

    def test_a_population_beside_the_cases_is_not_counted_as_cases(self):
        table = {"INPUT": SAMPLE / "districts.shp", "ID_FIELD": "id", "CASES_TABLE": SAMPLE / "counts_by_month.csv"}
        named = self.results("circularscan", **table, TABLE_CASES="cases", TABLE_POPULATION="population",
                             STRATA_FIELDS="age_group")
        self.assertScan(self.results("circularscan", **table), named["LLR"], 0.001)

    def test_age_groups_are_recognised_and_their_neglect_is_in_the_verdict(self):
        table = {"INPUT": self.data("nm_counties.gpkg"), "ID_FIELD": "county",
                 "CASES_TABLE": self.data("nm_lung.csv"), "OUTPUT": self.folder / "rates.gpkg"}
        adjusted = self.reported("rates", **table)["verdict"]
        self.assertRegex(adjusted, "Chaves.*1.32")
        self.assertIn("adjusted for age and sex", adjusted)
        crude = self.reported("rates", **table, TABLE_CASES="cases", TABLE_POPULATION="population")["verdict"]
        self.assertRegex(crude, "not adjusted for .*age.*STRATA_FIELDS")


class Rows(CountTest):
    def test_areas_without_a_count_are_left_out_or_zero_as_asked(self):
        self.assertScan(self.circular("zeros_written.csv"), 29.191492)
        for table in ("zeros_omitted.csv", "dash_is_zero.csv"):
            with self.subTest(table):
                self.assertRegex(self.circular(table)["verdict"], "7 area.* left out.*MISSING")
                self.assertScan(self.circular(table, MISSING=1), 29.191492)

    def test_suppressed_counts_stop_the_run_or_are_missing(self):
        table = {**AREAS, "CASES_TABLE": "suppressed.txt", "TABLE_ID_FIELD": "Area Code", "TABLE_CASES": "Deaths",
                 "TABLE_POPULATION": "Population", "OUTPUT": self.folder / "rates.gpkg"}
        self.assertIn("SUPPRESSED", self.refusal("rates", **table))
        self.assertRegex(self.reported("rates", **table, SUPPRESSED=1)["verdict"], r"\d+ .*suppressed")

    def test_a_code_before_a_name_is_the_id(self):
        self.assertScan(self.circular("code_and_name.csv"), 29.191492)

    def test_what_is_left_out_is_counted_in_cases(self):
        results = self.reported("rates", **PEOPLED, CASES_TABLE="unmatched.csv", OUTPUT=self.folder / "rates.gpkg")
        self.assertIn("500 of 527 cases", results["verdict"])

    def test_the_verdict_names_the_areas_with_most_excess(self):
        self.assertRegex(self.circular("names_order.csv")["verdict"], r"areas \((Area )?723, ")


class Places(CountTest):
    def test_a_radius_is_in_metres_beside_fields_of_degrees(self):
        results = self.results("circularscan", INPUT="areas_lonlat_fields.geojson", CASES="c", POPULATION="pop",
                               X_FIELD="lon", Y_FIELD="lat", MAX_RADIUS=5000)
        self.assertScan(results, 5.283123)
        self.assertEqual(results["CLUSTER_AREAS"], 1)

    def test_links_that_go_one_way_are_made_mutual(self):
        for file in ("k2.gwt", "k2.gal"):
            with self.subTest(file):
                results = self.results("neighbours", **AREAS, NEIGHBOUR_FILE=file, OUTPUT=self.folder / "links.gpkg")
                self.assertEqual(results["NUM_LINKS"], 2 * 24)


if __name__ == "__main__":
    unittest.main()

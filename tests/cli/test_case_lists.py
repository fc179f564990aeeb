"""Lists of cases and point layers as they come from the field, from forms and from archives."""

import csv
import json
import unittest

from cli import INPUTS, CommandTest, section_of


class CaseTest(CommandTest):
    inputs = INPUTS / "points"

    def imported(self, file, **more):
        """The features of the layer."""
        output = self.folder / "cases.geojson"
        self.results("importcases", FILE=file, OUTPUT=output, **more)
        return json.loads(output.read_text())["features"]

    def places(self, file):
        return [feature["geometry"] and feature["geometry"]["coordinates"] for feature in self.imported(file)]

    def assertPlace(self, place, x, y):
        self.assertAlmostEqual(place[0], x, places=5)
        self.assertAlmostEqual(place[1], y, places=5)


class Importing(CaseTest):
    def test_every_row_becomes_a_point(self):
        for file, count in [("quote_swallows.tsv", 8), ("quote_open.tsv", 4), ("unnamed_column.csv", 6),
                            ("xy_and_latlong.csv", 2), ("kobo_how_long.csv", 2), ("gbif_verbatim.csv", 2),
                            ("hxl.csv", 2), ("wkt.csv", 2), ("latlon_pair.csv", 2), ("geopoint.csv", 2)]:
            with self.subTest(file):
                places = self.places(file)
                self.assertEqual(len(places), count)
                self.assertEqual(len({tuple(place) for place in places}), count)

    def test_hemispheres_give_the_signs(self):
        self.assertPlace(self.places("south_west.csv")[0], -64.168, -12.504)
        places = self.places("dms.csv")
        self.assertEqual(len(places), 3)
        self.assertPlace(places[0], 34.168056, -12.504167)

    def test_rows_without_a_place_are_kept(self):
        self.assertEqual(self.places("empty_coordinates.csv"), [None, None])
        self.assertIn("empty", self.warnings)
        self.assertEqual([bool(place) for place in self.places("placeholder.csv")], [True, False, True, True])

    def test_dates_may_be_day_numbers_in_some_rows(self):
        dates = [feature["properties"]["date_onset"] for feature in self.imported("mixed_dates.csv")]
        self.assertEqual(dates, ["2018-07-20", "2018-08-17", "2018-08-01"])

    def test_a_second_header_is_no_row(self):
        features = self.imported("../areas/two_headers.csv")
        self.assertEqual(len(features), 12)
        self.assertEqual(features[0]["properties"]["P001E"], 21000)

    def test_a_footer_gets_one_warning(self):
        self.assertEqual(len(self.imported("../areas/suppressed.txt")), 12)
        self.assertEqual(self.warnings.count("left out"), 1, self.warnings)


class Shapefiles(CaseTest):
    def test_an_undeclared_encoding_does_not_merge_groups(self):
        summary = self.folder / "summary.csv"
        self.results("centrography", INPUT="big5_groups.shp", GROUP_FIELD="village", SUMMARY=summary,
                     OUTPUT=self.folder / "centres.gpkg")
        groups = [(int(row["points"]), float(row["mean_x"]), float(row["mean_y"]))
                  for row in csv.DictReader(summary.read_text().splitlines())]
        self.assertCountEqual(groups, [(4, 250050, 2600050), (4, 255050, 2605050)])

    def test_a_filter_in_that_encoding_gives_the_rows_that_the_layer_shows(self):
        for rule, centre in [("\"類別\"='甲' OR zone='s'", (250550, 2600550)), ("\"類別\"='甲'", (250050, 2600050))]:
            with self.subTest(rule):
                results = self.results("centrography", INPUT=f"big5_filter.shp|subset={rule}",
                                       OUTPUT=self.folder / "centres.gpkg")
                self.assertPlace((results["MEAN_X"], results["MEAN_Y"]), *centre)


class Counting(CaseTest):
    def counted(self, cases):
        """The cases in the districts, and the verdict."""
        areas, report = self.folder / "areas.csv", self.folder / "report.html"
        self.results("casestohotspots", INPUT=cases, AREAS="districts.geojson", POPULATION="pop",
                     **{"echelon:Areas by cluster": areas, "echelon:Report": report})
        table = csv.DictReader(areas.read_text().splitlines())
        return sum(float(row["case_count"]) for row in table), section_of(report, "verdict")

    def test_points_without_a_crs_share_that_of_the_areas(self):
        cases = self.folder / "cases.gpkg"
        self.results("importcases", FILE="grid_cases.csv", OUTPUT=cases)
        self.assertEqual(self.counted(cases)[0], 12)
        self.assertIn("no CRS", self.warnings)

    def test_cases_outside_every_area_are_in_the_verdict(self):
        total, verdict = self.counted("outbreak.geojson")
        self.assertEqual(total, 37)
        self.assertIn("143 of 180 cases", verdict)

    def test_one_point_on_an_islet_does_not_make_an_even_pattern_clustered(self):
        results = self.reported("quadrat", INPUT="even_plus_islet.geojson", AREA="mainland_and_islet.geojson",
                                OUTPUT=self.folder / "cells.gpkg")
        self.assertEqual(results["PATTERN"], "dispersed")
        self.assertAlmostEqual(results["VMR"], 3.15, places=2)
        self.assertLess(results["POOLED_VMR"], 0.6)


if __name__ == "__main__":
    unittest.main()

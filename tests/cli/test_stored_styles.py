"""Styles that go with the files."""

import sqlite3
import unittest
from contextlib import closing

from cli import SAMPLE, CommandTest, rows

COUNTS = {"INPUT": SAMPLE / "districts.shp", "CASES": "cases", "POPULATION": "population"}


def query(path, sql):
    with closing(sqlite3.connect(path)) as database, database:
        return database.execute(sql).fetchall()


class StoredStyles(CommandTest):
    def test_a_geopackage_holds_its_style(self):
        path = self.folder / "rates.gpkg"
        self.results("rates", **COUNTS, OUTPUT=path)
        ((style,),) = query(path, "SELECT styleQML FROM layer_styles WHERE f_table_name = 'rates' AND useAsDefault")
        self.assertIn("ebsmr_low", style)
        self.assertCountEqual(query(path, "SELECT table_name FROM gpkg_contents"), [("rates",), ("layer_styles",)])
        self.assertEqual(len(rows(path)), 119)

    def test_the_users_own_default_style_stays(self):
        path = self.folder / "all.gpkg"
        self.results("rates", **COUNTS, OUTPUT=f"{path}|layername=risk")
        query(path, "UPDATE layer_styles SET styleName = 'mine'")
        self.results("rates", **COUNTS, OUTPUT=f"{path}|layername=risk")
        styles = query(path, "SELECT styleName, useAsDefault FROM layer_styles ORDER BY id")
        self.assertEqual(styles, [("mine", 1), ("ClusterScope", 0)])

    def test_a_raster_has_its_style_beside_it_unless_the_user_has_one(self):
        style = self.folder / "density.qml"
        texts = []
        for bandwidth in (100, 300, 200):
            self.results("kde", INPUT=SAMPLE / "cases.gpkg", BANDWIDTH=bandwidth, OUTPUT=self.folder / "density.tif")
            texts.append(style.read_text())
            if bandwidth == 300:
                style.write_text("<qgis/>")
        self.assertIn("points per km²", texts[0])
        self.assertNotEqual(texts[0], texts[1])
        self.assertEqual(texts[2], "<qgis/>")


if __name__ == "__main__":
    unittest.main()

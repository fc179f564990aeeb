"""The shipped models for counts, through the real qgis_process."""

import unittest

from osgeo import ogr

from cli import SAMPLE, CommandTest, rows


def planted_names():
    districts = ogr.Open(str(SAMPLE / "districts.shp"))
    return {district["name"] for district in districts.GetLayer() if district["planted"] == 1}


class HotspotModels(CommandTest):
    def first_cluster(self, path):
        names, p_value = rows(path, "names, p_value", "ORDER BY cluster")[0]
        self.assertEqual(p_value, 0.001)
        return set(names.split(", "))

    def assert_follows_the_planted_cluster(self, found):
        planted = planted_names()
        self.assertGreaterEqual(len(found & planted), 0.8 * len(planted))
        self.assertGreaterEqual(len(found & planted), 0.7 * len(found))

    def test_disease_map_and_hotspots(self):
        outputs = {"smr:SMR map": "smr.gpkg", "ebsmr:EBSMR map": "ebsmr.gpkg", "ebsmr:Rates report": "rates.html",
                   "echelon:Echelon clusters": "echelon.gpkg", "echelon:Echelon report": "echelon.html",
                   "circular:Circular clusters": "circular.gpkg", "circular:Circular report": "circular.html"}
        self.results("diseasemap", INPUT=SAMPLE / "districts.shp", ID_FIELD="id", NAME_FIELD="name",
                     CASES_TABLE=SAMPLE / "cases_by_age.csv", POPULATION_TABLE=SAMPLE / "population_by_age.csv",
                     **{name: self.folder / file for name, file in outputs.items()})
        self.assertEqual({path.name for path in self.folder.iterdir()}, set(outputs.values()))
        self.assertIn(rows(self.folder / "ebsmr.gpkg", "name", "ORDER BY ebsmr DESC")[0][0], planted_names())
        self.assert_follows_the_planted_cluster(self.first_cluster(self.folder / "echelon.gpkg"))
        self.assertTrue(self.first_cluster(self.folder / "circular.gpkg") & planted_names())

    def test_cases_to_hotspots(self):
        outputs = {"echelon:Areas by cluster": "areas.gpkg", "echelon:Clusters": "clusters.gpkg",
                   "echelon:Report": "report.html"}
        self.results("casestohotspots", INPUT=SAMPLE / "cases.gpkg", AREAS=SAMPLE / "districts.shp",
                     POPULATION="population", NAME_FIELD="name",
                     **{name: self.folder / file for name, file in outputs.items()})
        self.assertEqual(rows(self.folder / "areas.gpkg", "count(*)", "WHERE case_count != cases"), [(0,)])
        self.assert_follows_the_planted_cluster(self.first_cluster(self.folder / "clusters.gpkg"))


if __name__ == "__main__":
    unittest.main()

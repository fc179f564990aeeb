"""The shipped model that compares groups of points, through the real qgis_process."""

import unittest

from cli import SAMPLE, CommandTest, rows


class CompareGroups(CommandTest):
    def test_tabulates_each_group_at_both_cell_sizes(self):
        outputs = {"centres:Centres": "centres.gpkg", "centres:Circles and ellipses": "shapes.gpkg",
                   "centres:Centres by group": "spread.gpkg", "centres:Centres report": "centres.html",
                   "small:Small cells by group": "small.gpkg", "small:Small cells report": "small.html",
                   "large:Large cells by group": "large.gpkg", "large:Large cells report": "large.html"}
        self.results("comparegroups", INPUT=SAMPLE / "cases.gpkg", GROUP_FIELD="strain", AREA=SAMPLE / "town.gpkg",
                     SMALL_CELL=500, LARGE_CELL=1250, **{name: self.folder / file for name, file in outputs.items()})

        strains = rows(SAMPLE / "cases.gpkg", "strain, count(*)", "GROUP BY strain ORDER BY strain")
        for table in ("spread.gpkg", "small.gpkg", "large.gpkg"):
            self.assertEqual(rows(self.folder / table, '"group", points'), strains)
        self.assertEqual(rows(self.folder / "shapes.gpkg", "count(*)"), [(2 * len(strains),)])
        small, large = (rows(self.folder / table, "df")[0][0] for table in ("small.gpkg", "large.gpkg"))
        self.assertGreater(small, 4 * large)
        self.assertIn("the most compact", (self.folder / "centres.html").read_text())


if __name__ == "__main__":
    unittest.main()

"""The shipped models that work at the critical scale, through the real qgis_process."""

import unittest

from osgeo import gdal

from cli import CommandTest, rows


class DensityModels(CommandTest):
    def run_on_dengue(self, model, outputs):
        paths = {name: self.folder / file for name, file in outputs.items()}
        self.results(model, INPUT=self.data("dengue_2014.gpkg"), AREA=self.data("dengue_area.gpkg"), **paths)

    def peak(self, name):
        raster = gdal.Open(str(self.folder / name))
        return raster.GetRasterBand(1).ComputeRasterMinMax()[1]

    def test_finds_the_clusters_of_dengue_in_2014(self):
        self.run_on_dengue("findclusters", {
            "kde:Density": "density.tif", "dbscan:Points": "points.gpkg", "dbscan:Clusters": "clusters.gpkg",
            "dbscan:Cluster report": "clusters.html", "scale:Scale report": "scale.html"})
        self.assertIn("the critical level, 7.", (self.folder / "scale.html").read_text())
        self.assertIn("1,676 clusters", (self.folder / "clusters.html").read_text())
        self.assertEqual(rows(self.folder / "clusters.gpkg", "count(*)"), [(1676,)])
        self.assertEqual(rows(self.folder / "points.gpkg", "max(cluster_id), sum(cluster_id IS NULL)"), [(1676, 3015)])
        direct = self.results("kde", INPUT=self.data("dengue_2014.gpkg"), AREA=self.data("dengue_area.gpkg"),
                              BANDWIDTH=50.78125, OUTPUT=self.folder / "direct.tif")
        self.assertEqual(self.peak("density.tif"), direct["MAX_DENSITY"])

    def test_compares_three_scales(self):
        # From R's dbscan at 101.5625, 50.78125 and 25.390625 m.
        clusters = {"coarser": 663, "critical": 1676, "finer": 1762}
        outputs = {}
        for level in clusters:
            outputs[f"kde_{level}:{level.title()} density"] = f"{level}.tif"
            outputs[f"dbscan_{level}:{level.title()} clusters"] = f"{level}.gpkg"
        self.run_on_dengue("threescales", outputs)
        for level, count in clusters.items():
            self.assertEqual(rows(self.folder / f"{level}.gpkg", "count(*)"), [(count,)])
        self.assertLess(self.peak("coarser.tif"), self.peak("critical.tif"))
        self.assertLess(self.peak("critical.tif"), self.peak("finer.tif"))


if __name__ == "__main__":
    unittest.main()

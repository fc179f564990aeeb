"""Echelons are of a raster's own cells, however QGIS would draw it."""

import unittest

from osgeo import gdal, osr

from cli import CommandTest

gdal.UseExceptions()

# Two peaks, and with the last column a third.
CELLS = [[9, 1, 1, 1, 1, 30],
         [1, 1, 1, 7, 1, 1],
         [1, 1, 1, 1, 1, 1]]
LAST_COLUMN_HIDDEN = bytes([255, 255, 255, 255, 255, 0] * 3)
NORTH_UP = (500000, 10, 0, 1000, 0, -10)


def cells_of(dataset):
    return list(memoryview(dataset.GetRasterBand(1).ReadRaster(buf_type=gdal.GDT_Float64)).cast("d"))


class RasterFiles(CommandTest):
    def raster(self, transform=NORTH_UP, cells=CELLS, bands=1):
        dataset = gdal.GetDriverByName("GTiff").Create(str(self.folder / "in.tif"), 6, 3, bands, gdal.GDT_Byte)
        dataset.SetGeoTransform(transform)
        dataset.SetProjection(osr.GetUserInputAsWKT("EPSG:32626"))
        dataset.GetRasterBand(1).WriteRaster(0, 0, 6, 3, bytes(sum(cells, [])))
        return dataset

    def echelons(self):
        """The number of peaks, and the result."""
        results = self.results("echelonraster", INPUT=self.folder / "in.tif", OUTPUT=self.folder / "out.tif")
        return results["NP"], gdal.Open(results["OUTPUT"])

    def test_a_rotated_raster_keeps_its_grid(self):
        rotated = (500000, 8, 6, 1000, 6, -8)
        self.raster(rotated).FlushCache()
        peaks, result = self.echelons()
        self.assertEqual((peaks, result.RasterXSize, result.RasterYSize), (3, 6, 3))
        self.assertEqual(result.GetGeoTransform(), rotated)

    def test_south_up_with_oblong_cells_loses_none(self):
        self.raster((500000, 10, 0, 1000, 0, 40)).FlushCache()
        peaks, result = self.echelons()
        self.assertEqual((peaks, result.GetGeoTransform()), (3, (500000, 10, 0, 1120, 0, -40)))
        self.assertEqual(cells_of(result)[-1], 1)

    def test_masked_cells_do_not_count(self):
        dataset = self.raster()
        dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
        dataset.GetRasterBand(1).GetMaskBand().WriteRaster(0, 0, 6, 3, LAST_COLUMN_HIDDEN)
        del dataset
        self.assertEqual(self.echelons()[0], 2)

    def test_transparent_cells_do_not_count(self):
        dataset = self.raster(bands=2)
        dataset.GetRasterBand(2).SetColorInterpretation(gdal.GCI_AlphaBand)
        dataset.GetRasterBand(2).WriteRaster(0, 0, 6, 3, LAST_COLUMN_HIDDEN)
        del dataset
        self.assertEqual(self.echelons()[0], 2)

    def test_no_data_is_of_the_stored_values_and_not_after_the_offset(self):
        dataset = self.raster(cells=[[9, 8, 7, 8, 9, 0]] * 3)
        dataset.GetRasterBand(1).SetNoDataValue(0)
        dataset.GetRasterBand(1).SetOffset(-8)
        del dataset
        peaks, result = self.echelons()
        self.assertEqual(peaks, 2)
        self.assertEqual(sum(1 <= cell <= 3 for cell in cells_of(result)), 15)


if __name__ == "__main__":
    unittest.main()

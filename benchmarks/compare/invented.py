"""Invented inputs for whole commands: a province in degrees, with its people, cases, districts and streets.

People live in towns and thinly between them, and the risk is raised in one part. Each file is written when it is first
asked for, and is the same every time.
"""

import math
import struct
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Callable, Iterable, Mapping

import numpy as np
from numpy.typing import NDArray
from osgeo import gdal, ogr, osr

Array = NDArray[Any]

# Shapes are made in a unit square, which is then laid over this part of the globe, about 24 by 33 km.
WEST, SOUTH, DEGREES = 10, 45, 0.3
TOWNS = np.random.default_rng(0).uniform(0.25, 0.75, (40, 2))
TOWN_SIGMA = 0.03
RURAL_SHARE = 0.2
MONTHS = [f"2023-{month:02}" for month in range(1, 13)]
FIELD_TYPES = {"i": ogr.OFTInteger, "f": ogr.OFTReal, "U": ogr.OFTString, "M": ogr.OFTDate}


def in_degrees(places: Array) -> Array:
    return places * DEGREES + (WEST, SOUTH)


def is_at_higher_risk(places: Array) -> Array:
    return np.asarray(np.hypot(*(places - (0.4, 0.45)).T) < 0.12)


def residents(count: int, random: np.random.Generator) -> Array:
    in_towns = TOWNS[random.integers(len(TOWNS), size=count)] + random.normal(0, TOWN_SIGMA, (count, 2))
    return np.where(random.random((count, 1)) < RURAL_SHARE, random.random((count, 2)), in_towns).clip(1e-3, 0.999)


def winding_borders(shape: tuple[int, ...], steps: int, random: np.random.Generator) -> Array:
    """How far each border strays from its straight line at each step. No two that meet at a corner cross."""
    along = np.linspace(0, 1, steps + 1)
    walks = np.cumsum(random.normal(size=(*shape, steps + 1)), -1)
    walks -= walks[..., :1]
    walks -= along * walks[..., -1:]
    return np.asarray(np.clip(0.3 * walks / math.sqrt(steps), -0.9, 0.9) * np.minimum(along, 1 - along))


def wkb_of(kind: int, places: Array) -> bytes:
    counts = [1, len(places)] if kind == ogr.wkbPolygon else [len(places)] if kind == ogr.wkbLineString else []
    return struct.pack(f"<BI{len(counts)}I", 1, kind, *counts) + in_degrees(places).astype("<f8").tobytes()


def longitudes_and_latitudes() -> osr.SpatialReference:
    reference = osr.SpatialReference()
    reference.ImportFromEPSG(4326)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def write_layer(path: Path, kind: int, shapes: Iterable[Array], columns: Mapping[str, Array]) -> None:
    file = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = file.CreateLayer(path.stem, longitudes_and_latitudes(), kind, ["SPATIAL_INDEX=NO"])
    for name, column in columns.items():
        layer.CreateField(ogr.FieldDefn(name, FIELD_TYPES[column.dtype.kind]))
    values = [(column.astype(str) if column.dtype.kind == "M" else column).tolist() for column in columns.values()]
    layer.StartTransaction()
    for shape, *row in zip(shapes, *values):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometryDirectly(ogr.CreateGeometryFromWkb(wkb_of(kind, shape)))
        for field, value in enumerate(row):
            feature.SetField(field, value)
        layer.CreateFeature(feature)
    layer.CommitTransaction()


@dataclass(frozen=True)
class Invented:
    """The files of one size. The defaults are a usual study."""
    folder: Path
    case_count: int = 5_000
    district_count: int = 1_000
    district_vertices: int = 400
    cell_count: int = 1_000_000
    # Of the text files, the streets and the province's border.
    row_count: int = 20_000

    def tenfold(self) -> "Invented":
        return replace(self, case_count=10 * self.case_count, district_count=10 * self.district_count,
                       cell_count=10 * self.cell_count, row_count=10 * self.row_count)

    def _file(self, name: str, write: Callable[[Path, np.random.Generator], object]) -> str:
        path = self.folder / name
        if not path.exists():
            write(path, np.random.default_rng(list(name.encode())))
        return str(path)

    def _text(self, name: str, lines: Callable[[np.random.Generator], Iterable[str]]) -> str:
        return self._file(name, lambda path, random: path.write_text("\n".join(lines(random)) + "\n"))

    @property
    def _side(self) -> int:
        return round(math.sqrt(self.district_count))

    def _district_centres(self) -> Array:
        return (np.indices((self._side, self._side)).reshape(2, -1).T[:, ::-1] + 0.5) / self._side

    def cases(self, kind: str = "cases") -> str:
        """Points with a day of onset, a strain and a count. Of the kind "controls" they follow the people alone."""
        def write(path: Path, random: np.random.Generator) -> None:
            count = self.case_count
            places = residents(2 * count, random)
            is_kept = (random.random(len(places)) < 0.6) | (is_at_higher_risk(places) & (kind == "cases"))
            write_layer(path, ogr.wkbPoint, places[is_kept][:count], {
                "onset": np.datetime64("2023-01-01") + random.integers(365, size=count),
                "strain": random.choice(["A", "B", "C"], count), "visits": random.integers(1, 200, count)})
        return self._file(f"{kind}_{self.case_count}.gpkg", write)

    def cases_as_geojson(self) -> str:
        return self._file(f"cases_{self.case_count}.geojson",
                          lambda path, _: gdal.VectorTranslate(str(path), self.cases()))

    def sites(self, name: str = "sites") -> str:
        return self._file(f"{name}.gpkg",
                          lambda path, random: write_layer(path, ogr.wkbPoint, residents(5, random), {}))

    def border(self) -> str:
        def write(path: Path, random: np.random.Generator) -> None:
            turn = np.linspace(0, 2 * math.pi, self.row_count + 1)
            radius = 0.45 + 0.2 * winding_borders((), self.row_count, random).clip(-0.2, 0.2)
            ring = 0.5 + radius[:, None] * np.c_[np.cos(turn), np.sin(turn)]
            write_layer(path, ogr.wkbPolygon, [np.vstack([ring[:-1], ring[:1]])], {})
        return self._file(f"border_{self.row_count}.gpkg", write)

    def districts(self) -> str:
        """Polygons that share winding borders, with cases, population and the rates of four years."""
        def write(path: Path, random: np.random.Generator) -> None:
            side, steps = self._side, self.district_vertices // 4
            level, upright = winding_borders((2, side + 1, side), steps, random)
            along = np.linspace(0, 1, steps + 1)
            rings = (np.vstack([np.c_[x + along, y + level[y, x]][:-1],
                                np.c_[x + 1 + upright[x + 1, y], y + along][:-1],
                                np.c_[x + along, y + 1 + level[y + 1, x]][:0:-1],
                                np.c_[x + upright[x, y], y + along][::-1]]) / side
                     for y in range(side) for x in range(side))
            people = random.lognormal(8.5, 0.7, side * side).astype(int)
            expected = 0.003 * people * np.where(is_at_higher_risk(self._district_centres()), 1.5, 1)
            write_layer(path, ogr.wkbPolygon, rings, {
                "id": np.array([f"a{row}" for row in range(side * side)]), "cases": random.poisson(expected),
                "population": people,
                **{f"rate_{year}": 1000 * random.poisson(expected) / people for year in range(2020, 2024)}})
        return self._file(f"districts_{self.district_count}_{self.district_vertices}.gpkg", write)

    def people(self) -> str:
        """A raster in which every cell is inhabited."""
        def write(path: Path, random: np.random.Generator) -> None:
            side = round(math.sqrt(self.cell_count))
            across, up = (np.exp(-0.5 * (((np.arange(side) + 0.5) / side - centres[:, None]) / TOWN_SIGMA) ** 2)
                          .astype(np.float32) for centres in TOWNS.T)
            density = up.T[::-1] @ across * ((1 - RURAL_SHARE) / len(TOWNS) / (2 * math.pi * TOWN_SIGMA ** 2))
            density += RURAL_SHARE
            density *= (0.9 + 0.2 * random.random((side, side), np.float32)) * (5e6 / side ** 2)
            raster = gdal.GetDriverByName("GTiff").Create(str(path), side, side, 1, gdal.GDT_Float32)
            raster.SetGeoTransform([WEST, DEGREES / side, 0, SOUTH + DEGREES, 0, -DEGREES / side])
            raster.SetSpatialRef(longitudes_and_latitudes())
            raster.GetRasterBand(1).WriteArray(density)
        return self._file(f"people_{self.cell_count}.tif", write)

    def streets(self) -> str:
        """A grid of bent lines that meet at their ends."""
        def write(path: Path, random: np.random.Generator) -> None:
            side = round(math.sqrt(self.row_count / 2))
            level, upright = winding_borders((2, side + 1, side), 4, random)
            along = np.linspace(0, 1, 5)
            write_layer(path, ogr.wkbLineString, (
                line / side for across in range(side + 1) for step in range(side)
                for line in (np.c_[step + along, across + level[across, step]],
                             np.c_[across + upright[across, step], step + along])), {})
        return self._file(f"streets_{self.row_count}.gpkg", write)

    def counts(self, age_groups: int = 1) -> str:
        """A row of cases and population for each district, month, sex and age group."""
        def lines(random: np.random.Generator) -> Iterable[str]:
            keys = [f"a{row},{month},{sex},{20 * age}-{20 * age + 19}" for row in range(self._side ** 2)
                    for month in MONTHS for sex in "FM" for age in range(age_groups)]
            people = np.repeat(random.integers(500, 5000, self._side ** 2), len(keys) // self._side ** 2)
            yield "id,month,sex,age,cases,population"
            yield from map("{},{},{}".format, keys, random.poisson(2e-4 * people).tolist(), people.tolist())
        return self._text(f"counts_{self.district_count}_{age_groups}.csv", lines)

    def case_list(self) -> str:
        return self._text(f"list_{self.row_count}.csv", lambda random: ["id,longitude,latitude,onset", *(
            f"{row},{x:.6f},{y:.6f},{MONTHS[row % 12]}-{1 + row % 28:02}"
            for row, (x, y) in enumerate(in_degrees(residents(self.row_count, random))))])

    def echescan_neighbours(self) -> str:
        rows = self.row_count
        return self._text(f"neighbours_{rows}.txt",
                          lambda _: (f"a{row} {(row - 1) % rows + 1} {(row + 1) % rows + 1}" for row in range(rows)))

    def echescan_values(self) -> str:
        return self._text(f"values_{self.row_count}.txt", lambda random: map(str, random.random(self.row_count)))

    def satscan(self, ending: str) -> str:
        """The districts as a file of SaTScan: "geo", "cas", "pop", or the "prm" that names those."""
        def lines(random: np.random.Generator) -> Iterable[str]:
            centres = self._district_centres()
            if ending == "prm":
                return ["[Input]", f"CaseFile={self.satscan('cas')}", f"PopulationFile={self.satscan('pop')}",
                        f"CoordinatesFile={self.satscan('geo')}", "CoordinatesType=1", "PrecisionCaseTimes=0",
                        "StartDate=2023/1/1", "EndDate=2023/12/31", "[Analysis]", "AnalysisType=1", "[Output]",
                        "ResultsFile=results.txt", "[System]", "Version=10.3.2"]
            values = {"geo": [f"{y:.6f} {x:.6f}" for x, y in in_degrees(centres)], "pop": ["2023 5000"] * len(centres),
                      "cas": random.poisson(np.where(is_at_higher_risk(centres), 22, 15)).tolist()}[ending]
            return (f"a{row} {value}" for row, value in enumerate(values))
        return self._text(f"study_{self.district_count}.{ending}", lines)

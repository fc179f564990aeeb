"""Echelon analysis of a million areas, from their polygons, and of rasters of 25 million cells."""

from compare.model import Scale

PROGRAM = "echelon_bench"
AREAS = {"areas/queen": "Echelons with queen neighbours", "areas/rook": "Echelons with rook neighbours",
         "merging": "Merging of peaks to 2 cycles", "delaunay": "Delaunay neighbours"}
RASTERS = {"hills": "hills on a plain", "noise": "noise", "classes": "five values at random"}

SCALES = [
    *(Scale(f"echelon-{name.split('/')[-1]}", work, PROGRAM, f"{name}/{{size}}", 10 ** 6, "area")
      for name, work in AREAS.items()),
    *(Scale(f"echelonraster-{name}", f"Echelons of a raster, {terrain}", PROGRAM, f"raster/{name}/{{size}}",
            25 * 10 ** 6, "cell") for name, terrain in RASTERS.items()),
]

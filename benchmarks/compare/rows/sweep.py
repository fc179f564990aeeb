"""Every algorithm as a whole command, and then the inputs and outputs that take another path through the program."""

from compare.model import Sweep
from compare.workloads import WORKLOADS, Inputs, areas, dated, table

UNTESTED: Inputs = {"EPS": 50, "SIMULATIONS": 0}

SWEEPS = [
    *(Sweep(name, f"`{name}`", inputs) for name, inputs in WORKLOADS.items()),
    Sweep("rates-spatial", "`rates` with the spatial model", lambda data: areas(data) | {"SPATIAL_MODEL": True}),
    Sweep("echelonscan-outlines", "`echelonscan` without simulations, 3,000 districts",
          lambda data: areas(data) | {"SIMULATIONS": 0}, {"district_count": 3_000}),
    Sweep("analysecases-polygons", "`analysecases`, 30 districts of 10,000 vertices",
          lambda data: {"INPUT": data.cases(), "POPULATION_AREAS": data.districts()},
          {"case_count": 1_000, "district_count": 30, "district_vertices": 10_000}),
    Sweep("analysecases-raster", "`analysecases`, 4.3 million inhabited cells",
          lambda data: dated(data) | {"POPULATION_RASTER": data.people()}, {"cell_count": 4_300_000}),
    Sweep("analysecases-dated", "`analysecases`, 20,000 dated points alone", dated, {"case_count": 20_000}),
    Sweep("analysecases-counts", "`analysecases`, 2 million cases at 20,000 points",
          lambda data: dated(data) | {"CASES": "visits", "POPULATION_RASTER": data.people()},
          {"case_count": 20_000, "cell_count": 40_000}),
    Sweep("preparecounts-rows", "`preparecounts`, 100,000 rows of CSV",
          lambda data: table(data, 4) | {"TIME_FIELD": "month"}, {"district_vertices": 4}),
    Sweep("dbscan-file", "`dbscan` without simulations, 20,000 points to a new file",
          lambda data: UNTESTED | {"INPUT": data.cases()}, {"case_count": 20_000}),
    Sweep("dbscan-layer", "The same to a layer of an existing GeoPackage",
          lambda data: UNTESTED | {"INPUT": data.cases(), "OUTPUT": f"{data.sites('results')}|layername=found"},
          {"case_count": 20_000}),
    Sweep("dbscan-geojson", "The same from GeoJSON to a new file",
          lambda data: UNTESTED | {"INPUT": data.cases_as_geojson()}, {"case_count": 20_000}),
]

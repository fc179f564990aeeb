"""The data that each algorithm gets in the sweep and in the test of cancelling. All else is left at its default."""

from typing import Any, Callable

from compare.invented import Invented

Inputs = dict[str, Any]


def points(data: Invented) -> Inputs:
    return {"INPUT": data.cases(), "AREA": data.border()}


def dated(data: Invented) -> Inputs:
    return {"INPUT": data.cases(), "TIME_FIELD": "onset"}


def areas(data: Invented) -> Inputs:
    return {"INPUT": data.districts(), "CASES": "cases", "POPULATION": "population"}


def table(data: Invented, age_groups: int = 1) -> Inputs:
    return {"INPUT": data.districts(), "ID_FIELD": "id", "CASES_TABLE": data.counts(age_groups)}


def points_in_areas(data: Invented) -> Inputs:
    return {"INPUT": data.districts(), "POPULATION": "population", "CASE_POINTS": data.cases(), "TIME_FIELD": "onset"}


def on_streets(data: Invented) -> Inputs:
    return {"INPUT": data.cases(), "LINES": data.streets()}


WORKLOADS: dict[str, Callable[[Invented], Inputs]] = {
    "analysecases": lambda data: points(data) | dated(data) | {"POPULATION_RASTER": data.people()},
    "association": lambda data: points(data) | {"OTHER": data.cases("controls")},
    "basicsections": lambda data: {"INPUT": data.streets()},
    "casecontrolk": lambda data: points(data) | {"CONTROL_POINTS": data.cases("controls")},
    "centrography": lambda data: {"INPUT": data.cases()},
    "circularscan": areas,
    "criticalscale": points,
    "dbscan": points,
    "echelon": lambda data: {"INPUT": data.districts(), "FIELD": "rate_2023"},
    "echelonraster": lambda data: {"INPUT": data.people()},
    "echelonscan": areas,
    "echelonseries": lambda data: {"INPUT": data.districts(), "FIELDS": [f"rate_{year}" for year in range(2020, 2024)]},
    "emerginghotspots": points_in_areas,
    "flexiblescan": areas,
    "focusedtest": lambda data: areas(data) | {"SITES": data.sites()},
    "hdbscan": points,
    "hotspots": areas,
    "importcases": lambda data: {"FILE": data.case_list()},
    "importechescan": lambda data: {"NEIGHBOUR_FILE": data.echescan_neighbours(), "VALUE_FILE": data.echescan_values()},
    "importsatscan": lambda data: {"COORDINATES_FILE": data.satscan("geo"), "CASE_FILE": data.satscan("cas"),
                                   "POPULATION_FILE": data.satscan("pop")},
    "kde": points,
    "knox": lambda data: dated(data) | {"DISTANCE": 200, "TIME_WINDOW": 14},
    "linearl": lambda data: points(data) | on_streets(data),
    "maskpoints": lambda data: {"INPUT": data.cases(), "POPULATION_AREAS": data.districts()},
    "matchplaces": table,
    "moran": areas,
    "nearestneighbour": points,
    "neighbours": lambda data: {"INPUT": data.districts()},
    "networkk": on_streets,
    "networkkde": lambda data: on_streets(data) | {"BANDWIDTH": 400},
    "preparecounts": lambda data: table(data) | {"TIME_FIELD": "month"},
    "quadrat": points,
    "rates": areas,
    "relativerisk": lambda data: points(data) | {"POPULATION_RASTER": data.people()},
    "ripley": points,
    "runsatscan": lambda data: {"PARAMETER_FILE": data.satscan("prm")},
    "simulatepoints": lambda data: {"AREA": data.border(), "COUNT": data.case_count},
    "situationreport": points_in_areas,
    "spacetimescan": lambda data: table(data) | {"TIME_FIELD": "month"},
    "surveillance": dated,
    "temporalquadrat": dated,
}

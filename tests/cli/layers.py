"""Small layers for tests to write and read."""

import json

from osgeo import gdal

gdal.UseExceptions()

CRS = {"type": "name", "properties": {"name": "EPSG:32626"}}


def write_layer(path, geometries, properties):
    features = [{"type": "Feature", "geometry": geometry, "properties": properties(row)}
                for row, geometry in enumerate(geometries)]
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": CRS, "features": features}))
    return path


def districts(path):
    """29 polygons, then a multipolygon."""
    def square(row):
        x = 500000 + 100 * row
        return [[[x, 0], [x + 100, 0], [x + 100, 100], [x, 100], [x, 0]]]

    shapes = [{"type": "Polygon", "coordinates": square(row)} for row in range(29)]
    shapes.append({"type": "MultiPolygon", "coordinates": [square(29), square(31)]})
    return write_layer(path, shapes, lambda row: {"cases": row % 5, "people": 100 + row})


def points(path, properties=lambda row: {"n": row}, kind="Point"):
    """20 points, or 20 multipoints of two."""
    def place(row):
        return [500000 + 10 * row, row * row % 70]

    return write_layer(path, [{"type": kind, "coordinates": place(row) if kind == "Point" else
                               [place(row), place(row + 20)]} for row in range(20)], properties)


def sizes(source):
    """The number of rows in each layer of a file or database, but for the table of styles."""
    dataset = gdal.OpenEx(str(source), gdal.OF_VECTOR)
    layers = map(dataset.GetLayer, range(dataset.GetLayerCount()))
    return {layer.GetName(): layer.GetFeatureCount() for layer in layers if layer.GetName() != "layer_styles"}

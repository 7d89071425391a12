"""Converts DRC results from KLayout's or Calibre's format to the JSON that OpenROAD's marker browser loads."""
import os

import pya

from request import Failure, explain, write_json


def rule_name(category):
    """Its path through the categories, in which KLayout quotes each name that holds a dot."""
    return category.path().replace("'", "")


def figures(value):
    """A marker's value as pairs of a kind and its points."""
    if value.is_box():
        return [("box", [value.box().p1, value.box().p2])]
    if value.is_edge() or value.is_edge_pair():
        edges = [value.edge()] if value.is_edge() else [value.edge_pair().first, value.edge_pair().second]
        return [("line", [edge.p1, edge.p2]) for edge in edges]
    if value.is_polygon() or value.is_path():
        points = list((value.polygon() if value.is_polygon() else value.path().polygon()).each_point_hull())
        return [("polygon", points + points[:1])]
    return []


def placements(database, cell_id):
    """Where a cell lies in the top one. A hierarchical check gives markers in their own cell's coordinates."""
    references = list(database.cell_by_id(cell_id).each_reference())
    found = [outer * each.trans for each in references for outer in placements(database, each.parent_cell_id)]
    return found or [pya.DCplxTrans()]


def coordinates(point):
    return {"x": round(point.x, 6), "y": round(point.y, 6)}


def violations(database, item):
    values = list(item.each_value())
    for placement in placements(database, item.cell_id()):
        shapes = [
            {"type": kind, "points": [coordinates(placement * point) for point in points]}
            for value in values
            for kind, points in figures(value)
        ]
        yield {
            "visited": item.is_visited(),
            "visible": True,
            "waived": "waived" in item.tags_str.split(","),
            "comment": ", ".join(value.to_s() for value in values if not figures(value)),
            "shape": shapes,
        }


def categories(path):
    database = pya.ReportDatabase("")
    try:
        database.load(path)
    except RuntimeError as error:
        raise Failure(explain(error, path)) from error
    found = {}
    for item in database.each_item():
        category = database.category_by_id(item.category_id())
        name = rule_name(category)
        entry = found.setdefault(name, {"description": category.description, "source": path, "violations": []})
        entry["violations"].extend(violations(database, item))
    return found


def run(request):
    groups = {os.path.basename(path): {"source": path, "category": categories(path)} for path in request["databases"]}
    write_json(request["output"], groups)

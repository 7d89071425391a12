"""Runs one deck, and counts its violations by rule. The counts are written only if the deck ran to its end."""
import os
import re
import sys

sys.dont_write_bytecode = True
sys.path.insert(0, os.path.dirname(__file__))

import pya

import layouts
from request import Failure, explain, plain_text, serve, write_json


def checked_top(path, name):
    """Every rule would pass where there is nothing to check."""
    layout = layouts.read(path)
    top = layouts.top_cell(layout, path, name)
    if top.bbox().empty():
        raise Failure(f"{path}: the cell {top.name} is empty")
    held = (layout.cell(index) for index in top.called_cells())
    return top.name, sorted(cell.name for cell in held if cell.is_ghost_cell())


def rules_of(markers):
    """By name. A deck may give a rule's name several categories, and categories may hold others."""
    rules = {}

    def visit(category, prefix):
        name = prefix + category.name()
        rule = rules.setdefault(name, {"name": name, "description": category.description, "count": 0})
        rule["count"] += sum(1 for _ in markers.each_item_per_category(category.rdb_id()))
        for inner in category.each_sub_category():
            visit(inner, f"{name}.")

    for category in markers.each_category():
        visit(category, "")
    return list(rules.values())


def check(request):
    top, missing = checked_top(request["layout"], request["top"])
    values = {
        "input": os.path.abspath(request["layout"]),
        "report": os.path.abspath(request["markers"]),
        "topcell": top,
        "threads": threads,  # noqa: F821
    }
    for name, text in request["parameters"]:
        value = re.sub(f"<({'|'.join(values)})>", lambda match: values[match[1]], text)
        pya.Interpreter.ruby_interpreter().define_variable(name, value)
    try:
        pya.Macro(plain_text(request["deck"])).run()
    except RuntimeError as error:
        raise Failure(explain(error, request["deck"])) from error
    if not os.path.exists(request["markers"]):
        raise Failure(f"{request['deck']}: the deck wrote no report. Its parameters must pass <report> to it.")

    markers = pya.ReportDatabase("")
    markers.load(request["markers"])
    # These hold absolute paths.
    markers.generator = markers.original_file = ""
    markers.save(request["markers"])
    write_json(request["report"], {"missing": missing, "rules": rules_of(markers)})


serve(check, request)  # noqa: F821

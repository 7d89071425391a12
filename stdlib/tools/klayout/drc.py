"""Runs one deck, and counts its violations by rule. The counts are written only if the deck ran to its end."""
import __main__
import os
import re
from collections import Counter

import pya

import layouts
from markers import rule_name
from request import Failure, explain, plain_text, write_json


def checked_top(path, name):
    """Every rule would pass where there is nothing to check."""
    layout = layouts.read(path)
    top = layouts.top_cell(layout, path, name)
    if top.bbox().empty():
        raise Failure(f"{path}: the cell {top.name} is empty")
    held = (layout.cell(index) for index in top.called_cells())
    return top.name, sorted(cell.name for cell in held if cell.is_ghost_cell())


def rules_of(markers):
    """By name, since a deck may give a rule several categories."""
    rules = {}

    def rule_of(category):
        name = rule_name(category)
        return rules.setdefault(name, {"name": name, "description": category.description, "count": 0})

    for category in markers.each_category():
        rule_of(category)
    for category_id, count in Counter(item.category_id() for item in markers.each_item()).items():
        rule_of(markers.category_by_id(category_id))["count"] += count
    return list(rules.values())


def deck_error(error, path):
    """Ruby's message as `file:line: cause`, without its backtrace and the insides of its objects."""
    cause, _, trace = str(error).partition(" in Executable::")
    cause = re.sub(r"#<([\w:]+?):0x.*>", r"\1", cause)
    line = re.search(rf"{re.escape(os.path.splitext(path)[1])}:(\d+):in ", trace)
    with open(plain_text(path), encoding="utf-8", errors="replace") as file:
        head, is_xml, _ = file.read().partition("<text>")
    skipped = head.count("\n") if is_xml else 0
    return explain(cause, f"{path}:{int(line[1]) + skipped}" if line else path)


def run_deck(path):
    """KLayout writes a report and succeeds even when a deck leaves halfway, so a last line tells that it did not."""
    ruby = pya.Interpreter.ruby_interpreter()
    try:
        macro = pya.Macro(plain_text(path))
        macro.text = re.split(r"(?m)^__END__$", macro.text)[0] + "\n$sc_deck_finished = true\n"
        macro.run()
    except RuntimeError as error:
        raise Failure(deck_error(error, path)) from error
    if not ruby.eval_expr("$sc_deck_finished"):
        raise Failure(f"{path}: the deck stopped before its end, so some rules may not have been checked")


def run(request):
    top, missing = checked_top(request["layout"], request["top"])
    values = {
        "input": os.path.abspath(request["layout"]),
        "report": os.path.abspath(request["markers"]),
        "topcell": top,
        "threads": __main__.threads,
    }
    for name, text in request["parameters"]:
        value = re.sub(f"<({'|'.join(values)})>", lambda match: values[match[1]], text)
        pya.Interpreter.ruby_interpreter().define_variable(name, value)
    run_deck(request["deck"])
    if not os.path.exists(request["markers"]):
        raise Failure(f"{request['deck']}: the deck wrote no report. Its parameters must pass <report> to it.")

    markers = pya.ReportDatabase("")
    markers.load(request["markers"])
    # These hold absolute paths.
    markers.generator = markers.original_file = ""
    markers.save(request["markers"])
    rules = rules_of(markers)
    if not rules:
        raise Failure(f"{request['deck']}: the deck checked no rule")
    write_json(request["report"], {"missing": missing, "rules": rules})

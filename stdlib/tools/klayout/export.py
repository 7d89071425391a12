"""Makes one stream of a DEF and the layouts of its cells."""
import gzip
import re

import pya

import layouts
from cells import Copier
from request import Failure, plain_text, write_json


def statements(path):
    """The DEF's statements as lists of words, up to the end of its components."""
    with (gzip.open if path.endswith(".gz") else open)(plain_text(path), "rt", encoding="utf-8", errors="replace") as file:
        words = []
        for line in file:
            for word in re.sub(r"(^|\s)#.*", "", line).split():
                words.append(word)
                if words == ["END", "COMPONENTS"]:
                    return
                if word == ";" or (len(words) == 2 and words[0] == "END"):
                    yield words
                    words = []


def survey(path):
    """The DEF's grid in microns, and the components that KLayout would drop without a word for want of a place."""
    grid, unplaced, is_inside = 0.001, [], False
    for words in statements(path):
        if words[:3] == ["UNITS", "DISTANCE", "MICRONS"] and words[3].isdigit() and int(words[3]) > 0:
            grid = 1 / int(words[3])
        elif is_inside and not {"PLACED", "FIXED", "COVER"} & set(words[3:]):
            unplaced.extend(words[1:2])
        is_inside = is_inside or words[0] == "COMPONENTS"
    return grid, unplaced


def definitions(libraries):
    """The cells by name. A macro's own file wins over a copy inside another macro; otherwise the first does."""
    found = {}
    for library in libraries:
        for cell in library.top_cells():
            if not cell.is_empty():
                found.setdefault(cell.name, cell)
    for library in libraries:
        for cell in library.each_cell():
            if not cell.is_empty():
                found.setdefault(cell.name, cell)
    return found


def run(request):
    path = request["layout"]
    libraries = [layouts.read(stream) for stream in request["streams"]]
    grid, unplaced = survey(path)
    options = layouts.def_options(request, layouts.LEFT_EMPTY)
    config = options.lefdef_config
    if not request.get("technology"):
        config.dbu = min(config.dbu, grid, *(library.dbu for library in libraries))
    # KLayout would invent a number for each layer that has none. This way it logs them, for the driver to find.
    config.create_other_layers = False
    config.produce_blockages = config.produce_placement_blockages = config.produce_regions = False
    design = layouts.read(path, options)
    if unplaced:
        raise Failure(f"{path}: {len(unplaced)} of its components have no place, such as {unplaced[0]}")
    if not design.has_cell(request["top"]):
        found = ", ".join(cell.name for cell in design.top_cells()) or "missing"
        raise Failure(f"{path}: its DESIGN is {found}, not {request['top']}. Set option.entrypoint if that is right.")

    result = pya.Layout()
    result.dbu = design.dbu
    defined = definitions(libraries)
    top = result.create_cell(request["top"])
    Copier(result, lambda cell: defined.get(cell.name, cell)).fill(top, design.cell(request["top"]))
    missing = [cell for cell in result.each_cell() if cell.is_ghost_cell()]
    layouts.write(top, request["output"])
    write_json(request["report"], {"missing": sorted(cell.name for cell in missing), "area": top.dbbox().area()})

"""Reads and writes DEF, GDS and OASIS."""
import pya

from request import Failure, explain, joined_text, plain_text

FROM_LEF, LEFT_EMPTY = 1, 2


def is_def(path):
    return path.lower().endswith((".def", ".def.gz"))


def read(path, options=None):
    layout = pya.Layout()
    try:
        layout.read(plain_text(path) if is_def(path) else path, options or pya.LoadLayoutOptions())
    except RuntimeError as error:
        raise Failure(explain(error, path)) from error
    return layout


def def_options(request, cells):
    """How to read a DEF with the request's `lefs`, `technology` and `map`. `cells` is FROM_LEF or LEFT_EMPTY."""
    technology = pya.Technology()
    if request.get("technology"):
        try:
            technology.load(plain_text(request["technology"]))
        except RuntimeError as error:
            raise Failure(explain(error, request["technology"])) from error
    options = technology.load_layout_options.dup()
    config = options.lefdef_config
    config.dbu = technology.dbu
    # Only files that the request names are read, whatever the technology file says.
    config.lef_files = [plain_text(path) for path in request.get("lefs", [])]
    maps = request.get("map") or []
    config.map_file = joined_text([maps] if isinstance(maps, str) else maps) if maps else ""
    config.macro_layout_files = []
    config.read_lef_with_def = False
    config.macro_resolution_mode = cells
    config.via_cellname_prefix = "VIA_"
    config.produce_fills = True
    return options


def top_cell(layout, path, name=None):
    """The cell of that name, or else the only one that no other holds."""
    if name and layout.has_cell(name):
        return layout.cell(name)
    tops = layout.top_cells()
    if len(tops) == 1:
        return tops[0]
    names = ", ".join(sorted(cell.name for cell in tops)[:8]) or "none"
    raise Failure(f"{path} has no cell {name}. Set option.entrypoint to one of its top cells: {names}")


def write(cell, path):
    """Writes a cell with all that it holds. The same layout gives the same bytes."""
    options = pya.SaveLayoutOptions()
    options.set_format_from_filename(path)
    options.gds2_write_timestamps = False
    options.write_context_info = False
    options.select_cell(cell.cell_index())
    cell.layout().write(path, options)

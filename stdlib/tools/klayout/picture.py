"""Draws a layout in the PDK's colours, without a display."""
import pya

import layouts
from request import Failure, plain_text

LOOK = {"background-color": "#181818", "grid-visible": "false", "text-visible": "false", "inst-visible": "false"}
MAX_PIXELS = 16384


def hide(view, names):
    """A layer is named by its numbers, as in 81/4, or by the first word of its name in the display file."""
    for layer in view.each_layer():
        known_as = {f"{layer.source_layer}/{layer.source_datatype}", layer.name, layer.source_name}
        if (known_as | set(layer.name.split()[:1] + layer.source_name.split()[:1])) & set(names):
            layer.visible = False


def load(view, request):
    path = request["layout"]
    layout = layouts.read(path, layouts.def_options(request, layouts.FROM_LEF) if layouts.is_def(path) else None)
    top = layouts.top_cell(layout, path, request.get("top"))
    index = view.show_layout(layout, False)
    view.cellview(index).cell = top
    if request.get("display"):
        view.load_layer_props(plain_text(request["display"]), True)
    hide(view, request.get("hide", []))
    view.max_hier()
    view.zoom_fit()
    return top


def save(view, box, picture):
    """With `tiles`, `path` has {x} and {y} in it, counted from the lower left, and the size is that of one tile."""
    columns, rows = picture.get("tiles", [1, 1])
    margin = picture.get("margin", 0.02 * max(box.width(), box.height()))
    box = box.enlarged(margin, margin)
    across, up = box.width() / columns, box.height() / rows
    width = picture.get("width", 1024)
    height = picture.get("height") or min(max(round(width * up / across), 1), 4 * width, MAX_PIXELS)
    # The tiles must join, so the area takes the pictures' shape.
    pixel = max(across / width, up / height)
    across, up = pixel * width, pixel * height
    left, bottom = box.center().x - across * columns / 2, box.center().y - up * rows / 2
    for x in range(columns):
        for y in range(rows):
            tile = pya.DBox(0, 0, across, up).moved(left + x * across, bottom + y * up)
            pixels = view.get_pixels_with_options(
                width, height, picture.get("linewidth", 0), picture.get("oversampling", 1), 0, tile
            )
            path = picture["path"].format(x=x, y=y) if "tiles" in picture else picture["path"]
            with open(path, "wb") as file:
                file.write(pixels.to_png_data())


def run(request):
    view = pya.LayoutView()
    for name, value in LOOK.items():
        view.set_config(name, value)
    box = load(view, request).dbbox()
    if box.empty() or box.area() == 0:
        raise Failure(f"{request['layout']} has nothing to draw")
    save(view, box, request["picture"])

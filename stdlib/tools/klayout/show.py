"""Opens a layout in a window, or with `picture` in the request, draws it. `sc show` runs this."""
import os
import sys

sys.dont_write_bytecode = True
sys.path.insert(0, os.path.dirname(__file__))

import pya

import picture
from request import serve


def show(request):
    if "picture" in request:
        picture.run(request)
        return
    window = pya.Application.instance().main_window()
    view = window.view(window.create_view())
    picture.load(view, request)
    if request.get("markers"):
        markers = view.create_rdb("markers")
        view.rdb(markers).load(request["markers"])
        view.show_rdb(markers, view.active_cellview().index())


serve(show, request)  # noqa: F821

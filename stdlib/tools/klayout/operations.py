"""Applies a list of operations to a stream. The driver has checked their form."""
import pya

import layouts
from cells import Copier
from request import Failure, write_json


class Editor:
    """Each public method is an operation."""

    def __init__(self, path, name):
        source = layouts.read(path)
        top = layouts.top_cell(source, path, name)
        # A copy leaves out the cells that the top one doesn't use.
        self.layout = pya.Layout()
        self.layout.dbu = source.dbu
        self.top = Copier(self.layout).copy(top)

    def _cell(self, name):
        if not self.layout.has_cell(name):
            raise Failure(f"the layout has no cell {name}")
        return self.layout.cell(name)

    def _unused(self, name):
        if self.layout.has_cell(name):
            raise Failure(f"the layout already has a cell {name}")
        return name

    def _layer(self, numbers):
        return self.layout.layer(pya.LayerInfo.from_string(numbers))

    @staticmethod
    def _only_top(source, path):
        tops = source.top_cells()
        if len(tops) != 1:
            raise Failure(f"{path} has {len(tops)} top cells, where one is needed")
        return tops[0]

    def merge(self, path):
        source = layouts.read(path)
        Copier(self.layout).fill(self.top, self._only_top(source, path))

    def add(self, path):
        source = layouts.read(path)
        copier = Copier(self.layout)
        # The top cell can't be shared with a namesake, since it would then hold itself.
        del copier.namesakes[self.top.name]
        self.top.insert(pya.CellInstArray(copier.copy(self._only_top(source, path)).cell_index(), pya.Trans()))

    def rotate(self, degrees="90"):
        turn = pya.Trans(int(degrees) // 90, False, 0, 0)
        box = self.top.bbox()
        self.top.transform(pya.Trans(box.p1 - box.transformed(turn).p1) * turn)

    def rename(self, name):
        self.rename_cell(self.top.name, name)

    def rename_cell(self, old, new):
        if old != new:
            self._cell(old).name = self._unused(new)

    def add_top(self, name):
        inner, self.top = self.top, self.layout.create_cell(self._unused(name))
        self.top.insert(pya.CellInstArray(inner.cell_index(), pya.Trans()))

    def swap(self, old, new):
        old, new = self._cell(old), self._cell(new)
        if old.cell_index() in [new.cell_index(), *new.called_cells()]:
            raise Failure(f"{new.name} holds {old.name}, so it can't take its place")
        for index in list(old.each_parent_cell()):
            for instance in list(self.layout.cell(index).each_inst()):
                if instance.cell_index == old.cell_index():
                    instance.cell_index = new.cell_index()

    def outline(self, layer):
        self.top.shapes(self._layer(layer)).insert(self.top.bbox())

    def flatten(self):
        self.top.flatten(True)

    def delete_layers(self, *layers):
        for layer in layers:
            self.layout.clear_layer(self._layer(layer))

    def merge_shapes(self, *layers):
        for layer in [self._layer(each) for each in layers] or self.layout.layer_indexes():
            for cell in self.layout.each_cell():
                shapes = cell.shapes(layer)
                merged, texts = pya.Region(), pya.Texts()
                merged.insert(shapes)
                texts.insert(shapes)
                merged.remove_properties()
                merged.merge()
                shapes.clear()
                shapes.insert(merged)
                shapes.insert(texts)

    def convert_property(self, layer, number, to=None):
        labels = []
        shapes = self.top.begin_shapes_rec(self._layer(layer))
        while not shapes.at_end():
            value = shapes.shape().property(int(number))
            if value is not None:
                centre = shapes.trans() * shapes.shape().bbox().center()
                labels.append(pya.Text(str(value), centre.x, centre.y))
            shapes.next()
        if not labels:
            raise Failure(f"no shape on {layer} has the property {number}")
        for label in labels:
            self.top.shapes(self._layer(to or layer)).insert(label)

    def write(self, path):
        layouts.write(self.top, path)


def run(request):
    editor = Editor(request["layout"], request["top"])
    for operation in request["operations"]:
        try:
            getattr(editor, operation["name"])(*operation["values"])
        except Failure as error:
            raise Failure(f"operation \"{operation['text']}\": {error}") from error
    editor.write(request["output"])
    write_json(request["report"], {"area": editor.top.dbbox().area()})

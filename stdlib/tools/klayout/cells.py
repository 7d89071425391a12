"""Copies cells between layouts. Cells that agree in name and content are kept once; others get a suffix."""
import pya

from request import Failure


def _content(cell):
    layout = cell.layout()
    shapes = [(layer, shape.to_s()) for layer in layout.layer_indexes() for shape in cell.shapes(layer).each()]
    return sorted(shapes), sorted(str(instance.cell_inst) for instance in cell.each_inst())


class Copier:
    """`defined` gives, for a cell that a source only refers to, the cell to take in its place."""

    def __init__(self, target, defined=lambda cell: cell):
        self.target = target
        self.defined = defined
        self.copies = {}
        self.namesakes = {cell.name: [cell] for cell in target.each_cell()}

    def scale(self, source):
        ratio = source.dbu / self.target.dbu
        if abs(ratio - round(ratio)) > 1e-6 * ratio:
            raise Failure(
                f"a layout on a grid of {source.dbu:g} um would be rounded to fit one of {self.target.dbu:g} um"
            )
        return round(ratio)

    def fill(self, cell, source):
        """Adds the shapes and instances of `source` to `cell`."""
        scale = self.scale(source.layout())
        cell.copy_shapes(source)
        for instance in source.each_inst():
            array = instance.cell_inst.dup()
            array.cell_index = self.copy(instance.cell).cell_index()
            properties = source.layout().properties(instance.prop_id) if instance.prop_id else None
            placed = cell.insert(array, self.target.properties_id(properties)) if properties else cell.insert(array)
            if scale != 1:
                placed.transform_into(pya.ICplxTrans(float(scale)))

    def copy(self, source):
        if source.is_ghost_cell():
            source = self.defined(source)
        key = (source.layout(), source.cell_index())
        if key not in self.copies:
            self.copies[key] = self._add(source)
        return self.copies[key]

    def _add(self, source):
        cell = self.target.create_cell(source.name)
        self.fill(cell, source)
        cell.ghost_cell = source.is_ghost_cell()
        namesakes = self.namesakes.setdefault(source.name, [])
        if namesakes:
            content = _content(cell)
            for other in namesakes:
                if cell.is_ghost_cell() or _content(other) == content:
                    self.target.delete_cell(cell.cell_index())
                    return other
                if other.is_ghost_cell():
                    self.target.delete_cell(cell.cell_index())
                    other.ghost_cell = False
                    self.fill(other, source)
                    return other
        namesakes.append(cell)
        return cell

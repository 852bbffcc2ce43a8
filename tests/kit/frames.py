"""Small buildings for the tests of the derived loads."""

from dataclasses import fields, replace
from itertools import product

import numpy as np
import shapely
from shapely import box

from kit.codes import factors_of
from kit.elements import column, footing, slab
from loadpath.forces import forces_of
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.elements import Tier
from loadpath.geometry.model import Model
from loadpath.project.read import read_project

LOADS = {"dead_kPa": 1.5, "live_kPa": 3.0}


def flat_slabs(bays=(2, 2), storeys=1, span=6.0, footings=True, thickness=0.2):
    """Slabs S1, S2... flush with 400 mm columns C<storey>-<i><j>, 3 m high, on pads F<i><j>."""
    grid = list(product(range(bays[0] + 1), range(bays[1] + 1)))
    name = "{}{}" if max(bays) < 10 else "{}.{}"
    elements = [footing("F" + name.format(i, j), i * span, j * span) for i, j in grid if footings]
    for n in range(1, storeys + 1):
        plan = box(-0.2, -0.2, bays[0] * span + 0.2, bays[1] * span + 0.2)
        elements.append(slab(f"S{n}", plan, top=3.0 * n, thickness=thickness))
        z = (3.0 * n - 3, 3.0 * n)
        elements += [column(f"C{n}-" + name.format(i, j), i * span, j * span, z=z) for i, j in grid]
    return elements


class Derived:
    """The loads of some elements, asked for by id."""

    def __init__(self, elements, project=None, **model):
        self.structure = assemble(Model(tuple(elements), **model))
        self.project = read_project({"slab": LOADS, **(project or {})})
        self.loads, self.findings = forces_of(self.structure, self.project)
        self._by_id = {element.id: element for element in self.structure.model.elements}

    def __getitem__(self, id):
        return self._by_id[id]

    def with_table(self, path):
        return forces_of(self.structure, self.project, path)[0]

    def joint(self, id, code="EC2"):
        return self.loads.at_joint(next(j for j in self.structure.joints if j.column.id == id), factors_of(code))

    def footing(self, id, code="GB50007"):
        return self.loads.on_footing(self[id], factors_of(code))

    def service(self, id):
        """G + Q at the joint of a column."""
        return self.joint(id).of("sls")[0]

    def on_footing_kN(self, id):
        return sum(load.actions.of("sls")[0].N_kN for load in self.footing(id))

    def on_all_footings_kN(self):
        return sum(self.on_footing_kN(e.id) for e in self.structure.model.elements if e.kind == "footing")

    def table(self, title):
        table = next(table for table in self.findings.tables if table.title == title)
        return [dict(zip(table.headings, row, strict=True)) for row in table.rows]


def said(actions, kind):
    """The words of the doubts of one kind that these forces rest on."""
    return " ".join(str(doubt) for doubt in actions.provenance.doubts if doubt.kind == kind)


def turn(degrees, mirrored=False):
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return np.array([[c, -s], [s, c]]) @ np.diag([1, -1 if mirrored else 1])


def placed(part, matrix, shift=(0.0, 0.0)):
    """An element, finish or tier turned by `matrix` and moved, with its outlines drawn the other way round."""
    changes = {}
    for field in fields(part):
        value = getattr(part, field.name)
        if isinstance(value, shapely.Geometry):
            moved = shapely.transform(value, lambda points: points @ matrix.T + shift)
            changes[field.name] = moved if field.name == "axis" else shapely.reverse(moved)
        elif isinstance(value, tuple) and value and isinstance(value[0], Tier):
            changes[field.name] = tuple(placed(tier, matrix, shift) for tier in value)
        elif field.name in ("slope", "lean") and any(value):
            changes[field.name] = tuple(matrix @ value)
    return replace(part, **changes)

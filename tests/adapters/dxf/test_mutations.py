"""A drawing that is damaged at random ends in a model or in a refusal. LOADPATH_MUTANTS sets the number of seeds."""

import io
import math
import os
import random

import pytest

from kit.drawings import corners, drawing, floor, line, lines, ring, text
from loadpath.adapters.dxf.source import open_dxf
from loadpath.checks.errors import InputError
from loadpath.drawings import read
from loadpath.geometry.assembly.assemble import assemble
from loadpath.project.schema import Project

VALUES = [
    *b"0 -1 1 3 6 0.4 1e-9 1e9 -1e11 1e308 nan inf 32767 x Slab Column Opening Wall INSERT B".split(),
    b"",
    b"\xff\xfe",
]
STACKED = {"plans": [{"name": "A", "at": [30, 0], "level_m": -2}, {"name": "B", "at": [0, 0], "level_m": 3}]}


@pytest.fixture(scope="module")
def original():
    doc, space = drawing()
    floor(space)
    floor(space, x0=30, slab=None, footing="Footing")
    lines(doc.blocks.new("B"), "0", corners(0, 0, 0.4))
    space.add_blockref("B", (3, 9), dxfattribs={"layer": "Column", "xscale": -1, "rotation": 30}).add_attrib("M", "C9")
    space.add_circle((9, 9), 0.25, {"layer": "Column"})
    space.add_solid(corners(9, 6, 0.4), {"layer": "Column"})
    space.add_hatch(dxfattribs={"layer": "Opening"}).paths.add_polyline_path([(8, 2, 0.5), (10, 2, 0), (10, 4, 0)])
    space.add_spline([(2, 7), (3, 7), (3, 8), (2, 7)], dxfattribs={"layer": "Opening"})
    space.add_arc((4, 11), 0.5, 0, 350, dxfattribs={"layer": "Opening"})
    ring(space, "Wall", [(1, 1), (4, 1), (4, 1.2), (1.2, 1.2), (1.2, 4), (1, 4)])
    ring(space, "Drop", corners(6, 6, 2))
    for y in (11.85, 12.15):
        line(space, "Beam", (0.2, y), (5.8, y))
    text(space, "B1 300x600", 2, 12.3)
    text(space, "h=350", 6.5, 6.5)
    space.add_mtext("SLAB\\Ph=220", {"insert": (3, 5), "char_height": 0.2})
    doc.write(stream := io.StringIO())
    return stream.getvalue().encode().split(b"\n")


def mutated(rows, rng):
    rows = list(rows)
    first, last = rows.index(b"BLOCKS"), rows.index(b"OBJECTS")
    for _ in range(rng.choice((1, 2, 8))):
        # Mostly a value, on an odd row, among the entities: damage elsewhere seldom reaches our own code.
        i = rng.randrange(first, last - 40) if rng.random() < 0.9 else rng.randrange(len(rows) - 2)
        way = rng.random()
        if way < 0.75:
            numbers = [j for j in range(i | 1, min(i + 40, len(rows)), 2) if b"." in rows[j]]
            rows[rng.choice(numbers) if numbers and way < 0.5 else i | 1] = rng.choice(
                VALUES[: 10 if way < 0.4 else None]
            )
        elif way < 0.9:
            del rows[i : i + rng.choice((1, 2, 2, 2, 20))]
        else:
            rows[i:i] = rows[i : i + rng.choice((2, 40))]
    return b"\n".join(rows)


@pytest.mark.parametrize("seed", range(int(os.environ.get("LOADPATH_MUTANTS", "40"))))
def test_a_mutant_gives_a_model_or_a_refusal(original, tmp_path, seed):
    (path := tmp_path / "mutant.dxf").write_bytes(mutated(original, random.Random(seed)))
    try:
        model, _ = read(open_dxf(path), Project.model_validate({"dxf": STACKED if seed % 2 else {}}))
    except InputError as refusal:
        assert refusal.file and refusal.remedy
        return
    ids = [item.id for item in (*model.elements, *model.skipped)]
    assert len(ids) == len(set(ids))
    assert all(e.plan.is_valid and e.plan.area > 0 and 0 < e.height < math.inf for e in model.elements)
    "".join([*model.notes, *(e.name + e.layer for e in model.elements)]).encode()
    assemble(model)

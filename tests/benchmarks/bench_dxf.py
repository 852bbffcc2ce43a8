"""CPU time to read stacked DXF plans, against the time that ezdxf takes to load the same file."""

import tempfile
import time
from pathlib import Path

import ezdxf

from loadpath.adapters.dxf.source import open_dxf
from loadpath.drawings import read
from loadpath.project.schema import Project


def draw(path, bays):
    """Two plans in millimetres. Columns are loose lines with a mark each, the slowest way to draw them."""
    doc = ezdxf.new(units=ezdxf.units.MM)
    space, side = doc.modelspace(), 6000 * bays
    for x0 in (0, 2 * side):
        corners = [(x0 - 500, -500), (x0 + side + 500, -500), (x0 + side + 500, side + 500), (x0 - 500, side + 500)]
        space.add_lwpolyline(corners, close=True, dxfattribs={"layer": "Slab"})
        for x, y in ((x0 + 6000 * i, 6000 * j) for i in range(bays + 1) for j in range(bays + 1)):
            square = [(x - 200, y - 200), (x + 200, y - 200), (x + 200, y + 200), (x - 200, y + 200)]
            for i in range(4):
                space.add_line(square[i - 1], square[i], dxfattribs={"layer": "Column"})
            space.add_text("C1", height=200, dxfattribs={"insert": (x + 300, y + 300)})
    doc.saveas(path)
    plans = [{"name": "A", "at": [0, 0], "level_m": 3}, {"name": "B", "at": [2 * side, 0], "level_m": 6}]
    return Project.model_validate({"dxf": {"plans": plans}})


def main():
    for bays in (10, 40):
        with tempfile.TemporaryDirectory() as folder:
            project = draw(path := Path(folder) / "plans.dxf", bays)
            start = time.process_time()
            source = open_dxf(path)
            loaded = time.process_time()
            model, _ = read(source, project)
            load, rest = loaded - start, time.process_time() - loaded
        print(f"{len(model.elements)} elements: load {load:.2f} s, read {rest:.2f} s, ratio {rest / load:.1f}")


if __name__ == "__main__":
    main()

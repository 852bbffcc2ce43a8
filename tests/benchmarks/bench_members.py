"""CPU time of the axial and shear checks for each column of a flat-slab building. The target is a few ms."""

import sys
import time
from pathlib import Path

from shapely import box

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from kit.elements import column, slab
from loadpath.geometry.model import Model
from loadpath.project.read import read_project
from loadpath.run import evaluate, job_of
from loadpath.sources import Opened

GRID, STOREYS = range(0, 60, 6), range(0, 30, 3)

if __name__ == "__main__":
    slabs = [slab(f"S{z}", box(-1, -1, 55, 55), z + 3) for z in STOREYS]
    columns = [column(f"C{x},{y},{z}", x, y, (0.6, 0.6), (z, z + 3)) for z in STOREYS for x in GRID for y in GRID]
    ticks = []

    def progress(task, done, total):
        if task == "Checking columns":
            ticks.append(time.process_time())

    opened = Opened("model.ifc", "ifc", None, Model((*slabs, *columns)))
    evaluate(job_of(opened, read_project({"codes": {"punching": []}})), progress)
    print(f"{len(ticks)} columns: {1000 * (ticks[-1] - ticks[0]) / (len(ticks) - 1):.2f} ms each")

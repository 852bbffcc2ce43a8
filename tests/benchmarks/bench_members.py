"""CPU time of the member step for each column of a flat-slab building. The target is under 1 ms."""

import sys
import time
from pathlib import Path

from shapely import box

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from kit.elements import column, slab
from loadpath.checks.context import Context
from loadpath.checks.findings import no_progress
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.model import Model
from loadpath.project.inputs import settings_of
from loadpath.project.read import read_project
from loadpath.steps.loads import derive
from loadpath.steps.members import step as members

GRID, STOREYS = range(0, 60, 6), range(0, 30, 3)

if __name__ == "__main__":
    slabs = [slab(f"S{z}", box(-1, -1, 55, 55), z + 3) for z in STOREYS]
    columns = [column(f"C{x},{y},{z}", x, y, (0.6, 0.6), (z, z + 3)) for z in STOREYS for x in GRID for y in GRID]
    structure, project = assemble(Model((*slabs, *columns))), read_project(None)
    loads, _ = derive(structure, project, no_progress)
    start = time.process_time()
    results = members.run(Context(structure, settings_of(project), loads, project=project)).results
    print(f"{len(results)} columns: {1000 * (time.process_time() - start) / len(results):.2f} ms each")

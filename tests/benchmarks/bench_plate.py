"""The plate analysis beside scikit-fem and Pynite, and the takedown of ever taller towers.

Run it from the checkout: python tests/benchmarks/bench_plate.py (pip install scikit-fem PyNiteFEA).
Each program gets the coarsest of a series of meshes that puts all reactions of an 18 x 18 m plate on 16 pinned
points within 1 % of 63.3, 155.2 and 436.2 kN. Times are CPU seconds, with meshing.
"""

import importlib.util
import sys
import time
from pathlib import Path

import numpy as np
from shapely import Point, box

sys.path.insert(0, str(Path(__file__).parents[1]))

from kit.frames import LOADS, flat_slabs
from kit.plates import analyse
from kit.shared import SHARED
from loadpath.checks.analysis.gravity_cases import DEAD
from loadpath.checks.analysis.plate.elements import POISSON, plate_rigidity
from loadpath.checks.analysis.plate.layout import ColumnSupport, Layout, Panel, Patch
from loadpath.forces import forces_of
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.model import Model
from loadpath.project.read import read_project
from loadpath.run import prepare

E, THICKNESS, LOAD = 30e6, 0.22, 10.0
D = plate_rigidity(E, THICKNESS)
PINS = [(x, y) for x in range(0, 19, 6) for y in range(0, 19, 6)]
EXPECTED = np.array([(63.3, 155.2, 436.2)[(0 < x < 18) + (0 < y < 18)] for x, y in PINS])
PER_BAY = (2, 3, 4, 6, 8, 12, 16, 24)


def ours(per_bay):
    outline = box(0, 0, 18, 18)
    columns, load = tuple(ColumnSupport(Point(at)) for at in PINS), Patch(outline, (0, LOAD, 0, 0))
    return analyse(Layout(outline, (Panel(outline, D),), columns, patches=(load,), mesh_m=6 / per_bay)).columns[
        :, 0, DEAD
    ]


def morley(per_bay):
    import skfem
    from skfem.helpers import dd, ddot, trace

    @skfem.BilinearForm
    def bending(u, v, _):
        return D * ((1 - POISSON) * ddot(dd(u), dd(v)) + POISSON * trace(dd(u)) * trace(dd(v)))

    ticks = np.linspace(0, 18, 3 * per_bay + 1)
    mesh = skfem.MeshTri.init_tensor(ticks, ticks)
    basis = skfem.Basis(mesh, skfem.ElementTriMorley(), intorder=2)
    stiffness, load = bending.assemble(basis), skfem.LinearForm(lambda v, _: LOAD * v).assemble(basis)
    held = basis.nodal_dofs[0, [np.argmin(np.hypot(*(mesh.p.T - at).T)) for at in PINS]]
    return (load - stiffness @ skfem.solve(*skfem.condense(stiffness, load, D=held)))[held]


def pynite(per_bay):
    from Pynite import FEModel3D

    model, count = FEModel3D(), 3 * per_bay
    model.add_material("concrete", E, E / 2 / (1 + POISSON), POISSON, 0)
    for i, j in np.ndindex(count + 1, count + 1):
        model.add_node(f"{i},{j}", 6 * i / per_bay, 6 * j / per_bay, 0)
        model.def_support(f"{i},{j}", True, True, i % per_bay == j % per_bay == 0, False, False, True)
    for i, j in np.ndindex(count, count):
        corners = (f"{i},{j}", f"{i + 1},{j}", f"{i + 1},{j + 1}", f"{i},{j + 1}")
        model.add_quad_surface_pressure(model.add_quad(f"Q{i},{j}", *corners, THICKNESS, "concrete"), LOAD)
    model.analyze_linear(check_stability=False)
    return np.abs([model.nodes[f"{x * per_bay // 6},{y * per_bay // 6}"].RxnFZ["Combo 1"] for x, y in PINS])


def timed(work, *arguments, repeats=1):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work(*arguments)
        times.append(time.process_time() - start)
    return min(times), result


def compare():
    base = None
    for name, module, solve in (("loadpath", "scipy", ours), ("Morley", "skfem", morley), ("Pynite", "Pynite", pynite)):
        if importlib.util.find_spec(module) is None:
            print(f"{name}: {module} is not installed")
            continue
        for per_bay in PER_BAY:
            if (error := np.abs(solve(per_bay) / EXPECTED - 1).max()) < 0.01:
                break
        seconds, _ = timed(solve, per_bay, repeats=1 if solve is pynite else 7)
        base = base or seconds
        print(f"{name}: {6 / per_bay:.2f} m mesh, error {error:.2%}, {seconds:.4f} s, {seconds / base:.1f} x loadpath")


def towers():
    project = read_project({"slab": LOADS})
    for storeys in (10, 30, 100):
        structure = assemble(Model(tuple(flat_slabs((9, 9), storeys))))
        seconds, _ = timed(forces_of, structure, project)
        print(f"tower of {len(structure.joints)} joints: {seconds:.2f} s")
    for name in ("hhs_office_flat_slab.ifc", "spanish_frame_rotated.ifc"):
        if (path := SHARED / "models" / name).exists():
            print(f"{name}: {timed(forces_of, prepare(path).structure, project)[0]:.2f} s")


if __name__ == "__main__":
    compare()
    towers()

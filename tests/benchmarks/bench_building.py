"""The model of a whole building beside OpenSeesPy, from the same mesh to the forces in every element.

Run it from the checkout: python tests/benchmarks/bench_building.py (pip install openseespy).
The building is eight flat slabs on 25 columns under its own weight, with about 90,000 freedoms. OpenSees gets the same
nodes, its own triangle with a drilling membrane, the same rigid patches, and MUMPS. Times are CPU seconds.
"""

import os
import sys
import time
from dataclasses import replace
from pathlib import Path

os.environ["OMP_NUM_THREADS"] = "1"
sys.path.insert(0, str(Path(__file__).parents[1]))

import numpy as np

from kit.fem import NU, E, G, model_of
from kit.frames import flat_slabs
from loadpath.checks.analysis.fem.solver import Solver

THICKNESS = 0.2


def ours(mesh, loads):
    mesh = replace(mesh, shells=replace(mesh.shells), bars=replace(mesh.bars))  # without what has been cached
    solution = Solver(mesh).solve(loads)
    solution.shell_forces(np.arange(len(mesh.shells)))
    solution.bar_forces(np.arange(len(mesh.bars)))
    return -solution.displacements[0, :, 2].min()


def opensees(ops, mesh, loads):
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node, point in enumerate(mesh.points.tolist(), 1):
        ops.node(node, *point)
    for node in np.flatnonzero(mesh.fixed[:, 0]).tolist():
        ops.fix(node + 1, *[1] * 6)
    # Every tie of this building has one host. OpenSees takes no chains, so each goes straight to its root.
    roots = np.arange(len(mesh.points))
    roots[mesh.ties.nodes] = mesh.ties.hosts[np.arange(len(mesh.ties)), mesh.ties.weights.argmax(axis=1)]
    for node in mesh.ties.nodes.tolist():
        ops.rigidLink("beam", int(roots[roots[roots[node]]]) + 1, node + 1)
    ops.section("ElasticMembranePlateSection", 1, E, NU, THICKNESS, 0.0)
    for tag, nodes in enumerate((mesh.shells.nodes + 1).tolist(), 1):
        ops.element("ShellDKGT", tag, *nodes, 1)
    bars, count = mesh.bars, len(mesh.shells) + len(mesh.bars)
    for i, tag in enumerate(range(len(mesh.shells) + 1, count + 1)):
        offsets = (bars.ends[i] - mesh.points[bars.nodes[i]]).ravel().tolist()
        ops.geomTransf("Linear", tag, *bars.axes[i, 2].tolist(), "-jntOffset", *offsets)
        EA, _, _, GJ, EIy, EIz = bars.rigidity[i].tolist()
        ops.element(
            "elasticBeamColumn", tag, *(bars.nodes[i] + 1).tolist(), EA / E, E, G, GJ / G, EIy / E, EIz / E, tag
        )
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for node, load in enumerate(loads.tolist(), 1):
        ops.load(node, *load)
    ops.constraints("Transformation")
    ops.numberer("Plain")
    ops.system("Mumps")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    for tag in range(1, count + 1):
        ops.eleForce(tag)
    return -min(ops.nodeDisp(node, 3) for node in range(1, len(mesh.points) + 1))


def timed(work, *arguments):
    start = time.process_time()
    return work(*arguments), time.process_time() - start


if __name__ == "__main__":
    model = model_of(flat_slabs((4, 4), 8, footings=False, thickness=THICKNESS), 0.6).model
    model.forget()
    sag, seconds = timed(ours, model.mesh, model.self_weight())
    print(f"{model.mesh.freedoms:,} freedoms\nloadpath    {seconds:6.2f} s, sag {1000 * sag:.3f} mm")
    try:
        import openseespy.opensees
    except (ImportError, RuntimeError) as error:
        print(f"OpenSeesPy could not be loaded: {error}")
    else:
        their_sag, theirs = timed(opensees, openseespy.opensees, model.mesh, model.self_weight())
        print(f"OpenSeesPy  {theirs:6.2f} s, sag {1000 * their_sag:.3f} mm\n{theirs / seconds:.1f} times faster")

"""An edge joint with an opening under 100 combinations, beside wthisj; and how the punching checks grow with a model.

Run: python tests/benchmarks/bench_perimeter.py (the first part needs `pip install wthisj`). Times are CPU seconds.
"""

import contextlib
import io
import sys
import time
from pathlib import Path

import numpy as np
import shapely
from shapely import box

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from kit.elements import column, slab
from kit.joints import context_of
from loadpath.checks.analysis.forces import Action
from loadpath.checks.codes.aci318.punching import PUNCHING
from loadpath.checks.punching.critical_section import Forces, PunchingCase, SlabData
from loadpath.checks.subjects import check_subjects
from loadpath.geometry.perimeters.free_edges import Plate
from loadpath.geometry.perimeters.support_geometry import support_geometry

INCH, KIP = 0.0254, 4.44822
SIDE, DEPTH, OPENING = 20.0, 8.0, (22.0, 4.0, 16.0, 16.0)  # inches; the opening's corner and size
REPEATS = 20


def forget():
    """Empty every cache, so that no perimeter is reused from one run to the next."""
    for name, module in list(sys.modules.items()):
        if name.startswith(("loadpath.geometry", "loadpath.checks.punching", "loadpath.checks.codes")):
            for value in vars(module).values():
                getattr(value, "cache_clear", lambda: None)()


def timed(function, repeats=1):
    times = []
    for _ in range(repeats):
        forget()
        start = time.process_time()
        value = function()
        times.append(time.process_time() - start)
    return float(np.median(times)), value


def ours(actions):
    half, (x, y, width, depth) = SIDE / 2 * INCH, np.multiply(OPENING, INCH)
    outline = box(-half, -9, 9, 9) - box(x, y, x + width, y + depth)
    geometry = support_geometry(box(-half, -half, half, half), Plate(outline))
    case = PunchingCase(geometry, SlabData(DEPTH * 25.4, 250.0, 30.0), Forces.of(actions, geometry.frame.angle))
    trace = PUNCHING.plain(case)
    return trace.working(trace.governing()[0])["b0_mm"]


def theirs(actions):
    from wthisj import PunchingShearSection

    for action in actions:
        with contextlib.redirect_stdout(io.StringIO()):
            section = PunchingShearSection(SIDE, SIDE, DEPTH, "W")
            section.add_opening(*OPENING)
            moments = np.array([action.Mx_kNm, action.My_kNm]) / KIP / INCH
            section.solve(-action.N_kN / KIP, *moments, verbose=False)
    return section.L * 25.4


def one_joint():
    rows = np.random.default_rng(1).uniform((200, -60, 0), (500, 60, 150), (100, 3))
    actions = [Action(f"ULS{i}", "uls", *row) for i, row in enumerate(rows.tolist())]
    seconds, b0 = timed(lambda: ours(actions), REPEATS)
    print(f"edge joint with an opening, 100 combinations: {seconds * 1000:.2f} ms, b0 = {b0:.0f} mm")
    try:
        theirs(actions[:1])
    except ImportError:
        print("wthisj is not installed")
        return
    other, b0 = timed(lambda: theirs(actions), 3)
    print(f"wthisj, once per combination: {other * 1000:.0f} ms, b0 = {b0:.0f} mm")
    print(f"ratio: {other / seconds:.0f} times faster (target 100)")


def floor_of(count):
    """One floor on a 6 m grid, with an opening beside every seventh column and 20 combinations on each."""
    rng, across = np.random.default_rng(count), round(count**0.5)
    places = [(6.0 * (i % across), 6.0 * (i // across)) for i in range(count)]
    holes = [box(x + 0.6, y + 0.1, x + 1.1, y + 0.6) for x, y in places[::7]]
    east, north = np.max(places, axis=0)
    outline = box(-0.2, -0.2, east + 1.5, north + 1.5) - shapely.union_all(holes)
    columns = [column(f"C{i}", x, y) for i, (x, y) in enumerate(places)]
    forces = {}
    for one, (x, y) in zip(columns, places, strict=True):
        most = rng.uniform(250, 520) * (0.5 if x == 0 else 1) * (0.5 if y == 0 else 1)
        forces[one.id] = (most * rng.uniform((0.6, 0, 0), (1, 0.1, 0.1), (20, 3))).tolist()
    return context_of([slab("S", outline, thickness=0.24), *columns], forces, ("EC2", "ACI318", "SP63", "SNiP"))


def whole_models():
    times = {}
    for count in (131, 1000, 10000):
        context = floor_of(count)
        times[count], results = timed(lambda context=context: check_subjects(context, ["punching"]))
        fixes = sum(bool(result.fix) for result in results)
        print(f"{count} joints, 4 codes, 20 combinations: {times[count]:.2f} s, with {fixes} fixes")
    print(f"ratio of 10,000 to 1,000: {times[10000] / times[1000]:.1f}")


if __name__ == "__main__":
    one_joint()
    whole_models()

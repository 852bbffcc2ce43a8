"""Settlement of 1,000 and 10,000 footings that influence each other, against reading and writing one IFC model.

Run: python tests/benchmarks/bench_settlement.py [--whole] [--pads]. Times are CPU seconds of one run,
save that of every check of the pads, which is wall-clock time on the cores that the `loadpath` program uses.
"""

import gc
import resource
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
from shapely import affinity, box

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from kit.elements import footing
from kit.footings import LOAM, context_of, forces, ground, pad, results_in
from kit.shared import SHARED
from loadpath.adapters.ifc.write import checked_ifc
from loadpath.checks.footings.embedment import embedments_of
from loadpath.checks.footings.neighbours import Neighbourhood
from loadpath.checks.footings.rules import FootingRules
from loadpath.checks.footings.situation import situations_of
from loadpath.checks.footings.whole import whole_footings
from loadpath.checks.ground.field import LoadedBase, StressField
from loadpath.checks.ground.site import site_of
from loadpath.checks.ground.stress import StressColumn
from loadpath.checks.subjects import check_subjects
from loadpath.process import own_means
from loadpath.run import evaluate, prepare

SAMPLE = 100  # footings whose settlement is compared with the full sum


def timed(function):
    start = time.process_time()
    value = function()
    return time.process_time() - start, value


def yardstick():
    """Reading the model, and writing its checked copy."""
    codes = {"punching": [], "foundations": []}
    reading, job = timed(lambda: prepare(SHARED / "models/hhs_office_flat_slab.ifc", {"codes": codes}))
    results = evaluate(job)
    with tempfile.TemporaryDirectory() as folder:
        writing, _ = timed(lambda: Path(folder, "copy.ifc").write_bytes(checked_ifc(job.opened.source, results)))
    return reading + writing


def site(count):
    """Pads of many sizes, turns, depths and loads about 4.5 m apart: neighbours cause half of the settlement."""
    random, side = np.random.default_rng(count), int(np.ceil(np.sqrt(count)))
    elements, actions = [], {}
    for index in range(count):
        x, y = 4.5 * np.array(divmod(index, side)) + random.uniform(-0.3, 0.3, 2)
        width, length, base = random.uniform(1.8, 2.4), random.uniform(2.4, 3.0), -random.uniform(1.4, 2.2)
        plan = affinity.rotate(
            box(x - width / 2, y - length / 2, x + width / 2, y + length / 2), random.uniform(0, 180)
        )
        elements.append(footing(f"F{index}", x, y, z=(base, base + 0.6), plan=plan))
        actions[f"F{index}"] = forces(width * length * random.uniform(140, 180))
    layers = LOAM | {"thickness_m": 6.0}, LOAM | {"name": "Stiff loam", "thickness_m": 54.0, "E_MPa": 25, "Es_MPa": 14}
    return context_of(elements, actions, ground=ground(*layers, water_depth_m=4.0))


def pads(count, codes):
    """Each under its own column, force and moment, so that punching, shear and bending are checked too."""
    random, side = np.random.default_rng(count), int(np.ceil(np.sqrt(count)))
    elements, actions = [], {}
    for index in range(count):
        size = random.uniform(2.0, 2.4), random.uniform(2.4, 3.0)
        elements += pad(f"F{index}", *(6.0 * np.array(divmod(index, side))).tolist(), size=size)
        actions[f"CF{index}"] = forces(size[0] * size[1] * random.uniform(110, 130), My_kNm=random.uniform(0, 30))
    soil = ground(LOAM | {"thickness_m": 60.0, "Es_MPa": 15}, design_approach="DA1")
    return context_of(elements, actions, ground=soil, codes=codes, footing={"rho_percent": 0.3, "steel": "B500"})


def settle(context, edition, rules):
    """From the elements and their loads to the settlement of each, with its working."""
    soil, cases = site_of(context.settings, (0.0, 0.0)), []
    for whole in whole_footings(context.structure)[0]:
        cases.append(situations_of(embedments_of(context, whole, soil), edition, rules, context.forces)[0].footing)
    columns = Neighbourhood(cases).columns()
    return (
        cases,
        columns,
        [rules.settlement.settle(case, column).s_mm for case, column in zip(cases, columns, strict=True)],
    )


def worst_error(rules, cases, columns, s_mm):
    """Against exact integrals over every other base, at every depth of the diagram."""
    field = StressField([LoadedBase(c.base, -c.depth_m, c.net_pressure_kPa(c.settling_load)) for c in cases])
    errors = []
    for i in np.random.default_rng(0).choice(len(cases), SAMPLE * 1000 // len(cases), replace=False):
        case, z = cases[i], columns[i].z_m
        others = field.stress(np.array([case.base.centre]), -case.depth_m - z[None, :], np.array([i]), exact=True)
        errors.append(
            abs(s_mm[i] / rules.settlement.settle(case, StressColumn(z, columns[i].own_kPa, others[0])).s_mm - 1)
        )
    return max(errors)


def main():
    gc.set_threshold(500_000, 10, 10)  # as the `loadpath` program does
    unit = yardstick()
    print(f"reading and writing hhs_office_flat_slab.ifc: {unit:.2f} s")
    for count, target in () if "--pads" in sys.argv else ((1000, 1), (10_000, 15)):
        context = site(count)
        for edition, rules in context.settings.editions(FootingRules):
            seconds, settled = timed(partial(settle, context, edition, rules))
            print(
                f"{count} footings, {edition.name}: {seconds:.2f} s, {seconds / unit:.2f} of that (target {target}); "
                f"mean {np.mean(settled[2]):.0f} mm, worst error {worst_error(rules, *settled):.3%} (target 1%)"
            )
        if "--whole" in sys.argv:
            seconds = timed(partial(results_in, context))[0]
            print(f"{count} footings, every check and sketch under both codes: {seconds:.2f} s, {seconds / unit:.2f}")
    for codes in ({"set": "eurocode"}, {}):
        context, started = pads(1000, codes), time.perf_counter()
        results = check_subjects(context, ["piles", "footings"], own_means().doing)
        seconds = time.perf_counter() - started
        print(
            f"1000 pads under columns, {len(results)} checks to {codes.get('set', 'the default codes')}: "
            f"{seconds:.2f} s, {seconds / unit:.2f} of that (target 3)"
        )
    print(f"peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB (target 1024)")


if __name__ == "__main__":
    main()

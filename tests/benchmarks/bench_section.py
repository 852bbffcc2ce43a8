"""A column's section in 100 combinations, against structuralcodes. The target is 300 times as fast, and within 0.5 %.

structuralcodes gives the moment at an axial force and an angle of the neutral axis. That is one evaluation, where a
load's own direction would need several, so the comparison favours it. Its points are the combinations, and each must
have a utilisation of 1. The assumptions are alike: bars displace concrete, and the neutral axis cuts the section.
"""

import math
import time

import numpy as np
from shapely import Point, box
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ParabolaRectangle, UserDefined
from structuralcodes.sections import GenericSection

from loadpath.checks.codes.ec2.sections import laws
from loadpath.checks.sections.section import rectangle, reinforced
from loadpath.checks.sections.surface import Surface
from loadpath.checks.working import Working

BARS = [(x, y, 25.0) for x in (-150, 0, 150) for y in (-250, 0, 250) if x or y]
COMBINATIONS = 100


def their_section():
    strains = np.array([-1, -500 / 1.15 / 2e5, *np.linspace(-0.002, 0, 9), 500 / 1.15 / 2e5, 1])
    displaced = 20 * (1 - (1 - np.clip(-strains / 0.002, 0, 1)) ** 2)
    steel = GenericMaterial(7850, UserDefined(strains, np.clip(2e5 * strains, -500 / 1.15, 500 / 1.15) + displaced))
    geometry = SurfaceGeometry(box(-200, -300, 200, 300), GenericMaterial(2400, ParabolaRectangle(20)), concrete=True)
    for x, y, diameter in BARS:
        geometry = add_reinforcement(geometry, Point(x, y), diameter, steel)
    return GenericSection(geometry).section_calculator


if __name__ == "__main__":
    rng, calculator, loads = np.random.default_rng(0), their_section(), []
    start = time.process_time()
    for N, angle in zip(rng.uniform(0, 4e6, COMBINATIONS), rng.uniform(0, 2 * math.pi, COMBINATIONS), strict=True):
        found = calculator.calculate_bending_strength(theta=angle, n=-N)
        loads.append((N, found.m_y, found.m_z))
    theirs, times = time.process_time() - start, []
    for shift in range(5):  # a new section each time, so that nothing is cached
        start = time.process_time()
        section = reinforced(rectangle(400, 600 + shift / 50), np.array(BARS))
        ratios = Surface(section, laws(Working(), 30, 500)).ratios(np.array(loads)).utilisation
        times.append(time.process_time() - start)
    ours = float(np.median(times))
    print(f"structuralcodes: {1000 * theirs / COMBINATIONS:.1f} ms for each combination")
    print(f"loadpath: {1000 * ours / COMBINATIONS:.3f} ms, with its surface; {theirs / ours:.0f} times as fast")
    print(f"the largest difference is {100 * np.abs(ratios - 1).max():.2f} %")

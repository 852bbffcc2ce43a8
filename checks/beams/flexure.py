"""A rectangular or flanged section in bending alone: at its limit by a stress block, and in service. In N and mm."""

from __future__ import annotations

import math
from typing import NamedTuple

from loadpath.checks.sections.laws import ES_MPA


class Block(NamedTuple):
    """An edition's stress block and its limits on steel, with design stresses in MPa."""

    stress: float
    tension: float  # of the bars
    compression: float
    depth_factor: float  # the block's depth over that of the neutral axis
    deepest: float  # the limit of the neutral axis, over d
    crushing: float  # the strain of the top fibre
    least: float  # of the tension steel, over b·d
    most: float = 0.04  # of the steel at one face, over b·h
    phi: float = 1.0  # on the resistance
    by_strain: bool = True  # bars in compression follow the strain and displace concrete; else they yield (SP 63)


class Section(NamedTuple):
    """Depths are from the compressed face, which has the flange if there is one."""

    b: float
    h: float
    d: float
    As: float = 0.0
    d2: float = 0.0
    As2: float = 0.0
    bf: float = 0.0  # the whole width of the flange
    hf: float = 0.0

    def compressed(self, depth: float) -> tuple[float, float, float]:
        """The area down to a depth, with its first and second moments about the compressed face."""
        wings, thick = max(self.bf - self.b, 0.0), min(depth, self.hf)
        area, first, second = ((self.b * depth**n + wings * thick**n) / n for n in (1, 2, 3))
        return area, first, second


class Required(NamedTuple):
    As: float
    As2: float  # infinite where bars at d2 would not be compressed
    a: float
    a_lim: float


class Strength(NamedTuple):
    M: float  # with φ
    x: float  # the depth of the neutral axis that balances all the bars; M counts it only down to its limit
    a: float


class Elastic(NamedTuple):
    x: float
    inertia: float


def required(block: Block, section: Section, M: float) -> Required:
    """The steel for a moment, whatever the section holds. Beyond the deepest block it needs compression steel."""
    d, f, wanted = section.d, block.stress, M / block.phi
    a_lim = block.depth_factor * block.deepest * d
    if (excess := wanted - _moment(block, section, a_lim)) > 0:
        force, stress = excess / (d - section.d2), _bar_stress(block, section.d2, block.deepest * d)
        As = (f * section.compressed(a_lim)[0] + force) / block.tension
        return Required(As, force / stress if stress > 0 else math.inf, a_lim, a_lim)
    width = max(section.bf, section.b)
    if wanted > _moment(block, section, min(section.hf, a_lim)):
        wanted, width = wanted - f * (width - section.b) * section.hf * (d - section.hf / 2), section.b
    a = d - math.sqrt(d**2 - 2 * wanted / (f * width))
    return Required(f * section.compressed(a)[0] / block.tension, 0.0, a, a_lim)


def resistance(block: Block, section: Section) -> Strength:
    """Tension steel that would take the neutral axis beyond its limit is not counted."""
    pull, low, high = section.As * block.tension, 0.0, section.h

    def in_bars(x: float) -> float:
        # Bars that are taken to yield whatever their strain may balance no more than the tension steel.
        return min(section.As2 * max(_bar_stress(block, section.d2, x), 0.0), pull)

    for _ in range(32):
        x = (low + high) / 2
        push = block.stress * section.compressed(block.depth_factor * x)[0] + in_bars(x)
        low, high = (x, high) if push < pull else (low, x)
    x = min(high, block.deepest * section.d)
    a = block.depth_factor * x
    in_concrete = block.stress * section.compressed(a)[0]
    couple = max(min(in_bars(x), pull - in_concrete), 0.0) * (section.d - section.d2)
    return Strength(block.phi * (_moment(block, section, a) + couple), high, a)


def uncracked(section: Section, n: float) -> Elastic:
    """With the bars counted `n` times; 0 gives the gross section."""
    area, first, second = section.compressed(section.h)
    for steel, depth in ((n * section.As, section.d), (n * section.As2, section.d2)):
        area, first, second = area + steel, first + steel * depth, second + steel * depth**2
    return Elastic(first / area, second - first**2 / area)


def cracked(section: Section, n: float, n2: float | None = None) -> Elastic:
    """With no concrete in tension. `n2` is the modular ratio of the compression bars, where it differs."""
    pulled, pushed = n * section.As, (n if n2 is None else n2) * section.As2
    area, first = pulled + pushed, pulled * section.d + pushed * section.d2
    width = max(section.bf, section.b)
    x = (math.sqrt(area**2 + 2 * width * first) - area) / width
    if x > section.hf:
        wings = (width - section.b) * section.hf
        area, first = area + wings, first + wings * section.hf / 2
        x = (math.sqrt(area**2 + 2 * section.b * first) - area) / section.b
    area, first, second = section.compressed(x)
    bars = pulled * (section.d - x) ** 2 + pushed * (section.d2 - x) ** 2
    return Elastic(x, second - 2 * x * first + x**2 * area + bars)


def _moment(block: Block, section: Section, a: float) -> float:
    """Of a block of this depth, about the tension steel."""
    area, first, _ = section.compressed(a)
    return block.stress * (area * section.d - first)


def _bar_stress(block: Block, d2: float, x: float) -> float:
    if not block.by_strain:
        return block.compression
    return min(block.compression, ES_MPA * block.crushing * (1 - d2 / x)) - block.stress

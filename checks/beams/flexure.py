"""A rectangular or flanged section in bending alone: at its limit by a stress block, and in service. In N and mm."""

from __future__ import annotations

import math
from typing import NamedTuple

from loadpath.checks.sections.laws import ES_MPA
from loadpath.checks.sections.service import Section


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


class Required(NamedTuple):
    As: float
    As2: float  # infinite where bars at d2 would not be compressed
    a: float
    a_lim: float


class Strength(NamedTuple):
    M: float  # with φ
    x: float  # the depth of the neutral axis that balances all the bars; M counts it only down to its limit
    a: float


def required(block: Block, section: Section, M: float) -> Required:
    """The steel for a moment, whatever the section holds. Beyond the deepest block it needs compression steel."""
    d, f, wanted = section.d, block.stress, M / block.phi
    a_lim = block.depth_factor * block.deepest * d
    if (excess := wanted - _moment(block, section, a_lim)) > 0:
        force, stress = excess / (d - section.d2), _bar_stress(block, section.d2, block.deepest * d)
        As = (f * _compressed(section, a_lim)[0] + force) / block.tension
        return Required(As, force / stress if stress > 0 else math.inf, a_lim, a_lim)
    width = max(section.bf, section.b)
    if wanted > _moment(block, section, min(section.hf, a_lim)):
        wanted, width = wanted - f * (width - section.b) * section.hf * (d - section.hf / 2), section.b
    a = d - math.sqrt(d**2 - 2 * wanted / (f * width))
    return Required(f * _compressed(section, a)[0] / block.tension, 0.0, a, a_lim)


def resistance(block: Block, section: Section, push: float = 0.0) -> Strength:
    """About the tension steel, beside an axial `push`. Steel that takes the axis beyond its limit is not counted."""
    pull = section.As * block.tension + push / block.phi
    balanced = min(_balanced(block, section, pull), section.h)
    x = min(balanced, block.deepest * section.d)
    a = block.depth_factor * x
    area, first = _compressed(section, a)
    in_bars = section.As2 * _bar_stress(block, section.d2, x)
    couple = max(min(in_bars, pull - block.stress * area), 0.0) * (section.d - section.d2)
    return Strength(block.phi * (block.stress * (area * section.d - first) + couple), balanced, a)


def _balanced(block: Block, section: Section, pull: float) -> float:
    """The depth of the neutral axis at which the concrete and the compression bars balance `pull`."""
    f, factor, wide = block.stress, block.depth_factor, max(section.bf, section.b)
    wings = f * (wide - section.b) * section.hf

    def in_concrete(force: float) -> float:
        return max(force / (f * wide), (force - wings) / (f * section.b)) / factor

    alone = in_concrete(pull)
    if not section.As2 or _bar_stress(block, section.d2, alone) <= 0:
        return alone
    if not block.by_strain:  # bars that are taken to yield may balance no more than the tension steel
        return in_concrete(max(pull - section.As2 * block.compression, 0.0))

    def elastic(width: float, rest: float) -> float:
        stiff, slope = section.As2 * ES_MPA * block.crushing, f * factor * width
        linear = stiff - section.As2 * f - rest
        return (math.sqrt(linear**2 + 4 * slope * stiff * section.d2) - linear) / (2 * slope)

    yielded = in_concrete(pull - section.As2 * (block.compression - f))
    return max(yielded, elastic(wide, pull), elastic(section.b, pull - wings))


def _moment(block: Block, section: Section, a: float) -> float:
    """Of a block of this depth, about the tension steel."""
    area, first = _compressed(section, a)
    return block.stress * (area * section.d - first)


def _bar_stress(block: Block, d2: float, x: float) -> float:
    if not block.by_strain:
        return block.compression
    return min(block.compression, ES_MPA * block.crushing * (1 - d2 / x)) - block.stress


def _compressed(section: Section, depth: float) -> tuple[float, float]:
    """The area down to a depth, with its first moment about the compressed face."""
    wings, thick = max(section.bf - section.b, 0.0), min(depth, section.hf)
    return section.b * depth + wings * thick, (section.b * depth**2 + wings * thick**2) / 2

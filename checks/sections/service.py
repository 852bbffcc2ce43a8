"""A rectangular or flanged section in service, whole or cracked. In N and mm.

Every size may be an array, so that all the stations of a beam, or all the points of a slab, are worked at once.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

Size = Any  # a number, or an array of them


class Section(NamedTuple):
    """Depths are from the compressed face, which has the flange if there is one. A strip of slab has b = 1."""

    b: Size
    h: Size
    d: Size
    As: Size = 0.0
    d2: Size = 0.0
    As2: Size = 0.0
    bf: Size = 0.0  # the whole width of the flange
    hf: Size = 0.0


class Elastic(NamedTuple):
    x: Size  # the depth of the neutral axis
    inertia: Size


def uncracked(section: Section, n: Size = 0.0) -> Elastic:
    """With the bars counted `n` times; 0 gives the gross section."""
    b, h, d, As, d2, As2, bf, hf = section
    wings, pulled, pushed = np.maximum(bf - b, 0.0) * hf, n * As, n * As2
    area = b * h + wings + pulled + pushed
    first = (b * h * h + wings * hf) / 2 + pulled * d + pushed * d2
    second = (b * h * h * h + wings * hf * hf) / 3 + pulled * d * d + pushed * d2 * d2
    return Elastic(first / area, second - first * first / area)


def cracked(section: Section, n: Size, n2: Size | None = None) -> Elastic:
    """With no concrete in tension. `n2` is the modular ratio of the compression bars, where it differs."""
    b, _, d, As, d2, As2, bf, hf = section
    pulled, pushed = np.maximum(n * As, 1e-6), (n if n2 is None else n2) * As2
    area, first, wider = pulled + pushed, pulled * d + pushed * d2, np.maximum(bf - b, 0.0)
    x = (np.sqrt(area * area + 2 * (b + wider) * first) - area) / (b + wider)
    thick = np.minimum(x, hf)  # of the flange that is compressed
    area, first = area + wider * thick, first + wider * thick * thick / 2
    x = (np.sqrt(area * area + 2 * b * first) - area) / b
    concrete = (b * x * x * x + wider * thick * (3 * x * (x - thick) + thick * thick)) / 3
    return Elastic(x, concrete + pulled * (d - x) ** 2 + pushed * (d2 - x) ** 2)


def section_modulus(section: Section, n: Size = 0.0) -> Size:
    """Of the uncracked section, at its face in tension."""
    x, inertia = uncracked(section, n)
    return inertia / (section.h - x)

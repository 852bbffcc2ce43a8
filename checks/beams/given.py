"""The sizes and the steel of a beam, from its inputs."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from loadpath.checks.beams.bars import Bars, Layout, read_row
from loadpath.checks.beams.doubts import BEAM_BARS, BEAM_STIRRUPS
from loadpath.checks.beams.rules import BentBars
from loadpath.checks.beams.shear import Reinforcement
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.reinforcement.doubts import IMPLAUSIBLE_MEMBER
from loadpath.checks.reinforcement.steels import DEFAULT_STEEL, WEAKEST, Steel, steel
from loadpath.checks.results import Input
from loadpath.checks.working import MM, Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam

DEFAULT_COVER_MM = 35.0
DEFAULT_BAR_MM = 20.0

_THINNEST_WEB_MM = 50.0  # no stirrup and its cover fit in less
_ONE_LEG_MM = 150.0  # a narrower web may have stirrups of one leg
_BENT_KEYS = ("bent_mm2", "bent_angle_deg", "bent_length_mm")


def web_size(beam: Beam) -> tuple[float, float]:
    """b and h, in mm."""
    b, h = round(beam.width * MM, 2), round(beam.depth * MM, 2)
    if b < _THINNEST_WEB_MM:
        raise OutsideMethod(IMPLAUSIBLE_MEMBER.doubt(what=f"a web {b:.0f} mm thick is not reinforced concrete"))
    return b, h


def sizes_of(inputs: Inputs, beam: Beam) -> tuple[float, float, float]:
    """b, h and h0, in mm."""
    b, h = web_size(beam)
    return b, h, inputs.effective_depth_mm(h, DEFAULT_COVER_MM, DEFAULT_BAR_MM, BEAM_BARS, layers=1)


def named_bars(inputs: Inputs) -> list[Bars]:
    """The main bars from whose layers the effective depth follows."""
    if inputs.first_given("d_mm", "cover_mm") == "d_mm":
        return []
    return [bars for key in Layout._fields if (text := inputs.get(key)) for bars in read_row(text)]


def stirrup_steel(inputs: Inputs, working: Working) -> Steel:
    if name := inputs.get("stirrup_steel"):
        return steel(name)
    working.warn("stirrup_steel is not given, so the weakest steel is used")
    return WEAKEST


def legs_of(inputs: Inputs, b_mm: float) -> int | None:
    return inputs.assume("stirrup_legs", 2, BEAM_BARS) if b_mm < _ONE_LEG_MM else inputs.get("stirrup_legs")


def reinforcement_of(inputs: Inputs, b_mm: float, chosen: bool = False) -> Reinforcement:
    """Where the stirrups are to be `chosen`, so are their legs."""
    bar, spacing, middle = map(inputs.get, ("stirrup_mm", "stirrup_spacing_mm", "stirrup_mid_spacing_mm"))
    if spacing and not bar:
        raise OutsideMethod(BEAM_STIRRUPS.doubt(what="the stirrups are given only in part, without stirrup_mm"))
    bent = None
    if inputs.first_given(*_BENT_KEYS):
        if missing := [key for key in _BENT_KEYS if inputs.get(key) is None]:
            what = f"the bent-up bars are given only in part, without {' and '.join(missing)}"
            raise OutsideMethod(BEAM_STIRRUPS.doubt(what=what))
        area, angle, length = map(inputs.get, _BENT_KEYS)
        bent = BentBars(area, angle, length, steel(inputs.assume("steel", DEFAULT_STEEL, BEAM_BARS)))
    legs = inputs.get("stirrup_legs") if chosen else legs_of(inputs, b_mm)
    return Reinforcement(legs=legs, bar_mm=bar, spacing_mm=spacing, mid_spacing_mm=middle, bent=bent)


def inputs_used(used: Iterable[Input], doubts: Iterable[Doubt]) -> tuple[Input, ...]:
    """Where the stirrups are asked for, the cover and bars are part of that question: one drawing gives them all."""
    stirrups = next((doubt for doubt in doubts if doubt.topic is BEAM_STIRRUPS), None)
    return tuple(
        replace(one, doubt=stirrups) if stirrups and one.doubt and one.doubt.topic is BEAM_BARS else one
        for one in dict.fromkeys(used)
    )

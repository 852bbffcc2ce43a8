"""The questions about quay walls. Where the answer is a key of a [[quay]], it comes as an amendment to that table."""

from __future__ import annotations

from loadpath.checks.doubts import OUTSIDE_METHOD
from loadpath.checks.errors import OutsideMethod
from loadpath.geometry.doubts import Doubt, Topic

MARINE_DATA = Topic(
    kind="marine_data",
    title="marine data that are not given",
    reason="{what}",
    text="What are the water levels, the sea bed, the waves and the backfill at {elements}?",
    taken="Nothing was taken.",
    remedy="Give a [[quay]] that selects the wall, with sea_side, water_levels_m, bed_level_m, wave and backfill.",
    wants=("quay.select", "quay.structure_class", "quay.sea_side", "quay.water_levels_m", "quay.bed_level_m"),
)
QUAY_KEY = Topic(
    kind="quay_key",
    title="a key of the wall that is not given",
    reason="{why}, but no {key} is given",
    text="What is {key} of {elements}?",
    taken="Nothing was taken, so what needs it is not checked.",
    remedy="Give {key} in the [[quay]].",
)
QUAY_LOAD = Topic(
    kind="quay_load",
    title="a load on the wall that is left out",
    reason="{load} is not given, and is left out",
    text="Is there any {load} at {elements}?",
    taken="None was taken, so that load is left out.",
    remedy="Give {key} in the [[quay]]; {none} states that there is none.",
)
QUAY_VALUE = Topic(
    kind="quay_value",
    title="an assumed value of its [[quay]]",
    reason="{what} is assumed",
    text="What is {what} at {elements}?",
    taken="It was taken as {value}.",
    remedy="Give {key} in the [[quay]].",
)
BACKFILL_LEVEL = Topic(
    kind="backfill_level",
    title="an assumed level of the backfill",
    reason="the backfill is taken up to {level_m:g} m, the top of what may be a parapet",
    text="Does the ground behind {elements} reach the top of what looks like a parapet?",
    taken="It does, so no wave or ship pushes the parapet landward.",
    remedy="Give backfill.ground_level_m in the [[quay]].",
    confirmable=True,
)
FLOODED_CELLS = Topic(
    kind="flooded_cells",
    title="cells that are assumed to be flooded",
    reason="its cells are modelled empty, and are taken as flooded",
    text="Do the empty cells of {elements} hold water to the level of the sea?",
    taken="They do, and they hold no fill.",
    remedy="Give cell_fill_kN_m3 in the [[quay]]: the saturated weight of the fill, or 0 for air.",
    confirmable=True,
)
SCOUR_LIMIT = Topic(
    kind="scour_limit",
    title="an assumed limit of scour",
    reason="the shear that the bed can stand is taken from the Shields curve",
    text="Is the bed before {elements} of loose sand or stone, for which the Shields curve holds?",
    taken="That curve gives the shear at which it scours.",
    remedy="Give scour.allowable_m_s or scour.allowable_kPa in the [[quay]].",
    confirmable=True,
)
UPRIGHT_JOINTS = Topic(
    kind="upright_joints",
    title="parts that are taken to act as one",
    reason="parts that stand side by side are taken to act as one",
    text="Are the parts of {elements} that stand side by side tied together?",
    taken="They act as one body, and only level joints are checked.",
    remedy="Select only the part that holds the load, and exclude the rest.",
    confirmable=True,
)
SECTION_LENGTH = Topic(
    kind="quay_section_length",
    title="a section that is longer than the wall",
    reason="section_length_m is more than the {length_m:.3g} m of wall that is modelled",
    text="[Is|Are] {elements} part of a longer wall, which shares the load of a ship or of ice?",
    taken="The load is spread over section_length_m, though less wall is modelled.",
    remedy="Give the true length between movement joints as section_length_m.",
    confirmable=True,
)
QUAY_LEVELS = Topic(
    kind="quay_levels",
    title="levels that do not fit the wall",
    reason="{what}",
    text="Do the levels that are given for {elements} fit the model?",
    taken="They do not seem to: {what}.",
    remedy="Check {suspects}. Give levels as the model has them, not depths, and select the whole wall.",
)
QUAY_PARTS = Topic(
    kind="quay_parts",
    title="a block that is weighed as wall, but may be no part of it",
    reason="it {what}, but is weighed as wall",
    text="[Is|Are] {elements} really part of the wall, which [its|their] weight helps to hold?",
    taken="[It is|They are] weighed as wall, though [it|the first] {what}.",
    remedy="Add [it|each] to exclude, or confirm it with its unit weight in [[quay.parts]].",
)
QUAY_NEIGHBOUR = Topic(
    kind="quay_neighbour",
    title="an element that is stacked with the wall, but left out",
    reason="it is stacked with {other}, which its [[quay]] neither selects nor excludes",
    text="Does what sits on or under {elements}, such as {other}, belong to the wall?",
    taken="It is left out, with its weight and the loads on it.",
    remedy="Widen select of the [[quay]] to take it in, or add it to exclude.",
)
QUAY_SECTION = Topic(
    kind="quay_section",
    title="a part of the wall that gives no section",
    reason="{what}",
    text="What is the cross-section of {elements}, where none that stands could be cut?",
    taken="That part is not checked: {what}.",
    remedy="{remedy}",
)
BEYOND_QUAY_METHOD = Topic(
    kind="beyond_quay_method",
    title="something that the method for quay walls does not cover",
    reason="{what}",
    text="How [is|are] {elements} to be checked for {effect}, which the method does not cover?",
    taken="That is not checked: {what}.",
    remedy="{remedy}",
)
SUBSOIL_STRENGTH = Topic(
    kind="subsoil_strength",
    title="service values in place of the subsoil's design strength",
    reason="{layer} has no phi_I_deg and c_I_kPa, so its service values are used",
    text="What is the design strength of the soil under {elements}?",
    taken="Its service values were used, which are higher.",
    remedy="Give phi_I_deg and c_I_kPa, or cu_kPa, for each layer.",
)


def key_needed(key: str, why: str) -> OutsideMethod:
    return OutsideMethod(QUAY_KEY.doubt(group=key, key=key, why=why))


def levels_misfit(what: str, suspects: str) -> Doubt:
    return QUAY_LEVELS.doubt(group=suspects, what=what, suspects=suspects)


def no_section(what: str, remedy: str) -> Doubt:
    return QUAY_SECTION.doubt(group=remedy, what=what, remedy=remedy)


def not_covered(effect: str, what: str, remedy: str = "Check that by other means.") -> Doubt:
    return BEYOND_QUAY_METHOD.doubt(group=effect, effect=effect, what=what, remedy=remedy)


def doubt_of(refusal: OutsideMethod, check: str = "stability") -> Doubt:
    """A formula that is outside its range has no topic of its own."""
    return refusal.doubt or OUTSIDE_METHOD.doubt(group=check, check=check.replace("_", " "), cause=str(refusal))

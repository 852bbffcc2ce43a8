"""The questions about footings."""

from __future__ import annotations

from loadpath.checks.doubts import OUTSIDE_METHOD
from loadpath.checks.errors import OutsideMethod
from loadpath.geometry.doubts import Doubt, Topic

FOOTING_BARS = Topic(
    kind="footing_bars",
    title="the assumed bars of a footing",
    reason="its bars are assumed",
    text="What bars, steel and cover [does|do] {elements} have?",
    taken="They are not given, so the check took {values}.",
    usual=True,
)
STRUCTURE_TYPE = Topic(
    kind="structure_type",
    title="an assumed type of structure",
    reason="it is taken to carry a concrete frame, and some other types of structure may not settle so far",
    text="What type of structure stands on {elements}? It sets the limits of settlement and tilt.",
    taken="A concrete frame was taken.",
    remedy="Give structure in [footing].",
    usual=True,
)
BUILDING_HEIGHT = Topic(
    kind="building_height",
    title="a building whose height is not given",
    reason='the limits of "{structure}" depend on its height, which is not given',
    text="How high is the structure on {elements}? Its limits of settlement and tilt depend on that.",
    taken="Nothing was taken.",
    remedy="Give building_height_m in [footing].",
    wants=("footing.building_height_m",),
)
BASEMENT_DEPTH = Topic(
    kind="basement_depth",
    title="an assumed basement",
    reason="{what}",
    text="Is there a basement or pit over {elements}, so that no soil lies on [it|them]?",
    taken="There is, down to the top of the footing: {values}.",
    remedy="Give basement_depth_m, which is 0 for a footing that is backfilled.",
)
BASE_ABOVE_GROUND = Topic(
    kind="base_above_ground",
    title="a footing above the ground",
    reason="its base, at level {base_m:.2f} m, is above the ground at {surface_m:.2f} m",
    text="What [does|do] {elements} bear on, above the surface of the ground?",
    taken="Nothing was taken.",
    remedy="Give level_m of [ground] in the model's own levels, where {shown_by} is at {level_m:g} m.",
)
FOOTING_LOAD = Topic(
    kind="footing_load",
    title="a footing whose load is not known",
    reason="nothing stands on this footing in the model",
    text="What load [does|do] {elements} carry? Nothing stands on [it|them] in the model.",
    taken="Nothing was taken.",
    remedy='Model the columns and walls, or give the loads at "footing" in a load table.',
)
FOOTING_COMBINATIONS = Topic(
    kind="footing_combinations",
    title="combinations that a footing lacks",
    reason="{what}",
    text="What forces act on {elements} in the combinations that the load table lacks?",
    taken="A check that has no rows is left out, and a column that lacks a row of its neighbours takes its heaviest.",
    remedy='Add the rows that [its|each] result names to the load table, at "footing".',
)
OVERTURNING = Topic(
    kind="footing_overturning",
    title="a footing that lifts off the ground",
    reason="{what}",
    text="What keeps {elements} from tipping over or lifting off?",
    taken="Nothing was relied on but its weight and the forces that reach it.",
    remedy="Enlarge the base or centre it under the load, or check the ties that hold it by other means.",
)
HOLDING_DOWN = Topic(
    kind="holding_down_load",
    title="a footing that needs the load from above to hold it down",
    reason="it relies on the load from above to hold it down, which may be {what}",
    text="Does the permanent load alone hold {elements} down against uplift?",
    taken="All the load from above was counted, which may flatter [it|them].",
    remedy="{remedy}",
)
FLEXIBLE_BASE = Topic(
    kind="flexible_base",
    title="a long base that is taken as rigid",
    reason="the base is taken as rigid, but if it bends, about {local_kPa:.0f} kPa acts under one part",
    text="[Is|Are] {elements} stiff and strong enough to spread the load over the whole base?",
    taken="Its springs are not known, so bearing is checked under the pressure of a rigid base.",
    remedy="Give the soil's moduli, or subgrade_kN_m3 in [analysis]. "
    "Set rigid = true where the base is designed for that.",
)
STRIP_NETWORK = Topic(
    kind="strip_network",
    title="a joined network of strips",
    reason="the bending of walls on a joined network of strips is not checked",
    text="How far do the walls on {elements} sag, where several strips are modelled as one?",
    taken="Nothing was taken.",
    remedy="Model each strip as a footing of its own.",
)
SIDE_OF_CREST = Topic(
    kind="side_of_crest",
    title="a footing that may stand on a slope",
    reason="footings stand on both sides of a crest, and this one is checked as if it were on the high side",
    text="[Does|Do] {elements} stand on the face of the slope, or at its foot?",
    taken="[It was|They were] checked as if on level ground behind the crest, which may flatter [it|them].",
    remedy="Mend the crest in the ground's slopes, or check [it|each] with `loadpath calc slip-circle`.",
)
DESIGN_SOIL_STRENGTH = Topic(
    kind="design_soil_strength",
    title="a design strength of the soil that is assumed",
    reason="the design strength of {layer} is taken from its service values",
    text="May the design strength of the soil under {elements} be found from its service values?",
    taken="phi_deg was divided by {on_phi:g}, and c_kPa by {on_c:g}.",
    remedy="Give phi_I_deg and c_I_kPa in the ground profile.",
    confirmable=True,
)
BEARING_DATA = Topic(
    kind="bearing_data",
    title="soil data that do not suit the case",
    reason="{what}",
    text="What does the site report give for {key} under {elements}?",
    taken="The other values of the soil stood in, and they may flatter it.",
    remedy="Give {key} in the ground profile.",
)
OTHER_SOIL_CODE = Topic(
    kind="soil_outside_code",
    title="soil that the code does not cover",
    reason="{what}",
    text="How is the peat, mud, loess, or collapsible, swelling or saline soil under {elements} dealt with?",
    taken="It was checked as ordinary soil, which may flatter it.",
    remedy="Replace or treat the soil, or check it to a code that covers it.",
)
RECOMPRESSION = Topic(
    kind="recompression",
    title="the recompression of a pit, which is left out",
    reason="{what}",
    text="How far is the floor of the pit pressed back under {elements}, after it has heaved?",
    taken="That settlement is left out.",
    remedy="Give Ec_MPa for the layers and recompression in [footing], from rebound tests.",
)
SEISMIC_LIFT_OFF = Topic(
    kind="seismic_lift_off",
    title="a base that lifts off in an earthquake",
    reason="the base lifts off, and {what}",
    text="Does the soil bear the edge pressure of {elements} when the base lifts off in an earthquake?",
    taken="The edge pressure is not checked.",
    remedy="Give seismic_edge_kPa for a rectangular base, and enlarge any other until it stays in contact.",
)
FOOTING_MATERIAL = Topic(
    kind="footing_material",
    title="a footing that is not of concrete",
    reason="the footing is of {material}, and the punching rules are for concrete",
    text="How is the punching of {elements} to be checked, where the model's material is not concrete?",
    taken="Nothing was taken.",
    remedy="Mend the material in the model, or check [it|them] by other means.",
)
PUNCHING_SHAPE = Topic(
    kind="footing_punching_shape",
    title="a column on a footing that the punching rules do not fit",
    reason="{what}",
    text="Can {elements} punch in another way, where a column overhangs the base?",
    taken="At most, each column was checked alone, on the concrete that lies under it.",
    remedy="Mend the model, or check the overhang by other means.",
)


def cause_of(refusal: OutsideMethod, check: str) -> Doubt:
    """The question that a refusal of `check` raises, for another result that rests on it."""
    return refusal.doubt or OUTSIDE_METHOD.doubt(group=check, check=check.replace("_", " "), cause=str(refusal))

"""The questions about the ground, for whatever stands on it."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

NO_SOIL = Topic(
    kind="no_soil",
    title="soil that is not given",
    reason="no soil is given",
    text="What soil lies under {elements}?",
    taken="Nothing was taken: soil has no defaults.",
    remedy="Add [[ground.layers]], boreholes or a log to the project file, from the site report.",
    wants=(
        "ground.water_depth_m",
        *(f"ground.layers.{key}" for key in ("name", "thickness_m", "soil", "gamma_kN_m3", "phi_deg", "c_kPa")),
        *(f"ground.layers.{key}" for key in ("E_MPa", "Es_MPa", "fak_kPa")),
    ),
)
SOIL_VALUE = Topic(
    kind="soil_value",
    title="a value of the soil that is not given",
    reason="{layer} has no {key}",
    text="What is {key} of {layer}, which the checks of {elements} need?",
    taken="Nothing was taken: soil has no defaults.",
    remedy="Give {key} in the ground profile, for that layer and any other that lacks it.",
)
ALLOWABLE_PRESSURE = Topic(
    kind="allowable_pressure",
    title="an allowable pressure that is not given",
    reason="no allowable pressure is given",
    text="What bearing pressure does the site report allow under {elements}?",
    taken="Nothing was taken: soil has no defaults.",
    remedy="Give allowable_kPa in [ground], or for single footings in an override.",
    wants=("ground.allowable_kPa",),
)
GROUND_LEVEL = Topic(
    kind="ground_level",
    title="an assumed ground level",
    reason="the ground level is assumed",
    text="At what level of the model is the surface of the ground?",
    taken="It was taken at {level_m:g} m, which is {shown_by}.",
    remedy="Give level_m in [ground], or for each borehole.",
)
RAFT = Topic(
    kind="raft",
    title="a slab on the ground that may be a raft",
    reason="columns or walls put {load} on this slab, which rests on the ground and is not yet checked as a raft",
    text="[Is|Are] {elements} the raft on which the columns and walls are founded?",
    taken="No other foundation was found under them. The answer checks [it|each] as a raft, with the keys of footings.",
    remedy="Where there are footings under [it|them], model those.",
)
GROUNDWATER = Topic(
    kind="groundwater",
    title="ground that is assumed to be dry",
    reason="the ground is assumed to be dry",
    text="How far below the surface is the groundwater?",
    taken="None was taken, which a depth below the last layer states.",
    remedy="Give water_depth_m in [ground], or for each borehole.",
)
FAR_BOREHOLE = Topic(
    kind="far_borehole",
    title="a borehole that is far away",
    reason='the nearest borehole, "{name}", is {distance_m:.0f} m away',
    text="Does the nearest borehole, though far away, show the soil under {elements}?",
    taken="Its layers were taken.",
    remedy="See that x_m and y_m of the boreholes are in the model's world coordinates, or add a nearer one.",
    confirmable=True,
)
SHORT_BOREHOLE = Topic(
    kind="short_borehole",
    title="a borehole that is too short",
    reason="{what}",
    text="What soil lies below the last layer that is given under {elements}?",
    taken="Nothing was taken, and weaker soil may lie there.",
    remedy="Give deeper layers in the ground profile.",
)
TABULATED_SOIL = Topic(
    kind="tabulated_soil",
    title="soil values from a code's tables",
    reason="{what}",
    text="Are soil values from a code's tables, which serve preliminary design and minor buildings, enough here?",
    taken="The tables filled in what the layers do not give.",
    remedy="Give the values from tests in the ground profile.",
    confirmable=True,
)
SOIL_TESTS = Topic(
    kind="soil_tests",
    title="soil tests that are in doubt",
    reason="{what}",
    text="Can the soil tests under {elements} be relied on?",
    taken="They were used as given, with this warning: {what}.",
    remedy="Mend the tests in the ground profile, or give the design values in their place.",
    confirmable=True,
)
SPECIAL_SOIL = Topic(
    kind="special_soil",
    title="soil that may collapse, swell or decay",
    reason="{what}",
    text="How far will the collapsible, swelling or peaty soil under {elements} move?",
    taken="That movement is not checked.",
    remedy="Test the layer and give delta_collapse or delta_swell. Peat must be replaced or piled through.",
)
UNSTABLE_SLOPE = Topic(
    kind="unstable_slope",
    title="a slope that is not stable by itself",
    reason="the slope has a factor of only {factor:.2f} by itself, on a circle that may miss the base",
    text="What holds up the slope beside {elements}, whose factor of safety is too low even without any load?",
    taken="Only the circles that pass under the footings decide their results.",
    remedy="Flatten or retain the slope, or show by other means that it stands.",
)
CREST_AT_BASE = Topic(
    kind="crest_at_base",
    title="a footing on the crest of a slope",
    reason="the base reaches the crest of a slope",
    text="Is the slope stable under {elements}, which [reaches|reach] its crest?",
    taken="Nothing was taken.",
    remedy="Mend the crest in [[ground.slopes]], or check the slope with `loadpath calc slip-circle`.",
)
SLIP_CIRCLES = Topic(
    kind="slip_circles",
    title="slip circles that may flatter the ground",
    reason="{what}",
    text="Does the ground under {elements} hold on a worse slip surface than the circles that were tried?",
    taken="Only those circles were checked, though {what}.",
    remedy="Widen the base or set it back from the crest, or check the slope by a more exact method.",
)

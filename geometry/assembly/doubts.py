"""The questions that finding the structure may raise."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

MODELLED_TWICE = Topic(
    kind="modelled_twice",
    title="an element that is modelled twice",
    reason="{what}",
    text="Which version is right of {elements}, which [is|are] modelled twice in ways that differ?",
    taken="One version was checked, which may be the stronger.",
    remedy="Delete the wrong version from the model.",
)
ON_GROUND = Topic(
    kind="on_ground",
    title="a slab that may or may not rest on the ground",
    reason="the slab is close to the feet of its supports, and is taken to {how}",
    text="[Does|Do] {elements} rest on the ground, or span between [its|their] supports?",
    taken="[It is|They are] taken to {how}.",
    remedy="Where that is wrong, give on_ground the other value.",
)
COLUMN_GAP = Topic(
    kind="column_gap",
    title="a column that stops short of its slab",
    reason="the column ends {gap_mm:.0f} mm short of what it is taken to carry",
    text="[Does|Do] {elements} carry the slab or beam above, although the model leaves a gap?",
    taken="[It does|They do]: the gap is taken as a flaw of the model.",
    remedy="Where the gap is real, end the column more than 300 mm below, or delete it.",
    confirmable=True,
)
PARTIAL_BEARING = Topic(
    kind="partial_bearing",
    title="a column that is mostly outside its slab",
    reason="{what}",
    text="How does the slab bear on {elements}, which [lies|lie] mostly outside its edge?",
    taken="The joint is taken as cast in one, and the slab's connection to the column's face is not checked.",
    remedy="Where the slab runs over the column, extend it in the model. Otherwise check the joint by other means.",
)
INCLINED_JOINT = Topic(
    kind="inclined_joint",
    title="a raking column or a sloping slab",
    reason="{what}",
    text="What takes the thrust at the joints of {elements}, which [is|are] inclined by more than 5°?",
    taken="The joints are checked in plan, as if columns were upright and slabs level. The thrust is not checked.",
    remedy="Check these joints by other means.",
)
OVERLAPPING_FOOTINGS = Topic(
    kind="overlapping_footings",
    title="a footing that rests partly on another",
    reason="{what}",
    text="How much load passes from footing to footing at {elements}, where one rests partly on another?",
    taken="None does: each is checked as bearing on the soil alone.",
    remedy="Model them as one footing or apart from each other, or check them by other means.",
)
ROLE = Topic(
    kind="role",
    title="elements that are taken as load, and may be structure",
    reason="it is taken as load only, and may be structure",
    text="[Is|Are] {elements} only load on the structure, and no part of it?",
    taken="[It is|They are] weighed, and not checked. [It|The first] is taken for this: {why}.",
    remedy='Where one carries load, give it role = "structural" in an [[override]].',
)
UNKNOWN_OBJECT = Topic(
    kind="unknown_object",
    title="a large object whose weight is not known",
    reason="a large object of no known class or material touches it, and is not weighed",
    text="[Is|Are] {elements}, of no known class or material, light enough for dead_kPa to allow for [it|them]?",
    taken="[It is|They are] not weighed, and [carries|carry] nothing.",
    remedy='Where one is heavy, give it role = "load" and its weight_kPa. Where it carries, give role = "structural".',
)
PARTLY_ON_GROUND = Topic(
    kind="partly_on_ground",
    title="a slab that is taken to rest on the ground beside a basement",
    reason="{area_m2:.0f} m² of the slab, beside the storey under it, is taken to rest on the ground",
    text="[Does|Do] {elements} rest on the ground where no storey is under [it|them]?",
    taken="[It does|They do], and only the part over that storey loads the walls and columns.",
    remedy="Where all of it spans, give it on_ground = false.",
    confirmable=True,
)
NO_STRUCTURE = Topic(
    kind="unbelievable_structure",
    title="an element that cannot be believed as structure",
    reason="{what}",
    text="What [is|are] {elements}, which cannot be believed as structure?",
    taken="No verdict is given on [it|them] or on what [it loads|they load][:|; for example,] {what}.",
    remedy='Model its supports or name its material, or give on_ground = true, role = "load" or role = "ignored". '
    'With role = "structural" it is analysed as it is.',
    unbelievable=True,
)

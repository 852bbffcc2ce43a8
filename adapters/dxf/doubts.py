"""The questions that reading a drawing may raise."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

DRAWING_UNIT = Topic(
    kind="drawing_unit",
    title="a guessed unit of the drawing",
    reason="the drawing's unit was guessed to be {unit}",
    text="Is the drawing's unit {unit}, although its header does not say so?",
    taken="It was read in {unit}, which gives {sizes}.",
    remedy="Where that is wrong, give another unit under [dxf].",
)
LAYER_ROLES = Topic(
    kind="layer_roles",
    title="layers whose roles were guessed",
    reason='layer "{layer}" was guessed to hold {role}s',
    text="Do the layers of the drawing hold what their names or shapes suggest?",
    taken="They were read as {lists}.",
    remedy="Where that is wrong, list other layers under [dxf].",
)
OPENING_LAYERS = Topic(
    kind="opening_layers",
    title="layers that may hold openings",
    reason="{what}",
    text="Do the layers that were not read ({layers}) hold openings in the slabs?",
    taken="No opening was taken from them, so a slab may be checked as solid where it is not.",
    remedy="List all layers of openings as opening under [dxf], and those that hold none as ignore.",
)
HIDDEN_CONTENT = Topic(
    kind="hidden_content",
    title="a part of the drawing that is not shown",
    reason="{what}",
    text="Is all that the drawing hides on its structural layers to be built, at {elements}?",
    taken="It was read like the rest[:|; for the first of them,] {what}.",
    remedy="Show it in the drawing if it is built. Otherwise delete it, or list its layer as ignore under [dxf].",
)
UNREAD_CONTENT = Topic(
    kind="unread_content",
    title="a part of the drawing that cannot be read",
    reason="{what}",
    text="Does what cannot be read in the drawing show openings or steps in {elements}?",
    taken="Nothing was taken from it: {what}.",
    remedy="Bind or explode it in the drawing, or list its layer or block as ignore under [dxf] if it shows neither.",
)
DRAWING_SIZES = Topic(
    kind="drawing_sizes",
    title="sizes that the drawing does not give",
    reason="{what}",
    text="What are the thicknesses, heights and levels that the drawing does not plainly give?",
    taken="The drawing was read with {sizes}.",
    remedy="Give the true values under [dxf], or for one plan under [[dxf.plans]].",
)
UNLABELLED_SIZE = Topic(
    kind="unlabelled_size",
    title="an element whose size is not written on it",
    reason="{what}",
    text="Are the sizes right that were taken for {elements}, on which the drawing does not plainly write them?",
    taken="A usual size was taken, or the least that is written[:|; for the first of them,] {what}.",
    remedy="Where that is wrong, write the size beside each in the drawing.",
    confirmable=True,
)
CONFLICTING_SIZES = Topic(
    kind="conflicting_sizes",
    title="sizes that contradict each other",
    reason="{what}",
    text="Which of the differing thicknesses or levels that are given for {elements} is right?",
    taken="The project file's was taken, or else the least in the drawing.",
    remedy="Make the key under [dxf] and the drawing agree, and outline each part that has a thickness of its own.",
)
INTERPRETED_OUTLINE = Topic(
    kind="interpreted_outline",
    title="an outline that had to be interpreted",
    reason="{what}",
    text="[Is the outline|Are the outlines] of {elements} read as [it was|they were] meant?",
    taken="The likeliest reading was taken[:|; for the first of them,] {what}.",
    remedy="Where that is wrong, draw each element as one closed polyline on a layer of its own kind.",
    confirmable=True,
)
UNCLEAR_OUTLINE = Topic(
    kind="unclear_outline",
    title="an outline that may hide an opening or a step",
    reason="{what}",
    text="What is the true outline of {elements}, whose lines may hide an opening, a step or a joint?",
    taken="The reading may be stronger than what is built[:|; for the first of them,] {what}.",
    remedy="Draw each element and opening as one closed polyline on a layer of its own kind, and delete stray lines.",
)
UNSTACKED_PLANS = Topic(
    kind="unstacked_plans",
    title="plans that are not stacked",
    reason="{what}",
    text="At which levels do the plans of the drawing stand on each other?",
    taken="No levels were taken, so the floors do not load each other.",
    remedy="List each plan under [[dxf.plans]] with its level_m, and with its layers where plans overlap.",
)
PLAN_ALIGNMENT = Topic(
    kind="plan_alignment",
    title="a plan that was placed by matching columns",
    reason='only {matched} of the {count} columns of "{plan}" match those below',
    text="[Does|Do] {elements} stand in the right place, although not all columns match those of the plan below?",
    taken="Each plan was shifted so that most of its columns stand on those below.",
    remedy="Where that is wrong, give base, the same grid point, for each plan under [[dxf.plans]].",
    confirmable=True,
)
PLANTED_COLUMN = Topic(
    kind="planted_column",
    title="a column that may only stand on its slab",
    reason="column {column} has no footing, and may only stand on the slab",
    text="Do the columns that have no footing carry {elements}, or only stand on [it|them]?",
    taken="They were taken as supports, so no load of theirs is on the slab.",
    remedy="Draw the footing of each that carries the slab, and write PLANTED beside each that stands on it.",
)
DAMAGED_DRAWING = Topic(
    kind="damaged_drawing",
    title="a damaged drawing",
    reason="the file is damaged, and may have lost entities",
    text="Has the drawing, which opened only with repairs, lost any entities?",
    taken="What could be recovered was read.",
    remedy="Run RECOVER on it in your CAD program, check that it is whole, and save it again as DXF.",
)

"""The questions about derived and supplied forces."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

# Derived forces

FLOOR_LOADS = Topic(
    kind="floor_loads",
    title="assumed floor loads",
    reason="the loads on the slab are assumed",
    text="What dead load, besides self-weight, and what live load [does|do] {elements} carry?",
    taken="The run took {values}.",
    remedy="Give other loads under [slab], or by storey in an [[override]].",
    usual=True,
)
LOAD_BEARING = Topic(
    kind="load_bearing",
    title="a guess at which walls carry the floors",
    reason="the wall is taken to carry {carries}, which the model does not confirm",
    text="[Does|Do] {elements} that the model {says} carry the floors?",
    taken="{taken}",
    remedy="Where that is wrong, give the wall load_bearing = true or false in an [[override]].",
)
HUNG_WALLS = Topic(
    kind="hung_walls",
    title="walls that are taken to hang on a floor's edge",
    reason="the wall stands on nothing, and is hung on the floor beside it",
    text="[Does|Do] {elements}, with nothing underneath, hang on the nearest floor edge?",
    taken="[It does|They do], by brackets that are not modelled.",
    remedy="If not, model what [it stands|they stand] on.",
    confirmable=True,
)
LOAD_LEFT_OUT = Topic(
    kind="load_left_out",
    title="forces that leave out a stair, ramp or light floor",
    reason="the load of a stair, ramp or light floor on it is left out",
    text="What load comes from {parts}, whose supports were not found?",
    taken="None was taken, so no force that such load would change can give a pass.",
    remedy="Add the load as [[loads.line]], [[loads.point]] or [[loads.zone]], then list the labels in allowed_for "
    "under [loads].",
)
GUESSED_SUPPORTS = Topic(
    kind="guessed_supports",
    title="a guess at what carries a stair, balcony or light floor",
    reason="it is taken to carry {part}, whose supports were not found",
    text="[Does|Do] {elements} carry the parts beside [it|them] whose supports were not found, such as {part}?",
    taken="Each floor, wall or column beside such a part takes the whole of its load, and no cantilever's moment.",
    remedy="If not, add the load as [[loads.line]], [[loads.point]] or [[loads.zone]], then list the labels in "
    "allowed_for under [loads].",
    confirmable=True,
)
LEFT_OUT_PART = Topic(
    kind="left_out_part",
    title="an analysis without a small element that could not be read",
    reason="it is analysed without {part}, which could not be read",
    text="May the rest of the building be checked without {part}, which could not be read, at {elements}?",
    taken="It may, where solid concrete in that place and the floors round it make under a tenth of the force. The "
    "element itself, and what it bears on more, stay in doubt.",
    remedy="If not, mend it in the model.",
    confirmable=True,
)
NO_SUPPORT = Topic(
    kind="no_support",
    title="load that reaches no support",
    reason="{what}",
    text="What carries {elements}, under which the model shows no support or too little?",
    taken="The load could not be followed to the ground[:|; for example,] {what}.",
    remedy="Model the missing supports, or give load_bearing = true to the walls that carry [it|them].",
)
FOUNDATION_NOT_MODELLED = Topic(
    kind="foundation_not_modelled",
    title="a foundation that the model does not show",
    reason="{what}",
    text="[Does|Do] {elements} stand on foundations that are not in the model, and are designed separately?",
    taken="[It does, and is|They do, and each is] fixed at its foot. Those foundations are not checked.",
    remedy="If not, model the footing, beam or slab under [it|each].",
    confirmable=True,
)
TRANSFER_SLAB = Topic(
    kind="transfer_slab",
    title="a slab that is not checked as a transfer",
    reason="the column puts {load} on a suspended slab, which is not checked as a transfer",
    text="Can the slab under {elements} carry [that column|those columns] in bending, shear and deflection?",
    taken="The load is followed through the slab, but only punching is checked there, as transfer_punching.",
    remedy="Choose a code for members under [codes], so that slabs are checked, or model the column, wall or beam "
    "under [it|each].",
)
GROUND_SLAB = Topic(
    kind="load_on_ground_slab",
    title="load on a slab that rests on the ground",
    reason="columns or walls put {load} on this slab, which rests on the ground and is not checked as a foundation",
    text="What foundation takes the columns and walls that stand on {elements}, on the ground?",
    taken="None was found, so their load is followed no further.",
    remedy="Model the slab as a footing, or model the footings under it.",
)
MISSING_FORCES = Topic(
    kind="missing_forces",
    title="elements whose load the model does not show",
    reason="{what}",
    text="What forces act on {elements}, whose load cannot be derived from the model?",
    taken="No more than self-weight is known[:|; for example,] {what}.",
    remedy="Give the forces in a load table, or the loads as [[loads.point]] or [[loads.line]], or model what "
    "[it carries|they carry].",
)
CARRIES_NO_FLOOR = Topic(
    kind="carries_no_floor",
    title="members that are taken to carry no floor",
    reason="the {kind} is taken to carry no floor, as the model shows none on it",
    text="[Does|Do] {elements} carry no floor or roof, as the model shows none on [it|them]?",
    taken="[It carries|They carry] self-weight, any walls and stairs in the model, and the forces of the frame.",
    remedy="If there is more, model it, or give it as [[loads.line]] or [[loads.point]].",
    confirmable=True,
)
TRIBUTARY_AREAS = Topic(
    kind="tributary_areas",
    title="forces that are shared out by tributary areas",
    reason="the load is shared out by tributary areas, because {cause}",
    text="What forces does an analysis of the whole building give, in place of those by tributary areas?",
    taken="Tributary areas were used, because {cause}. They understate inner reactions, and give no slab moments.",
    remedy='Use method = "plate" under [loads] where the model allows it, or give the forces in a load table.',
)
IDEALISATION = Topic(
    kind="idealisation",
    title="a guess at how elements are joined or span",
    reason="{what}",
    text="[Is|Are] {elements} joined and spanning as the analysis took [it|them]?",
    taken="The model does not show how[:|; for example,] {what}.",
    remedy="If not, model the joints and supports as they are built, or give the forces in a load table.",
    confirmable=True,
)
UNBELIEVABLE_FORCES = Topic(
    kind="unbelievable_forces",
    title="a structure that cannot stand as it is modelled",
    reason="{what}",
    text="What holds up {elements}, where the analysis gives a deflection or a force that cannot be believed?",
    taken="No verdict is given on the forces there[:|; for example,] {what}.",
    remedy="Model the missing supports, give load_bearing or on_ground where those carry the load, or give the forces "
    'in a load table. A slab or beam that is really built so gets its verdict with role = "structural".',
    unbelievable=True,
)

# Supplied forces

MISSING_ROWS = Topic(
    kind="missing_rows",
    title="rows that the load table lacks",
    reason="{what}",
    text="What are the forces at {elements} for which the load table has no rows?",
    taken="The rows that are given do not settle them[:|; for example,] {what}.",
    remedy='Add those rows to the load table, in the same combinations: "slab" rows for punching, "top" and "bottom" '
    'rows for a column, and "footing" rows for a footing.',
)
OMITTED_COMPONENTS = Topic(
    kind="omitted_components",
    title="moments or horizontal forces that the load table leaves out",
    reason="the load table leaves out a moment or a horizontal force, which is taken as zero",
    text="What moments and horizontal forces act on {elements}, where the load table leaves them out?",
    taken="They were taken as zero.",
    remedy="Fill in Mx, My, Hx and Hy on every row, and write 0 for zero.",
)
LOCAL_AXES = Topic(
    kind="local_axes",
    title="an assumed direction of the columns' local axes",
    reason="local axis {axis} of the load table is taken along X",
    text="Does local axis {axis} of the columns in the load table point along its X axis?",
    taken="It does: local_axis_deg = 0 was taken.",
    remedy='Give its angle as local_axis_deg under [table], or for each row under the heading "angle".',
)
ENVELOPES = Topic(
    kind="envelopes",
    title="envelopes in the load table",
    reason="the load table holds envelopes (Max, Min), whose forces do not act together",
    text="Which forces act together on {elements}, where the load table holds envelopes (Max, Min)?",
    taken="Each row of an envelope was taken as one combination, which may miss the worst.",
    remedy="Export the single combinations in place of their envelopes.",
)
TABLE_CONVENTIONS = Topic(
    kind="table_conventions",
    title="signs or stations in the load table that look wrong",
    reason="{what}",
    text="Do the signs and stations of the load table mean what they were read as, for {elements}?",
    taken="The rows were used as they stand, though {what}.",
    remedy="Give N positive in compression, and the stations of each column from its foot to its top. A minus in "
    "columns under [table] turns a sign.",
)
SHARED_FORCES = Topic(
    kind="shared_forces",
    title="a supplied force that had to be shared out",
    reason="{what}",
    text="How is the supplied force on {elements} shared among the floors, wall ends or footings that it covers?",
    taken="The share was estimated[:|; for example,] {what}.",
    remedy="Give rows for each footing itself. For a floor or a wall's end, remove the rows to use the derived forces, "
    "or check it by other means.",
)
UNUSED_REACTIONS = Topic(
    kind="unused_reactions",
    title="reactions in the model that were not used",
    reason="{what}",
    text="Do the reactions that the analysis model holds at {elements}, and that were not used, load the footings?",
    taken="They were left out[:|; for example,] {what}.",
    remedy="Give the state of each load case in states under [table], or give the forces in a load table.",
)

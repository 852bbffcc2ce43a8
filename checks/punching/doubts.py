"""The questions that a punching check may raise."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

COLUMN_PULLS = Topic(
    kind="column_anchorage",
    title="a column that pulls on its footing",
    reason="the column pulls on the footing, and its anchorage is not checked",
    text="How [is the column|are the columns] anchored that [pulls|pull] on {elements}?",
    taken="Punching is checked only for the combinations in compression, and the anchorage is not checked.",
    remedy="Check the anchorage by other means, or give the forces in a load table if there is no tension.",
)

# The slab and its bars.
TOP_BARS = Topic(
    kind="slab_top_bars",
    title="assumed top bars in a slab",
    reason="the slab's top bars are assumed",
    text="What top bars [does|do] {elements} have over the supports?",
    taken="The model does not give them, so these were taken: {values}.",
    remedy="Give the real values. Where they differ at a column, give d_mm or slab_rho_percent for that column.",
    usual=True,
)
BOTTOM_BARS = Topic(
    kind="slab_bottom_bars",
    title="a slab's bottom bars being like its top bars",
    reason="{what}, as if the slab's bottom bars were like its top bars",
    text="Are the slab's bottom bars at least equal to its top bars at {elements}, where the force is reversed?",
    taken="They are taken to have the same ratio and effective depth.",
    remedy="If they are less, give their d_mm and slab_rho_percent in an [[override]] for the support.",
    confirmable=True,
)
SMALL_COVER = Topic(
    kind="slab_cover",
    title="an effective depth that leaves little cover",
    reason="d = {d_mm:.0f} mm leaves only {cover_mm:.0f} mm over the middle of the bars",
    text="Is the effective depth that was given meant for {elements}, where it leaves very little cover?",
    taken="It was used as given.",
    remedy="If it is that of a thicker slab, give d_mm for [this one|each of these] in an [[override]].",
    confirmable=True,
)
SOLID_AT_COLUMNS = Topic(
    kind="solid_at_columns",
    title="a voided slab being solid at its supports",
    reason="the slab is voided but is taken as solid here",
    text="Is the voided slab solid round {elements}, with the shear of its ribs checked elsewhere?",
    taken="It is taken as solid out to the punching perimeter.",
    remedy="If the voids reach the perimeter, check the ribs by other means.",
)
PRECAST_CONTINUITY = Topic(
    kind="precast_continuity",
    title="a precast slab being continuous over its supports",
    reason="the slab is precast, and is checked as if it were continuous over the support",
    text="[Is|Are] {elements}, of precast concrete, solid and continuous over the supports like a slab cast in place?",
    taken="[It is|They are] checked for punching as if cast in place.",
    remedy="If the units only rest on their supports, check their bearings and their shear by other means.",
    confirmable=True,
)

# Shear reinforcement.
STEEL_STRENGTH = Topic(
    kind="punching_steel_strength",
    title="an assumed strength of shear reinforcement",
    reason="the yield strength of the shear reinforcement is assumed",
    text="What is the yield strength of the punching shear reinforcement in {elements}?",
    taken="None is given, so the run took {values}.",
    usual=True,
)
STEEL_IN_PART = Topic(
    kind="punching_steel_layout",
    title="shear reinforcement that is given only in part",
    reason="the shear reinforcement is given without {missing}",
    text="How is the punching shear reinforcement at {elements} laid out?",
    taken="Nothing was taken, since it is given only in part.",
    remedy="Give all of punching_steel, punching_bar_mm, punching_legs, punching_rows, punching_first_mm and "
    "punching_spacing_mm.",
)

# The force.
PUNCHING_FORCE = Topic(
    kind="punching_force",
    title="a punching force that is not known",
    reason="{what}",
    text="What is the punching force at {elements}?",
    taken="Nothing was taken, since the force there or at a close neighbour is missing or zero.",
    remedy='Give uls rows in a load table: at "slab", or at "bottom" or "footing" for what a column stands on.',
)
BEAMS_AT_COLUMN = Topic(
    kind="beams_at_column",
    title="a slab that is checked without the beams or the wall at its column",
    reason="the column {framing}, and the slab alone is checked for its whole reaction",
    text="May the slab alone be checked for the whole reaction of {elements}, where beams or a wall share the load?",
    taken="The slab's punching perimeter is taken to carry all of it, with no help from the beams or the wall.",
    remedy='If that is too severe, give the slab\'s share as a row at "slab" in a load table.',
    confirmable=True,
)
SLAB_SHARE = Topic(
    kind="slab_share",
    title="a reaction that largely bypasses the slab",
    reason="the column {framing}, so much of the load bypasses the slab, which alone would give {ratio:.2f}",
    text="How much of the reaction of {elements} goes through the slab, and not through the beams or the wall there?",
    taken="Nothing was taken. The slab alone could not carry the force that was found, and its share is not known.",
    remedy='Give the slab\'s share as a row at "slab" in a load table, and check the shear of the beams or the wall.',
)
BEAMS_CARRY_FLOOR = Topic(
    kind="beams_carry_floor",
    title="beams or walls that take over from a slab at its columns",
    reason="the slab is taken to shed load to members that are not checked for it, since alone it would give {ratio}",
    text="Are the beams or walls at {elements} strong enough for the whole floor that they carry, with no help from "
    "the slab?",
    taken="They frame the column on every side, so the slab is taken to shed to them what it cannot carry in punching.",
    remedy="If the slab is meant to span to the column, deepen it there.",
    confirmable=True,
)
THRUST_ON_SLAB = Topic(
    kind="thrust_on_slab",
    title="the thrust at an inclined joint",
    reason="the joint is inclined, and {what}",
    text="What ties the horizontal thrust of {elements} into the slab, where a column rakes or the slab slopes?",
    taken="The slab is checked for punching alone[:|. For the first of them,] {what}.",
    remedy='Check the ties by other means, or set reinforcement = "required" under [design] to have them sized.',
)

# The perimeter.
SHARED_PERIMETER = Topic(
    kind="shared_perimeter",
    title="close columns that share a perimeter",
    reason="its perimeter overlaps that of {others}, so they are also checked on one perimeter",
    text="May {elements} be checked as one support with the columns so close that their punching perimeters overlap?",
    taken="Each is checked alone, and with its neighbours under their summed load. The worst governs.",
    remedy="If one column is drawn twice, or a movement joint parts them, mend the model.",
    confirmable=True,
)
IRREGULAR_JOINT = Topic(
    kind="irregular_joint",
    title="a joint whose shape no code covers",
    reason="{what}",
    text="How is punching to be checked at {elements}, where the joint has a shape that the codes do not cover?",
    taken="The nearest regular perimeter was drawn, and it may be too long[:|. For the first of them,] {what}.",
    remedy="Mend the model if the joint is drawn wrongly. Otherwise check it by other means.",
)
SHEAR_NEARBY = Topic(
    kind="shear_near_support",
    title="shear near a support that is not checked",
    reason="{what}",
    text="Is the slab strong enough in shear near {elements}, on a section other than the punching perimeter?",
    taken="Only the punching perimeter is checked[:|. For the first of them,] {what}.",
    remedy="Check the section that [the|each] result names by other means.",
)
NO_PERIMETER = Topic(
    kind="perimeter_outline",
    title="outlines that give no punching perimeter",
    reason="{what}",
    text="Are the outlines drawn correctly at {elements}, where no punching perimeter could be built?",
    taken="Nothing was taken.",
    remedy="Look for slivers, and for outlines that touch themselves, and mend them in the model.",
)

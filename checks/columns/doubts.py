"""The questions about columns."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

COLUMN_BARS = Topic(
    kind="column_bars",
    title="assumed bars in a column or wall",
    reason="its bars are assumed",
    text="How much longitudinal steel, and of what grade, is in {elements}?",
    taken="For what is not given, the run took {values}.",
    remedy="Give steel, with rho_percent or bar_count and bar_mm for a column, or vertical_bars and horizontal_bars "
    'for a wall. Or have them sized, with reinforcement = "required" under [design].',
    usual=True,
)
EFFECTIVE_LENGTH = Topic(
    kind="effective_length",
    title="an assumed effective length",
    reason="its effective length is assumed",
    text="What is the effective length of {elements}, as a multiple of the length between the levels that hold it?",
    taken="It was found for each storey and direction from what holds [it|each], with fixed foundations: {values}.",
    remedy="Give effective_length_factor where steel bracing or a core that is not modelled braces the storey, or "
    "where a foundation can turn. It is about 0.7 in a braced frame, more than 1 in sway, and 2 for a cantilever.",
    confirmable=True,
)
UNBRACED_STOREY = Topic(
    kind="unbraced_storey",
    title="a braced effective length in a storey that can sway",
    reason="no walls brace the storey, and it fails with the effective_length_factor of {found:g} for sway",
    text="What braces {elements}, which [is|are] given the effective length of a braced frame?",
    taken="That factor was used, but the model shows no bracing, and without it [it fails|they fail].",
    remedy="Leave effective_length_factor out, and it is found. If something does brace [it|them], give the factor in "
    "an [[override]].",
)
COLUMN_BENDING = Topic(
    kind="column_bending",
    title="bending of a column, which is not checked",
    reason="{what}",
    text="[Is|Are] {elements} strong enough in bending, which the simplified axial method does not cover?",
    taken="Only the axial force was checked, so an eccentric, raking, slender or non-rectangular column cannot pass.",
    remedy="Check [it|them] to an edition that covers eccentric compression, under [codes] members.",
)
COLUMN_TENSION = Topic(
    kind="column_tension",
    title="a column in tension",
    reason="a tension of {N_kN:.4g} kN in {combination} is outside the simplified axial method",
    text="[Is|Are] {elements} really in tension?",
    taken="Nothing was taken: tension in a column is not checked.",
    remedy="If so, check [it|each] to an edition that covers tension. If not, mend the supports in the model, "
    "or the sign of N in the load table, which is positive in compression.",
)
COLUMN_TIES = Topic(
    kind="column_ties",
    title="the ties of a column, which are not given",
    reason="the concrete alone does not carry the shear, and the ties are not given",
    text="What ties [does|do] {elements} have, whose concrete alone does not carry the shear?",
    taken="Nothing was taken; each result says what ties would do.",
    remedy='Give tie_mm and tie_spacing_mm, or have them sized, with reinforcement = "required" under [design].',
)
LONG_TERM_SHARE = Topic(
    kind="long_term_share",
    title="the long-term share of a column's load",
    reason="the column would fail if nearly all its load were long-term",
    text="What share of the design load on {elements} is long-term?",
    taken="Nothing was taken: the load table has only ultimate rows.",
    remedy="Give long_term_share, or add quasi-permanent rows to the table.",
)
COLUMN_MATERIAL = Topic(
    kind="column_material",
    title="a column or wall that may not be concrete",
    reason="the model gives no material, and it may not be concrete",
    text="[Is|Are] {elements}, with no material in the model, made of concrete?",
    taken="[It was|They were] checked as concrete.",
    remedy="Give [it its|each its] material in the model.",
    confirmable=True,
)
HEAVY_COLUMN_STEEL = Topic(
    kind="heavy_column_steel",
    title="the detailing of a heavily reinforced column or wall",
    reason="the steel ratio is above {most_percent:g} %, and the ties and laps are not checked for it",
    text="Do the ties and laps of {elements} suit more than {most_percent:g} % of steel?",
    taken="Nothing was taken: the closer ties that so much steel needs are not checked.",
    remedy="Check the ties and laps by other means, or use a larger section with less steel.",
)

"""The questions about beams."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

# It has no answer: to agree to the stirrups that are required would pass a beam that may not have them.
BEAM_STIRRUPS = Topic(
    kind="beam_stirrups",
    title="bars, stirrups or hangers that are not given",
    reason="{what}",
    text="What bars, stirrups and hangers are in {elements}?",
    taken="None were assumed. Each result says which are required, for the cover that it lists.",
    remedy="Give cover_mm, bar_mm, stirrup_mm and stirrup_spacing_mm under [beam] or in an [[override]], "
    "bottom_bars and top_bars where bending is checked, side_bars in a deep or twisted beam, "
    "and hangers_per_side where a beam carries another. "
    'Or have them sized, with reinforcement = "required" under [design].',
    wants=("beam.cover_mm", "beam.bar_mm", "beam.stirrup_mm", "beam.stirrup_spacing_mm", "beam.hangers_per_side"),
)
# Asked only where the stirrups or hangers are given; until then it is part of the question above.
BEAM_BARS = Topic(
    kind="beam_bars",
    title="assumed bars in a beam",
    reason="the beam's cover or bars are assumed",
    text="What are the cover and the bars of {elements}?",
    taken="For what is not given, the run took {values}.",
    remedy="Give the true values under [beam] or in an [[override]]. For two layers of bars, give d_mm.",
    usual=True,
)
DEEP_OR_CURVED_BEAM = Topic(
    kind="deep_or_curved_beam",
    title="a slender strut, or a deep or twisted beam with too little known of it",
    reason="{what}",
    text="[Is|Are] {elements} strong enough as [a deep beam|deep beams], in torsion, or against buckling?",
    taken="What each result names was left out.",
    remedy="Deep and twisted beams are checked where the project chooses a code that checks bending, and the forces "
    "come from the analysis of the whole building. Else check them by other means, and a slender strut as a column.",
)
HANGER_ANCHORAGE = Topic(
    kind="hanger_anchorage",
    title="hangers that must reach below their beam",
    reason="the secondary beam reaches below this one, so the hangers must go down round its bars",
    text="Do the hangers of {elements} go down round the bottom bars of the deeper beams that [it carries|they carry]?",
    taken="They were counted in full, as if they do.",
    remedy="Detail them so, or deepen the main beam.",
    confirmable=True,
)
CROSSING_BEAM_SHEAR = Topic(
    kind="crossing_beam_shear",
    title="the force from a secondary beam that runs through",
    reason="the beam runs through its main beam, and is taken to bring its supplied shear from both sides",
    text="Is the shear in the load table the largest on either side, where {elements} [runs|run] through a main beam?",
    taken="The hangers were checked for twice that shear.",
    remedy="Supply the largest shear anywhere along [the|each] beam.",
    confirmable=True,
)

"""The questions of EN 1997-1."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

DESIGN_APPROACH = Topic(
    kind="design_approach",
    title="an assumed design approach",
    reason="design approach 1 is assumed",
    text="Which design approach of EN 1997-1 does your national annex ask for?",
    taken="Approach 1 was taken, with both its combinations.",
    remedy='Give design_approach in [ground]: "DA1", "DA2" or "DA3".',
)
WEAKENED_PILES = Topic(
    kind="pile_approach_3",
    title="resistances of piles that are scaled for design approach 3",
    reason="approach 3 factors the strength of the soil, so its resistances are scaled in our own way",
    text="May the given q_s and q_b be scaled with the strength of the soil, for {elements} in design approach 3?",
    taken="q_s was divided as tan φ' or c_u is, and q_b as N_q or c_u is.",
    remedy="Otherwise use approach 1 or 2, which factor the resistances themselves.",
    confirmable=True,
)

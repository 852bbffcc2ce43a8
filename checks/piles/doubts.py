"""The questions about piles and their caps."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

PILE_BEARING = Topic(
    kind="pile_bearing",
    title="piles, whose bearing is not checked",
    reason="{what}",
    text="What carries {elements}, whose piles are not checked?",
    taken="Nothing was taken.",
    remedy="Model the piles, and choose a code in [codes] piles. Set on_piles = false for a footing on the soil.",
)
PILE_TYPE = Topic(
    kind="pile_type",
    title="an assumed type of pile",
    reason="the piles are taken to be bored",
    text="Are the piles bored, or do they displace the soil? That sets their least spacing and their factors.",
    taken="They were taken to be bored.",
    remedy="Give installation in [pile], or pile_type in [footing].",
)
PILE_LENGTH = Topic(
    kind="pile_length",
    title="piles whose length is not known",
    reason="a plan gives no length of a pile",
    text="How long [is|are] {elements}?",
    taken="Nothing was taken.",
    remedy="Give length_m in [pile], or in an [[override]] for some of them.",
    wants=("pile.length_m",),
)
PILE_LOAD = Topic(
    kind="pile_load",
    title="piles whose load is not known",
    reason="{what}",
    text="What load reaches {elements}?",
    taken="Nothing was taken.",
    remedy="Model one cap over each group of piles. For a pile with no cap, give its forces in a load table.",
)
PILE_DESIGN = Topic(
    kind="pile_design",
    title="assumed factors or bars of piles",
    reason="some of its factors or bars are assumed",
    text="Do these hold for {elements}: {values}?",
    taken="They are not given, so the checks took them.",
    usual=True,
)
PILE_LATERAL = Topic(
    kind="pile_lateral",
    title="piles under lateral load or moment",
    reason="{what}",
    text="What resists the horizontal forces on {elements}, and the moments that the piles cannot take as a couple?",
    taken="The ground's resistance to them, and the bending that it causes down the piles, are not checked.",
    remedy="Give lateral_kN in [pile], from a test or an analysis. Set tie_beams = true where beams take the moments.",
)
DOWNDRAG = Topic(
    kind="downdrag",
    title="piles through soil that may drag them down",
    reason="it passes through {layer}, which may settle and drag it down",
    text="How much does the fill or soft soil round {elements} drag [it|them] down?",
    taken="Downdrag is not checked.",
    remedy="Give downdrag_kN in [pile], or 0 where there is none. Give such layers no friction.",
)
CAP_SHAPE = Topic(
    kind="pile_cap",
    title="a pile cap that is not a stiff block under a column",
    reason="{what}",
    text="How do the loads of {elements} spread through the cap?",
    taken="Each cap was taken as rigid, and checked across its whole width.",
    remedy="Give column_size_m where no column is modelled. Analyse a thin or irregular cap as a plate on its piles, "
    "and set rigid_cap = true if it proves stiff enough.",
)
BESIDE_PILES = Topic(
    kind="beside_piles",
    title="piles near footings on the soil",
    reason="it stands on piles, whose load is not counted under the footings near it",
    text="Do the piles of {elements} carry their load below the soil that settles under the footings near them?",
    taken="They were taken to add nothing to the settlement of those footings.",
    remedy="If not, work out that settlement by other means.",
    confirmable=True,
)

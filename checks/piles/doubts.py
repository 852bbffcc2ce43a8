"""The questions about piles and their caps."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

PILE_BEARING = Topic(
    kind="pile_bearing",
    title="piles, whose bearing is not checked",
    reason="{what}",
    text="[Has|Have] {elements} been checked elsewhere for bearing, settlement and the punching of caps?",
    taken="Of piles and their caps, only the spacing is checked.",
    remedy="Check them by other means. Set on_piles = false for a footing that bears on the soil.",
)
PILE_TYPE = Topic(
    kind="pile_type",
    title="an assumed type of pile",
    reason="the piles are taken to be bored",
    text="Are the piles bored, or do they displace the soil? That sets their least spacing.",
    taken="They were taken to be bored.",
    remedy="Give pile_type in [footing].",
)

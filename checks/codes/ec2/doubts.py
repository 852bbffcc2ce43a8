"""The questions that only EN 1992-1-1 raises."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

LOW_BETA = Topic(
    kind="punching_beta",
    title="a given β that is low for an edge or a corner",
    reason="the given β of {beta:g} is low for a column at the slab's {position}",
    text="Is the given punching_beta meant for {elements} at an edge or a corner of the slab?",
    taken="It was used, though it is below both the simplified β and the one that the moments give.",
    remedy='Leave punching_beta out, or give a higher value or "simplified" in an [[override]] for [it|them].',
)

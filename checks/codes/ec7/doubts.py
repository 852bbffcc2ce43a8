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

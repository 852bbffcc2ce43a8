"""The questions about slabs."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

SLAB_BARS = Topic(
    kind="slab_bars",
    title="assumed bars in the spans of a slab",
    reason="the slab's steel in its spans is assumed",
    text="How much steel, and of what grade, [does|do] {elements} have in the spans, at the bottom and at the top?",
    taken="For what is not given, the run took the steel over the supports to run everywhere: {values}.",
    remedy='Give the real values, or have the bars sized, with reinforcement = "required" under [design].',
)

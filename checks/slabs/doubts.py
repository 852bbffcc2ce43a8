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

SLAB_RIBS = Topic(
    kind="slab_ribs",
    title="assumed ribs of a voided slab",
    reason="the slab is voided, and its ribs are assumed",
    text="What ribs and solid heads [does|do] {elements} have, since the model does not show the voids?",
    taken="Ribs cast in place that run both ways, as [width, spacing, topping]: {values}.",
    remedy="Give the real sizes. If the ribs run one way, or the slab is of precast planks, check it by other means.",
)

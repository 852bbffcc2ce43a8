"""The questions about cutting a wall into sections."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

WALL_AXIS = Topic(
    kind="wall_axis",
    title="a wall whose direction is not clear",
    reason="{what}",
    text="Which way [does|do] {elements} run, and on which side is the sea?",
    taken="The plan and sea_side do not settle it, and a wall that is cut the long way seems far more stable.",
    remedy="In its [[quay]], give axis, and as sea_side a point in the water just before the face.",
)

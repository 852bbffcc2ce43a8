"""The questions about lateral load."""

from __future__ import annotations

from loadpath.geometry.doubts import Topic

LATERAL_LEFT_OUT = Topic(
    kind="lateral_left_out",
    title="forces that lack the project's lateral load",
    reason="the project's lateral load is not in its forces, since {why}",
    text="What does the lateral load of the project file add to the forces on {elements}?",
    taken="Nothing was added[:|; for example,] {why}.",
    remedy="Derive the forces from the whole building. Or give the lateral cases in a load table, and take [wind], "
    "[seismic] and [[loads.storey]] out of the project file.",
)
LATERAL_METHOD = Topic(
    kind="lateral_method",
    title="lateral load beyond the method",
    reason="{what}",
    text="What lateral forces does a fuller analysis give, where the building is beyond the method that was used?",
    taken="The method was used all the same, though {what}.",
    remedy="Give the forces of such an analysis as [[loads.storey]] or in a load table, or change the structure.",
)
SOFT_STOREY = Topic(
    kind="soft_storey",
    title="a storey that its lack of infill may make soft in an earthquake",
    reason="the storey under the floor at {level_m:.2f} m has {share:.0%} of the infill of the one above",
    text="[Is|Are] {elements}, over a storey with far less infill, parted from the frame by movement joints?",
    taken="[It is|They are]: infill is mass and no stiffness. If not, the sway gathers in the open storey, whose "
    "columns take up to q times these forces.",
    remedy="Where the infill is built tight, add concrete walls to the open storey, or design its columns by other "
    "means, such as EN 1998-1, 4.3.6.3.2.",
    confirmable=True,
)

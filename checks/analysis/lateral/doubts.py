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
